// Polygons that primitives are made from.
#include "core/modelling/outline.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"
#include "core/projection/polylines.hpp"
#include "core/tolerances.hpp"

namespace sanmen::primitive {
namespace {

bool liesOn(Vec2 point, Vec2 from, Vec2 to) {
  return projection::distanceToChord(from, to, point) < tolerances::smallestFeature;
}

bool meet(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
  return (cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0) ||
         liesOn(a, c, d) || liesOn(b, c, d) || liesOn(c, a, b) || liesOn(d, a, b);
}

std::vector<Vec2> cornersOf(const std::vector<Vec2>& points) {
  std::vector<Vec2> corners;
  for (size_t i = 0; i < points.size(); ++i) {
    const Vec2 before = corners.empty() ? points.back() : corners.back();
    const Vec2 after = i + 1 < points.size() ? points[i + 1] : corners.empty() ? points[0] : corners[0];
    if (projection::distanceToChord(before, after, points[i]) > tolerances::kernel) corners.push_back(points[i]);
  }
  return corners;
}

}  // namespace

void refuse(const std::string& why) { throw Error("bad-shape", why); }

std::vector<Vec2> simpleOutline(const std::vector<Vec2>& points) {
  std::vector<Vec2> distinct;
  for (size_t i = 0; i < points.size(); ++i) {
    if (distance(points[i], points[(i + 1) % points.size()]) > tolerances::kernel) distinct.push_back(points[i]);
  }
  std::vector<Vec2> corners = cornersOf(distinct);
  const size_t count = corners.size();
  if (count < 3) refuse("the outline encloses no area");
  double area = 0;
  for (size_t i = 0; i < count; ++i) {
    const Vec2 from = corners[i];
    const Vec2 to = corners[(i + 1) % count];
    area += cross(from - corners[0], to - corners[0]);
    if (liesOn(corners[(i + 2) % count], from, to))
      refuse(fmt::format("the outline folds back at {:g}, {:g}", to.x, to.y));
    for (size_t j = i + 2; j < count - (i == 0 ? 1 : 0); ++j) {
      if (meet(from, to, corners[j], corners[(j + 1) % count])) {
        refuse(fmt::format("the outline crosses or touches itself: see the sides from {:g}, {:g} and from {:g}, {:g}",
                           from.x, from.y, corners[j].x, corners[j].y));
      }
    }
  }
  if (area < 0) std::ranges::reverse(corners);
  return corners;
}

std::vector<Vec2> regularPolygon(int sides, Vec2 centre, double radius) {
  std::vector<Vec2> corners(static_cast<size_t>(sides));
  for (int i = 0; i < sides; ++i) corners[static_cast<size_t>(i)] = centre + unitAt(fullTurn * i / sides) * radius;
  return corners;
}

}  // namespace sanmen::primitive
