// Views typed line by line, so that nothing of ours has drawn them, and the volumes that they must give.
#include <catch2/catch.hpp>

#include "core/measures.hpp"
#include "core/shapes.hpp"
#include "reconstruct/solve.hpp"

using namespace sanmen;

namespace {

using Strokes = std::vector<Stroke>;

Strokes path(const std::vector<Vec2>& points, bool hidden = false) {
  Strokes strokes;
  for (size_t i = 1; i < points.size(); ++i) strokes.push_back({Segment{points[i - 1], points[i]}, hidden});
  return strokes;
}
Strokes dashed(const std::vector<Vec2>& points) { return path(points, true); }
Strokes rectangle(double width, double height) {
  return path({{0, 0}, {width, 0}, {width, height}, {0, height}, {0, 0}});
}
Strokes arc(Vec2 centre, double radius, double from = 0, double sweep = 360) {
  return {{Arc{centre, radius, toRadians(from), toRadians(sweep)}, false}};
}
Strokes operator+(Strokes a, const Strokes& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}
Views threeViews(const Strokes& front, const Strokes& top, const Strokes& right) {
  return {{{Side::Front, front}, {Side::Top, top}, {Side::Right, right}}};
}

void checkOnlySolid(const Views& views, double volume, long faces) {
  const Solution solution = solve(views, {});
  REQUIRE(solution.fit == Fit::Verified);
  CHECK(solution.exhaustive);
  CHECK(measure(solution.solids.front()).volume == Approx(volume).epsilon(1e-7));
  CHECK(topologyOf(solution.solids.front()).faces == faces);
}

/// A 40 x 40 x 10 plate with a hole of radius 4, countersunk to radius 7.
Views countersunkPlate() {
  const Strokes side = rectangle(40, 10) + dashed({{16, 0}, {16, 7}, {13, 10}}) + dashed({{24, 0}, {24, 7}, {27, 10}}) +
                       dashed({{16, 7}, {24, 7}});
  return threeViews(side, rectangle(40, 40) + arc({20, 20}, 4) + arc({20, 20}, 7), side);
}
constexpr double countersunkVolume = 16000 - pi * 16 * 7 - pi * (16 + 28 + 49);

}  // namespace

TEST_CASE("an angle has eight whole faces") {
  checkOnlySolid(threeViews(path({{0, 0}, {30, 0}, {30, 5}, {5, 5}, {5, 20}, {0, 20}, {0, 0}}),
                            rectangle(30, 12) + path({{5, 0}, {5, 12}}), rectangle(12, 20) + path({{0, 5}, {12, 5}})),
                 225 * 12, 8);
}

TEST_CASE("a countersink is one cone on one cylinder") { checkOnlySolid(countersunkPlate(), countersunkVolume, 8); }

TEST_CASE("an elliptical hole is one face") {
  const auto side = [](double reach) {
    return rectangle(40, 5) + dashed({{20 - reach, 0}, {20 - reach, 5}}) + dashed({{20 + reach, 0}, {20 + reach, 5}});
  };
  checkOnlySolid(threeViews(side(12), rectangle(40, 40) + Strokes{{EllipseArc{{20, 20}, {12, 0}, 0.5}}}, side(6)),
                 (1600 - pi * 72) * 5, 7);
}

TEST_CASE("three circles are a ball") {
  checkOnlySolid(threeViews(arc({5, 5}, 5), arc({5, 5}, 5), arc({5, 5}, 5)), pi * 500 / 3, 1);
}

TEST_CASE("a cone comes to its apex") {
  const Strokes side = path({{0, 0}, {10, 0}, {5, 12}, {0, 0}});
  checkOnlySolid(threeViews(side, arc({5, 5}, 5), side), pi * 100, 2);
}

TEST_CASE("a corner cut off leaves a plane that no view sees edge-on") {
  const Views views =
      threeViews(path({{10, 6}, {10, 0}, {0, 0}, {0, 10}, {10, 10}, {10, 6}, {7, 10}}),
                 rectangle(10, 10) + path({{7, 0}, {10, 5}}), rectangle(10, 10) + path({{0, 6}, {5, 10}}));
  const Solution solution = solve(views, {});
  REQUIRE(solution.fit <= Fit::Ambiguous);
  CHECK(measure(solution.solids.front()).volume == Approx(1000 - 3.0 * 4 * 5 / 6));
}

TEST_CASE("a rounded corner is found though its tangent edges are not drawn") {
  const Strokes top = path({{20, 6}, {20, 0}, {0, 0}, {0, 10}, {16, 10}}) + arc({16, 6}, 4, 0, 90);
  checkOnlySolid(threeViews(rectangle(20, 3), top, rectangle(10, 3)), (200 - 16 + 4 * pi) * 3, 7);
}

