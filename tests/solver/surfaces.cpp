// One part for each kind of surface and contact, modelled by the kernel, drawn without tangent edges and solved again.
#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <Geom_BezierCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <catch2/catch.hpp>
#include <gp_Elips.hxx>

#include "core/measures.hpp"
#include "core/projection/projection.hpp"
#include "core/shapes.hpp"
#include "formats/step/read_back.hpp"
#include "reconstruct/solve.hpp"
#include "tests/models/support.hpp"
#include "tests/projection/parts.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

/// The part with the edges that `chosen` accepts, by their boxes, rounded or chamfered.
template <class Blender, class Predicate>
TopoDS_Shape blended(const TopoDS_Shape& part, double size, Predicate chosen) {
  Blender blender(part);
  for (TopExp_Explorer edge(part, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (chosen(boundsOf(edge.Current())) && blender.Contour(TopoDS::Edge(edge.Current())) == 0)
      blender.Add(size, TopoDS::Edge(edge.Current()));
  }
  return blender.Shape();
}

/// A face in the plane y = 0, between the z axis and a wavy curve.
TopoDS_Shape wavyProfile() {
  TColgp_Array1OfPnt poles(1, 4);
  int count = 0;
  for (const Vec3 pole : {Vec3{10, 0, 0}, Vec3{22, 0, 8}, Vec3{2, 0, 18}, Vec3{8, 0, 30}})
    poles(++count) = pointOf(pole);
  BRepBuilderAPI_MakeWire outline(BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))).Edge());
  outline.Add(BRepBuilderAPI_MakePolygon(poles(4), gp_Pnt(0, 0, 30), gp_Pnt(0, 0, 0), poles(1)).Wire());
  return BRepBuilderAPI_MakeFace(outline.Wire()).Face();
}

/// About the z axis, with a pole at each end.
TopoDS_Shape spheroid(double radius, double height) {
  const gp_Elips ellipse(gp_Ax2(gp::Origin(), -gp::DY(), -gp::DX()), radius, height);
  const gp_Pnt south(0, 0, -height), north(0, 0, height);
  BRepBuilderAPI_MakeWire half(BRepBuilderAPI_MakeEdge(ellipse, south, north), BRepBuilderAPI_MakeEdge(north, south));
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(half.Wire()).Face(), gp::OZ()).Shape();
}

/// The solid is judged as its user gets it: from a STEP file.
void checkComesBack(const TopoDS_Shape& part, const Views& views, const std::string& surface, long extraFaces = 0) {
  const Solution solution = solve(views, {.allowApproximate = false, .survivesWriting = survivesStep});
  REQUIRE(solution.fit <= Fit::Ambiguous);
  const TopoDS_Shape solid = shapeOf(through(modelOf(solution.solids.front()), "step"));
  CHECK(measure(solid).volume == Approx(measure(part).volume).epsilon(1e-4));
  CHECK(topologyOf(solid).faces <= topologyOf(part).faces + extraFaces);
  CHECK(topologyOf(solid).surfaces[surface] > 0);
}

void checkComesBack(const TopoDS_Shape& part, const std::string& surface, long extraFaces = 0) {
  checkComesBack(part, viewsOf(part), surface, extraFaces);
}

TopoDS_Shape block() { return box({0, 0, 0}, {40, 30, 20}); }

}  // namespace

TEST_CASE("a ring") { checkComesBack(torus({0, 0, 0}, {0, 0, 1}, 20, 5), "torus"); }

TEST_CASE("a groove round a shaft") {
  checkComesBack(cut(cylinder({0, 0, 0}, {0, 40, 0}, 10), torus({0, 15, 0}, {0, 1, 0}, 10, 3)), "torus");
}

TEST_CASE("a block rounded all over, with balls at its corners") {
  checkComesBack(blended<BRepFilletAPI_MakeFillet>(block(), 4, [](const Box3&) { return true; }), "sphere");
}

TEST_CASE("a cross hole through a shaft") {
  checkComesBack(cut(cylinder({0, 0, 0}, {0, 0, 40}, 10), cylinder({-20, 2, 22}, {40, 0, 0}, 4)), "cylinder");
}

TEST_CASE("a slanted hole with a drill point") {
  const Vec3 along = normalized(Vec3{1, 0, -2}), start{8, 15, 26};
  checkComesBack(cut(block(), fused(cylinder(start, along * 20, 4), cone(start + along * 20, along * 2.4, 4, 0))),
                 "cone");
}

TEST_CASE("a chamfer and a fillet that follow a slanting outline") {
  const TopoDS_Shape outline = prism({{0, 0, 0}, {50, 0, 0}, {38, 22, 0}, {9, 31, 0}}, {0, 0, 10});
  const TopoDS_Shape plate =
      blended<BRepFilletAPI_MakeFillet>(outline, 5, [](const Box3& edge) { return edge.size().z > 9; });
  const auto isOnTop = [](const Box3& edge) { return edge.low.z > 9; };
  checkComesBack(blended<BRepFilletAPI_MakeChamfer>(plate, 1.5, isOnTop), "cone");
  checkComesBack(blended<BRepFilletAPI_MakeFillet>(plate, 2, isOnTop), "torus");
}

TEST_CASE("a hole whose outline is drawn as one closed spline") {
  const BRepBuilderAPI_MakeEdge ellipse(gp_Elips(gp_Ax2({20, 15, -1}, {0, 0, 1}, {3, 1, 0}), 12, 6));
  const TopoDS_Shape face =
      BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(ellipse).Edge()).Wire()).Face();
  checkComesBack(cut(block(), BRepPrimAPI_MakePrism(face, gp_Vec(0, 0, 30)).Shape()), "extrusion", 1);
}

