// Triangles whose corners lie on one line.
#pragma once

#include "core/mesh.hpp"

namespace sanmen {

/// Whether it has no area to speak of, in a mesh with that diagonal.
bool isFlat(const Mesh& mesh, const Triangle& triangle, double diagonal);

/// The kernel leaves some along the lines that run to a cone's apex. Each gives way to a cut through the triangle
/// beyond its longest side, so the surface and its joints stay as they were. `faces` has an entry for each triangle.
void absorbFlatTriangles(Mesh& mesh, std::vector<int>& faces, double diagonal);

}  // namespace sanmen
