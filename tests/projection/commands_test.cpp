// The commands project and check --against, as a user runs them.
#include <catch2/catch.hpp>

#include "core/drawing/flatten.hpp"
#include "formats/formats.hpp"
#include "tests/projection/parts.hpp"
#include "tests/support/program.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

/// A block of 60 by 40 by 20 with a step and a hole, neither in its middle.
std::string writePart(const std::string& path, double holeAt = 15) {
  const TopoDS_Shape part =
      cut(cut(box({}, {60, 40, 20}), box({40, 0, 12}, {60, 25, 20})), cylinder({holeAt, 12, 0}, {0, 0, 20}, 5));
  Findings findings;
  writeDocument(modelOf(part), path, "", {}, findings);
  return path;
}

Drawing drawingAt(const std::string& path) {
  Findings findings;
  return readDrawing(path, {}, findings);
}

std::vector<Curve> curvesOn(const Drawing& drawing, std::string_view layer) {
  std::vector<Curve> curves;
  for (const PlacedCurve& placed : flattenDrawing(drawing).curves) {
    if (drawing.layers[placed.from.layer].name == layer) curves.push_back(placed.curve);
  }
  return curves;
}

bool says(const Drawing& drawing, std::string_view words) {
  return std::ranges::any_of(flattenDrawing(drawing).texts,
                             [&](const PlacedText& placed) { return placed.text.string == words; });
}

}  // namespace

TEST_CASE("project puts each kind of line on its layer, and the top view on the side that the projection asks") {
  const TemporaryFolder folder;
  const std::string angle = GENERATE("first", "third");
  REQUIRE(runSanmen({"project", writePart(folder / "part.step"), "--projection", angle, "-o", folder / "part.dxf"})
              .status == 0);
  const Drawing drawing = drawingAt(folder / "part.dxf");
  CHECK(curvesOn(drawing, "Centre").size() == 4);
  CHECK(curvesOn(drawing, "Hidden").size() == (angle == "first" ? 6 : 4));
  CHECK(curvesOn(drawing, "Frame").empty());
  const std::vector<Curve> visible = curvesOn(drawing, "Visible");
  const auto hole =
      std::ranges::find_if(visible, [](const Curve& curve) { return std::holds_alternative<Arc>(curve); });
  REQUIRE(hole != visible.end());
  CHECK(std::get<Arc>(*hole).radius == Approx(5));
  CHECK((std::get<Arc>(*hole).centre.y == Approx(12)) == (angle == "first"));
}

TEST_CASE("a sheet has a standard scale and true dimensions, and matches its model in every format") {
  const TemporaryFolder folder;
  const std::string part = writePart(folder / "part.step");
  const auto [format, angle] = GENERATE(
      table<std::string, std::string>({{"dxf", "third"}, {"dxf", "first"}, {"sfc", "third"}, {"p21", "first"}}));
  CAPTURE(format, angle);
  const std::string sheet = folder / ("sheet." + format);
  const Run made =
      runSanmen({"project", part, "--sheet", "A3", "--projection", angle, "--title", "Stop", "--json", "-o", sheet});
  REQUIRE(made.status == 0);
  CHECK(made.number("/scale") == 2);
  const Drawing drawing = drawingAt(sheet);
  for (const char* words : {"60", "40", "20", "2:1", "Stop", "A3"}) CHECK(says(drawing, words));
  const Box2 ink = boundsOf(flattenDrawing(drawing));
  CHECK(distance(ink.low, {20, 10}) + distance(ink.high, {410, 287}) < 1e-6);
  const Run checked = runSanmen({"check", part, "--against", sheet, "--json"});
  CHECK(checked.status == 0);
  CHECK(checked.json("/matches") == "true");
}

TEST_CASE("project loses nothing of its own sheet") {
  const TemporaryFolder folder;
  const std::string format = GENERATE("dxf", "sfc", "p21", "sfz", "svg");
  const Run run = runSanmen({"project", writePart(folder / "part.step"), "--sheet", "A3", "--strict", "--json", "-o",
                             folder / ("sheet." + format)});
  CHECK(run.json("/losses") == "[]");
  CHECK(run.status == 0);
  CHECK(says(drawingAt(folder / ("sheet." + format)), "60"));
}

