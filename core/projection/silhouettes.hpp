// The curves on a face along which the line of sight grazes it.
#pragma once

#include "core/projection/body.hpp"

namespace sanmen::projection {

/// Whether the whole face is seen edge-on along the unit vector `sight`, so that it hides nothing.
bool isEdgeOn(const Face& face, Vec3 sight);

/// The silhouettes within the face and along its borders. They refer to `face`, which must outlive them.
std::vector<SpaceCurve> silhouettesOf(const Face& face, Vec3 sight, double deviation);

}  // namespace sanmen::projection
