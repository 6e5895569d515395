// The solids that a model starts from.
//
// A round one takes a number of facets: with 0 its surface is exact, otherwise it is a polyhedron with a vertex on +X.
// An outline is a simple polygon, in either direction; in a profile, x is the distance from the Z axis and y the
// height. Sizes must be positive. Each function throws Error, with no place, if its numbers describe no solid.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/vector.hpp"

namespace sanmen::primitive {

/// These have a corner at the origin. A wedge's X length shrinks to `shortLength`, which may be 0, at the far Y face.
TopoDS_Shape block(Vec3 size);
TopoDS_Shape wedge(Vec3 size, double shortLength);

/// These stand on z = 0. A pyramid's apex is on the Z axis.
TopoDS_Shape prism(const std::vector<Vec2>& outline, double height);
TopoDS_Shape pyramid(const std::vector<Vec2>& outline, double height);

/// The radii of a frustum at its two ends; one of them may be 0.
struct Radii {
  double base = 0, top = 0;
};
/// Also a cylinder, cone or, with a bore, pipe.
TopoDS_Shape frustum(int facets, Radii outer, double height, Radii bore = {});
/// A full turn of `profile` about Z.
TopoDS_Shape revolved(int facets, const std::vector<Vec2>& profile);

/// These are centred on the origin.
TopoDS_Shape ellipsoid(int facets, Vec3 radii);
TopoDS_Shape torus(int facets, double majorRadius, double minorRadius);
/// With 12, 20, 32 (the truncated icosahedron) or 80 (the icosahedron divided once) faces, in a sphere of `radius`.
TopoDS_Shape ball(int faces, double radius);

/// A screw motion about Z that starts on +X and rises from half its height below z = 0 to half above.
struct Screw {
  double pitch = 0;  ///< Negative for a left-handed one.
  double turns = 0;
};
/// A coil whose section, in a plane through the axis, is a circle or `profile`.
TopoDS_Shape spiral(int facets, double majorRadius, double minorRadius, Screw screw);
TopoDS_Shape helix(int facets, const std::vector<Vec2>& profile, Screw screw);

}  // namespace sanmen::primitive