TEST_CASE("two blind and two through holes on a square may lie either way round") {
  Strokes side = rectangle(30, 10), top = rectangle(30, 30);
  for (const double x : {8.0, 22.0}) {
    side =
        side + dashed({{x - 2, 0}, {x - 2, 10}}) + dashed({{x + 2, 0}, {x + 2, 10}}) + dashed({{x - 2, 4}, {x + 2, 4}});
    top = top + arc({x, 8}, 2) + arc({x, 22}, 2);
  }
  const Solution solution = solve(threeViews(side, top, side), {.mostSolids = 2});
  REQUIRE(solution.fit == Fit::Ambiguous);
  for (const TopoDS_Shape& solid : solution.solids) CHECK(measure(solid).volume == Approx(9000 - 4 * pi * 32));
  CHECK(measure(solution.solids[0]).inertia[0].y != Approx(measure(solution.solids[1]).inertia[0].y));
  REQUIRE(solution.diagnostics.size() == solution.solids.size() - 1);
  CHECK(solution.diagnostics.front().code == "other-solid");
  CHECK(solution.diagnostics.front().place.point.has_value());
}

TEST_CASE("of solids that are otherwise as plausible, a symmetric one comes first") {
  const auto holesAt = [](Strokes view, const std::vector<double>& places) {
    for (const double x : places)
      view = view + dashed({{x - 2, 0}, {x - 2, 10}}) + dashed({{x + 2, 0}, {x + 2, 10}}) +
             dashed({{x - 2, 4}, {x + 2, 4}});
    return view;
  };
  // In each column one hole is blind and the other goes through.
  const std::vector<double> columns{6, 13, 24, 40, 56, 67, 74};
  Strokes top = rectangle(80, 30);
  for (const double x : columns) top = top + arc({x, 8}, 2) + arc({x, 22}, 2);
  const Solution solution =
      solve(threeViews(holesAt(rectangle(80, 10), columns), top, holesAt(rectangle(30, 10), {8, 22})), {});
  REQUIRE(solution.fit == Fit::Ambiguous);
  const auto best = measure(solution.solids.front());
  CHECK(best.volume == Approx(24000 - 7 * 4 * pi * 16));
  CHECK(best.inertia[0].y == Approx(0).margin(1e-3));
}

TEST_CASE("a line drawn solid that should be dashed is never verified") {
  Views views = countersunkPlate();
  views.views[0].strokes.back().hidden = false;
  const Solution solution = solve(views, {});
  REQUIRE(solution.fit == Fit::Approximate);
  CHECK(measure(solution.solids.front()).volume == Approx(countersunkVolume));
  REQUIRE(solution.mismatches.size() == 1);
  CHECK(solution.mismatches.front().kind == Mismatch::Kind::WrongVisibility);
  CHECK(solve(views, {.allowApproximate = false}).fit == Fit::Failed);
}

TEST_CASE("a lost circle is guessed from its silhouettes") {
  Views views = countersunkPlate();
  views.views[1].strokes.erase(views.views[1].strokes.end() - 2);
  const Solution solution = solve(views, {});
  REQUIRE(solution.fit == Fit::Approximate);
  CHECK(measure(solution.solids.front()).volume == Approx(countersunkVolume));
  CHECK(solution.mismatches.front().kind == Mismatch::Kind::Missing);
}

TEST_CASE("hatching tells which of two circles is a bore, where no hidden line is drawn") {
  const std::vector<Vec2> left{{0, 0}, {12, 0}, {12, 9}, {8, 9}, {8, 6}, {0, 6}, {0, 0}};
  std::vector<Vec2> right;
  for (const Vec2 corner : left) right.push_back({30 - corner.x, corner.y});
  Views views{{{Side::Front, path(left) + path(right) + path({{12, 0}, {18, 0}}) + path({{12, 9}, {18, 9}}), false,
                Section{.depth = -15, .material = {left, right}}},
               {Side::Top, rectangle(30, 30) + arc({15, 15}, 3) + arc({15, 15}, 7), false}}};
  const Solution solution = solve(views, {});
  REQUIRE(solution.fit <= Fit::Ambiguous);
  CHECK(measure(solution.solids.front()).volume == Approx(5400 + pi * (49 * 3 - 9 * 9)));
}

TEST_CASE("two views never settle it: a wedge has the same two squares as a cube") {
  const Solution solution = solve({{{Side::Front, rectangle(10, 10)}, {Side::Top, rectangle(10, 10)}}}, {});
  REQUIRE(solution.fit == Fit::Verified);
  CHECK(measure(solution.solids.front()).volume == Approx(1000));
  CHECK(!solution.exhaustive);
}

TEST_CASE("a deadline that has passed gives no solid, and says why") {
  const Solution solution = solve(countersunkPlate(), {.deadline = std::chrono::steady_clock::now()});
  CHECK(solution.fit == Fit::Failed);
  CHECK(solution.diagnostics.front().code == "search-cut-short");
}

TEST_CASE("the wireframe of a box is its twelve edges") {
  const TopoDS_Shape wires = wireframeOf(threeViews(rectangle(5, 2), rectangle(5, 3), rectangle(3, 2)));
  CHECK(wires.NbChildren() == 12);
  CHECK(measure(wires).length == Approx(40));
}
