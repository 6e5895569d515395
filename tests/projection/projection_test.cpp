// The hidden-line projection, against known drawings and against the kernel's own rays.
#include "core/projection/projection.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <catch2/catch.hpp>
#include <gp_Lin.hxx>

#include "core/proof.hpp"
#include "tests/projection/parts.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

using Strokes = std::vector<Stroke>;

template <class Kind>
long count(const Strokes& strokes, bool hidden) {
  return std::ranges::count_if(
      strokes, [&](const Stroke& s) { return s.hidden == hidden && std::holds_alternative<Kind>(s.curve); });
}

bool hasLine(const Strokes& strokes, Vec2 a, Vec2 b, bool hidden) {
  return std::ranges::any_of(strokes, [&](const Stroke& stroke) {
    const auto* line = std::get_if<Segment>(&stroke.curve);
    return line != nullptr && stroke.hidden == hidden &&
           std::min(distance(line->from, a) + distance(line->to, b), distance(line->from, b) + distance(line->to, a)) <
               1e-6;
  });
}

double distanceTo(const Strokes& strokes, Vec2 point, bool hidden) {
  double least = infinity;
  for (const Stroke& stroke : strokes) {
    if (stroke.hidden != hidden || !boundsOf(stroke.curve).grown(1).contains(point)) continue;
    least = std::min(least, distance(pointAt(stroke.curve, nearestParameter(stroke.curve, point)), point));
  }
  return least;
}

Strokes seen(const TopoDS_Shape& shape, Side side, ProjectionOptions options = {}) {
  return Projector(shape).strokes(frameOf(side), options);
}

ViewFrame frameFrom(Vec3 eye) {
  const Vec3 right = normalized(cross(Vec3{0, 0, 1}, eye));
  return {right, cross(normalized(eye), right), normalized(eye)};
}

TopoDS_Shape together(const TopoDS_Shape& a, const TopoDS_Shape& b) {
  TopoDS_Compound both;
  BRep_Builder().MakeCompound(both);
  for (const TopoDS_Shape& shape : {a, b}) BRep_Builder().Add(both, shape);
  return both;
}

TopoDS_Shape rounded(const TopoDS_Shape& shape, double radius) {
  BRepFilletAPI_MakeFillet fillet(shape);
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next())
    fillet.Add(radius, TopoDS::Edge(edge.Current()));
  return fillet.Shape();
}

/// Casts the kernel's rays from points of the shape's edges, and checks the lines that are drawn there.
void checkAgainstRays(const TopoDS_Shape& shape, const ViewFrame& frame, Dice& dice) {
  constexpr double near = 0.005;
  const Strokes strokes = Projector(shape).strokes(frame, {TangentEdges::All});
  IntCurvesFace_ShapeIntersector rays;
  rays.Load(shape, 1e-7);
  const gp_Dir sight(frame.towardViewer.x, frame.towardViewer.y, frame.towardViewer.z);
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    for (TopExp_Explorer found(face.Current(), TopAbs_EDGE); found.More(); found.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(found.Current());
      if (BRep_Tool::Degenerated(edge) || BRep_Tool::IsClosed(edge, TopoDS::Face(face.Current()))) continue;
      const BRepAdaptor_Curve curve(edge);
      const gp_Pnt point = curve.Value(dice.real(curve.FirstParameter(), curve.LastParameter()));
      rays.Perform(gp_Lin(point, sight), near, 1e6);
      const Vec2 image = frame.project({point.X(), point.Y(), point.Z()});
      INFO("at " << image.x << ", " << image.y << " behind " << rays.NbPnt() << " faces");
      // A hidden point may lie under another edge's visible line, but only one that passes through it exactly.
      CHECK(std::min(distanceTo(strokes, image, rays.NbPnt() > 0), distanceTo(strokes, image, false) * 2) < near);
    }
  }
}

}  // namespace

TEST_CASE("a box's far corner is hidden, and its principal views are four lines") {
  const TopoDS_Shape block = box({}, {40, 30, 20});
  const ViewFrame frame = frameFrom({2, -3, 1});
  const Strokes pictorial = Projector(block).strokes(frame);
  CHECK(count<Segment>(pictorial, false) == 9);
  CHECK(count<Segment>(pictorial, true) == 3);
  CHECK(hasLine(pictorial, frame.project({0, 30, 0}), frame.project({0, 30, 20}), true));
  CHECK(Projector(block).strokes(frame, {.hiddenLines = false}).size() == 9);
  for (const View& view : viewsOf(block, {Side::Front, Side::Bottom, Side::Left}).views) {
    CHECK(view.strokes.size() == 4);
    CHECK(count<Segment>(view.strokes, false) == 4);
  }
}

