// Unwrapping and measuring outlines in a surface's parameters.
#include "reconstruct/solver/faces/outline.hpp"

namespace sanmen::solver {

Vec2 shiftTowards(const Surface& surface, Vec2 point, Vec2 target) {
  Vec2 shift;
  for (int i = 0; i < 2; ++i) {
    const double period = surface.periods()[i];
    if (period > 0) shift[i] = period * std::round((target[i] - point[i]) / period);
  }
  return shift;
}

std::vector<Vec2> parametersAlong(const Surface& surface, const std::vector<Vec3>& points, double poleTolerance) {
  std::vector<Vec2> path;
  path.reserve(points.size());
  for (const Vec3 point : points) path.push_back(surface.parametersOf(point));
  if (surface.isPlane()) return path;
  const size_t last = path.size() - 1;
  if (surface.isPole(points[0], poleTolerance)) path[0].x = path[1].x;
  if (surface.isPole(points[last], poleTolerance)) path[last].x = path[last - 1].x;
  for (size_t i = 1; i <= last; ++i) path[i] = path[i] + shiftTowards(surface, path[i], path[i - 1]);
  return path;
}

void continueFrom(const Surface& surface, Vec2 previous, bool atPole, std::vector<Vec2>& next) {
  Vec2 target = previous;
  // A little more than half a turn, so that leaving by the way in counts as a whole turn and not as none.
  if (atPole) target.x += (next[1].y > next[0].y ? 1 : -1) * (pi + 1e-4);
  const Vec2 shift = shiftTowards(surface, next.front(), target);
  for (Vec2& point : next) point = point + shift;
}

}  // namespace sanmen::solver
