// Maps as users state them, and the one freedom that an axis gives a part.
#include "core/modelling/motion.hpp"

namespace sanmen {

Vec2 unitAtDegrees(double degrees) {
  const Vec2 unit = unitAt(toRadians(std::remainder(degrees, 360)));
  return std::remainder(degrees, 90) == 0 ? Vec2{std::round(unit.x), std::round(unit.y)} : unit;
}

Affine3 about(Vec3 centre, Affine3 map) {
  map.origin = centre - map.linear(centre);
  return map;
}

Affine3 rotationInDegrees(Vec3 centre, Vec3 axis, double degrees) {
  Affine3 map = rotation({}, axis, toRadians(std::remainder(degrees, 360)));
  const bool alongCoordinateAxis = std::max({std::abs(axis.x), std::abs(axis.y), std::abs(axis.z)}) == length(axis);
  if (alongCoordinateAxis && std::remainder(degrees, 90) == 0) {
    for (Vec3* column : {&map.x, &map.y, &map.z}) {
      *column = {std::round(column->x), std::round(column->y), std::round(column->z)};
    }
  }
  return about(centre, map);
}

Affine3 reflection(Vec3 point, Vec3 normal) {
  const auto image = [unit = normalized(normal)](Vec3 v) { return v - unit * (2 * dot(v, unit)); };
  return about(point, {image({1, 0, 0}), image({0, 1, 0}), image({0, 0, 1}), {}});
}

Affine3 Joint::motionTo(double target) const {
  return slides ? translation(direction * (target - position)) : rotationInDegrees(point, direction, target - position);
}

void Joint::follow(const Affine3& map) {
  point = map(point);
  direction = map.linear(direction);
  if (!slides && map.determinant() < 0) direction = -direction;
}

}  // namespace sanmen
