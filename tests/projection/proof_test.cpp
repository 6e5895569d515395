// The proof passes the right solid, and names what is wrong with any other.
#include "core/proof.hpp"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <catch2/catch.hpp>

#include "core/compare/against_views.hpp"
#include "core/compare/deviation.hpp"
#include "core/projection/projection.hpp"
#include "core/shapes.hpp"
#include "tests/projection/parts.hpp"

using namespace sanmen;
using namespace sanmen::test;
using Kind = Mismatch::Kind;

namespace {

TopoDS_Shape plate(double radius = 4, double depth = 6) {
  return cut(box({}, {40, 30, 10}), cylinder({12, 15, 10}, {0, 0, -depth}, radius));
}

/// A block with a rounded top edge along Y, tangent to the top at x = 30.
TopoDS_Shape roundedBlock() {
  return cut(box({}, {40, 30, 20}), cut(box({30, 0, 10}, {40, 30, 20}), cylinder({30, 0, 10}, {0, 30, 0}, 10)));
}

std::vector<Kind> kindsOf(const TopoDS_Shape& solid, const Views& views) {
  std::vector<Kind> kinds;
  for (const Mismatch& mismatch : compareWithViews(solid, views)) kinds.push_back(mismatch.kind);
  return kinds;
}

std::vector<Vec2> rectangle(Vec2 low, Vec2 high) { return {low, {high.x, low.y}, high, {low.x, high.y}}; }

void addOutline(View& view, const std::vector<Vec2>& corners) {
  for (size_t i = 0; i < corners.size(); ++i)
    view.strokes.push_back({Segment{corners[i], corners[(i + 1) % corners.size()]}});
}

TopoDS_Shape bush() { return cut(cylinder({}, {0, 0, 20}, 10), cylinder({}, {0, 0, 20}, 4)); }

}  // namespace

TEST_CASE("any one fault in a drawing fails the proof, in that view") {
  const unsigned seed = GENERATE(range(1U, 9U));
  CAPTURE(seed);
  const TopoDS_Shape part = randomPart(seed);
  const Views right = viewsOf(part);
  CHECK(compareWithViews(part, right).empty());
  CHECK(compareWithViews(part, viewsOf(part, {Side::Back, Side::Bottom, Side::Left}, {TangentEdges::All})).empty());
  Dice dice(seed);
  for (int fault = 0; fault < 12; ++fault) {
    CAPTURE(fault);
    Views wrong = right;
    const auto view = static_cast<size_t>(dice.whole(0, 2));
    std::vector<Stroke>& strokes = wrong.views[view].strokes;
    const auto chosen = strokes.begin() + dice.whole(0, static_cast<int>(strokes.size()) - 1);
    const Vec2 middle = pointAt(chosen->curve, 0.5);
    const Vec2 aside = perpendicular(normalized(derivativeAt(chosen->curve, 0.5)));
    if (fault % 4 == 0) strokes.erase(chosen);
    if (fault % 4 == 1) chosen->hidden = !chosen->hidden;
    if (fault % 4 == 2) chosen->curve = transformed(chosen->curve, {.origin = aside * 0.06});
    if (fault % 4 == 3)
      strokes.push_back({Segment{middle + aside * 0.05, middle + Vec2{0.02, 0.03} + aside * 0.1}, true});
    const std::vector<Mismatch> mismatches = compareWithViews(part, wrong);
    REQUIRE(!mismatches.empty());
    for (const Mismatch& mismatch : mismatches) CHECK(mismatch.view == view);
  }
}

TEST_CASE("each fault is named once, with its kind and its place") {
  Views views = viewsOf(plate());
  std::vector<Stroke>& front = views.views[0].strokes;
  const auto floor =
      std::ranges::find_if(front, [](const Stroke& s) { return s.hidden && boundsOf(s.curve).size().y < 1; });
  SECTION("missing") {
    front.erase(floor);
    const std::vector<Mismatch> found = compareWithViews(plate(), views);
    REQUIRE(found.size() == 1);
    CHECK(found[0].kind == Kind::Missing);
    CHECK(distance((found[0].points.front() + found[0].points.back()) / 2, {12, 4}) < 1e-6);
    CHECK(lengthOf(found) == Approx(8).margin(0.02));
  }
  SECTION("stray, across other lines") {
    front.push_back({Segment{{1, 7}, {39, 8}}});
    CHECK(kindsOf(plate(), views) == std::vector{Kind::Unexplained});
  }
  SECTION("drawn visible") {
    floor->hidden = false;
    CHECK(kindsOf(plate(), views) == std::vector{Kind::WrongVisibility});
  }
  SECTION("drawn hidden") {
    views.views[1].strokes.back().hidden = true;
    CHECK(kindsOf(plate(), views) == std::vector{Kind::WrongVisibility});
  }
  SECTION("a hidden line under a visible one is no fault") {
    front.push_back({Segment{{0, 0}, {40, 0}}, true});
    CHECK(kindsOf(plate(), views).empty());
  }
}

