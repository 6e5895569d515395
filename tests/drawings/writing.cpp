// The writers against the readers on seeded drawings, what each loses, and an independent audit of our DXF.
#include <catch2/catch.hpp>
#include <random>

#include "tests/drawings/helpers.hpp"
#include "tests/support/program.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

/// Makes drawings that fit on a sheet as they are, so that every format keeps their coordinates.
class RandomDrawing {
 public:
  explicit RandomDrawing(unsigned seed) : random_(seed) {}

  Drawing make() {
    drawing_.millimetresPerUnit = 1;
    drawing_.lineTypes.push_back({"破線", "", {3, 1}});
    drawing_.layers.push_back({"外形", {255, 0, 0}, 1, 0.5F});
    for (const char* name : {"inner", "outer"}) {
      Block block{name, Block::Kind::Part, point()};
      for (int i = 0; i < 5; ++i) block.entities.push_back(entity());
      drawing_.blocks.push_back(std::move(block));
    }
    Block all{"all"};
    for (int i = 0; i < 10; ++i) all.entities.push_back(entity());
    drawing_.blocks.push_back(std::move(all));
    drawing_.entities.push_back({Insert{2, {400, 400}}});
    return drawing_;
  }

 private:
  double any(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }
  int pick(int count) { return static_cast<int>(random_() % count); }
  Vec2 point() { return {any(-20, 20), any(-20, 20)}; }
  double sign() { return pick(2) == 0 ? -1 : 1; }

  std::string words() {
    constexpr std::array<const char*, 12> pieces{"表", "ソ", "\\",  "\"", "<&>", "%%c",
                                                 "^J", "{",  "a b", ",'", "\\P", "\\U+0041"};
    std::string text = "x";
    for (int i = 0; i < 4; ++i) text += pieces.at(pick(pieces.size()));
    return text;
  }

  Entity hatch() {
    const Vec2 centre = point();
    drawing_.outlines.push_back({{{Curve{EllipseArc{centre, {8, 3}, 1.3, 1, -fullTurn}}}}});
    drawing_.outlines.push_back({{{Polyline{{centre, centre + Vec2{3, 0}}, {0.5, 0.7}, 0, true}}}});
    const int last = static_cast<int>(drawing_.outlines.size()) - 1;
    return {Hatch{Hatch::Kind::Lines, {last - 1, last}, "", {{{.lineType = 0}, point(), {-3, 3}, pi / 4}}}};
  }

  Entity shape() {
    switch (pick(drawing_.blocks.empty() ? 8 : 11)) {
      case 0:
        return {Curve{Segment{point(), point()}}};
      case 1:
        return {Curve{Arc{point(), any(1, 9), any(-7, 7), sign() * std::min(any(0.1, 8), fullTurn)}}};
      case 2:
        return {
            Curve{EllipseArc{point(), point(), any(0.2, 1.5), any(-7, 7), sign() * std::min(any(0.1, 8), fullTurn)}}};
      case 3:
        return {Curve{Spline{2, {point(), point(), point(), point()}, {0, 0, 0, 1, 3, 3, 3}, {1, any(0.5, 2), 1, 1}}}};
      case 4:
        return {Polyline{{point(), point(), point()}, {0, any(-1, 1), 0}, 0, pick(2) == 0}};
      case 5:
        return {Clothoid{point(), any(8, 15), any(0, 6), any(0, 5), any(6, 20), pick(2) == 0}};
      case 6:
        return {Text{.string = words(),
                     .position = point(),
                     .height = any(1, 3),
                     .angle = any(0, 6),
                     .anchor = static_cast<Anchor>(1 + pick(9)),
                     .kind = static_cast<Text::Kind>(pick(2))}};
      case 7:
        return hatch();
      default:
        return {Insert{pick(static_cast<int>(drawing_.blocks.size())),
                       point(),
                       {sign() * any(0.5, 1.5), sign() * any(0.5, 1.5)},
                       any(0, 6),
                       1 + pick(2),
                       1,
                       point()}};
    }
  }

  Entity entity() {
    Entity made = shape();
    made.style = {pick(2), pick(4) - 2, {0, 0, 255, static_cast<Ink::Source>(pick(3))}};
    return made;
  }

  std::mt19937 random_;
  Drawing drawing_;
};

