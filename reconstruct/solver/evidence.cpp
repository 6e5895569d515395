// Testing points and curves against the drawn lines.
#include "reconstruct/solver/evidence.hpp"

#include <bit>

#include "reconstruct/solver/geometry/surface.hpp"
#include "reconstruct/solver/lost_lines.hpp"

namespace sanmen::solver {
namespace {

/// Cuts the curve at `cuts` and joins the runs of pieces that `keeps` accepts.
template <class Predicate>
std::vector<SpaceCurve> keptRuns(const SpaceCurve& curve, std::vector<double> cuts, double shortest, Predicate keeps) {
  cuts.push_back(curve.to);
  std::sort(cuts.begin(), cuts.end());
  std::vector<SpaceCurve> runs;
  double start = curve.from;
  for (const double cut : cuts) {
    if (cut - start < shortest && !(cut == curve.to && start == curve.from)) continue;
    if (keeps(curve.over(start, cut))) {
      if (runs.empty() || runs.back().to != start) runs.push_back(curve.over(start, cut));
      runs.back().to = cut;
    }
    start = cut;
  }
  if (!runs.empty() && runs.back().to == start) runs.back().to = curve.to;
  return runs;
}

std::vector<SpaceCurve> partsWithin(const SpaceCurve& curve, const Box3& box) {
  if (curve.isLine()) {
    double from = curve.from, to = curve.to;
    for (int i = 0; i < 3; ++i) {
      if (std::abs(curve.a[i]) < 1e-12) {
        if (curve.origin[i] < box.low[i] || curve.origin[i] > box.high[i]) return {};
        continue;
      }
      const double enter = (box.low[i] - curve.origin[i]) / curve.a[i];
      const double leave = (box.high[i] - curve.origin[i]) / curve.a[i];
      from = std::max(from, std::min(enter, leave));
      to = std::min(to, std::max(enter, leave));
    }
    return from < to ? std::vector{curve.over(from, to)} : std::vector<SpaceCurve>{};
  }
  std::vector<double> cuts;
  for (int i = 0; i < 3; ++i) {
    for (const double side : {box.low[i], box.high[i]}) {
      for (const double t : curve.crossings(unitAlong(i), side)) cuts.push_back(t);
    }
  }
  return keptRuns(curve, cuts, 1e-9, [&](const SpaceCurve& piece) { return box.contains(piece.atShare(0.5)); });
}

/// Whether, seen along the axis, the point is surely further than `margin` from the conic. It takes no angles, and
/// settles most cases.
bool isClearOf(const SpaceCurve& conic, Vec3 point, int axis, double margin) {
  const auto seen = [&](Vec3 v) { return Vec2{v[(axis + 1) % 3], v[(axis + 2) % 3]}; };
  const Vec2 a = seen(conic.a), b = seen(conic.b), offset = seen(point - conic.origin);
  // Mapped so that the conic is a circle of this radius; the map stretches nothing by more than the root below.
  const double radius = std::abs(cross(a, b));
  const Vec2 mapped{cross(offset, b), cross(a, offset)};
  return std::abs(std::sqrt(dot(mapped, mapped)) - radius) > margin * std::sqrt(dot(a, a) + dot(b, b));
}

/// Adds the parameters at which the curve's projection passes the end of a mark: only there can it leave the drawing.
void addMarkEnds(const Sight& sight, const SpaceCurve& curve, double tolerance, std::vector<double>& cuts) {
  const Box3 box = sight.flat(curve.bounds()).grown(tolerance);
  const Vec3 along = sight.flat(curve.a);
  if (curve.isLine() && length(along) < sameDirection) return;
  sight.forEachNear(box, [&](int index) {
    const SpaceCurve& mark = sight.marks[index].curve;
    if (mark.isClosed() || (curve.isLine() && mark.isLine() && length(cross(along, mark.a)) > 0.5 * length(along)))
      return;
    for (const Vec3 end : sight.marks[index].ends) {
      if (!box.contains(end)) continue;
      if (curve.isConic() && isClearOf(curve, end, sight.axis, tolerance)) continue;
      const auto consider = [&](double t) {
        if (t > curve.from && t < curve.to && distance(sight.flat(curve.at(t)), end) < tolerance) cuts.push_back(t);
      };
      if (curve.isLine()) consider(dot(end - curve.origin, along) / dot(along, along));
      for (int i = 0; i < 3 && !curve.isLine(); ++i) {
        if (i == sight.axis) continue;
        for (const double t : curve.crossings(unitAlong(i), end[i])) consider(t);
      }
    }
  });
}

/// Whether enough of the views `showing` pass `draws`, asking no more of them than it must.
template <class Predicate>
bool enoughViews(const Evidence& evidence, ViewSet showing, Predicate draws) {
  ViewSet drawn = evidence.all;
  for (size_t i = 0; i < evidence.sights.size(); ++i) {
    if (!has(showing, i) || draws(evidence.sights[i])) continue;
    drawn &= ~(1U << i);
    if (!evidence.suffices(drawn, showing)) return false;
  }
  return true;
}

}  // namespace

Sight::Sight(const View& drawn, const std::vector<Curve>& guesses, const Precision& precision)
    : view(&drawn),
      frame(frameOf(drawn.side)),
      axis(principalAxisOf(frame.towardViewer)),
      showsAll(drawn.allHiddenLinesDrawn && !drawn.section),
      precision_(precision) {
  const auto add = [&](const Curve& curve, bool hidden, bool guessed) {
    const SpaceCurve lifted = SpaceCurve::lifted(curve, frame);
    if (lifted.roughLength() > precision.point)
      marks.push_back({lifted, lifted.bounds(), {lifted.start(), lifted.end()}, hidden, guessed});
  };
  for (const Stroke& stroke : drawn.strokes) {
    const auto* polyline = std::get_if<Spline>(&stroke.curve);
    if (polyline == nullptr || polyline->degree > 1) {
      add(stroke.curve, stroke.hidden, false);
      continue;
    }
    for (size_t i = 1; i < polyline->poles.size(); ++i) {
      add(Segment{polyline->poles[i - 1], polyline->poles[i]}, stroke.hidden, false);
    }
  }
  for (const Curve& guess : guesses) add(guess, false, true);
  std::vector<Box3> boxes;
  for (const Mark& mark : marks) boxes.push_back(mark.box.grown(precision.curve));
  index_ = BoxTree3(boxes);
  std::vector<std::vector<Vec2>> lines;
  for (const Mark& mark : marks) {
    lines.emplace_back();
    for (const double t : mark.curve.steps(precision.curve)) lines.back().push_back(frame.project(mark.curve.at(t)));
  }
  ink_ = InkGrid(lines, 4 * precision.curve);
}

double Sight::toleranceOf(const Mark& mark) const {
  return mark.curve.isLine() || mark.curve.isCircle() ? precision_.line : precision_.curve;
}

bool Sight::draws(Vec3 point, bool loosely, bool orGuessed) const {
  const Vec3 seen = flat(point);
  if (!ink_.mayCover(frame.project(seen))) return false;
  return index_.any({seen, seen}, [&](int index) {
    const Mark& mark = marks[index];
    const double tolerance = loosely ? precision_.curve : toleranceOf(mark);
    if (mark.guessed && !orGuessed) return false;
    if (mark.curve.isConic() && isClearOf(mark.curve, seen, axis, tolerance)) return false;
    return mark.curve.distanceTo(seen) <= tolerance;
  });
}

bool Sight::draws(const SpaceCurve& curve, bool orGuessed) const {
  // Uneven shares, which no symmetry of the part maps onto a crossing line.
  constexpr std::array shares{0.47, 0.11, 0.92, 0.29, 0.73};
  const bool loosely = !isDrawnExactly(curve);
  if (curve.isLine() && areParallel(curve.a, frame.towardViewer)) return draws(curve.atShare(0.5), false, orGuessed);
  return std::all_of(shares.begin(), shares.end(),
                     [&](double share) { return draws(curve.atShare(share), loosely, orGuessed); });
}

bool isDrawnExactly(const SpaceCurve& curve) {
  return curve.isLine() || (curve.isCircle() && principalAxisOf(normalized(cross(curve.a, curve.b))) >= 0);
}

Box3 extentOf(const Views& views) {
  Box3 box;
  for (const View& view : views.views) {
    const ViewFrame frame = frameOf(view.side);
    Box2 seen;
    for (const Stroke& stroke : view.strokes) seen.add(boundsOf(stroke.curve));
    if (seen.empty()) continue;
    for (int i = 0; i < 3; ++i) {
      if (frame.towardViewer[i] != 0) continue;
      box.low[i] = std::min({box.low[i], frame.lift(seen.low)[i], frame.lift(seen.high)[i]});
      box.high[i] = std::max({box.high[i], frame.lift(seen.low)[i], frame.lift(seen.high)[i]});
    }
  }
  return box;
}

Evidence::Evidence(const Views& views, const Precision& lengths, ViewSet doubtedViews)
    : precision(lengths), doubted(doubtedViews), box(extentOf(views).grown(2 * lengths.curve)) {
  for (size_t i = 0; i < views.views.size(); ++i) {
    sights.emplace_back(views.views[i], has(doubted, i) ? lostLines(views, i, precision.line) : std::vector<Curve>{},
                        precision);
    all |= 1U << i;
    if (sights.back().showsAll) showingAll |= 1U << i;
  }
}

bool Evidence::suffices(ViewSet drawn, ViewSet showing) const {
  if (showing == all && drawn == 0) return false;
  const ViewSet missing = showing & showingAll & ~drawn;
  return (missing & ~doubted) == 0 && std::popcount(missing) <= 1;
}

bool Evidence::allows(Vec3 point, bool loosely) const {
  return enoughViews(*this, all, [&](const Sight& sight) { return sight.draws(point, loosely); });
}

ViewSet Evidence::drawing(const SpaceCurve& curve) const {
  ViewSet drawn = 0;
  for (size_t i = 0; i < sights.size(); ++i) drawn |= sights[i].draws(curve) ? 1U << i : 0;
  return drawn;
}

std::vector<Vec3> Evidence::cornersWithin(const Box3& within) const {
  std::vector<std::pair<int, Vec3>> ends;
  for (const Sight& sight : sights) {
    sight.forEachNear(within, [&](int index) {
      for (const Vec3 end : sight.marks[index].ends) {
        if (sight.flat(within).contains(end)) ends.emplace_back(sight.axis, end);
      }
    });
  }
  std::vector<Vec3> corners;
  for (const auto& [axis, end] : ends) {
    for (const auto& [otherAxis, otherEnd] : ends) {
      if (otherAxis <= axis || std::abs((end - otherEnd)[3 - axis - otherAxis]) > precision.point) continue;
      const Vec3 corner = withCoordinate(end, axis, otherEnd[axis]);
      const auto isSame = [&](Vec3 known) { return distance(known, corner) < precision.point; };
      if (std::ranges::none_of(corners, isSame) && allows(corner)) corners.push_back(corner);
    }
  }
  return corners;
}

SpaceCurve Evidence::rayThrough(Vec3 point, const Sight& sight) const {
  const Vec3 low = withCoordinate(point, sight.axis, box.low[sight.axis]);
  const Vec3 high = withCoordinate(point, sight.axis, box.high[sight.axis]);
  return sight.frame.towardViewer[sight.axis] > 0 ? SpaceCurve::segment(high, low) : SpaceCurve::segment(low, high);
}

std::vector<SpaceCurve> Evidence::drawnStretches(const SpaceCurve& curve, const Box3& within, ViewSet showing) const {
  std::vector<SpaceCurve> stretches;
  for (size_t i = 0; i < sights.size() && curve.isLine(); ++i) {
    // Most lines are turned down at once, by the view that sees them as a point.
    if (areParallel(curve.a, sights[i].frame.towardViewer) && !suffices(all & ~(1U << i), showing) &&
        !sights[i].draws(curve.origin)) {
      return stretches;
    }
  }
  const double speed = curve.roughLength() / (curve.to - curve.from);
  for (const SpaceCurve& part : partsWithin(curve, within)) {
    std::vector<double> cuts;
    for (size_t i = 0; i < sights.size(); ++i) {
      if (has(showing, i)) addMarkEnds(sights[i], part, precision.curve, cuts);
    }
    const auto drawn = [&](const SpaceCurve& piece) {
      return enoughViews(*this, showing, [&](const Sight& sight) { return sight.draws(piece); });
    };
    for (const SpaceCurve& run : keptRuns(part, cuts, 2 * precision.point / speed, drawn)) stretches.push_back(run);
  }
  if (curve.isClosed() && stretches.size() > 1 && stretches.front().from == curve.from &&
      stretches.back().to == curve.to) {
    stretches.front().from = stretches.back().from - fullTurn;
    stretches.pop_back();
  }
  std::erase_if(stretches, [&](const SpaceCurve& s) { return (s.to - s.from) * speed < 2.5 * precision.line; });
  const double margin = 2 * precision.curve / speed;
  for (SpaceCurve& stretch : stretches) {
    const bool closes = curve.isConic() && stretch.to - stretch.from + 2 * margin >= fullTurn;
    stretch = closes ? curve.whole() : stretch.over(stretch.from - margin, stretch.to + margin);
  }
  return stretches;
}

}  // namespace sanmen::solver