TEST_CASE("a spline, extruded and revolved") {
  checkComesBack(BRepPrimAPI_MakePrism(wavyProfile(), gp_Vec(0, 12, 0)).Shape(), "extrusion");
  checkComesBack(BRepPrimAPI_MakeRevol(wavyProfile(), gp::OZ()).Shape(), "revolution");
}

TEST_CASE("a round bar cut at a compound angle") {
  const Vec3 normal = normalized(Vec3{1, 2, 4});
  checkComesBack(cut(cylinder({0, 0, 0}, {0, 0, 40}, 10), cylinder({0, 0, 25}, normal * 40, 40)), "cylinder");
}

TEST_CASE("a cone whose rims and silhouettes are all cut away") {
  const TopoDS_Shape outline = prism({{4, 3, 0}, {19, 6, 0}, {7, 17, 0}}, {0, 0, 40});
  const TopoDS_Shape spike = BRepAlgoAPI_Common(outline, cone({0, 0, 0}, {0, 0, 30}, 40, 0)).Shape();
  // Only a ring round the axis says where that is.
  checkComesBack(fused(spike, cylinder({0, 0, 1}, {0, 0, -5}, 25)), "cone");
}

TEST_CASE("a spline that is drawn as two pieces, partly over each other") {
  const TopoDS_Shape wall = BRepPrimAPI_MakePrism(wavyProfile(), gp_Vec(0, 12, 0)).Shape();
  Views views = viewsOf(wall);
  std::vector<Stroke>& front = views.views.front().strokes;
  const auto whole =
      std::ranges::find_if(front, [](const Stroke& s) { return std::holds_alternative<Spline>(s.curve); });
  REQUIRE(whole != front.end());
  Stroke rest = *whole;
  rest.curve = trimmed(whole->curve, 0.4, 1);
  whole->curve = trimmed(whole->curve, 0, 0.7);
  front.push_back(rest);
  checkComesBack(wall, views, "extrusion");
}

TEST_CASE("a spline extruded along a tilted direction") {
  const Vec3 along = Vec3{0, 4, 3} / 5, up = Vec3{0, -3, 4} / 5;
  const TopoDS_Shape wall = BRepPrimAPI_MakePrism(wavyProfile(), gp_Vec(0, 12, 0)).Shape();
  checkComesBack(transformed(wall, {{1, 0, 0}, along, up, {}}), "extrusion");
}

TEST_CASE("a dome that is half a spheroid") {
  const TopoDS_Shape dome = cut(spheroid(20, 10), box({-25, -25, -11}, {25, 25, 0}));
  checkComesBack(fused(dome, cylinder({0, 0, 0}, {0, 0, -10}, 20)), "revolution");
}

TEST_CASE("a ball keeps both poles through STEP, though a flat cuts its seam") {
  const Vec3 normal = normalized(Vec3{1, 2, 2.7});
  checkComesBack(cut(sphere({0, 0, 0}, 15), cylinder(normal * 9, normal * 20, 20)), "sphere", 1);
}

TEST_CASE("a pierced spheroid keeps its volume from script to STEP to drawing and back") {
  const TemporaryFolder folder;
  folder.write("a.sol", "Ellipse a 20, 10; Cylinder k 4, 60; Move k 6, 0, -30; a -= k; Delete k");
  const Run run = runShell(
      "sanmen run a.sol -o a.step; sanmen project a.step -o a.dxf; sanmen reconstruct a.dxf -o b.step --timeout 200",
      {.folder = folder.path()});
  REQUIRE(run.status == 0);
  const auto volumeOf = [&](const char* name) {
    return runSanmen({"info", folder / name, "--json"}).number("/volume");
  };
  CHECK(volumeOf("a.step") == near(volumeOf("a.sol"), 1e-5));
  CHECK(volumeOf("b.step") == near(volumeOf("a.sol"), 1e-5));
}

TEST_CASE("a taper hole across a shaft, which no view shows as a circle") {
  checkComesBack(cut(cylinder({0, 0, 0}, {0, 0, 30}, 22), cone({3, -40, 15}, {0, 80, 0}, 7.5, 1)), "cone");
}

TEST_CASE("holes and bosses at random compound angles") {
  const unsigned seed = GENERATE(range(1U, 11U));
  CAPTURE(seed);
  Dice dice(seed);
  const Vec3 along = normalized(Vec3{dice.real(0.1, 0.3), dice.real(-0.3, -0.1), 1}), start{20, 15, dice.real(7, 10)};
  const double radius = dice.real(2, 4);
  const TopoDS_Shape bore = cylinder(start, along * 20, radius);
  switch (seed % 5) {
    case 0:
      return checkComesBack(fused(block(), bore), "cylinder");
    case 1:
      return checkComesBack(cut(block(), fused(bore, cone(start, along * -0.6 * radius, radius, 0))), "cone");
    case 2:
      return checkComesBack(cut(cut(block(), bore), cylinder(start, along * -20, radius / 2)), "cylinder");
    case 3:
      return checkComesBack(cut(block(), cone(start - along * 15, along * 35, 1, radius + 3)), "cone");
    default:
      return checkComesBack(cut(cut(block(), bore), cone(start + along * 6, along * 12, radius, radius + 8)), "cone");
  }
}

TEST_CASE("a sealed void, where nothing else fits") { checkComesBack(cut(block(), sphere({15, 14, 9}, 5)), "sphere"); }

TEST_CASE("a face with too many holes to be checked at once") {
  TopoDS_Shape plate = box({0, 0, 0}, {70, 60, 4});
  for (int i = 0; i < 30; ++i)
    plate = cut(plate, cylinder({10.0 + 10 * (i % 6), 10 + 10 * std::floor(i / 6.0), -1}, {0, 0, 9}, 2));
  checkComesBack(plate, "cylinder");
}