TEST_CASE("project refuses what it cannot do, and writes nothing") {
  const TemporaryFolder folder;
  const std::string part = writePart(folder / "part.step");
  using Words = std::vector<std::string>;
  auto [words, cause] = GENERATE(table<Words, std::string>({{Words{"--views", "front,side"}, "\"side\""},
                                                            {Words{"--sheet", "B4"}, "A0, A1"},
                                                            {Words{"--scale", "0:1"}, "2:1"},
                                                            {Words{"--sheet", "A4", "--scale", "5:1"}, "--scale 1:1"},
                                                            {Words{"-o", "part.stl"}, "dxf"}}));
  words.insert(words.end(), {"-o", "part.dxf"});
  words.insert(words.begin(), {"project", part});
  const Run run = runSanmen(words, {.folder = folder.path()});
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Catch::Contains(cause));
  CHECK(filesBelow(folder.path()).size() == 1);
}

TEST_CASE("check names the lines on which a changed model differs from its drawing") {
  const TemporaryFolder folder;
  REQUIRE(runSanmen({"project", writePart(folder / "old.step"), "-o", folder / "old.dxf"}).status == 0);
  const std::string changed = writePart(folder / "new.step", 15.2);
  const Run run = runSanmen({"check", changed, "--against", folder / "old.dxf", "--json"});
  CHECK(run.status == 1);
  CHECK(run.json("/status") == "invalid");
  CHECK(run.reports("missing-line"));
  CHECK(run.reports("unexplained-line"));
  CHECK_THAT(run.out, Catch::Contains("\"top\"") && !Catch::Contains("\"view\":\"right\""));
  CHECK(runSanmen({"check", changed, "--against", folder / "old.dxf", "--tolerance", "0.3"}).status == 0);
}

TEST_CASE("hidden lines that a drawing leaves out have a code of their own") {
  const TemporaryFolder folder;
  const std::string part = writePart(folder / "part.step");
  REQUIRE(runSanmen({"project", part, "--no-hidden-lines", "-o", folder / "part.dxf"}).status == 0);
  CHECK(runSanmen({"check", part, "--against", folder / "part.dxf"}).status == 1);
  CHECK(runSanmen({"check", part, "--against", folder / "part.dxf", "--ignore", "hidden-line-left-out"}).status == 0);
}

TEST_CASE("a lone view with a thickness checks the model's depth too") {
  const TemporaryFolder folder;
  Findings findings;
  writeDocument(modelOf(cut(box({}, {60, 4, 40}), cylinder({15, 0, 12}, {0, 4, 0}, 5))), folder / "plate.step", "", {},
                findings);
  REQUIRE(runSanmen({"project", folder / "plate.step", "--views", "front", "-o", folder / "plate.dxf"}).status == 0);
  const auto checked = [&](const char* thickness) {
    return runSanmen(
        {"check", folder / "plate.step", "--against", folder / "plate.dxf", "--thickness", thickness, "--json"});
  };
  CHECK(checked("4").status == 0);
  CHECK(checked("5").reports("depth-differs"));
}

TEST_CASE("check holds each model against the one of its name, within a tolerance") {
  const TemporaryFolder released;
  const TemporaryFolder current;
  writePart(released / "part.step");
  const std::string changed = writePart(current / "part.step", 15.5);
  const Run run = runSanmen({"check", changed, "--against", released.path(), "--tolerance", "0.2", "--json"});
  CHECK(run.status == 1);
  CHECK(run.reports("extra-surface"));
  CHECK(run.reports("missing-surface"));
  CHECK(runSanmen({"check", changed, "--against", released.path(), "--tolerance", "0.8"}).status == 0);
  CHECK(runSanmen({"check", writePart(current / "other.step"), "--against", released.path(), "--json"})
            .reports("no-reference"));
  CHECK(runSanmen({"check", changed, "--tolerance", "1"}).status == 2);
}
