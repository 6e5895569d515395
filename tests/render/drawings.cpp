// Pictures of drawings: pens, fills, layers and text; and the PNG encoder.
#include <catch2/catch.hpp>

#include "core/drawing/codes.hpp"
#include "render/paint/canvas.hpp"
#include "tests/render/pictures.hpp"

namespace sanmen::test {
namespace {

/// Two dots fix the framing: the sheet from (0, 0) to (100, 100) lies 5 pixels to a unit, 16 from the edges.
constexpr int side = 532;
Vec2 at(double x, double y) { return {16 + 5 * x, side - 16 - 5 * y}; }

Drawing sheetWith(std::vector<Entity> entities) {
  Drawing drawing{.entities = std::move(entities), .paper = Paper{"", {100, 100}}};
  for (const Vec2 corner : {Vec2{0, 0}, Vec2{100, 100}}) drawing.entities.push_back({Curve{Segment{corner, corner}}});
  return drawing;
}

Image sheetPicture(const Drawing& drawing, RenderOptions options = {}) {
  options.width = options.height = side;
  return pictureOf(drawing, options);
}

/// The box of the text's ink, in the units of the sheet.
Box2 inkOf(const Text& text) {
  Image image = sheetPicture(sheetWith({{text}}));
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      if (std::min(x, y) < 22 || std::max(x, y) > side - 22) image.at(x, y) = whitePixel;
    }
  }
  const Box2 box = inkedBox(image);
  return {Vec2{box.low.x - 16, side - 16 - box.high.y} / 5, Vec2{box.high.x - 16, side - 16 - box.low.y} / 5};
}

double inkIn(const Image& image) {
  double sum = 0;
  for (const Pixel pixel : image.pixels) sum += 1 - pixel.green / 255.0;
  return sum;
}

const Entity middleLine{Curve{Segment{{10, 50}, {90, 50}}}, {.width = 1}};

}  // namespace

TEST_CASE("the canvas covers exactly the area of what it paints") {
  Image image(60, 60, whitePixel);
  rendering::Canvas canvas(image, true);
  SECTION("a frame, even-odd") {
    canvas.fill({{{5.3, 5.5}, {45.3, 5.5}, {45.3, 35.5}, {5.3, 35.5}}, {{10, 10}, {20, 10}, {10, 20}}},
                rendering::FillRule::EvenOdd, {});
    CHECK(inkIn(image) == Approx(40 * 30 - 50).epsilon(0.002));
  }
  SECTION("a slanting line with round ends, whose join is painted once") {
    canvas.stroke(std::vector<Vec2>{{10, 10}, {25, 30}, {40, 50}}, 3, {}, {});
    CHECK(inkIn(image) == Approx(50 * 3 + pi * 1.5 * 1.5).epsilon(0.01));
  }
  SECTION("a huge dashed line, at once; and nothing for NaN") {
    canvas.stroke(std::vector<Vec2>{{-1e12, 30.5}, {1e12, 30.5}}, 1, std::vector<double>{6, 6}, {});
    canvas.stroke(std::vector<Vec2>{{std::nan(""), 3}, {20, 3}}, 1, {}, {});
    canvas.fill({{{std::nan(""), 3}, {20, 3}, {20, 20}}}, rendering::FillRule::NonZero, {});
    CHECK(inkIn(image) == Approx(30).margin(3));
  }
}

TEST_CASE("drawings are dark on white, and light on a dark background") {
  const Drawing drawing = sheetWith({middleLine});
  CHECK(pixelAt(sheetPicture(drawing), at(50, 50)) == Pixel{});
  CHECK(pixelAt(sheetPicture(drawing), at(50, 60)) == whitePixel);
  CHECK(pixelAt(sheetPicture(drawing, {.background = {}}), at(50, 50)) == whitePixel);
  const Image clear = sheetPicture(drawing, {.background = {255, 255, 255, 0}});
  CHECK(pixelAt(clear, at(50, 50)) == Pixel{});
  CHECK(pixelAt(clear, at(50, 60)).alpha == 0);
}

TEST_CASE("colours are kept, but for those too pale to read") {
  const auto drawn = [](Ink ink) {
    return pixelAt(sheetPicture(sheetWith({{middleLine.shape, {.colour = ink, .width = 1}}})), at(50, 50));
  };
  CHECK(drawn({255, 0, 0}) == Pixel{255, 0, 0});
  CHECK(drawn({192, 192, 192}) == Pixel{192, 192, 192});
  const Pixel yellow = drawn({255, 255, 0});
  CHECK((yellow.red == yellow.green && yellow.red < 190 && yellow.blue == 0));
}

TEST_CASE("widths are in proportion") {
  const auto ink = [](float width) { return inkIn(sheetPicture(sheetWith({{middleLine.shape, {.width = width}}}))); };
  CHECK(ink(2) / ink(0.5) == Approx(4).epsilon(0.05));
}

