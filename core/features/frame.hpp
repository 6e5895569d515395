// The frame in which a feature stands.
#pragma once

#include "core/features/feature.hpp"

namespace sanmen {

/// Makes axes that were typed to a few digits exactly unit and square, keeping their handedness. Throws Error if one
/// is zero or they are clearly not at right angles.
Affine3 squaredUp(const Affine3& frame);

/// The least turn about `centre` that takes the direction `from` to `to`.
Affine3 turnBetween(Vec3 centre, Vec3 from, Vec3 to);

/// The feature's origin and squared-up axes; the identity for what it lacks.
Affine3 frameOf(const Feature& feature);

}  // namespace sanmen
