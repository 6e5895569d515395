// Whole sheets, from their lines to clean views and solids of known volume.
#include <catch2/catch.hpp>
#include <random>

#include "core/drawing.hpp"
#include "core/measures.hpp"
#include "core/proof/bounds.hpp"
#include "reconstruct/reconstruct.hpp"
#include "tests/sheet/sketch.hpp"

namespace sanmen::test {
namespace {

Interpretation firstReading(const Sketch& sketch, const SheetOptions& options = {}) {
  return interpretSheet(sketch.drawing, options).interpretations.at(0);
}

template <class Kind>
long countOf(const View& view) {
  return std::ranges::count_if(view.strokes, [](const Stroke& s) { return std::holds_alternative<Kind>(s.curve); });
}

std::vector<size_t> strokeCounts(const Interpretation& reading) {
  std::vector<size_t> counts;
  counts.reserve(reading.views.views.size());
  for (const View& view : reading.views.views) counts.push_back(view.strokes.size());
  return counts;
}

void checkSteppedBlock(const Interpretation& reading, double scale = 1) {
  CHECK(strokeCounts(reading) == std::vector<size_t>{7, 7, 7});
  CHECK(distance(proof::drawnBoundsOf(reading.views).size(), Vec3{60, 30, 40} * scale) < 1e-6);
  CHECK(reading.views.noise == 0);
}

Reconstruction checkSolid(const Sketch& sketch, double volume, const SheetOptions& options = {}) {
  Reconstruction found = reconstruct(sketch.drawing, options);
  REQUIRE(!found.solids.empty());
  CHECK(measure(found.solids[0]).volume == Approx(volume).epsilon(1e-5));
  return found;
}

bool fits(const Reconstruction& found) { return found.fit == Fit::Verified || found.fit == Fit::Ambiguous; }

TEST_CASE("frame, title block, centre lines and exploded dimensions are set aside") {
  Sketch sketch;
  sketch.steppedBlock();
  sketch.frame("1:5");
  sketch.path({{37, 10}, {53, 10}}, Sketch::chain);
  SECTION("without dimensions the title block gives the scale") { checkSteppedBlock(firstReading(sketch), 5); }
  SECTION("dimensions are believed before it, and a wrong one is named") {
    sketch.dimension({0, 0}, {60, 0}, {0, -12}, "120");
    sketch.dimension({0, 0}, {0, 40}, {-12, 0}, "８０");
    CHECK(!reports(interpretSheet(sketch.drawing).diagnostics, "dimension-mismatch"));
    sketch.dimension({80, 0}, {110, 0}, {0, -12}, "63");
    checkSteppedBlock(firstReading(sketch), 2);
    CHECK(reports(interpretSheet(sketch.drawing).diagnostics, "dimension-mismatch"));
  }
  SECTION("options are believed before both") {
    checkSteppedBlock(firstReading(sketch, {.scale = 2, .millimetresPerUnit = 10}), 5);
  }
}

TEST_CASE("the projection comes from the symbol, then a note, then the layout, then the fit") {
  Sketch sketch;
  sketch.steppedBlock();
  CHECK(firstReading(sketch).projection == ProjectionAngle::Third);
  sketch.text("FIRST ANGLE", {150, -30});
  CHECK(firstReading(sketch).projection == ProjectionAngle::First);
  CHECK(checkSolid(sketch, Sketch::steppedVolume).interpretation.value_or(Interpretation{}).contradicted);
  sketch.path({{170, 67}, {182, 64}, {182, 76}, {170, 73}, {170, 67}});
  sketch.add(Arc{{160, 70}, 3});
  sketch.add(Arc{{160, 70}, 6});
  CHECK(firstReading(sketch).projection == ProjectionAngle::Third);
}

TEST_CASE("dashes drawn as short lines are rejoined") {
  Sketch sketch;
  sketch.steppedBlock(false);
  for (int dash = 0; dash < 8; ++dash) {
    const double from = 4.0 * dash;
    const double to = std::min(from + 3, 30.0);
    for (const double x : {40, 50}) sketch.path({{x, 60 + from}, {x, 60 + to}});
    for (const double y : {5, 15}) sketch.path({{80 + from, y}, {80 + to, y}});
  }
  checkSteppedBlock(firstReading(sketch));
  CHECK(checkSolid(sketch, Sketch::steppedVolume).fit == Fit::Verified);
}

TEST_CASE("rough, split and doubled lines heal to the exact views") {
  std::mt19937 random(GENERATE(range(1U, 21U)));
  std::uniform_real_distribution<double> error(-1, 1);
  Sketch exact;
  exact.steppedBlock();
  Sketch rough;
  for (const Entity& entity : exact.drawing.entities) {
    Curve curve = *entity.as<Curve>();
    if (auto* line = std::get_if<Segment>(&curve)) {
      const Vec2 along = normalized(line->to - line->from);
      for (Vec2* end : {&line->from, &line->to})
        *end = *end + along * (0.008 * error(random)) + perpendicular(along) * (0.0005 * error(random));
      if (error(random) > 0.5) rough.add(trimmed(curve, 0.3, 1), entity.style.lineType);
      if (error(random) > 0.5) {
        rough.add(trimmed(curve, 0, 0.4), entity.style.lineType);
        curve = trimmed(curve, 0.4, 1);
      }
    }
    rough.add(curve, entity.style.lineType);
  }
  // A length that no arc fixes is known only as well as its lines, but all views must agree on it exactly.
  const Views views = firstReading(rough).views;
  const Box3 whole = proof::drawnBoundsOf(views);
  CHECK(distance(whole.size(), {60, 30, 40}) < 0.001);
  CHECK(views.noise == 0);
  for (const View& view : views.views) {
    const Box3 own = proof::drawnBoundsOf({{view}});
    for (int axis = 0; axis < 3; ++axis) {
      if (frameOf(view.side).towardViewer[axis] == 0)
        CHECK(std::abs(own.high[axis] - own.low[axis] - whole.size()[axis]) < 1e-9);
    }
    CHECK(view.strokes.size() == 7);
  }
}

TEST_CASE("a single slip is healed and reported, and a tiny true step is kept") {
  Sketch slipped;
  slipped.steppedBlock();
  slipped.drawing.entities[1].shape = Curve{Segment{{60, 0}, {60, 19.92}}};
  const Reconstruction found = checkSolid(slipped, Sketch::steppedVolume);
  CHECK(fits(found));
  CHECK(reports(found.diagnostics, "healed"));

  Sketch stepped;
  stepped.path({{0, 0}, {60, 0}, {60, 20}, {30, 20}, {30, 20.01}, {0, 20.01}, {0, 0}});
  stepped.box({0, 40}, {60, 50});
  stepped.path({{30, 40}, {30, 50}});
  CHECK(strokeCounts(firstReading(stepped)) == std::vector<size_t>{6, 5});
}

/// A plate of 200 x 100 x 4 with two holes that are 0.2 out of line.
Sketch plateWithOffsetHoles() {
  Sketch sketch;
  sketch.box({0, 0}, {200, 4});
  sketch.box({0, 30}, {200, 130});
  sketch.box({230, 0}, {330, 4});
  for (const double x : {45.0, 55.0, 45.2, 55.2, 250.0, 260.0, 300.0, 310.0})
    sketch.path({{x, 0}, {x, 4}}, Sketch::dashed);
  sketch.add(Arc{{50, 55}, 5});
  sketch.add(Arc{{50.2, 105}, 5});
  return sketch;
}

/// The product of inertia is the one measure that tells whether the holes are still out of line.
void checkOffsetHoles(const Sketch& sketch) {
  constexpr double hole = 100 * pi, plate = 200 * 100 * 4;
  const Measures found = measure(checkSolid(sketch, plate - 2 * hole).solids[0]);
  const Vec2 first{-50, -25}, second{-49.8, 25}, sum = (first + second) * hole;
  const double product = hole * (first.x * first.y + second.x * second.y) + sum.x * sum.y / (plate - 2 * hole);
  CHECK(found.inertia[0].y == Approx(product).margin(1));
}

TEST_CASE("healing slips never moves what two views agree on") {
  std::mt19937 random(GENERATE(range(1U, 13U)));
  std::uniform_real_distribution<double> slip(0.05, 0.45), along(0, 100), up(3.3, 4);
  Sketch sketch = plateWithOffsetHoles();
  SECTION("ends that miss their corners") {
    for (const size_t first : {0U, 4U, 8U}) {
      auto& line = std::get<Segment>(std::get<Curve>(sketch.drawing.entities[first + random() % 4].shape));
      line.to[static_cast<int>(random() % 2)] += slip(random);
    }
  }
  SECTION("a stray line beside an edge") { sketch.path({{along(random), up(random)}, {along(random), up(random)}}); }
  checkOffsetHoles(sketch);
}

TEST_CASE("healing a slip does not make an arc tangent when other views fix both its ends") {
  // The arc rises to the top of the part, and its centre is 0.15 above that.
  const Vec2 centre{0, 35.15};
  const double radius = 28, from = toRadians(-60), to = -std::asin(0.15 / radius);
  const Vec2 low = centre + unitAt(from) * radius, high = centre + unitAt(to) * radius;
  Sketch sketch;
  sketch.path({high, {200, 35}, {200, 0}, {0, 0}, {0, low.y}, low});
  sketch.add(Arc{centre, radius, from, to - from});
  sketch.box({0, 60}, {200, 160});
  for (const double x : {low.x, high.x}) sketch.path({{x, 60}, {x, 160}});
  sketch.box({230, 0}, {330, 35});
  sketch.path({{230, low.y}, {330, low.y}}, Sketch::dashed);
  const double volume = measure(reconstruct(sketch.drawing).solids.at(0)).volume;
  sketch.drawing.entities[1].shape = Curve{Segment{{200, 35}, {200, 0.4}}};
  CHECK(fits(checkSolid(sketch, volume)));
}

TEST_CASE("a lost line is named, with no word of a search cut short when there is no time limit") {
  Sketch sketch = plateWithOffsetHoles();
  sketch.drawing.entities.erase(sketch.drawing.entities.begin() + GENERATE(range(0, 20)));
  const Reconstruction found = reconstruct(sketch.drawing);
  CHECK(found.fit == Fit::Approximate);
  CHECK(reports(found.diagnostics, "missing-line"));
  CHECK(!reports(found.diagnostics, "search-cut-short"));
}

TEST_CASE("views are aligned by what most lines agree on, not by a near coincidence") {
  Sketch sketch;
  sketch.steppedBlock();
  for (const double x : {5.0, 5.01, 5.02, 9.0, 9.01}) {
    sketch.path({{x, 0}, {x + 0.5, 40}});
    sketch.path({{x, 0}, {x, 40}});
    sketch.path({{x, 60}, {x, 90}});
  }
  CHECK(distance(proof::drawnBoundsOf(firstReading(sketch).views).size(), {60, 30, 40}) < 1e-9);
}

TEST_CASE("a polyline is a circle unless another view draws its facets") {
  Sketch sketch;
  Polyline ring{.closed = true};
  for (int i = 0; i < 24; ++i) ring.points.push_back(unitAt(i * fullTurn / 24) * 20);
  sketch.drawing.entities.push_back({ring, {}});
  sketch.box({-20, 40}, {20, 50});
  CHECK(countOf<Arc>(firstReading(sketch).views.views[0]) == 1);
  for (int i = 1; i < 12; ++i) sketch.path({{ring.points[i].x, 40}, {ring.points[i].x, 50}});
  CHECK(countOf<Segment>(firstReading(sketch).views.views[0]) == 24);
}

TEST_CASE("hidden lines may be left out, and that is said") {
  Sketch sketch;
  sketch.steppedBlock(false);
  const Reconstruction found = checkSolid(sketch, Sketch::steppedVolume);
  CHECK(fits(found));
  CHECK(reports(found.diagnostics, "hidden-lines-left-out"));
}

TEST_CASE("one view and a note make a plate") {
  Sketch sketch;
  sketch.box({0, 0}, {80, 50});
  sketch.box({10, 10}, {20, 20});
  sketch.box({40, 10}, {50, 20});
  sketch.add(Arc{{65, 35}, 4});
  CHECK(reports(reconstruct(sketch.drawing).diagnostics, "one-view"));
  const double area = 4000 - 200 - 16 * pi;
  CHECK(checkSolid(sketch, area * 2, {.thickness = 2}).fit == Fit::Verified);
  sketch.frame("1:1");
  sketch.text("A6061-T6", {40, -30});
  sketch.text(GENERATE("t3.2", "SPCC ｔ＝３．２", "THK 3.2", "3,2 mm THICK", "板厚3.2"), {40, -20});
  CHECK(checkSolid(sketch, area * 3.2).fit == Fit::Verified);
}

TEST_CASE("one view with diameters across a centre line makes a turned part") {
  Sketch sketch;
  sketch.frame("1:1");
  sketch.box({0, -15}, {20, 15});
  sketch.path({{20, 10}, {60, 10}, {60, -10}, {20, -10}});
  sketch.path({{0, 4}, {30, 4}, {30, -4}, {0, -4}}, Sketch::dashed);
  sketch.path({{-5, 0}, {65, 0}}, Sketch::chain);
  sketch.dimension({60, -10}, {60, 10}, {15, 0}, "φ20");
  CHECK(checkSolid(sketch, pi * (225 * 20 + 100 * 40 - 16 * 30)).fit == Fit::Verified);
}

TEST_CASE("a turned part with a ball end must survive being written") {
  Sketch sketch;
  sketch.frame("1:1");
  sketch.box({0, -10}, {40, 10});
  sketch.add(Arc{{40, 0}, 10, -pi / 2, pi});
  sketch.path({{-5, 0}, {55, 0}}, Sketch::chain);
  sketch.dimension({0, -10}, {0, 10}, {-15, 0}, "φ20");
  const bool survives = GENERATE(true, false);
  const SolveOptions options{.survivesWriting = [&](const TopoDS_Shape&, auto) { return survives; }};
  CHECK(fits(reconstruct(sketch.drawing, {}, options)) == survives);
}

TEST_CASE("hatching drawn as plain lines marks a full or a half section") {
  const bool half = GENERATE(false, true);
  Sketch sketch;
  sketch.add(Arc{{0, 0}, 20});
  sketch.add(Arc{{0, 0}, 10});
  sketch.box({-20, 40}, {20, 70});
  sketch.text("A-A", {0, 75});
  for (const double x : {10, -20}) {
    if (half && x < 0) continue;
    sketch.path({{x > 0 ? 10 : -10.0, 40}, {x > 0 ? 10 : -10.0, 70}});
    for (int y = 42; y < 60; y += 3) sketch.path({{x, y + 0.0}, {x + 10, y + 10.0}});
  }
  const Section section = firstReading(sketch).views.views.at(1).section.value_or(Section{});
  CHECK(section.material.size() == (half ? 1 : 2));
  CHECK(std::isfinite(section.window.low.x) == half);
  CHECK(fits(checkSolid(sketch, pi * 300 * 30)));
}

TEST_CASE("a thread gives a plain hole") {
  Sketch sketch;
  sketch.steppedBlock();
  sketch.add(Arc{{45, 10}, 6, 0.2, toRadians(275)});
  for (const double x : {39, 51}) sketch.path({{x, 60}, {x, 90}}, Sketch::dashed);
  for (const double y : {4, 16}) sketch.path({{80, y}, {110, y}}, Sketch::dashed);
  const Reconstruction found = checkSolid(sketch, Sketch::steppedVolume);
  CHECK(found.fit == Fit::Verified);
  CHECK(reports(found.diagnostics, "thread"));
}

TEST_CASE("a deleted or stray line is named, and the true part still comes out") {
  std::mt19937 random(GENERATE(range(1U, 7U)));
  Sketch sketch;
  sketch.steppedBlock();
  auto& entities = sketch.drawing.entities;
  Curve faulty = Segment{{3 + static_cast<double>(random() % 20), 7}, {13, 31}};
  if (random() % 3 == 0) {
    sketch.add(faulty);
  } else {
    const auto victim = entities.begin() + 7 + static_cast<long>(random() % (entities.size() - 7));
    faulty = *victim->as<Curve>();
    entities.erase(victim);
  }
  const Reconstruction found = checkSolid(sketch, Sketch::steppedVolume);
  CHECK(std::ranges::any_of(found.diagnostics, [&](const Diagnostic& diagnostic) {
    const auto onIt = [&](Vec2 p) { return distance(p, pointAt(faulty, nearestParameter(faulty, p))) < 0.01; };
    return diagnostic.place.sheet.size() > 1 && std::ranges::all_of(diagnostic.place.sheet, onIt);
  }));
}

TEST_CASE("layers and windows can be named") {
  Sketch sketch;
  sketch.steppedBlock();
  sketch.drawing.layers.push_back({"logo"});
  sketch.drawing.entities.push_back({Curve{Arc{{10, 30}, 3}}, {.layer = 1}});
  checkSteppedBlock(firstReading(sketch, {.ignoredLayers = {"LOGO"}}));
  CHECK_THROWS_AS(firstReading(sketch, {.ignoredLayers = {"nothing"}}), Error);
  const SheetOptions windows{.windows = {{Side::Front, {{-1, 59}, {61, 91}}}, {Side::Bottom, {{-1, -1}, {61, 41}}}}};
  CHECK(strokeCounts(firstReading(sketch, windows)) == std::vector<size_t>{7, 8});
}

}  // namespace
}  // namespace sanmen::test
