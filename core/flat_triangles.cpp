// Finds flat triangles, and turns their longest sides.
#include "core/flat_triangles.hpp"

#include <algorithm>
#include <map>

#include "core/tolerances.hpp"

namespace sanmen {

bool isFlat(const Mesh& mesh, const Triangle& triangle, double diagonal) {
  const Vec3 a = mesh.vertices[triangle[1]] - mesh.vertices[triangle[0]];
  const Vec3 b = mesh.vertices[triangle[2]] - mesh.vertices[triangle[0]];
  return length(cross(a, b)) <=
         std::max({length(a), length(b), distance(a, b)}) * diagonal * tolerances::flatTriangleShare;
}

void absorbFlatTriangles(Mesh& mesh, std::vector<int>& faces, double diagonal) {
  const auto flat = [&](const Triangle& triangle) { return isFlat(mesh, triangle, diagonal); };
  if (std::ranges::none_of(mesh.triangles, flat)) return;
  std::map<std::pair<uint32_t, uint32_t>, size_t> leftOf;
  const auto put = [&](size_t index, Triangle triangle) {
    mesh.triangles[index] = triangle;
    for (size_t i = 0; i < 3; ++i) leftOf[{triangle[i], triangle[(i + 1) % 3]}] = index;
  };
  for (size_t index = 0; index < mesh.triangles.size(); ++index) put(index, mesh.triangles[index]);
  const auto absorb = [&](size_t index) {
    const Triangle corners = mesh.triangles[index];
    const auto sideFacing = [&](size_t i) {
      return distance(mesh.vertices[corners[(i + 1) % 3]], mesh.vertices[corners[(i + 2) % 3]]);
    };
    const size_t widest = std::ranges::max(std::array<size_t, 3>{0, 1, 2}, {}, sideFacing);
    const uint32_t middle = corners[widest], a = corners[(widest + 1) % 3], b = corners[(widest + 2) % 3];
    const auto beyond = leftOf.find({b, a});
    if (beyond == leftOf.end()) return false;
    const size_t other = beyond->second;
    const uint32_t tip = *std::ranges::find_if(mesh.triangles[other], [&](uint32_t v) { return v != a && v != b; });
    if (leftOf.contains({middle, tip}) || flat({middle, a, tip}) || flat({middle, tip, b})) return false;
    leftOf.erase({a, b});
    leftOf.erase({b, a});
    put(index, {middle, a, tip});
    put(other, {middle, tip, b});
    faces[index] = faces[other];
    return true;
  };
  // One that lies behind another is reached on a later round.
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t index = 0; index < mesh.triangles.size(); ++index)
      changed = (flat(mesh.triangles[index]) && absorb(index)) || changed;
  }
}

}  // namespace sanmen