TEST_CASE("a solid that is slightly wrong fails, unless the drawing is that noisy") {
  Views views = viewsOf(plate());
  CHECK(!compareWithViews(plate(4.01), views).empty());
  CHECK(!compareWithViews(plate(4, 6.01), views).empty());
  CHECK(!compareWithViews(cut(plate(), cylinder({30, 15, 10}, {0, 0, -0.05}, 0.05)), views).empty());
  CHECK(!compareWithViews({}, views).empty());
  views.noise = 0.01;
  CHECK(compareWithViews(plate(4.01), views).empty());
}

TEST_CASE("edges that match do not pass a solid whose face is elsewhere") {
  const TopoDS_Shape block = box({}, {40, 30, 10});
  const Views views = viewsOf(block);
  const TopoDS_Face face = TopoDS::Face(TopExp_Explorer(block, TopAbs_FACE).Current());
  const auto moved = Handle(Geom_Surface)::DownCast(BRep_Tool::Surface(face)->Translated(gp_Vec(0.1, 0, 0)));
  BRep_Builder().UpdateFace(face, moved, TopLoc_Location(), 0.2);
  CHECK(kindsOf(block, views) == std::vector(4, Kind::Missing));
}

TEST_CASE("hidden lines may be left out only where the view says so, and those drawn still count") {
  Views views = viewsOf(plate(), {Side::Front, Side::Top}, {.hiddenLines = false});
  CHECK(compareWithViews(plate(), views).empty());
  views.views[0].allHiddenLinesDrawn = true;
  CHECK(kindsOf(plate(), views) == std::vector(3, Kind::Missing));
  views.views[0].allHiddenLinesDrawn = false;
  views.views[0].strokes.push_back({Segment{{30, 0}, {30, 10}}, true});
  CHECK(kindsOf(plate(), views) == std::vector{Kind::Unexplained});
}

TEST_CASE("a tangent edge explains a line, but the joint within one surface does not") {
  Views views = viewsOf(roundedBlock());
  views.views[1].strokes.push_back({Segment{{30, 0}, {30, 30}}});
  CHECK(compareWithViews(roundedBlock(), views).empty());
  views.views[1].strokes.back().hidden = true;
  CHECK(kindsOf(roundedBlock(), views) == std::vector{Kind::WrongVisibility});

  const TopoDS_Shape halves = fused(box({}, {30, 30, 20}), box({30, 0, 0}, {40, 30, 20}));
  views = viewsOf(halves);
  views.views[1].strokes.push_back({Segment{{30, 0}, {30, 30}}});
  CHECK(kindsOf(halves, views) == std::vector{Kind::Unexplained});
}

TEST_CASE("a fold of half a degree between planes must be drawn") {
  const TopoDS_Shape folded = prism({{0, 0, 0}, {40, 0, 0}, {40, 0, 10}, {20, 0, 10.09}, {0, 0, 10}}, {0, 30, 0});
  const Views flat = viewsOf(box({}, {40, 30, 10}), {Side::Top});
  CHECK(kindsOf(folded, flat) == std::vector{Kind::Missing});
}

TEST_CASE("a polyline may stand for a curve, if it is fine enough") {
  const TopoDS_Shape shaft = cut(cylinder({}, {0, 0, 30}, 5), cylinder({-9, 0, 15}, {18, 0, 0}, 3));
  const auto withChords = [&](double deviation) {
    Views views = viewsOf(shaft, {Side::Front, Side::Top});
    for (const Stroke& stroke : std::exchange(views.views[0].strokes, {})) {
      const std::vector<Vec2> points = flatten(stroke.curve, deviation);
      for (size_t i = 1; i < points.size(); ++i)
        views.views[0].strokes.push_back({Segment{points[i - 1], points[i]}, stroke.hidden});
    }
    return views;
  };
  CHECK(compareWithViews(shaft, withChords(0.01)).empty());
  CHECK(!compareWithViews(shaft, withChords(0.3)).empty());
}

