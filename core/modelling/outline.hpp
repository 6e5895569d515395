// Polygons that primitives are made from.
#pragma once

#include <string>
#include <vector>

#include "core/vector.hpp"

namespace sanmen::primitive {

/// Throws the Error that says that some numbers describe no shape.
[[noreturn]] void refuse(const std::string& why);

/// The polygon, anticlockwise, without repeated points or points in the middle of a side. Refuses one that has no area
/// or that crosses or touches itself.
std::vector<Vec2> simpleOutline(const std::vector<Vec2>& points);

/// The corners of a regular polygon, anticlockwise from +X.
std::vector<Vec2> regularPolygon(int sides, Vec2 centre, double radius);

/// Where the profile's point (distance from Z, height) comes to when it is turned about Z.
inline Vec3 turned(Vec2 point, double radians) {
  return {point.x * std::cos(radians), point.x * std::sin(radians), point.y};
}

}  // namespace sanmen::primitive