TEST_CASE("a counterbore is circles from above and hidden lines from the front") {
  const TopoDS_Shape plate =
      cut(cut(box({}, {40, 30, 10}), cylinder({20, 15, 0}, {0, 0, 10}, 3)), cylinder({20, 15, 6}, {0, 0, 4}, 5));
  CHECK(count<Arc>(seen(plate, Side::Top), false) == 2);
  CHECK(count<Arc>(seen(plate, Side::Top), true) == 0);
  CHECK(count<Arc>(seen(plate, Side::Bottom), true) == 1);
  const Strokes front = seen(plate, Side::Front);
  CHECK(front.size() == 9);
  CHECK(hasLine(front, {15, 6}, {25, 6}, true));
  CHECK(hasLine(front, {17, 0}, {17, 6}, true));
  CHECK(hasLine(front, {25, 6}, {25, 10}, true));
}

TEST_CASE("a line goes behind a curved outline at exactly the right place") {
  const Strokes front = seen(together(cylinder({0, 0, 0}, {0, 2, 0}, 5), box({-20, 5, 3}, {20, 6, 9})), Side::Front);
  CHECK(hasLine(front, {-4, 3}, {4, 3}, true));
  CHECK(hasLine(front, {4, 3}, {20, 3}, false));
}

TEST_CASE("a circle that only touches an outline stays whole") {
  const Strokes front = seen(together(box({5, 0, -9}, {9, 1, 9}), cylinder({0, 3, 0}, {0, 2, 0}, 5)), Side::Front);
  CHECK(front.size() == 5);
  CHECK(count<Arc>(front, false) == 1);
}

TEST_CASE("silhouettes are exact lines and arcs, and seams are not drawn") {
  CHECK(hasLine(seen(cone({}, {0, 0, 12}, 5, 0), Side::Right), {5, 0}, {0, 12}, false));
  CHECK(seen(cylinder({}, {0, 0, 12}, 5), Side::Right, {TangentEdges::All}).size() == 4);
  for (const ViewFrame& frame : {frameOf(Side::Front), frameOf(Side::Top), frameFrom({1, 2, 3})}) {
    const Strokes ball = Projector(sphere({}, 7)).strokes(frame, {TangentEdges::All});
    REQUIRE(ball.size() == 1);
    CHECK(std::get<Arc>(ball[0].curve).radius == Approx(7).epsilon(1e-6));
    CHECK(std::get<Arc>(ball[0].curve).sweep == fullTurn);
  }
  const TopoDS_Shape ring = torus({}, {0, 0, 1}, 10, 3);
  CHECK(seen(ring, Side::Top).size() == 2);
  const Strokes side = seen(ring, Side::Right);
  CHECK(side.size() == 6);
  CHECK(hasLine(side, {-10, 3}, {10, 3}, false));
  CHECK(count<Arc>(side, true) == 2);
}

TEST_CASE("a slanted cut through a cylinder is an exact ellipse") {
  const TopoDS_Shape rod =
      cut(cylinder({}, {0, 0, 30}, 4), prism({{-10, -9, 25}, {10, -9, 15}, {10, -9, 40}, {-10, -9, 40}}, {0, 18, 0}));
  const Strokes right = seen(rod, Side::Right);
  REQUIRE(count<EllipseArc>(right, false) == 1);
  const auto ellipse = std::get<EllipseArc>(right.back().curve);
  CHECK(length(ellipse.major) == Approx(4));
  CHECK(ellipse.ratio == Approx(0.5));
  CHECK(ellipse.sweep == fullTurn);
  CHECK(count<EllipseArc>(seen(rod, Side::Left), true) == 1);
}

TEST_CASE("a cross hole is drawn once, though both halves of its rim have one image") {
  const TopoDS_Shape shaft = cut(cylinder({}, {0, 0, 30}, 5), cylinder({-9, 0, 15}, {18, 0, 0}, 3));
  const Strokes front = seen(shaft, Side::Front);
  CHECK(count<Spline>(front, false) == 2);
  CHECK(count<Spline>(front, true) == 0);
  CHECK(distanceTo(front, {4, 15}, false) < 1e-3);
  CHECK(seen(shaft, Side::Right).size() == 5);
}

TEST_CASE("tangent edges are drawn on request, but always where they are the outline") {
  const TopoDS_Shape soap = rounded(box({}, {40, 30, 20}), 4);
  const Strokes plain = seen(soap, Side::Front);
  CHECK(plain.size() == 8);
  CHECK(hasLine(plain, {0, 4}, {0, 16}, false));
  CHECK(hasLine(seen(soap, Side::Front, {TangentEdges::Visible}), {4, 0}, {4, 20}, false));
}

