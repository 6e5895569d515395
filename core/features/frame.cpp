// Squares up typed axes.
#include "core/features/frame.hpp"

#include "core/diagnostics.hpp"
#include "core/model.hpp"
#include "core/tolerances.hpp"

namespace sanmen {

Affine3 squaredUp(const Affine3& frame) {
  if (isRigid(frame)) return frame;
  const Vec3 x = normalized(frame.x);
  const Vec3 y = normalized(frame.y);
  const Vec3 z = normalized(frame.z);
  if (x == Vec3{} || y == Vec3{} || z == Vec3{}) throw Error("bad-axes", "an axis has no length");
  if (std::max({std::abs(dot(x, y)), std::abs(dot(y, z)), std::abs(dot(z, x))}) > tolerances::typedAxes) {
    throw Error("bad-axes", "the X, Y and Z axes are not at right angles");
  }
  const Vec3 normal = normalized(cross(x, y));
  return {x, cross(normal, x), dot(normal, z) < 0 ? -normal : normal, frame.origin};
}

Affine3 frameOf(const Feature& feature) {
  const Vec3 origin = feature.has("origin") ? feature.vector("origin") : Vec3{};
  if (!feature.has("x-axis")) return translation(origin);
  return squaredUp({feature.vector("x-axis"), feature.vector("y-axis"), feature.vector("z-axis"), origin});
}

Affine3 turnBetween(Vec3 centre, Vec3 from, Vec3 to) {
  Vec3 axis = cross(from, to);
  const double angle = std::atan2(length(axis), dot(from, to));
  if (axis == Vec3{}) axis = cross(from, from.x == 0 && from.y == 0 ? Vec3{1, 0, 0} : Vec3{0, 0, 1});
  return angle == 0 ? Affine3{} : rotation(centre, axis, angle);
}

}  // namespace sanmen
