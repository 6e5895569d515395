// Flat-faced and revolved primitives.
#include "core/modelling/primitives.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <gp_Elips.hxx>
#include <numeric>

#include "core/modelling/directions.hpp"
#include "core/modelling/outline.hpp"
#include "core/modelling/polyhedron.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen::primitive {
namespace {

using Loop = Polyhedron::Loop;

Loop reversed(Loop loop) {
  std::ranges::reverse(loop);
  return loop;
}

Loop addRing(Polyhedron& solid, const std::vector<Vec2>& outline, double height) {
  Loop ring(outline.size());
  std::iota(ring.begin(), ring.end(), solid.vertices.size());
  for (const Vec2 point : outline) solid.vertices.push_back({point.x, point.y, height});
  return ring;
}

/// The faces between two rings of the same size, either of which may be a single point.
void addBand(Polyhedron& solid, const Loop& lower, const Loop& upper) {
  for (size_t i = 0; i < std::max(lower.size(), upper.size()); ++i) {
    Loop face{lower[i % lower.size()], lower[(i + 1) % lower.size()], upper[(i + 1) % upper.size()],
              upper[i % upper.size()]};
    face.erase(std::unique(face.begin(), face.end()), face.end());
    solid.faces.push_back({face});
  }
}

/// `profile` is anticlockwise, and what lies on the axis has x exactly 0.
Polyhedron revolvedPolyhedron(int facets, const std::vector<Vec2>& profile) {
  Polyhedron solid;
  std::vector<Loop> rings;
  rings.reserve(profile.size());
  for (const Vec2 point : profile) {
    rings.push_back(addRing(solid, regularPolygon(point.x > 0 ? facets : 1, {}, point.x), point.y));
  }
  for (size_t i = 0; i < profile.size(); ++i) {
    const size_t next = (i + 1) % profile.size();
    if (profile[i].x == 0 && profile[next].x == 0) continue;
    if (std::abs(profile[i].y - profile[next].y) > tolerances::kernel) {
      addBand(solid, rings[i], rings[next]);
      continue;
    }
    Polyhedron::Face face{rings[i], reversed(rings[next])};
    if (profile[i].x < profile[next].x) std::swap(face[0], face[1]);
    if (face[1].size() == 1) face.pop_back();
    solid.faces.push_back(face);
  }
  return solid;
}

void checkAgainstAxis(const std::vector<Vec2>& profile) {
  if (std::ranges::any_of(profile, [](Vec2 point) { return point.x < 0; })) {
    refuse("the profile crosses the axis: its radii must not be negative");
  }
  const auto onAxis = std::ranges::count(profile, 0.0, &Vec2::x);
  bool sideOnAxis = false;
  for (size_t i = 0; i < profile.size(); ++i)
    sideOnAxis |= profile[i].x == 0 && profile[(i + 1) % profile.size()].x == 0;
  if (onAxis != (sideOnAxis ? 2 : 0)) refuse("the profile must keep clear of the axis, or have just one side along it");
}

std::vector<Vec3> icosahedronCorners() {
  std::vector<Vec3> corners{{0, 0, 1}, {0, 0, -1}};
  for (int i = 0; i < 10; ++i) corners.push_back(normalized(turned({2, i % 2 == 0 ? 1.0 : -1.0}, fullTurn * i / 10)));
  return corners;
}

std::vector<Vec3> ballCorners(int faces) {
  const Polyhedron icosahedron = convexHullOf(icosahedronCorners());
  std::vector<Vec3> corners = faces == 20 || faces == 80 ? icosahedron.vertices : std::vector<Vec3>{};
  for (const auto& face : icosahedron.faces) {
    const Loop& loop = face[0];
    const auto corner = [&](size_t i) { return icosahedron.vertices[loop[i % 3]]; };
    if (faces == 12) corners.push_back(normalized(corner(0) + corner(1) + corner(2)));
    for (size_t i = 0; i < 3; ++i) {
      if (faces == 32) corners.push_back(normalized(corner(i) * 2 + corner(i + 1)));
      if (faces == 80 && loop[i] < loop[(i + 1) % 3]) corners.push_back(normalized(corner(i) + corner(i + 1)));
    }
  }
  return corners;
}

}  // namespace

TopoDS_Shape block(Vec3 size) { return wedge(size, size.x); }

TopoDS_Shape wedge(Vec3 size, double shortLength) {
  return prism({{0, 0}, {size.x, 0}, {shortLength, size.y}, {0, size.y}}, size.z);
}

