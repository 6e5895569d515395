// One triangle of a mesh, as three points.
#pragma once

#include "core/mesh.hpp"

namespace sanmen {

using Corners = std::array<Vec3, 3>;

inline Corners cornersOf(const Mesh& mesh, size_t triangle) {
  const auto [a, b, c] = mesh.triangles[triangle];
  return {mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
}

inline Box3 boxOf(const Corners& corners) {
  Box3 box;
  for (const Vec3 corner : corners) box.add(corner);
  return box;
}

inline std::vector<Box3> boxesOfTriangles(const Mesh& mesh) {
  std::vector<Box3> boxes(mesh.triangles.size());
  for (size_t i = 0; i < boxes.size(); ++i) boxes[i] = boxOf(cornersOf(mesh, i));
  return boxes;
}

}  // namespace sanmen
