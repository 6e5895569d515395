// Closed polygons in the plane, given by their corners.
#pragma once

#include <vector>

#include "core/vector.hpp"

namespace sanmen {

/// Positive if the corners run anticlockwise.
inline double signedArea(const std::vector<Vec2>& polygon) {
  double twice = 0;
  for (size_t i = 2; i < polygon.size(); ++i) twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

/// By the even-odd rule.
inline bool encloses(const std::vector<Vec2>& polygon, Vec2 point) {
  if (polygon.empty()) return false;
  bool inside = false;
  Vec2 before = polygon.back();
  for (const Vec2 corner : polygon) {
    if ((corner.y > point.y) != (before.y > point.y) &&
        (cross(corner - before, point - before) > 0) == (corner.y > before.y)) {
      inside = !inside;
    }
    before = corner;
  }
  return inside;
}

}  // namespace sanmen