/// Hatch lines meet curved outlines only as closely as those are flattened, so fills are compared by their loops.
FlatDrawing linesOf(const Drawing& drawing, bool withHatchLines) {
  FlatDrawing flat = flattenDrawing(drawing, {.hatchLines = withHatchLines});
  for (const PlacedFill& fill : flat.fills) {
    for (size_t i = 0; i < fill.loops.size() && !withHatchLines; ++i) {
      for (const Curve& curve : fill.loops[i]) flat.curves.push_back({curve});
    }
  }
  return flat;
}

/// The length drawn in red, in blue, with dashes, and on the second layer.
std::array<double, 4> inkOf(const Drawing& drawing) {
  std::array<double, 4> totals{};
  for (const PlacedCurve& placed : flattenDrawing(drawing).curves) {
    const std::vector<Vec2> points = flatten(placed.curve, 1e-3);
    const std::array<bool, 4> counted{placed.pen.colour == Ink{255, 0, 0}, placed.pen.colour == Ink{0, 0, 255},
                                      drawing.lineTypes[placed.pen.lineType].pattern == std::vector<double>{3, 1},
                                      drawing.layers[placed.from.layer].name == "外形"};
    double along = 0;
    for (size_t i = 1; i < points.size(); ++i) along += distance(points[i - 1], points[i]);
    for (size_t k = 0; k < totals.size(); ++k) totals.at(k) += counted.at(k) ? along : 0;
  }
  return totals;
}

Drawing everyFeature() { return readBytes(contentsOf("testdata/sxf/features.sfc")); }

}  // namespace

TEST_CASE("a random drawing looks the same after every writer and reader") {
  const unsigned seed = GENERATE(range(0U, 20U));
  const std::string format = GENERATE("r2013", "r2000", "r12", "sfc", "p21");
  CAPTURE(seed, format);
  const Drawing drawing = RandomDrawing(seed).make();
  const std::string bytes = writeBytes(drawing, format);
  const Drawing back = readBytes(bytes);
  const FlatDrawing before = linesOf(drawing, format == "r12");
  const FlatDrawing after = linesOf(back, format == "r12");
  CHECK(gapBetween(before, after) < (format == "r12" ? 0.02 : 3e-3));
  const std::array<double, 4> wanted = inkOf(drawing);
  const std::array<double, 4> got = inkOf(back);
  for (size_t i = 0; i < got.size(); ++i) CHECK(got.at(i) == Approx(wanted.at(i)).epsilon(2e-3));
  REQUIRE(after.texts.size() == before.texts.size());
  for (size_t i = 0; i < after.texts.size(); ++i) {
    CHECK(after.texts[i].text.string == before.texts[i].text.string);
    CHECK(near(after.texts[i].text.position, before.texts[i].text.position, 1e-4));
  }
  CHECK(faultCodesOf(bytes).empty());
}

TEST_CASE("dimensions stay dimensions through DXF and back") {
  const Drawing drawing = everyFeature();
  const Drawing back = readBytes(writeBytes(readBytes(writeBytes(drawing, "dxf")), "sfc"));
  const FlatDrawing before = flattenDrawing(drawing);
  const FlatDrawing after = flattenDrawing(back);
  REQUIRE(after.dimensions.size() == 5);
  const Vec2 shift = after.dimensions[2].dimension.line.from - before.dimensions[2].dimension.line.from;
  for (size_t i = 0; i < after.dimensions.size(); ++i) {
    const Dimension& got = after.dimensions[i].dimension;
    const Dimension& wanted = before.dimensions[i].dimension;
    CHECK(got.kind == wanted.kind);
    CHECK(measurementOf(got) == Approx(measurementOf(wanted)));
    CHECK(got.text.value().string == wanted.text.value().string);
    CHECK(got.arrows[0].shape == wanted.arrows[0].shape);
    CHECK(got.arrows[0].size == Approx(wanted.arrows[0].size));
    CHECK(near(got.arrows[0].tip, wanted.arrows[0].tip + shift, 1e-5));
  }
}

TEST_CASE("a large drawing in inches goes onto a sheet at a scale, and keeps its true size") {
  Drawing drawing;
  drawing.millimetresPerUnit = 25.4;
  drawing.entities.push_back({Curve{Segment{{-100, 0}, {400, 0}}}});
  const Drawing back = readBytes(writeBytes(drawing, "sfc"));
  const FlatDrawing flat = flattenDrawing(back);
  CHECK(flat.placements.at(1).drawingScale == Approx(0.05));
  CHECK(boundsOf(flat).size().x == Approx(500 * 25.4 / 20));
  CHECK(Box2{{}, back.paper.value().size}.contains(boundsOf(flat).high));
}

