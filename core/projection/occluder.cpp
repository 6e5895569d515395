// Cuts a curve where its image meets a face's contours, and casts a ray from each piece.
//
// Principal views are full of pieces that run exactly behind a sharp border. A line is drawn there whatever becomes of
// them, so they take the state of their neighbours: a circle that only touches an outline stays whole.
#include "core/projection/occluder.hpp"

namespace sanmen::projection {
namespace {

std::vector<std::span<const Vec2>> outlinesOf(const std::vector<const Trace*>& traces) {
  std::vector<std::span<const Vec2>> outlines;
  outlines.reserve(traces.size());
  for (const Trace* trace : traces) outlines.emplace_back(trace->outline());
  return outlines;
}

constexpr int newtonSteps = 4;
constexpr double differenceStep = 1e-4;

template <class Function>
auto slopeOf(const Function& function, double t) {
  return (function(t + differenceStep) - function(t - differenceStep)) / (2 * differenceStep);
}

/// Improves `fraction` to where `curve` comes nearest to `target`.
template <class Function, class Vec>
double nearestTo(const Function& curve, Vec target, double fraction) {
  for (int step = 0; step < newtonSteps; ++step) {
    const Vec slope = slopeOf(curve, fraction);
    const double next = fraction + dot(target - curve(fraction), slope) / dot(slope, slope);
    if (!(std::abs(next - 0.5) < 2 && distance(curve(next), target) < distance(curve(fraction), target))) break;
    fraction = next;
  }
  return fraction;
}

/// Improves `fractions` to where two curves cross.
template <class First, class Second>
Vec2 crossingNear(const First& first, const Second& second, Vec2 fractions) {
  const auto gap = [&](Vec2 at) { return second(at.y) - first(at.x); };
  for (int step = 0; step < newtonSteps; ++step) {
    const Affine2 jacobian{slopeOf(first, fractions.x), -slopeOf(second, fractions.y), {}};
    const Vec2 next = fractions + inverse(jacobian)(gap(fractions));
    if (!(distance(next, {0.5, 0.5}) < 2 && length(gap(next)) < length(gap(fractions)))) break;
    fractions = next;
  }
  return fractions;
}

}  // namespace

Occluder::Occluder(const Face& face, std::vector<const Trace*> contours, const ViewFrame& frame, double resolution)
    : face_(face),
      contours_(std::move(contours)),
      index_(outlinesOf(contours_)),
      target_(face, frame, resolution),
      frame_(frame),
      resolution_(resolution),
      reach_(resolution + face.tolerance) {}

void Occluder::addCuts(const Trace& trace, size_t first, size_t last, std::vector<Cut>& cuts) const {
  const std::vector<Vec2>& points = trace.points();
  const Samples<Vec3>& samples = trace.curve().samples;
  Box2 box;
  for (size_t i = first; i <= last; ++i) box.add(points[i]);
  const Trace* contour = nullptr;
  bool mayCross = false;
  index_.forEachIn(box.grown(reach_), [&](const Chord& chord) {
    if (contour != contours_[chord.line]) {
      contour = contours_[chord.line];
      mayCross = contour == &trace ? trace.mayCrossItself() : !trace.runsAlong(*contour, resolution_ / 2);
    }
    const bool isFirst = chord.index == 0;
    const bool isLast = chord.index + 2 == contour->outline().size();
    if (!mayCross && !isFirst && !isLast) return;
    const Box2 near = boxAround(chord.from, chord.to).grown(reach_);
    for (size_t i = first; i < last; ++i) {
      if (!near.overlaps(boxAround(points[i], points[i + 1]))) continue;
      const auto cutAtEnd = [&](Vec2 end, double fraction) {
        if (distanceToChord(points[i], points[i + 1], end) > reach_) return;
        const double t = samples.parameterAt(i, nearestFraction(points[i], points[i + 1], end));
        cuts.push_back({t, i, contour, chord.index, fraction, true});
      };
      if (isFirst) cutAtEnd(chord.from, 0);
      if (isLast) cutAtEnd(chord.to, 1);
      if (!mayCross || (contour == &trace && i + 1 >= chord.index && i <= chord.index + 1)) continue;
      if (const auto crossing = crossingOf(points[i], points[i + 1], chord.from, chord.to)) {
        cuts.push_back({samples.parameterAt(i, crossing->x), i, contour, chord.index, crossing->y, false});
      }
    }
  });
}

std::vector<Occluder::Cut> Occluder::cutsOf(const Trace& trace) const {
  constexpr size_t chordsPerSearch = 6;
  std::vector<Cut> cuts{{trace.curve().first()}, {trace.curve().last()}};
  for (const double cusp : trace.cusps()) cuts.push_back({cusp});
  const size_t chords = trace.points().size() - 1;
  for (size_t i = 0; i < chords; i += chordsPerSearch) addCuts(trace, i, std::min(i + chordsPerSearch, chords), cuts);
  std::sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) { return a.t < b.t; });
  return cuts;
}

