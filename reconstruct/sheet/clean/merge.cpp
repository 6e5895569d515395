// Joins the pieces of each line, drops doubles, and drops hidden lines under visible ones.
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"
#include "reconstruct/sheet/plane/fitting.hpp"

namespace sanmen::sheet {
namespace {

/// A stretch of a carrier: lengths along a line, or angles round a conic. The points keep a segment's ends exact.
struct Stretch {
  double from = 0, to = 0;
  Vec2 fromPoint, toPoint;
};

EllipseArc conicOf(const Curve& curve) {
  if (const auto* arc = std::get_if<Arc>(&curve)) return {arc->centre, {arc->radius, 0}, 1, arc->start, arc->sweep};
  return std::get<EllipseArc>(curve);
}

double angleOn(const EllipseArc& conic, Vec2 point) {
  return std::atan2(cross(conic.major, point - conic.centre) / conic.ratio, dot(conic.major, point - conic.centre));
}

template <class Distance>
bool staysWithin(const Curve& curve, int steps, double tolerance, Distance distanceAt) {
  for (int i = 0; i <= steps; ++i) {
    if (distanceAt(pointAt(curve, static_cast<double>(i) / steps)) > tolerance) return false;
  }
  return true;
}

/// Whether `piece` lies on the whole line or conic of `carrier`, or on the spline itself.
bool liesOn(const Curve& piece, const Curve& carrier, double tolerance) {
  if (piece.index() != carrier.index()) return false;
  if (const auto* line = std::get_if<Segment>(&carrier)) {
    return staysWithin(piece, 1, tolerance, [&](Vec2 p) { return distanceFromLine(*line, p); });
  }
  if (const auto* arc = std::get_if<Arc>(&carrier)) {
    // A short arc hugs any circle that it touches.
    if (std::abs(std::get<Arc>(piece).radius - arc->radius) > 0.05 * arc->radius + tolerance) return false;
    return staysWithin(piece, 4, tolerance, [&](Vec2 p) { return std::abs(distance(p, arc->centre) - arc->radius); });
  }
  if (const auto* ellipse = std::get_if<EllipseArc>(&carrier)) {
    if (distance(std::get<EllipseArc>(piece).centre, ellipse->centre) > 0.01 * length(ellipse->major)) return false;
    const Curve whole = EllipseArc{ellipse->centre, ellipse->major, ellipse->ratio};
    return staysWithin(piece, 6, tolerance, [&](Vec2 p) { return distanceFrom(whole, p); });
  }
  return staysWithin(piece, 8, tolerance, [&](Vec2 p) { return distanceFrom(carrier, p); });
}

void addStretches(const Curve& piece, const Curve& carrier, std::vector<Stretch>& stretches) {
  Vec2 from = endOf(piece, 0);
  Vec2 to = endOf(piece, 1);
  if (const auto* line = std::get_if<Segment>(&carrier)) {
    const Vec2 along = directionOf(*line);
    if (dot(to - from, along) < 0) std::swap(from, to);
    stretches.push_back({dot(from - line->from, along), dot(to - line->from, along), from, to});
    return;
  }
  const double sweep = conicOf(piece).sweep;
  if (sweep < 0) std::swap(from, to);
  const double start = angleOn(conicOf(carrier), from);
  const double end =
      start + std::abs(sweep) + std::remainder(angleOn(conicOf(carrier), to) - start - std::abs(sweep), fullTurn);
  // Laid out over several turns, so that stretches join across the angle at which the count starts again.
  for (int turn = -2; turn <= 2; ++turn) stretches.push_back({start + turn * fullTurn, end + turn * fullTurn});
}

std::vector<Stretch> united(std::vector<Stretch> stretches, double gap) {
  std::ranges::sort(stretches, {}, &Stretch::from);
  std::vector<Stretch> result;
  for (const Stretch& next : stretches) {
    if (result.empty() || next.from > result.back().to + gap) {
      result.push_back(next);
    } else if (next.to > result.back().to) {
      result.back().to = next.to;
      result.back().toPoint = next.toPoint;
    }
  }
  return result;
}

/// What `covers` leave of `stretches`, but for leftovers no longer than `gap`.
std::vector<Stretch> uncovered(const std::vector<Stretch>& stretches, const std::vector<Stretch>& covers, double gap) {
  std::vector<Stretch> result;
  for (Stretch rest : stretches) {
    bool cut = false;
    for (auto cover = std::ranges::upper_bound(covers, rest.from, {}, &Stretch::to);
         cover != covers.end() && cover->from < rest.to; ++cover) {
      if (cover->from - rest.from > gap) result.push_back({rest.from, cover->from, rest.fromPoint, cover->fromPoint});
      rest.from = cover->to;
      rest.fromPoint = cover->toPoint;
      cut = true;
    }
    if (!cut || rest.to - rest.from > gap) result.push_back(rest);
  }
  return result;
}

void addPieces(const Curve& carrier, const std::vector<Stretch>& stretches, bool hidden, std::vector<Stroke>& out) {
  const auto addConic = [&](double start, double sweep) {
    if (const auto* arc = std::get_if<Arc>(&carrier)) {
      out.push_back({Arc{arc->centre, arc->radius, start, sweep}, hidden});
    } else {
      const auto& ellipse = std::get<EllipseArc>(carrier);
      out.push_back({EllipseArc{ellipse.centre, ellipse.major, ellipse.ratio, start, sweep}, hidden});
    }
  };
  constexpr double firstAngle = -1.2345;  // Any angle at which no drawn arc is likely to start.
  for (const Stretch& stretch : stretches) {
    if (std::holds_alternative<Segment>(carrier)) {
      out.push_back({Segment{stretch.fromPoint, stretch.toPoint}, hidden});
    } else if (stretch.to - stretch.from >= fullTurn) {
      addConic(0, fullTurn);
      return;
    } else if (stretch.from >= firstAngle && stretch.from < firstAngle + fullTurn) {
      addConic(stretch.from, stretch.to - stretch.from);
    }
  }
}

/// The circle of arcs that agree only roughly is better told by all of them than by the longest.
Curve commonCircle(const Arc& longest, const std::vector<Stroke>& strokes, const std::vector<size_t>& group) {
  std::vector<Vec2> points;
  bool same = true;
  for (const size_t member : group) {
    const auto& arc = std::get<Arc>(strokes[member].curve);
    same = same && arc.centre == longest.centre && arc.radius == longest.radius;
    const int steps = 1 + static_cast<int>(8 * std::abs(arc.sweep));
    for (int i = 0; i <= steps; ++i) points.push_back(pointAt(strokes[member].curve, static_cast<double>(i) / steps));
  }
  return same ? longest : nearestCircle(points).value_or(longest);
}

void mergeGroup(const std::vector<Stroke>& strokes, const std::vector<size_t>& group, Curve carrier,
                const Roughness& roughness, std::vector<Stroke>& out) {
  if (const auto* arc = std::get_if<Arc>(&carrier); arc != nullptr && roughness.rough()) {
    carrier = commonCircle(*arc, strokes, group);
  }
  double gap = roughness.along;
  if (!std::holds_alternative<Segment>(carrier)) gap /= length(conicOf(carrier).major);
  std::array<std::vector<Stretch>, 2> stretches;
  for (const size_t member : group) {
    addStretches(strokes[member].curve, carrier, stretches[strokes[member].hidden ? 1 : 0]);
  }
  const auto visible = united(stretches[0], gap);
  addPieces(carrier, visible, false, out);
  addPieces(carrier, uncovered(united(stretches[1], gap), visible, gap), true, out);
}

}  // namespace

void mergeStrokes(std::vector<Stroke>& strokes, const Roughness& roughness) {
  std::erase_if(strokes, [&](const Stroke& stroke) { return boundsOf(stroke.curve).diagonal() <= roughness.exact; });
  std::vector<double> lengths;
  lengths.reserve(strokes.size());
  for (const Stroke& stroke : strokes) lengths.push_back(lengthOf(stroke.curve));
  const double tolerance = roughness.slips ? roughness.exact : 1.5 * roughness.across;
  const BoxIndex index = indexOf(strokes);
  Partition carriers(strokes.size());
  std::vector<bool> doubled(strokes.size());
  for (size_t i = 0; i < strokes.size(); ++i) {
    const bool spline = std::holds_alternative<Spline>(strokes[i].curve);
    for (const size_t j : index.overlapping(index.box(i).grown(roughness.along))) {
      if (spline) {
        const Box2 room = index.box(j).grown(tolerance);
        doubled[i] = doubled[i] || (j != i && !doubled[j] && (strokes[i].hidden || !strokes[j].hidden) &&
                                    room.contains(index.box(i).low) && room.contains(index.box(i).high) &&
                                    liesOn(strokes[i].curve, strokes[j].curve, tolerance));
      } else if (std::pair(lengths[i], i) < std::pair(lengths[j], j) &&
                 liesOn(strokes[i].curve, strokes[j].curve, std::min(tolerance, lengths[i] / 4))) {
        carriers.join(i, j);
      }
    }
  }
  std::vector<Stroke> merged;
  for (const auto& group : carriers.sets()) {
    if (group.size() > 1) {
      const size_t longest = *std::ranges::max_element(group, {}, [&](size_t member) { return lengths[member]; });
      mergeGroup(strokes, group, strokes[longest].curve, roughness, merged);
    } else if (!doubled[group[0]]) {
      merged.push_back(strokes[group[0]]);
    }
  }
  strokes = std::move(merged);
}

}  // namespace sanmen::sheet
