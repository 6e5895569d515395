// Proposes cylinders and cones that show no circle or ellipse, such as a taper hole across a shaft. Such a surface
// wraps a row of balls, so each view shows their centres midway between two silhouettes, and the same radii.
#include "reconstruct/solver/edges/intersections.hpp"
#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

constexpr size_t mostPairs = 200'000;
/// Of a unit vector: how far an axis must run along the direction that two views share, for them to place it.
constexpr double leastAdvance = 0.1;

/// The balls between two lines of a view, by the coordinate that it shares with another.
struct BallRow {
  Vec3 start, step;  ///< The centre at coordinate 0, and its move for each unit.
  double startRadius = 0, growth = 0;
  double from = 0, to = 0;  ///< The coordinates of the balls that touch either line.

  Vec3 centreAt(double place) const { return start + step * place; }
  double radiusAt(double place) const { return startRadius + growth * place; }
};

std::optional<BallRow> rowBetween(const SpaceCurve& one, const SpaceCurve& other, Vec3 view, int shared,
                                  double tolerance) {
  const auto inward = [&](const SpaceCurve& line, const SpaceCurve& facing) {
    const Vec3 normal = cross(line.a, view);
    return dot(normal, facing.atShare(0.5) - line.origin) > 0 ? normal : -normal;
  };
  const Vec3 near = inward(one, other), far = inward(other, one), across = near - far;
  const Vec3 along = normalized(cross(across, view));
  if (length(across) < 1 || std::abs(along[shared]) < leastAdvance) return {};
  const Vec3 point = across * ((dot(near, one.origin) - dot(far, other.origin)) / dot(across, across));
  BallRow row{point - along * (point[shared] / along[shared]), along / along[shared]};
  row.startRadius = dot(near, row.start - one.origin);
  row.growth = dot(near, row.step);
  const auto spanOf = [&](const SpaceCurve& line) {
    const auto placeOf = [&](Vec3 end) { return dot(end - row.start, line.a) / dot(row.step, line.a); };
    return std::minmax({placeOf(line.start()), placeOf(line.end())});
  };
  const auto first = spanOf(one), second = spanOf(other);
  if (std::min(first.second, second.second) < std::max(first.first, second.first)) return {};
  row.from = std::min(first.first, second.first);
  row.to = std::max(first.second, second.second);
  if (std::min(row.radiusAt(row.from), row.radiusAt(row.to)) < -tolerance) return {};
  return row.radiusAt((row.from + row.to) / 2) > 4 * tolerance ? std::optional(row) : std::nullopt;
}

std::vector<BallRow> rowsOf(const Sight& sight, int shared, const Precision& precision, const Deadline& deadline) {
  std::vector<BallRow> rows;
  for (const Mark& one : sight.marks) {
    if (!one.curve.isLine() || !canBeProfile(one, false)) continue;
    deadline.check();
    for (const Mark& other : sight.marks) {
      if (!other.curve.isLine() || (&other <= &one && canBeProfile(other, false))) continue;
      if (const auto row = rowBetween(one.curve, other.curve, unitAlong(sight.axis), shared, precision.curve))
        rows.push_back(*row);
    }
    if (rows.size() > mostPairs) return {};
  }
  return rows;
}

/// Whether every view draws some of each silhouette that it would have, between the two ends of the meridian.
bool showsInAllViews(const Surface& surface, const SpaceCurve& meridian, const Evidence& evidence) {
  const Vec3 axis = surface.frame.z;
  for (const Sight& sight : evidence.sights) {
    for (const SpaceCurve& line : silhouettesOf(surface, unitAlong(sight.axis))) {
      const auto isDrawn = [&](double share) {
        return !line.isLine() ||
               sight.draws(line.at(dot(meridian.atShare(share) - line.origin, axis) / dot(line.a, axis)));
      };
      if (sight.showsAll && std::ranges::none_of(std::array{0.47, 0.29, 0.73, 0.11, 0.92}, isDrawn)) return false;
    }
  }
  return true;
}

void proposeAround(const BallRow& row, const BallRow& sideRow, int depthAxis, const Evidence& evidence,
                   SurfaceSet& set) {
  const double from = std::min(row.from, sideRow.from), to = std::max(row.to, sideRow.to);
  const auto agrees = [&](double place) {
    return std::abs(row.radiusAt(place) - sideRow.radiusAt(place)) < evidence.precision.line;
  };
  if (row.to < sideRow.from || sideRow.to < row.from || !agrees(from) || !agrees(to)) return;
  const auto centreAt = [&](double place) {
    return withCoordinate(row.centreAt(place), depthAxis, sideRow.centreAt(place)[depthAxis]);
  };
  const Vec3 axis = normalized(centreAt(to) - centreAt(from));
  const double sine = row.growth * (to - from) / distance(centreAt(to), centreAt(from));
  const Vec3 outward = anyPerpendicular(axis) * std::sqrt(1 - sine * sine) - axis * sine;
  const SpaceCurve meridian =
      SpaceCurve::segment(centreAt(from) + outward * row.radiusAt(from), centreAt(to) + outward * row.radiusAt(to));
  if (showsInAllViews(Surface::revolved(meridian, centreAt(from), axis), meridian, evidence))
    set.addRevolved(meridian, centreAt(from), axis);
}

}  // namespace

void proposeBetweenSilhouettes(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline) {
  constexpr double sameGrowth = 1e-3;
  for (const Sight& sight : evidence.sights) {
    for (const Sight& side : evidence.sights) {
      if (side.axis <= sight.axis) continue;
      const int shared = 3 - sight.axis - side.axis;
      std::vector<BallRow> sideRows = rowsOf(side, shared, evidence.precision, deadline);
      std::ranges::sort(sideRows, {}, &BallRow::growth);
      for (const BallRow& row : rowsOf(sight, shared, evidence.precision, deadline)) {
        deadline.check();
        auto other = std::ranges::lower_bound(sideRows, row.growth - sameGrowth, {}, &BallRow::growth);
        for (; other != sideRows.end() && other->growth < row.growth + sameGrowth; ++other)
          proposeAround(row, *other, sight.axis, evidence, set);
      }
    }
  }
}

}  // namespace sanmen::solver
