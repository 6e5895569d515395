// Merges strokes: lines and conics as spans along the carrier that they share, splines by comparing their points.
#include "core/projection/merge.hpp"

#include <array>

#include "core/projection/polylines.hpp"
#include "core/projection/spans.hpp"

namespace sanmen::projection {
namespace {

/// The visible spans of one carrier, then the hidden ones.
using Layers = std::array<std::vector<Span>, 2>;

void resolve(Layers& layers, double gap) {
  layers[0] = unionOf(std::move(layers[0]), gap);
  layers[1] = without(unionOf(std::move(layers[1]), gap), layers[0]);
}

void mergeSegments(std::vector<std::pair<Segment, bool>> segments, double tolerance, std::vector<Stroke>& out) {
  // The longest segment on a line gives the surest direction.
  std::stable_sort(segments.begin(), segments.end(), [](const auto& a, const auto& b) {
    return distance(a.first.from, a.first.to) > distance(b.first.from, b.first.to);
  });
  std::vector<Box2> boxes;
  boxes.reserve(segments.size());
  for (const auto& [segment, hidden] : segments) boxes.push_back(boxAround(segment.from, segment.to));
  const BoxTree2 tree(boxes);
  std::vector<bool> taken(segments.size());
  for (size_t i = 0; i < segments.size(); ++i) {
    const Vec2 origin = segments[i].first.from;
    if (taken[i] || origin == segments[i].first.to) continue;
    const Vec2 along = normalized(segments[i].first.to - origin);
    const auto offLine = [&](Vec2 p) { return std::abs(cross(along, p - origin)); };
    const auto reaches = [&](const Box2& box) {
      return offLine(box.centre()) <= tolerance + dot(box.size(), {std::abs(along.y), std::abs(along.x)}) / 2;
    };
    Layers layers;
    tree.anyWhere(reaches, [&](size_t j) {
      const auto& [segment, hidden] = segments[j];
      if (taken[j] || offLine(segment.from) > tolerance || offLine(segment.to) > tolerance) return false;
      taken[j] = true;
      const double from = dot(segment.from - origin, along);
      const double to = dot(segment.to - origin, along);
      layers[hidden ? 1 : 0].push_back({std::min(from, to), std::max(from, to)});
      return false;
    });
    resolve(layers, tolerance);
    for (const bool hidden : {false, true}) {
      for (const Span span : layers[hidden ? 1 : 0]) {
        if (span.to - span.from <= tolerance) continue;
        out.push_back({Segment{origin + along * span.from, origin + along * span.to}, hidden});
      }
    }
  }
}

/// Adds the angles of `arc` as they are counted on `carrier`, from 0 to a full turn; nothing if it is another conic.
bool addAngles(const EllipseArc& carrier, const EllipseArc& arc, double tolerance, std::vector<Span>& spans) {
  const double radius = length(carrier.major);
  const bool round = carrier.ratio == 1;
  const bool opposed = !round && dot(arc.major, carrier.major) < 0;
  if (distance(carrier.centre, arc.centre) > tolerance || round != (arc.ratio == 1) ||
      distance(carrier.major, opposed ? -arc.major : arc.major) > tolerance ||
      std::abs(carrier.ratio - arc.ratio) * radius > tolerance) {
    return false;
  }
  double from = std::min(arc.start, arc.start + arc.sweep) + (opposed ? pi : 0);
  from -= fullTurn * std::floor(from / fullTurn);
  const double to = from + std::min(std::abs(arc.sweep), fullTurn);
  spans.push_back({from, std::min(to, fullTurn)});
  if (to > fullTurn) spans.push_back({0, to - fullTurn});
  return true;
}

void addArcs(const EllipseArc& carrier, std::vector<Span> spans, bool hidden, double gap, std::vector<Stroke>& out) {
  if (spans.size() > 1 && spans.front().from + fullTurn - spans.back().to <= gap) {
    spans.back().to = spans.front().to + fullTurn;
    spans.erase(spans.begin());
  }
  for (Span span : spans) {
    if (span.to - span.from <= gap) continue;
    if (span.to - span.from >= fullTurn - gap) span = {0, fullTurn};
    const double sweep = span.to - span.from;
    if (carrier.ratio == 1) {
      out.push_back({Arc{carrier.centre, carrier.major.x, span.from, sweep}, hidden});
    } else {
      out.push_back({EllipseArc{carrier.centre, carrier.major, carrier.ratio, span.from, sweep}, hidden});
    }
  }
}

void mergeConics(const std::vector<std::pair<EllipseArc, bool>>& conics, double tolerance, std::vector<Stroke>& out) {
  std::vector<Box2> centres;
  centres.reserve(conics.size());
  for (const auto& [conic, hidden] : conics) centres.push_back({conic.centre, conic.centre});
  const BoxTree2 tree(centres);
  std::vector<bool> taken(conics.size());
  for (size_t i = 0; i < conics.size(); ++i) {
    if (taken[i]) continue;
    const EllipseArc& carrier = conics[i].first;
    Layers layers;
    tree.any(centres[i].grown(tolerance), [&](size_t j) {
      if (!taken[j]) taken[j] = addAngles(carrier, conics[j].first, tolerance, layers[conics[j].second ? 1 : 0]);
      return false;
    });
    const double gap = tolerance / length(carrier.major);
    resolve(layers, gap);
    for (const bool hidden : {false, true}) addArcs(carrier, layers[hidden ? 1 : 0], hidden, gap, out);
  }
}

/// The stretches of `curve` along which `other` runs. Each begins and ends at an end of one of the two.
std::vector<Span> overlapsOf(const Curve& curve, const Curve& other, double tolerance) {
  const Box2 box = boundsOf(curve).grown(tolerance);
  const Box2 otherBox = boundsOf(other).grown(tolerance);
  std::vector<double> cuts{0, 1};
  for (const Vec2 end : {pointAt(other, 0), pointAt(other, 1)}) {
    if (!box.contains(end)) continue;
    const double t = nearestParameter(curve, end);
    if (distance(pointAt(curve, t), end) <= tolerance) cuts.push_back(t);
  }
  std::sort(cuts.begin(), cuts.end());
  constexpr std::array<double, 7> fractions{0.47, 0.0, 1.0, 0.16, 0.85, 0.31, 0.66};
  std::vector<Span> overlaps;
  for (size_t i = 0; i + 1 < cuts.size(); ++i) {
    const auto point = [&](double fraction) { return pointAt(curve, between(cuts[i], cuts[i + 1], fraction)); };
    const auto inBox = [&](double fraction) { return otherBox.contains(point(fraction)); };
    const auto onOther = [&](double fraction) {
      return distance(pointAt(other, nearestParameter(other, point(fraction))), point(fraction)) <= tolerance;
    };
    if (distance(point(0), point(0.5)) > tolerance / 2 && std::all_of(fractions.begin(), fractions.end(), inBox) &&
        std::all_of(fractions.begin(), fractions.end(), onOther)) {
      overlaps.push_back({cuts[i], cuts[i + 1]});
    }
  }
  return overlaps;
}

/// Takes from each stroke what a better one repeats, where either is a spline. Visible is better, then earlier.
std::vector<Stroke> withoutSplineDoubles(std::vector<Stroke> strokes, double tolerance) {
  std::stable_partition(strokes.begin(), strokes.end(), [](const Stroke& stroke) { return !stroke.hidden; });
  const auto isSpline = [&](size_t i) { return std::holds_alternative<Spline>(strokes[i].curve); };
  std::vector<Box2> boxes(strokes.size());
  for (size_t i = 0; i < strokes.size(); ++i) {
    if (!std::holds_alternative<Segment>(strokes[i].curve)) boxes[i] = boundsOf(strokes[i].curve).grown(tolerance);
  }
  const BoxTree2 tree(boxes);
  std::vector<Stroke> out;
  for (size_t i = 0; i < strokes.size(); ++i) {
    const Curve& curve = strokes[i].curve;
    std::vector<Span> left{{0, 1}};
    tree.any(boxes[i], [&](size_t j) {
      if (j < i && (isSpline(i) || isSpline(j))) left = without(left, overlapsOf(curve, strokes[j].curve, tolerance));
      return left.empty();
    });
    for (const Span span : left) {
      const Curve piece = span.to - span.from == 1 ? curve : trimmed(curve, span.from, span.to);
      if (boundsOf(piece).diagonal() > tolerance) out.push_back({piece, strokes[i].hidden});
    }
  }
  return out;
}

}  // namespace

std::vector<Stroke> merged(const std::vector<Stroke>& strokes, double tolerance) {
  std::vector<std::pair<Segment, bool>> segments;
  std::vector<std::pair<EllipseArc, bool>> conics;
  std::vector<Stroke> splines;
  for (const Stroke& stroke : strokes) {
    if (const auto* segment = std::get_if<Segment>(&stroke.curve)) {
      segments.emplace_back(*segment, stroke.hidden);
    } else if (const auto* arc = std::get_if<Arc>(&stroke.curve)) {
      conics.emplace_back(EllipseArc{arc->centre, {arc->radius, 0}, 1, arc->start, arc->sweep}, stroke.hidden);
    } else if (const auto* ellipse = std::get_if<EllipseArc>(&stroke.curve)) {
      conics.emplace_back(*ellipse, stroke.hidden);
    } else {
      splines.push_back(stroke);
    }
  }
  std::vector<Stroke> out;
  mergeSegments(std::move(segments), tolerance, out);
  mergeConics(conics, tolerance, out);
  if (splines.empty()) return out;
  out.insert(out.end(), splines.begin(), splines.end());
  return withoutSplineDoubles(std::move(out), tolerance);
}

}  // namespace sanmen::projection
