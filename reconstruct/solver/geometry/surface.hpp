// The solver's surfaces. Each is a plane profile, extruded along its frame's z axis or revolved about it.
//
// An extrusion's profile lies in the frame's (x, y), and its parameters are (profile, z). A revolution's lies in
// (radius, z), and its parameters are (angle, profile). Either way they equal the kernel's for the same surface, and
// the normal points to the right of the profile.
#pragma once

#include <optional>
#include <vector>

#include "reconstruct/solver/geometry/space_curve.hpp"

namespace sanmen::solver {

/// A right-handed frame of unit axes.
struct Frame {
  Vec3 origin, x, y, z;

  static Frame about(Vec3 origin, Vec3 z) { return {origin, anyPerpendicular(z), cross(z, anyPerpendicular(z)), z}; }
  Vec3 local(Vec3 p) const { return {dot(p - origin, x), dot(p - origin, y), dot(p - origin, z)}; }
  Affine3 toWorld() const { return {x, y, z, origin}; }
  /// Lays the (radius, z) plane along the unit vector `outward`.
  Affine3 meridian(Vec3 outward) const { return {outward, z, {}, origin}; }
  Vec3 radial(Vec3 p) const { return withoutComponent(p - origin, z); }
  /// The point's (x, y, 0).
  Vec3 across(Vec3 p) const { return {dot(p - origin, x), dot(p - origin, y), 0}; }
  /// The point's (radius, z, 0).
  Vec3 around(Vec3 p) const { return {length(radial(p)), dot(p - origin, z), 0}; }
};

/// Where a point stands against a surface or a profile.
struct Standing {
  double offset = 0;  ///< Signed distance, along the normal.
  Vec3 normal;
};

Standing standingAgainst(const SpaceCurve& profile, Vec3 point);

struct Surface {
  enum class Kind { Plane, Cylinder, Extrusion, Cone, Sphere, Torus, Revolution };
  Kind kind = Kind::Plane;
  Frame frame;
  SpaceCurve profile;
  Box3 box;                     ///< No face on this surface reaches outside it.
  std::vector<Vec3> landmarks;  ///< The ends of the drawn curves that it came from, where tangent neighbours begin.

  static Surface plane(Vec3 point, Vec3 normal);
  static Surface cylinder(Vec3 axisPoint, Vec3 axis, double radius);
  static Surface extruded(const SpaceCurve& curve, Vec3 direction);
  /// `curve` must lie in a plane with the axis.
  static Surface revolved(const SpaceCurve& curve, Vec3 axisPoint, Vec3 axis);

  bool isPlane() const { return kind == Kind::Plane; }
  bool isRevolved() const { return kind >= Kind::Cone; }
  Vec3 planeNormal() const { return cross(frame.toWorld().linear(profile.a), frame.z); }
  /// The period of each parameter, or 0.
  Vec2 periods() const;

  Standing standing(Vec3 point) const;
  double offset(Vec3 point) const { return standing(point).offset; }
  Vec3 normal(Vec3 point) const { return standing(point).normal; }
  /// Whether the point is on the surface, and not past the end of a spline profile.
  bool holds(Vec3 point, double tolerance) const;
  Vec2 parametersOf(Vec3 point) const;
  Vec3 at(Vec2 parameters) const;

  /// Whether the whole surface projects to a curve along the unit vector `direction`.
  bool isEdgeOn(Vec3 direction) const;
  /// Whether the point is on the axis of a revolution, where the angle means nothing.
  bool isPole(Vec3 point, double tolerance) const { return isRevolved() && length(frame.radial(point)) < tolerance; }
  std::vector<Vec3> poles() const;
  /// The parameters at which `segment` passes through the surface.
  std::vector<double> hits(const SpaceCurve& segment) const;

  /// The line along an extrusion, or the circle about a revolution, through a point of the profile's plane.
  SpaceCurve sweepOf(Vec3 profilePoint) const;
  /// A revolution's profile, placed along `outward`.
  SpaceCurve meridian(Vec3 outward) const;
};

/// Unit vectors that differ by less than this, in radians, are taken as parallel.
inline constexpr double sameDirection = 2e-5;
inline bool areParallel(Vec3 a, Vec3 b) { return length(cross(a, b)) < sameDirection; }
inline bool areSquare(Vec3 a, Vec3 b) { return std::abs(dot(a, b)) < sameDirection; }
/// The principal axis that the unit vector runs along, or -1.
int principalAxisOf(Vec3 direction);

}  // namespace sanmen::solver