void Occluder::addPiercings(const Trace& trace, double clearance, std::vector<Cut>& cuts) const {
  constexpr int probes = 8;
  constexpr double inset = 1e-3;
  const auto side = [&](double t) {
    return target_.cover(trace.curve().at(t), clearance) == Cover::Outside ? -1.0 : 1.0;
  };
  const size_t pieces = cuts.size() - 1;
  for (size_t i = 0; i < pieces; ++i) {
    const Span piece{cuts[i].t, cuts[i + 1].t};
    if (stateOf(trace, piece, clearance) == State::TooShort) continue;
    const auto probe = [&](int k) { return between(piece.from, piece.to, inset + (1 - 2 * inset) * k / probes); };
    double before = side(probe(0));
    for (int k = 1; k <= probes; ++k) {
      if (side(probe(k)) == before) continue;
      Span change{probe(k - 1), probe(k)};
      while (distance(trace.curve().at(change.from), trace.curve().at(change.to)) > resolution_ / 4) {
        const double middle = (change.from + change.to) / 2;
        if (middle == change.from || middle == change.to) break;
        (side(middle) == before ? change.from : change.to) = middle;
      }
      cuts.push_back({change.from});
      before = -before;
    }
  }
  std::sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) { return a.t < b.t; });
}

Occluder::State Occluder::stateOf(const Trace& trace, Span span, double clearance) const {
  if (span.from == span.to) return State::TooShort;
  const auto probe = [&](double fraction) { return trace.curve().at(between(span.from, span.to, fraction)); };
  const Vec3 middle = probe(probeFractions[0]);
  if (distance(middle, probe(0)) <= resolution_) return State::TooShort;
  if (!index_.bounds().grown(reach_).contains(frame_.project(middle))) return State::Clear;
  for (const double fraction : probeFractions) {
    const Cover cover = target_.cover(probe(fraction), clearance);
    if (cover != Cover::OnSharpBorder) return cover == Cover::Inside ? State::Hidden : State::Clear;
  }
  return State::AlongBorder;
}

double Occluder::exactParameter(const Trace& trace, const Cut& cut) const {
  if (cut.contour == nullptr) return cut.t;
  const SpaceCurve& curve = trace.curve();
  const auto parameter = [&](double fraction) { return curve.samples.parameterAt(cut.ownChord, fraction); };
  const auto own = [&](double fraction) { return trace.at(parameter(fraction)); };
  const auto other = [&](double fraction) { return cut.contour->outlineAt(cut.chord, fraction); };
  const double rough = (cut.t - parameter(0)) / (parameter(1) - parameter(0));
  const double exact =
      cut.atEnd ? nearestTo(own, other(cut.fraction), rough) : crossingNear(own, other, {rough, cut.fraction}).x;
  return std::clamp(parameter(exact), curve.first(), curve.last());
}

std::vector<Span> Occluder::hiddenSpans(const Trace& trace, bool mayPierce) const {
  std::vector<Cut> cuts = cutsOf(trace);
  const double clearance = resolution_ + face_.tolerance;
  if (mayPierce) addPiercings(trace, clearance, cuts);
  std::vector<Span> hidden;
  std::optional<State> settled;  // Of the last piece that was clear or hidden.
  size_t settledUntil = 0;       // The cut at which that piece ended.
  bool alongBorder = false;
  for (size_t i = 0; i + 1 < cuts.size(); ++i) {
    const State state = stateOf(trace, {cuts[i].t, cuts[i + 1].t}, clearance);
    alongBorder = alongBorder || state == State::AlongBorder;
    if (state != State::Clear && state != State::Hidden) continue;
    if (state != settled) {
      double change = cuts.front().t;
      if (settled) {
        // Among undecided pieces the change belongs at a contour's end, such as where a fillet leaves a line.
        size_t best = settledUntil;
        while (best <= i && !cuts[best].atEnd) ++best;
        change = exactParameter(trace, cuts[best <= i ? best : (settledUntil + i) / 2]);
      }
      if (!hidden.empty()) change = std::max(change, state == State::Hidden ? hidden.back().to : hidden.back().from);
      if (state == State::Hidden) hidden.push_back({change, cuts.back().t});
      if (settled == State::Hidden) hidden.back().to = change;
    }
    settled = state;
    settledUntil = i + 1;
  }
  if (!settled && alongBorder) hidden.push_back({cuts.front().t, cuts.back().t});
  return hidden;
}

}  // namespace sanmen::projection
