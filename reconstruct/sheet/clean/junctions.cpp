// Where the loose end of a roughly drawn line was meant to be.
#include "reconstruct/sheet/clean/junctions.hpp"

namespace sanmen::sheet {
namespace {

/// The sine of the smallest angle at which a crossing tells a place.
constexpr double shallowest = 0.1;

/// Where the line through `end` along `heading` meets `other` nearby, if it does.
std::optional<Junction> meeting(Vec2 end, Vec2 heading, const Curve& other, const Roughness& roughness) {
  const Vec2 sure{roughness.across, roughness.across};
  const auto onLine = [&](Vec2 point) {
    return distance(point, end) <= roughness.along && std::abs(cross(heading, point - end)) <= 1.5 * roughness.across;
  };
  const bool straight = std::holds_alternative<Segment>(other);
  if (!straight && !isWhole(other)) {
    const int nearer = distance(endOf(other, 0), end) < distance(endOf(other, 1), end) ? 0 : 1;
    if (onLine(endOf(other, nearer))) return Junction{endOf(other, nearer), sure};
  }
  const double t = nearestParameter(other, end);
  const Vec2 foot = pointAt(other, t);
  if (distance(foot, end) > 1.5 * roughness.along) return {};
  const Vec2 tangent = normalized(derivativeAt(other, t));
  const double sine = cross(heading, tangent);
  if (std::abs(sine) >= shallowest) {
    const Vec2 point = end + heading * (cross(foot - end, tangent) / sine);
    if (distance(point, end) > roughness.along || distance(point, foot) > 1.5 * roughness.along) return {};
    const auto spread = [&](int axis) { return (std::abs(heading[axis]) + std::abs(tangent[axis])) / std::abs(sine); };
    const auto bounded = [&](int axis) {
      return std::clamp(spread(axis) * roughness.across, roughness.across, roughness.along);
    };
    return Junction{point, {bounded(0), bounded(1)}};
  }
  if (const auto* arc = std::get_if<Arc>(&other)) {
    const Vec2 touch = end + heading * dot(arc->centre - end, heading);
    if (onLine(touch)) return Junction{touch, sure * 1.5};
  } else if (straight) {
    // Two lines that go on from each other share the doubt.
    for (int k = 0; k < 2; ++k) {
      const Vec2 partner = endOf(other, k);
      if (distance(partner, end) <= 1.5 * roughness.along && dot(headingAt(other, k), heading) < 0 &&
          std::abs(cross(heading, partner - end)) <= 2 * roughness.across) {
        return Junction{(partner + end) / 2, {roughness.along, roughness.along}};
      }
    }
  }
  return {};
}

}  // namespace

Junction junctionOf(const std::vector<Stroke>& strokes, const BoxIndex& index, size_t i, int end,
                    const Roughness& roughness) {
  const Curve& curve = strokes[i].curve;
  const Vec2 point = endOf(curve, end);
  const Vec2 heading = headingAt(curve, end);
  const bool arc = std::holds_alternative<Arc>(curve);
  const auto doubt = [&](int axis) {
    return arc ? roughness.across : std::max(roughness.across, std::abs(heading[axis]) * roughness.along);
  };
  Junction best{point, {doubt(0), doubt(1)}};
  double bestCost = infinity;
  for (const size_t j : index.near(point, 1.5 * roughness.along)) {
    if (j == i) continue;
    const auto junction = meeting(point, heading, strokes[j].curve, roughness);
    if (!junction || (arc && junction->spread.x == roughness.along)) continue;
    // A short line must not collapse onto what its other end meets.
    if (distance(junction->point, endOf(curve, 1 - end)) < distance(junction->point, point)) continue;
    const double cost = distance(junction->point, point) + length(junction->spread);
    if (cost >= bestCost) continue;
    bestCost = cost;
    best = *junction;
  }
  if (arc && !roughness.slips && distance(best.point, point) <= 2 * roughness.across)
    return {point, {doubt(0), doubt(1)}};
  return best;
}

bool passes(const Curve& curve, Vec2 point, const Roughness& roughness) {
  const auto* arc = std::get_if<Arc>(&curve);
  const double off = arc != nullptr ? std::abs(distance(point, arc->centre) - arc->radius)
                                    : distanceFromLine(std::get<Segment>(curve), point);
  return off <= (roughness.slips ? 1 : 1.5) * roughness.across && distanceFrom(curve, point) <= 1.5 * roughness.along;
}

std::vector<Vec2> crossingsAtLevel(const Curve& curve, int axis, double level) {
  std::vector<Vec2> crossings;
  if (const auto* line = std::get_if<Segment>(&curve)) {
    const double t = (level - line->from[axis]) / (line->to[axis] - line->from[axis]);
    if (t > 0 && t < 1 && std::abs(directionOf(*line)[axis]) > shallowest) crossings.push_back(pointAt(curve, t));
    return crossings;
  }
  const auto& arc = std::get<Arc>(curve);
  const double height = (level - arc.centre[axis]) / arc.radius;
  if (1 - height * height < shallowest * shallowest) return crossings;
  for (const double sign : {-1.0, 1.0}) {
    Vec2 point = arc.centre;
    point[axis] = level;
    point[1 - axis] += sign * arc.radius * std::sqrt(1 - height * height);
    if (distanceFrom(curve, point) < 1e-9 * arc.radius) crossings.push_back(point);
  }
  return crossings;
}

}  // namespace sanmen::sheet
