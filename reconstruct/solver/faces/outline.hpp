// Loops of edges as polygons in a surface's own parameters, across its periods and poles.
#pragma once

#include <vector>

#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

/// The parameters of a polyline on the surface, without jumps. At a pole, the angle is that of the way in or out.
std::vector<Vec2> parametersAlong(const Surface& surface, const std::vector<Vec3>& points, double poleTolerance);

/// Shifts `next` by whole periods to go on from `previous`. At a pole the outline turns so as to keep its inside left.
void continueFrom(const Surface& surface, Vec2 previous, bool atPole, std::vector<Vec2>& next);

/// The multiple of the surface's periods that brings `point` nearest to `target`.
Vec2 shiftTowards(const Surface& surface, Vec2 point, Vec2 target);

}  // namespace sanmen::solver