TEST_CASE("what is past SXF's tables and limits is approximated, and counted") {
  Drawing drawing;
  for (int i = 1; i <= 300; ++i) {
    drawing.layers.push_back({std::to_string(i)});
    drawing.lineTypes.push_back({std::to_string(i), "", {1.0 * i, 1}});
    const Ink colour{static_cast<std::uint8_t>(i % 250), static_cast<std::uint8_t>(1 + i / 250), 7};
    drawing.entities.push_back({Curve{Segment{{}, {9, 9}}}, {i, i, colour, 3 + static_cast<float>(i)}});
  }
  drawing.entities.push_back({Text{std::string(600, 'x') + "한\\'"}});
  drawing.entities.push_back({Curve{Segment{}}});
  Findings findings;
  CHECK(faultCodesOf(writeBytes(drawing, "sfc", &findings)).empty());
  CHECK(lossesOf(findings, "layer past the 256th") == 45);
  CHECK(lossesOf(findings, "use of a colour past the 256th") == 60);
  CHECK(lossesOf(findings, "use of a line width past the 16th") == 294);
  CHECK(lossesOf(findings, "line type") == 284);
  CHECK(lossesOf(findings, "long text") == 1);
  CHECK(lossesOf(findings, "character that SXF cannot hold") == 2);
  CHECK(lossesOf(findings, "curve of no size") == 1);
}

TEST_CASE("a number that would be past the limit in millimetres is not written") {
  Drawing drawing;
  drawing.millimetresPerUnit = 1000;
  drawing.entities.push_back({Curve{Segment{{}, {1e14, 0}}}});
  CHECK_THROWS_WITH(writeBytes(drawing, GENERATE("sfc", "p21")), Catch::Contains("1e15"));
}

TEST_CASE("each writer counts what it cannot hold") {
  const auto lost = [](const std::string& format, std::string_view kind) {
    Findings findings;
    writeBytes(everyFeature(), format, &findings);
    return lossesOf(findings, kind);
  };
  CHECK(lost("r2013", "clothoid") == 1);
  CHECK(lost("r2013", "title block field") == 10);
  CHECK(lost("r2013", "true colour") == 0);
  CHECK(lost("r2000", "true colour") == 3);
  CHECK(lost("r2000", "arc-length dimension") == 1);
  CHECK(lost("r12", "leader") == 2);
  CHECK(lost("svg", "dimension") == 5);
  CHECK(lost("svg", "fill whose pattern is not in the file") == 1);
}

TEST_CASE("an independent reader passes our DXF and SVG, and finds the same text in them") {
  if (Process({"/usr/bin/python3", "-c", "import ezdxf"}, {}).wait().status != 0) {
    WARN("skipped: python3-ezdxf is not installed");
    return;
  }
  const TemporaryFolder folder;
  std::vector<std::string> command{"/usr/bin/python3", "tests/drawings/audit.py", "図表 ソ \"a\\b\" <&> it's 表"};
  Drawing mixed = RandomDrawing(1).make();
  mixed.entities.push_back({Text{command[2]}});
  for (const std::string format : {"r2013", "r2000", "r12", "svg"}) {
    command.push_back(folder.write("features." + format, writeBytes(everyFeature(), format)));
    command.push_back(folder.write("mixed." + format, writeBytes(mixed, format)));
  }
  const Run run = Process(command, {}).wait();
  CHECK(run.out + run.err == "8 files pass\n");
}

TEST_CASE("LibreCAD's library converts to SFC and SVG") {
  const std::filesystem::path library = "/usr/share/librecad";
  if (!std::filesystem::exists(library)) {
    WARN("skipped: librecad-data is not installed");
    return;
  }
  long converted = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(library)) {
    if (entry.path().extension() != ".dxf") continue;
    CAPTURE(entry.path());
    const Drawing drawing = readBytes(contentsOf(entry.path()));
    REQUIRE(writeBytes(drawing, "svg").ends_with("</svg>\n"));
    const std::string faults = faultCodesOf(writeBytes(drawing, "sfc"));
    REQUIRE((faults.empty() || faultCodesOf(contentsOf(entry.path())).find(faults.substr(0, 9)) != std::string::npos));
    ++converted;
  }
  CHECK(converted > 1000);
}
