// Cuts a polygon in space into triangles.
#pragma once

#include "core/mesh.hpp"

namespace sanmen {

/// `corners` index `vertices`. A concave polygon is cut inside its outline; one that crosses itself, somehow.
void addPolygon(const std::vector<Vec3>& vertices, std::vector<uint32_t> corners, std::vector<Triangle>& triangles);

}  // namespace sanmen
