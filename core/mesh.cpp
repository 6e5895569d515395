// Moves, joins, welds and splits triangle meshes.
#include "core/mesh.hpp"

#include <bit>

#include "core/disjoint_sets.hpp"

namespace sanmen {
namespace {

constexpr uint32_t unassigned = UINT32_MAX;

uint64_t hashOf(Vec3 p) {
  uint64_t hash = 0;
  for (int i = 0; i < 3; ++i) {
    // Adding zero turns -0 into +0, which compares equal to it.
    hash = (hash ^ std::bit_cast<uint64_t>(p[i] + 0.0)) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  }
  return hash;
}

}  // namespace

Mesh transformed(Mesh mesh, const Affine3& map) {
  for (Vec3& vertex : mesh.vertices) vertex = map(vertex);
  if (map.determinant() < 0) {
    for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  }
  return mesh;
}

void append(Mesh& mesh, const Mesh& more) {
  const auto first = static_cast<uint32_t>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), more.vertices.begin(), more.vertices.end());
  for (const Triangle& t : more.triangles) mesh.triangles.push_back({first + t[0], first + t[1], first + t[2]});
}

Mesh welded(const Mesh& mesh) {
  Mesh result{{}, mesh.triangles};
  // Open addressing: a node-based map is several times slower on the millions of corners of an STL file.
  std::vector<uint32_t> slots(std::bit_ceil(2 * mesh.vertices.size() + 1), unassigned);
  const size_t mask = slots.size() - 1;
  for (Triangle& triangle : result.triangles) {
    for (uint32_t& corner : triangle) {
      const Vec3 point = mesh.vertices[corner];
      size_t slot = hashOf(point) & mask;
      while (slots[slot] != unassigned && result.vertices[slots[slot]] != point) slot = (slot + 1) & mask;
      if (slots[slot] == unassigned) {
        slots[slot] = static_cast<uint32_t>(result.vertices.size());
        result.vertices.push_back(point);
      }
      corner = slots[slot];
    }
  }
  return result;
}

std::vector<Mesh> piecesOf(const Mesh& mesh) {
  DisjointSets joined(mesh.vertices.size());
  for (const Triangle& triangle : mesh.triangles) {
    for (const uint32_t corner : triangle) joined.unite(static_cast<int>(corner), static_cast<int>(triangle[0]));
  }
  std::vector<Mesh> pieces;
  std::vector<uint32_t> pieceOfRoot(mesh.vertices.size(), unassigned);
  std::vector<uint32_t> renumbered(mesh.vertices.size(), unassigned);
  for (Triangle triangle : mesh.triangles) {
    uint32_t& index = pieceOfRoot[joined.find(static_cast<int>(triangle[0]))];
    if (index == unassigned) {
      index = static_cast<uint32_t>(pieces.size());
      pieces.emplace_back();
    }
    Mesh& piece = pieces[index];
    for (uint32_t& corner : triangle) {
      if (renumbered[corner] == unassigned) {
        renumbered[corner] = static_cast<uint32_t>(piece.vertices.size());
        piece.vertices.push_back(mesh.vertices[corner]);
      }
      corner = renumbered[corner];
    }
    piece.triangles.push_back(triangle);
  }
  return pieces;
}

bool isWatertight(const Mesh& mesh) {
  std::vector<uint64_t> rising;
  std::vector<uint64_t> falling;
  for (const Triangle& triangle : mesh.triangles) {
    for (size_t i = 0; i < 3; ++i) {
      const uint64_t from = triangle[i];
      const uint64_t to = triangle[(i + 1) % 3];
      if (from < to) rising.push_back(from << 32U | to);
      if (to < from) falling.push_back(to << 32U | from);
    }
  }
  std::ranges::sort(rising);
  std::ranges::sort(falling);
  return rising == falling;
}

Vec3 normalOf(const Mesh& mesh, const Triangle& triangle) {
  const Vec3 first = mesh.vertices[triangle[0]];
  return normalized(cross(mesh.vertices[triangle[1]] - first, mesh.vertices[triangle[2]] - first));
}

}  // namespace sanmen
