// STEP faces with poles and seams, which the kernel by itself often takes for their own holes.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeRevolution.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Solid.hxx>
#include <random>

#include "tests/models/support.hpp"

namespace sanmen::test {
namespace {

TopoDS_Shape ball() { return BRepPrimAPI_MakeSphere(10).Solid(); }
TopoDS_Shape ellipsoid() { return transformed(ball(), {{1, 0, 0}, {0, 0.8, 0}, {0, 0, 0.6}, {}}); }

TopoDS_Shape spheroid() {
  const Handle(Geom_Curve) ellipse = new Geom_Ellipse(gp_Ax2({}, {0, -1, 0}, {1, 0, 0}), 10, 7);
  return BRepPrimAPI_MakeRevolution(new Geom_TrimmedCurve(ellipse, -pi / 2, pi / 2)).Solid();
}

/// A bar from near the middle out through the seam, which lies towards +X.
TopoDS_Shape bar(double y, double z) { return BRepPrimAPI_MakeBox(gp_Pnt(3, y, z), 20, 4, 3).Solid(); }

std::vector<TopoDS_Shape> withBars(const TopoDS_Shape& round) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> across(-2.9, -0.1);
  std::vector<TopoDS_Shape> solids{BRepAlgoAPI_Fuse(round, bar(0, -3))};
  for (int i = 0; i < 2; ++i) {
    const double y = across(random);
    const TopoDS_Shape tool = bar(y, across(random));
    solids.push_back(i == 0 ? BRepAlgoAPI_Cut(round, tool).Shape() : BRepAlgoAPI_Fuse(round, tool).Shape());
  }
  return solids;
}

std::string writtenByKernel(const TopoDS_Shape& solid, bool withCurvesInParameters) {
  STEPControl_Writer writer;
  Interface_Static::SetIVal("write.surfacecurve.mode", withCurvesInParameters ? 1 : 0);
  const TemporaryFolder folder;
  writer.Transfer(solid, STEPControl_AsIs);
  writer.Write((folder / "part.step").c_str());
  return contentsOf(folder / "part.step");
}

double volumeRead(const std::string& text, const ReadOptions& options = {}) {
  Findings findings;
  const double volume = measure(parse(text, "step", findings, options).root).volume;
  CHECK(findings.diagnostics.empty());
  return volume;
}

TEST_CASE("a ball with a hole on its seam is read whole from the kernel's own files") {
  const bool withCurves = GENERATE(false, true);
  for (const TopoDS_Shape& round : {ball(), ellipsoid()}) {
    for (const TopoDS_Shape& solid : withBars(round)) {
      const std::string text = writtenByKernel(solid, withCurves);
      CHECK(volumeRead(text) == near(measure(solid).volume, 1e-5));
      CHECK(volumeRead(text, {.asWritten = true}) == near(measure(solid).volume, 1e-5));
    }
  }
}

TEST_CASE("a whole torus from the kernel's own file is valid as written") {
  const bool withCurves = GENERATE(false, true);
  const std::string text = writtenByKernel(BRepPrimAPI_MakeTorus(10, 4).Solid(), withCurves);
  Findings findings;
  const TopoDS_Shape torus = shapeOf(parse(text, "step", findings, {.asWritten = true}));
  CHECK(BRepCheck_Analyzer(torus).IsValid());
  CHECK(measure(torus).volume == near(2 * pi * pi * 10 * 16));
}

TEST_CASE("the kernel reads our files of such balls with no help") {
  for (const TopoDS_Shape& round : {ball(), ellipsoid(), spheroid()}) {
    for (const TopoDS_Shape& solid : withBars(round))
      CHECK(volumeRead(bytesOf(modelOf(solid), "step"), {.unaided = true}) == near(measure(solid).volume, 1e-5));
  }
}

TEST_CASE("a seam that slants by rounding alone is written straight") {
  const Model model = parse(
      "Ellipsoid a 10, 8, 6; Cube t 3, 4, 30; Move t 0, 0, 3; Rotate t 0,0,0, 0,1,0, 90\n"
      "a = a + t; Delete t\n",
      "sol");
  CHECK(volumeRead(bytesOf(through(model, "brep"), "step"), {.unaided = true}) ==
        near(measure(model.root).volume, 1e-5));
}

TEST_CASE("a face round a pole that cannot be rebuilt is refused") {
  // The kernel's writer revolves the whole ellipse, which covers the spheroid twice.
  const TopoDS_Shape solid = BRepAlgoAPI_Cut(spheroid(), transformed(bar(-2, -1), rotation({}, {0, 0, 1}, pi)));
  const Diagnostic error = refusal(writtenByKernel(solid, true), "step");
  CHECK(error.code == "misread-face");
  CHECK(std::abs(error.place.point.value_or(Vec3{}).z) == near(7));
}

}  // namespace
}  // namespace sanmen::test
