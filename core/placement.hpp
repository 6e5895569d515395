// Affine maps of space: where a part stands in its parent.
#pragma once

#include "core/vector.hpp"

namespace sanmen {

/// The images of the three unit vectors and of the origin.
struct Affine3 {
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1}, origin;
  constexpr Vec3 linear(Vec3 v) const { return x * v.x + y * v.y + z * v.z; }
  constexpr Vec3 operator()(Vec3 p) const { return origin + linear(p); }
  constexpr double determinant() const { return dot(x, cross(y, z)); }
  /// The unit normal of the image of a plane whose normal is `n`; outward stays outward under a mirror.
  Vec3 normal(Vec3 n) const {
    return normalized((cross(y, z) * n.x + cross(z, x) * n.y + cross(x, y) * n.z) / determinant());
  }
  bool operator==(const Affine3&) const = default;
};

/// The map that applies `inner` first.
constexpr Affine3 operator*(const Affine3& outer, const Affine3& inner) {
  return {outer.linear(inner.x), outer.linear(inner.y), outer.linear(inner.z), outer(inner.origin)};
}

constexpr Affine3 inverse(const Affine3& map) {
  const Vec3 a = cross(map.y, map.z) / map.determinant();
  const Vec3 b = cross(map.z, map.x) / map.determinant();
  const Vec3 c = cross(map.x, map.y) / map.determinant();
  Affine3 result{{a.x, b.x, c.x}, {a.y, b.y, c.y}, {a.z, b.z, c.z}, {}};
  result.origin = -result.linear(map.origin);
  return result;
}

constexpr Affine3 translation(Vec3 by) { return {.origin = by}; }

constexpr Affine3 scaling(Vec3 centre, double factor) {
  return {{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}, centre * (1 - factor)};
}

/// A turn about `axis` through `centre`, anticlockwise when the axis points at the viewer.
inline Affine3 rotation(Vec3 centre, Vec3 axis, double radians) {
  const Vec3 k = normalized(axis);
  const auto turn = [&](Vec3 v) {
    return v * std::cos(radians) + cross(k, v) * std::sin(radians) + k * (dot(k, v) * (1 - std::cos(radians)));
  };
  return {turn({1, 0, 0}), turn({0, 1, 0}), turn({0, 0, 1}), centre - turn(centre)};
}

}  // namespace sanmen