TEST_CASE("a crease of half a degree beside a curved face is drawn") {
  const double radius = 1000;
  const double rise = std::sqrt(radius * radius - 8 * 8);
  const TopoDS_Shape dished = cut(box({}, {40, 30, 10}), cylinder({20, -1, 10 + rise}, {0, 32, 0}, radius));
  CHECK(hasLine(seen(dished, Side::Top), {12, 0}, {12, 30}, false));
}

TEST_CASE("the edge between two faces of one plane is no line") {
  CHECK(seen(fused(box({}, {10, 10, 10}), box({10, 0, 0}, {30, 10, 10})), Side::Front, {TangentEdges::All}).size() ==
        4);
}

TEST_CASE("an edge that runs into another part is hidden from there on") {
  const TopoDS_Shape wire = BRepBuilderAPI_MakeEdge(gp_Pnt(2, -4, 5), gp_Pnt(8, 8, 5)).Shape();
  const Strokes front = seen(together(box({}, {10, 10, 10}), wire), Side::Front);
  CHECK(distanceTo(front, {3.99, 5}, false) < 1e-9);
  CHECK(distanceTo(front, {4.01, 5}, true) < 1e-9);
}

TEST_CASE("nothing projects to nothing") { CHECK(seen({}, Side::Top).empty()); }

TEST_CASE("visibility agrees with the kernel's rays from any direction") {
  const unsigned seed = GENERATE(range(1U, 13U));
  CAPTURE(seed);
  Dice dice(seed);
  TopoDS_Shape part = randomPart(seed);
  if (seed % 3 == 1) part = together(part, torus({20, 20, 20}, dice.direction(), 40, 9));
  if (seed % 3 == 2) part = together(part, sphere(Vec3{30, 20, 15} + dice.direction() * 25, 18));
  checkAgainstRays(part, frameFrom(dice.direction()), dice);
}

TEST_CASE("an edge whose image crosses itself is hidden from that crossing on") {
  const Vec3 place{20 * std::cos(pi / 6), 10, -15};
  const TopoDS_Shape ring = cut(torus({0, 0, 0}, {0, 0, 1}, 20, 6), cylinder(place, {0, 0, 30}, 2));
  Dice dice(1);
  for (int i = 0; i < 10; ++i) checkAgainstRays(ring, frameOf(Side::Right), dice);
}

TEST_CASE("a shape made of NURBS has the views of the exact one") {
  const TopoDS_Shape part = GENERATE(randomPart(3), torus({}, {1, 2, 3}, 10, 4), rounded(box({}, {40, 30, 20}), 4));
  const TopoDS_Shape nurbs = BRepBuilderAPI_NurbsConvert(part, true).Shape();
  CHECK(compareWithViews(nurbs, viewsOf(part)).empty());
  CHECK(compareWithViews(part, viewsOf(nurbs)).empty());
}

TEST_CASE("a tilted torus's outline is the offset of its middle circle's image") {
  const ViewFrame frame = frameFrom({0, -4, 3});
  const Strokes strokes = Projector(torus({}, {0, 0, 1}, 10, 4)).strokes(frame);
  for (int step = 0; step < 36; ++step) {
    const Vec2 unit = unitAt(step * fullTurn / 36);
    const Vec2 middle{10 * unit.x, 6 * unit.y};
    const Vec2 outwards = normalized(Vec2{6 * unit.x, 10 * unit.y}) * 4;
    CHECK(distanceTo(strokes, middle + outwards, false) < 1e-3);
    CHECK(std::min(distanceTo(strokes, middle - outwards, false), distanceTo(strokes, middle - outwards, true)) < 1e-3);
  }
  CHECK(count<Spline>(strokes, true) > 0);
}

TEST_CASE("holes have centre lines and fillets have none") {
  const Projector plate(cut(rounded(box({}, {40, 30, 20}), 2), cylinder({20, 15, 0}, {0, 0, 20}, 5)));
  const auto centreLines = [&](Side side) {
    Strokes strokes;
    for (const Curve& line : plate.centreLines(frameOf(side), 1, plate.strokes(frameOf(side))))
      strokes.push_back({line});
    return strokes;
  };
  CHECK(centreLines(Side::Top).size() == 2);
  CHECK(hasLine(centreLines(Side::Top), {14, 15}, {26, 15}, false));
  CHECK(centreLines(Side::Front).size() == 1);
  CHECK(hasLine(centreLines(Side::Front), {20, -1}, {20, 21}, false));
}
