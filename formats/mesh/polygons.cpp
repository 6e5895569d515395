// Ear clipping.
#include "formats/mesh/polygons.hpp"

namespace sanmen {

void addPolygon(const std::vector<Vec3>& vertices, std::vector<uint32_t> corners, std::vector<Triangle>& triangles) {
  Vec3 normal;
  const auto at = [&](size_t i) { return vertices[corners[i % corners.size()]]; };
  for (size_t i = 1; i + 1 < corners.size(); ++i) normal = normal + cross(at(i) - at(0), at(i + 1) - at(0));
  const auto turn = [&](Vec3 a, Vec3 b, Vec3 c) { return dot(cross(b - a, c - a), normal); };
  const auto isEar = [&](Vec3 a, Vec3 b, Vec3 c) {
    return turn(a, b, c) > 0 && std::ranges::none_of(corners, [&](uint32_t corner) {
             const Vec3 p = vertices[corner];
             return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
           });
  };
  size_t start = 0;
  size_t tried = 0;
  while (corners.size() > 3) {
    const size_t count = corners.size();
    // After a whole round with no ear the outline is not simple, and the rest is cut as it comes.
    if (tried < count && !isEar(at(start), at(start + 1), at(start + 2))) {
      ++start;
      ++tried;
      continue;
    }
    triangles.push_back({corners[start % count], corners[(start + 1) % count], corners[(start + 2) % count]});
    const size_t tip = (start + 1) % count;
    corners.erase(corners.begin() + static_cast<long>(tip));
    start = tip + corners.size() - 1;
    if (tried < count) tried = 0;
  }
  triangles.push_back({corners[0], corners[1], corners[2]});
}

}  // namespace sanmen
