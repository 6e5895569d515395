// Two-view plates as workshops draw them, with symbols, bare extension lines and threads of the older standards.
#include <catch2/catch.hpp>

#include "core/drawing.hpp"
#include "core/measures.hpp"
#include "reconstruct/reconstruct.hpp"
#include "tests/sheet/sketch.hpp"

namespace sanmen::test {
namespace {

constexpr double width = 80, height = 50, thickness = 12, sideView = 120;
constexpr double blank = width * height * thickness;

Sketch plate(bool framed = true) {
  Sketch sketch;
  if (framed) sketch.frame("1:1");
  sketch.box({0, 0}, {width, height});
  sketch.box({sideView, 0}, {sideView + thickness, height});
  sketch.dimension({0, 0}, {width, 0}, {0, -12}, "80");
  return sketch;
}

/// Two holes in a row, which share their hidden lines. The profile is of depths and radii.
void addHoles(Sketch& sketch, const std::vector<double>& circles, const std::vector<Vec2>& profile) {
  for (const double x : {20, 60}) {
    for (const double radius : circles) sketch.add(Arc{{x, 25}, radius});
  }
  for (const double side : {1, -1}) {
    std::vector<Vec2> points;
    points.reserve(profile.size());
    for (const auto& [depth, radius] : profile) points.push_back({sideView + depth, 25 + side * radius});
    sketch.path(points, Sketch::dashed);
  }
}

Reconstruction checkFits(const Sketch& sketch, double volume) {
  Reconstruction found = reconstruct(sketch.drawing);
  REQUIRE((found.fit == Fit::Verified || found.fit == Fit::Ambiguous));
  CHECK(measure(found.solids[0]).volume == Approx(volume).epsilon(1e-7));
  return found;
}

TEST_CASE("symbols in the part's own pen are no part of it") {
  Sketch sketch = plate();
  addHoles(sketch, {2.5}, {{0, 2.5}, {thickness, 2.5}});
  SECTION("finish marks that touch each other") {
    for (const double y : {10.0, 13.5})
      sketch.path({{sideView, y}, {sideView - 3, y - 1.75}, {sideView - 3, y + 1.75}, {sideView, y}});
  }
  SECTION("a roughness symbol") {
    sketch.path({{37, 55}, {40, 50}, {46, 60}, {60, 60}});
    sketch.path({{37, 55}, {43, 55}});
    sketch.text("Ra 6.3", {53, 55});
  }
  SECTION("a balloon whose leader ends in a ring") {
    sketch.add(Arc{{60, 70}, 5});
    sketch.text("1", {60, 68.5});
    sketch.path({{57, 66}, {39, 42}});
    sketch.add(Arc{{39, 42}, 0.5});
  }
  SECTION("a datum") {
    const std::vector<Vec2> corners{{10, 50}, {14, 50}, {12, 53.5}};
    sketch.drawing.entities.push_back({Polyline{.points = corners, .closed = true, .filled = true}, {}});
    sketch.path({corners[0], corners[2], corners[1]});
    sketch.path({corners[2], {12, 60}});
    sketch.box({8.5, 60}, {15.5, 67});
    sketch.text("A", {12, 62});
  }
  SECTION("strokes across the holes' centre line") {
    sketch.path({{10, 25}, {70, 25}}, Sketch::chain);
    for (const double x : {20, 60}) sketch.path({{x, 20}, {x, 30}});
  }
  SECTION("ordinate dimensions") {
    for (const auto& [x, y] : {Vec2{0, 50}, {20, 25}, {60, 25}, {80, 50}}) {
      sketch.path({{x, y}, {x, 70}});
      sketch.text(std::to_string(std::lround(x)), {x, 75}, pi / 2);
    }
  }
  checkFits(sketch, blank - 2 * pi * 6.25 * thickness);
}

TEST_CASE("a triangle is a hole unless it holds a revision's number") {
  Sketch sketch = plate();
  sketch.path({{30, 30}, {38, 30}, {34, 37}, {30, 30}});
  checkFits(sketch, blank - 28 * thickness);
  sketch.text("1", {34, 31});
  checkFits(sketch, blank);
}

TEST_CASE("holes in a thin pen are kept though no hidden line shows them") {
  Sketch sketch = plate();
  for (Entity& entity : sketch.drawing.entities) entity.style.width = 0.5F;
  sketch.drawing.entities.push_back({Curve{Arc{{20, 25}, 4}}, {.width = 0.25F}});
  checkFits(sketch, blank - 16 * pi * thickness);
}

TEST_CASE("a dimensioned rectangle with notes in it is no frame") {
  Sketch sketch = plate(false);
  addHoles(sketch, {2.5}, {{0, 2.5}, {thickness, 2.5}});
  for (int i = 0; i < 6; ++i) sketch.text("hole", {15.0 + 10 * i, 8.0 + i});
  checkFits(sketch, blank - 2 * pi * 6.25 * thickness);
}

TEST_CASE("a plate with a side missing is not taken for its window") {
  Sketch sketch;
  sketch.path({{0, 0}, {80, 0}, {80, 50}, {0, 50}, {0, 5}});
  sketch.box({10, 10}, {70, 40});
  sketch.text("t3", {40, -10});
  const Views views = interpretSheet(sketch.drawing).interpretations.at(0).views;
  CHECK(views.views.at(0).strokes.size() == 8);
}

TEST_CASE("a whole circle is a thread where a note names its size") {
  Sketch sketch = plate();
  addHoles(sketch, {2.5}, {{0, 2.5}, {thickness, 2.5}});
  const int type = GENERATE(Sketch::solid, Sketch::dashed);
  for (const double x : {20, 60}) sketch.add(Arc{{x, 25}, 3}, type);
  addHoles(sketch, {}, {{0, 3}, {thickness, 3}});
  CHECK(!reports(interpretSheet(sketch.drawing).interpretations.at(0).decisions, "thread"));
  sketch.text(GENERATE("2-M6", "２×Ｍ６ 通し", "2XM6x1"), {40, 60});
  CHECK(reports(checkFits(sketch, blank - 2 * pi * 6.25 * thickness).diagnostics, "thread"));
}

TEST_CASE("a shaft in one view has a plain shank where a thread is drawn") {
  Sketch sketch;
  sketch.frame("1:1");
  sketch.box({0, -10}, {30, 10});
  sketch.path({{30, 5}, {60, 5}, {60, -5}, {30, -5}});
  sketch.path({{40, 5}, {40, -5}});
  for (const double y : {4.2, -4.2}) sketch.path({{40, y}, {60, y}});
  sketch.path({{-5, 0}, {65, 0}}, Sketch::chain);
  sketch.drawing.entities.push_back({Dimension{.line = {{-12, -10}, {-12, 10}}, .textPattern = "⌀<>"}, {}});
  sketch.text("M10", {50, 12});
  CHECK(reports(checkFits(sketch, pi * (100 + 25) * 30).diagnostics, "thread"));
}

TEST_CASE("holes in a row end alike") {
  Sketch sketch = plate();
  SECTION("countersunk ones go through") {
    addHoles(sketch, {3, 6}, {{0, 6}, {3, 3}, {thickness, 3}});
    sketch.path({{sideView + 3, 22}, {sideView + 3, 28}}, Sketch::dashed);
    checkFits(sketch, blank - 2 * pi * (36 + 18 + 9 + 9 * 9));
  }
  SECTION("tapped ones run out and end in a drill's point") {
    addHoles(sketch, {2.5}, {{0, 2.5}, {9, 2.5}, {10.5, 0}});
    addHoles(sketch, {}, {{0, 3}, {7, 3}, {7.9, 2.5}});
    for (const double x : {20, 60}) sketch.add(Arc{{x, 25}, 3, 0.2, toRadians(270)});
    sketch.path({{sideView + 7, 22}, {sideView + 7, 28}}, Sketch::dashed);
    sketch.path({{sideView + 9, 22.5}, {sideView + 9, 27.5}}, Sketch::dashed);
    checkFits(sketch, blank - 2 * pi * 6.25 * 9.5);
  }
}

}  // namespace
}  // namespace sanmen::test