TEST_CASE("a full section shows the cut solid, hatched where there is material") {
  View view{.allHiddenLinesDrawn = false, .section = Section{}};
  std::vector<std::vector<Vec2>> walls{rectangle({-10, 0}, {-4, 20}), rectangle({4, 0}, {10, 20})};
  for (const std::vector<Vec2>& wall : walls) addOutline(view, wall);
  addOutline(view, rectangle({-4, 0}, {4, 20}));
  const auto faultsWith = [&](const std::vector<std::vector<Vec2>>& material) {
    view.section = Section{.material = material};
    return kindsOf(bush(), {{view}});
  };
  CHECK(faultsWith({}).empty());
  CHECK(faultsWith(walls).empty());
  CHECK(faultsWith({rectangle({-10, 0}, {10, 20}), rectangle({-4, 0}, {4, 20})}).empty());
  CHECK_THAT(faultsWith({rectangle({-10, 0}, {10, 20})}), Catch::VectorContains(Kind::WrongMaterial));
  CHECK_THAT(faultsWith({walls[0]}), Catch::VectorContains(Kind::WrongMaterial));
  view.section.reset();
  CHECK_THAT(kindsOf(bush(), {{view}}), Catch::VectorContains(Kind::WrongVisibility));
}

TEST_CASE("a half section needs no line where it ends") {
  Section half{.material = {rectangle({4, 0}, {10, 20})}};
  half.window.low.x = 0;
  View view{.allHiddenLinesDrawn = false, .section = half};
  addOutline(view, rectangle({-10, 0}, {10, 20}));
  CHECK(kindsOf(bush(), {{view}}) == std::vector{Kind::Missing});
  view.strokes.push_back({Segment{{4, 0}, {4, 20}}});
  CHECK(kindsOf(bush(), {{view}}).empty());
  view.strokes.push_back({Segment{{0, 0}, {0, 20}}});
  CHECK(kindsOf(bush(), {{view}}).empty());
}

TEST_CASE("a model is found in its drawing when moved or turned, but not when mirrored") {
  const TopoDS_Shape part = cut(plate(), box({30, 0, 7}, {40, 8, 10}));
  const Views views = viewsOf(part);
  const ViewsComparison moved = compareInAnyPlace(transformed(part, translation({7, -100, 3})), views);
  CHECK(moved.mismatches.empty());
  CHECK(!moved.turned);
  const ViewsComparison turned = compareInAnyPlace(transformed(part, rotation({1, 2, 3}, {1, 0, 0}, pi / 2)), views);
  CHECK(turned.mismatches.empty());
  CHECK(turned.turned);
  CHECK(!compareInAnyPlace(transformed(part, {.x = {-1, 0, 0}}), views).mismatches.empty());
}

TEST_CASE("where one end of a model has moved, only the lines at that end differ") {
  const ViewsComparison found = compareInAnyPlace(cut(plate(), box({38, 0, 0}, {40, 30, 10})), viewsOf(plate()));
  REQUIRE(!found.mismatches.empty());
  for (const Mismatch& mismatch : found.mismatches) CHECK(mismatch.points.front().x > 37.9);
}

TEST_CASE("two models agree however their faces are cut, and differ by a measured distance") {
  const Model whole = modelOf(plate());
  const Model halves = modelOf(fused(cut(plate(), box({12, 0, 0}, {40, 30, 10})), cut(plate(), box({}, {12, 30, 10}))));
  const ModelComparison same = compareModels(whole, halves, 0.01);
  CHECK(same.ofFirst.empty());
  CHECK(same.ofSecond.empty());

  const ModelComparison deeper = compareModels(whole, modelOf(plate(4, 6.05)), 0.01);
  REQUIRE(deeper.ofSecond.size() == 1);
  CHECK(deeper.ofSecond[0].distance == Approx(0.05).margin(0.003));
  CHECK(deeper.ofSecond[0].point.z == Approx(3.95));
  CHECK(compareModels(whole, modelOf(plate(4, 6.05)), 0.1).ofSecond.empty());

  const ModelComparison pinhole =
      compareModels(whole, modelOf(cut(plate(), cylinder({31, 9, 10}, {0, 0, -1}, 0.05))), 0.01);
  REQUIRE(pinhole.ofSecond.size() == 1);
  CHECK(pinhole.ofSecond[0].distance == Approx(1));
  CHECK_THROWS(compareModels(whole, Model{}, 0.01));
}