TEST_CASE("each of the 15 line types has its share of ink, and starts and ends with a dash") {
  for (int code = 1; code <= 15; ++code) {
    Drawing drawing = sheetWith({{middleLine.shape, {.lineType = 1, .width = 0.5}}});
    drawing.lineTypes.push_back(standardLineType(code));
    double dashes = 0;
    double period = 0;
    const std::vector<double>& pattern = drawing.lineTypes[1].pattern;
    for (size_t i = 0; i < pattern.size(); ++i) {
      period += pattern[i];
      dashes += i % 2 == 0 ? pattern[i] : 0;
    }
    const Image image = sheetPicture(drawing);
    INFO(code);
    CHECK(inkedShare(image, at(10, 50), at(90, 50)) == Approx(code == 1 ? 1 : dashes / period).margin(0.1));
    CHECK(inkedShare(image, at(10, 50), at(10.5, 50)) > 0);
    CHECK(inkedShare(image, at(89.5, 50), at(90, 50)) > 0);
  }
}

TEST_CASE("the 7 markers and 11 arrowheads all look different") {
  std::vector<Image> pictures;
  for (int code = 1; code <= 7; ++code) {
    pictures.push_back(sheetPicture(sheetWith({{Marker{{50, 50}, static_cast<MarkerShape>(code), 0, 4}}})));
  }
  for (int code = 1; code <= 11; ++code) {
    pictures.push_back(sheetPicture(sheetWith({{Leader{{{30, 50}, {80, 50}}, static_cast<ArrowShape>(code), 20}}})));
  }
  for (size_t i = 0; i < pictures.size(); ++i) {
    for (size_t k = 0; k < i; ++k) {
      INFO(i << " and " << k);
      const bool same = pictures[i].pixels == pictures[k].pixels;
      CHECK_FALSE(same);
    }
  }
}

TEST_CASE("layers that are off are not drawn, and others can be highlighted") {
  Drawing drawing = sheetWith({{middleLine.shape, {.layer = 1, .width = 1}}});
  drawing.layers.push_back({"centre"});
  CHECK(pixelAt(sheetPicture(drawing, {.highlight = {"centre"}}), at(50, 50)).red > 200);
  drawing.layers[1].off = true;
  CHECK(pixelAt(sheetPicture(drawing), at(50, 50)) == whitePixel);
}

TEST_CASE("Japanese text fills its box, wherever it is anchored") {
  for (int code = 1; code <= 9; ++code) {
    const auto anchor = static_cast<Anchor>(code);
    const Box2 ink = inkOf({.string = "国国国", .position = {50, 50}, .height = 10, .width = 30, .anchor = anchor});
    CHECK(ink.centre().x == Approx(65 - 30 * fractionOf(anchor).x).margin(0.5));
    CHECK(ink.centre().y == Approx(55 - 10 * fractionOf(anchor).y).margin(0.5));
    CHECK(ink.size().x == Approx(29).margin(1));
  }
}

TEST_CASE("text can run down the page, lean, turn and spread") {
  const Text plain{.string = "国国国", .position = {50, 50}, .height = 10, .anchor = Anchor::MiddleCentre};
  const Vec2 size = inkOf(plain).size();
  Text text = plain;
  SECTION("vertical") {
    text.vertical = true;
    CHECK(inkOf(text).size().y == Approx(size.x).margin(1));
    text.string = "ー";
    CHECK(inkOf(text).size().y > 4 * inkOf(text).size().x);
  }
  SECTION("slant") {
    text.slant = toRadians(45);
    CHECK(inkOf(text).size().x == Approx(size.x + size.y).margin(1));
  }
  SECTION("angle") {
    text.angle = toRadians(90);
    CHECK(inkOf(text).size().y == Approx(size.x).margin(0.5));
  }
  SECTION("spacing") {
    text.spacing = 4;
    CHECK(inkOf(text).size().x == Approx(size.x + 8).margin(0.5));
  }
  SECTION("Latin capitals are as high as the text") {
    text.string = "HEH";
    CHECK(inkOf(text).size().y == Approx(10).margin(0.4));
  }
}

TEST_CASE("a missing font is a warning that names the package") {
  Diagnostics diagnostics;
  const RenderOptions options{.width = 100, .height = 100, .font = "testdata/no-such-font.ttf"};
  render(sheetWith({middleLine}), options, diagnostics);
  CHECK(diagnostics.empty());
  CHECK(inkIn(render(sheetWith({middleLine, {Text{.string = "A"}}}), options, diagnostics)) > 50);
  REQUIRE(diagnostics.size() == 1);
  CHECK(diagnostics[0].code == "missing-font");
  CHECK_THAT(diagnostics[0].message, Catch::Contains("fonts-ipaexfont-gothic"));
  render(sheetWith({{Text{.string = "⌀10 \U0001F600"}}}), {}, diagnostics);
  CHECK_THAT(diagnostics.back().message, Catch::Contains("U+1F600"));
}

TEST_CASE("an empty drawing is a blank picture and a warning") {
  Diagnostics diagnostics;
  CHECK(inkedBox(render(Drawing{}, {}, diagnostics)).empty());
  CHECK(diagnostics.at(0).code == "empty-picture");
}

TEST_CASE("PNG keeps every pixel") {
  Image image(7, 5, {1, 2, 3, GENERATE(as<std::uint8_t>{}, 255, 40)});
  image.at(6, 1) = {200, 100, 50};
  CHECK(decodePng(encodePng(image)).pixels == image.pixels);
}

}  // namespace sanmen::test
