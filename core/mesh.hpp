// Triangle meshes: plain data.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/placement.hpp"

namespace sanmen {

using Triangle = std::array<uint32_t, 3>;  ///< Anticlockwise seen from outside.

/// Triangles that meet share their vertices. Those read from a file stand as written, faults included.
struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<Triangle> triangles;
};

/// The image; triangles are turned over under a mirror, so that outside stays outside.
Mesh transformed(Mesh mesh, const Affine3& map);
/// Adds the triangles of `more`, on vertices of their own.
void append(Mesh& mesh, const Mesh& more);
/// Merges vertices that are at exactly the same place, and leaves out those that no triangle uses.
Mesh welded(const Mesh& mesh);
/// The pieces that share no vertex with each other.
std::vector<Mesh> piecesOf(const Mesh& mesh);
/// Whether the triangles run along every edge as often one way as the other, and so enclose a volume.
bool isWatertight(const Mesh& mesh);
/// The unit normal, or zero for a triangle with no area.
Vec3 normalOf(const Mesh& mesh, const Triangle& triangle);

}  // namespace sanmen
