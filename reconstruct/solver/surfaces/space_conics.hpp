// The circles and ellipses in space that are not seen face on, from which tilted surfaces are proposed.
#pragma once

#include <optional>
#include <vector>

#include "reconstruct/solver/deadline.hpp"
#include "reconstruct/solver/evidence.hpp"
#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

/// A curve of the view put on the plane, if the other views draw it there too.
std::optional<SpaceCurve> liftedOnto(const Surface& plane, const SpaceCurve& drawn, const Sight& sight,
                                     const Evidence& evidence);

/// The drawn ellipses, each lifted onto every plane among the surfaces that takes it.
std::vector<SpaceCurve> conicsOnPlanes(const Evidence& evidence, const std::vector<Surface>& surfaces);

/// Those that two views show, in planes that no view sees edge-on.
std::vector<SpaceCurve> conicsBetweenViews(const Evidence& evidence, const Deadline& deadline);

inline Vec3 normalOf(const SpaceCurve& conic) { return normalized(cross(conic.a, conic.b)); }

}  // namespace sanmen::solver
