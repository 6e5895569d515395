// Where two surfaces meet, in closed form, tangent contacts included; and the silhouettes of one.
#pragma once

#include <vector>

#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

struct Intersection {
  std::vector<SpaceCurve> curves;
  bool complete = true;  ///< Otherwise more may be found by tracing.
};

Intersection intersect(const Surface& first, const Surface& second, double tolerance);

/// The point of both surfaces that Newton's method reaches from `point`; none where they only touch.
std::optional<Vec3> nearestCommonPoint(const Surface& a, const Surface& b, Vec3 point, double tolerance);

/// The curves along which the surface turns away from a viewer looking along `direction`.
std::vector<SpaceCurve> silhouettesOf(const Surface& surface, Vec3 direction);

/// The curves at which a periodic parameter starts again, and for a revolution the meridian opposite.
std::vector<SpaceCurve> seamsOf(const Surface& surface);

}  // namespace sanmen::solver