TopoDS_Shape prism(const std::vector<Vec2>& outline, double height) {
  const std::vector<Vec2> corners = simpleOutline(outline);
  Polyhedron solid;
  const Loop base = addRing(solid, corners, 0);
  const Loop top = addRing(solid, corners, height);
  solid.faces = {{reversed(base)}, {top}};
  addBand(solid, base, top);
  return solidOf(solid);
}

TopoDS_Shape pyramid(const std::vector<Vec2>& outline, double height) {
  Polyhedron solid;
  const Loop base = addRing(solid, simpleOutline(outline), 0);
  solid.faces = {{reversed(base)}};
  addBand(solid, base, addRing(solid, {Vec2{}}, height));
  return solidOf(solid);
}

TopoDS_Shape frustum(int facets, Radii outer, double height, Radii bore) {
  const bool hollow = bore.base > 0 || bore.top > 0;
  if (outer.base == 0 && outer.top == 0) refuse("both radii are 0");
  if (hollow && (bore.base >= outer.base || bore.top >= outer.top))
    refuse("the bore must be narrower than the outside");
  if (facets > 0 || hollow) {
    return revolved(facets, {{bore.base, 0}, {outer.base, 0}, {outer.top, height}, {bore.top, height}});
  }
  if (std::abs(outer.base - outer.top) <= tolerances::kernel)
    return BRepPrimAPI_MakeCylinder(outer.base, height).Shape();
  return BRepPrimAPI_MakeCone(outer.base, outer.top, height).Shape();
}

TopoDS_Shape revolved(int facets, const std::vector<Vec2>& profile) {
  std::vector<Vec2> snapped = profile;
  for (Vec2& point : snapped) point.x = std::abs(point.x) < tolerances::smallestFeature ? 0 : point.x;
  const std::vector<Vec2> corners = simpleOutline(snapped);
  checkAgainstAxis(corners);
  if (facets > 0) return solidOf(revolvedPolyhedron(facets, corners));
  BRepBuilderAPI_MakePolygon polygon;
  for (const Vec2 point : corners) polygon.Add(toKernel(turned(point, 0)));
  polygon.Close();
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(polygon.Wire(), true).Face(), gp::OZ()).Shape();
}

TopoDS_Shape ellipsoid(int facets, Vec3 radii) {
  const Affine3 stretch{{radii.x, 0, 0}, {0, radii.y, 0}, {0, 0, radii.z}, {}};
  if (facets > 0) {
    const int bands = (facets + 1) / 2;
    std::vector<Vec2> meridian{{0, 1}, {0, -1}};
    for (int i = 1; i < bands; ++i) meridian.push_back(unitAt(pi * i / bands - pi / 2));
    Polyhedron solid = revolvedPolyhedron(facets, meridian);
    for (Vec3& vertex : solid.vertices) vertex = stretch(vertex);
    return solidOf(solid);
  }
  if (radii.x != radii.y) return transformed(BRepPrimAPI_MakeSphere(1).Shape(), stretch);
  if (radii.x == radii.z) return BRepPrimAPI_MakeSphere(radii.x).Shape();
  const bool tall = radii.z > radii.x;
  // The half must not pass angle 0, or STEP readers number it a turn apart from the curves on it.
  const gp_Elips ellipse(gp_Ax2(gp::Origin(), -gp::DY(), tall ? -gp::DZ() : -gp::DX()), std::max(radii.x, radii.z),
                         std::min(radii.x, radii.z));
  const gp_Pnt south(0, 0, -radii.z);
  const gp_Pnt north(0, 0, radii.z);
  const TopoDS_Wire half =
      BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(ellipse, south, north), BRepBuilderAPI_MakeEdge(north, south));
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(half, true).Face(), gp::OZ()).Shape();
}

TopoDS_Shape torus(int facets, double majorRadius, double minorRadius) {
  if (majorRadius - minorRadius < tolerances::smallestFeature)
    refuse("the minor radius must be less than the major one");
  if (facets == 0) return BRepPrimAPI_MakeTorus(majorRadius, minorRadius).Shape();
  return solidOf(revolvedPolyhedron(facets, regularPolygon(facets, {majorRadius, 0}, minorRadius)));
}

TopoDS_Shape ball(int faces, double radius) {
  if (faces != 12 && faces != 20 && faces != 32 && faces != 80) refuse("the number of faces must be 12, 20, 32 or 80");
  Polyhedron solid = convexHullOf(ballCorners(faces));
  for (Vec3& vertex : solid.vertices) vertex = vertex * radius;
  return solidOf(solid);
}

}  // namespace sanmen::primitive
