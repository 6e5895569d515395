// Primitives swept by a screw motion.
//
// The motion is linear in a profile's (radius, height), so one spline for the helix of radius 1 gives the poles of
// every surface: no general sweep is needed.
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeSolid.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepLib.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>

#include "core/modelling/directions.hpp"
#include "core/modelling/outline.hpp"
#include "core/modelling/polyhedron.hpp"
#include "core/modelling/primitives.hpp"
#include "core/tolerances.hpp"

namespace sanmen::primitive {
namespace {

using BSpline = Handle(Geom_BSplineCurve);

double riseAt(Screw screw, double turns) { return std::abs(screw.pitch) * (turns - screw.turns / 2); }
double angleAt(Screw screw, double turns) { return std::copysign(fullTurn, screw.pitch) * turns; }

void checkClearance(const std::vector<Vec2>& profile, Screw screw) {
  Box2 box;
  for (const Vec2 point : profile) box.add(point);
  if (box.low.x < tolerances::smallestFeature) refuse("the section must keep clear of the axis");
  if (screw.turns >= 1 && std::abs(screw.pitch) < box.size().y + tolerances::smallestFeature) {
    refuse("the pitch must be more than the section's height, or the turns would run into each other");
  }
}

TopoDS_Shape facetedCoil(int facets, const std::vector<Vec2>& profile, Screw screw) {
  const auto steps = static_cast<size_t>(std::max(1.0, std::ceil(screw.turns * facets - tolerances::kernel)));
  const size_t count = profile.size();
  Polyhedron solid;
  for (size_t step = 0; step <= steps; ++step) {
    const double turns = screw.turns * static_cast<double>(step) / static_cast<double>(steps);
    for (const Vec2 point : profile) {
      solid.vertices.push_back(turned(point + Vec2{0, riseAt(screw, turns)}, angleAt(screw, turns)));
    }
  }
  Polyhedron::Loop start;
  Polyhedron::Loop end;
  for (size_t i = 0; i < count; ++i) {
    start.push_back(i);
    end.push_back(solid.vertices.size() - 1 - i);
    for (size_t ring = 0; ring < steps * count; ring += count) {
      const size_t here = ring + i;
      const size_t next = ring + (i + 1) % count;
      solid.faces.push_back({{here, here + count, next + count}});
      solid.faces.push_back({{here, next + count, next}});
    }
  }
  solid.faces.push_back({start});
  solid.faces.push_back({end});
  return solidOf(solid);
}

/// The helix of radius 1 between two numbers of turns. A uniform quintic whose poles lie on a slightly wider helix is
/// within 1e-9 of it at 36 spans a turn.
BSpline unitHelix(Screw screw, double from, double to) {
  constexpr int degree = 5;
  const int spans = static_cast<int>(std::ceil((to - from) * 36));
  const double step = (to - from) / spans;
  const double widening = std::pow(pi * step / std::sin(pi * step), degree + 1);
  TColgp_Array1OfPnt poles(1, spans + degree);
  for (int i = 1; i <= poles.Upper(); ++i) {
    const double turns = from + step * (i - 3);
    poles(i) = toKernel(turned({widening, riseAt(screw, turns)}, angleAt(screw, turns)));
  }
  TColStd_Array1OfReal knots(1, spans + 2 * degree + 1);
  TColStd_Array1OfInteger multiplicities(1, knots.Upper());
  multiplicities.Init(1);
  for (int i = 1; i <= knots.Upper(); ++i) knots(i) = fullTurn * step * (i - degree - 1);
  BSpline curve = new Geom_BSplineCurve(poles, knots, multiplicities, degree);
  curve->Segment(curve->FirstParameter(), curve->LastParameter());
  return curve;
}

TopoDS_Face screwFace(const BSpline& side, const BSpline& path) {
  TColgp_Array2OfPnt poles(1, side->NbPoles(), 1, path->NbPoles());
  TColStd_Array2OfReal weights(1, side->NbPoles(), 1, path->NbPoles());
  for (int i = 1; i <= side->NbPoles(); ++i) {
    for (int j = 1; j <= path->NbPoles(); ++j) {
      const gp_Pnt& section = side->Pole(i);
      const gp_Pnt& along = path->Pole(j);
      poles(i, j) = gp_Pnt(section.X() * along.X(), section.X() * along.Y(), section.Z() + along.Z());
      weights(i, j) = side->Weight(i);
    }
  }
  const Handle(Geom_Surface) surface =
      new Geom_BSplineSurface(poles, weights, side->Knots(), path->Knots(), side->Multiplicities(),
                              path->Multiplicities(), side->Degree(), path->Degree());
  return BRepBuilderAPI_MakeFace(surface, tolerances::kernel);
}

/// `sides` close a loop in the XZ plane. Each gets a face for every half turn, as Booleans do badly on longer ones.
TopoDS_Shape exactCoil(const std::vector<Handle(Geom_TrimmedCurve)>& sides, Screw screw) {
  BRepBuilderAPI_Sewing sewing(tolerances::smallestFeature);
  const int pieces = static_cast<int>(std::ceil(screw.turns * 2));
  for (int piece = 0; piece < pieces; ++piece) {
    const BSpline path = unitHelix(screw, screw.turns * piece / pieces, screw.turns * (piece + 1) / pieces);
    for (const auto& side : sides) sewing.Add(screwFace(GeomConvert::CurveToBSplineCurve(side), path));
  }
  for (const double turns : {0.0, screw.turns}) {
    gp_Trsf motion;
    motion.SetRotation(gp::OZ(), angleAt(screw, turns));
    motion.SetTranslationPart(gp_Vec(0, 0, riseAt(screw, turns)));
    BRepBuilderAPI_MakeWire section;
    for (const auto& side : sides) {
      const Handle(Geom_Curve) moved = GeomConvert::CurveToBSplineCurve(side);
      moved->Transform(motion);
      section.Add(BRepBuilderAPI_MakeEdge(moved));
    }
    sewing.Add(BRepBuilderAPI_MakeFace(section.Wire(), true).Face());
  }
  sewing.Perform();
  if (sewing.NbFreeEdges() > 0 || sewing.SewedShape().ShapeType() != TopAbs_SHELL) refuse("the coil does not close");
  TopoDS_Solid solid = BRepBuilderAPI_MakeSolid(TopoDS::Shell(sewing.SewedShape()));
  BRepLib::OrientClosedSolid(solid);
  return solid;
}

}  // namespace

TopoDS_Shape spiral(int facets, double majorRadius, double minorRadius, Screw screw) {
  checkClearance(regularPolygon(4, {majorRadius, 0}, minorRadius), screw);
  if (facets > 0) return facetedCoil(facets, regularPolygon(facets, {majorRadius, 0}, minorRadius), screw);
  const Handle(Geom_Curve) circle = new Geom_Circle(gp_Ax2(gp_Pnt(majorRadius, 0, 0), gp::DY(), gp::DX()), minorRadius);
  std::vector<Handle(Geom_TrimmedCurve)> sides;
  for (const double start : {0.0, pi / 2, pi, 3 * pi / 2}) {
    sides.emplace_back(new Geom_TrimmedCurve(circle, start, start + pi / 2));
  }
  return exactCoil(sides, screw);
}

TopoDS_Shape helix(int facets, const std::vector<Vec2>& profile, Screw screw) {
  const std::vector<Vec2> corners = simpleOutline(profile);
  checkClearance(corners, screw);
  if (facets > 0) return facetedCoil(facets, corners, screw);
  std::vector<Handle(Geom_TrimmedCurve)> sides;
  for (size_t i = 0; i < corners.size(); ++i) {
    const Vec3 from = turned(corners[i], 0);
    const Vec3 along = turned(corners[(i + 1) % corners.size()], 0) - from;
    sides.emplace_back(new Geom_TrimmedCurve(new Geom_Line(toKernel(from), toDirection(along)), 0, length(along)));
  }
  return exactCoil(sides, screw);
}

}  // namespace sanmen::primitive
