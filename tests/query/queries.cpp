// Each kind of query against closed forms, with tangent and empty cases.
#include "core/query/queries.hpp"

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <random>

#include "tests/script/scripts.hpp"
#include "tests/support/program.hpp"

using namespace sanmen;
using test::runSanmen;

namespace {

Operand made(const std::string& script) { return piecesOf(test::run(script).model); }

Operand plane(Vec3 point, Vec3 normal) { return planeOperand(point, normal, Box3{{}, {}}.grown(20)); }

bool near(Vec3 a, Vec3 b, double within = 1e-6) { return distance(a, b) < within; }

void checkTouch(const Operand& a, const Operand& b, Vec3 point) {
  const Intersection found = intersect(a, b);
  CHECK(found.curves.empty());
  REQUIRE(found.points.size() == 1);
  INFO(distance(found.points[0].sites.a.point, point));
  CHECK(near(found.points[0].sites.a.point, point));
  CHECK(found.points[0].tangent);
}

bool miss(const Operand& a, const Operand& b) {
  const Intersection found = intersect(a, b);
  return found.points.empty() && found.curves.empty();
}

std::vector<double> lengthsOf(const std::vector<Perpendicular>& perpendiculars) {
  std::vector<double> lengths;
  for (const Perpendicular& one : perpendiculars) lengths.push_back(one.feet.length());
  return lengths;
}

auto are(const std::vector<double>& lengths) { return Catch::Approx(lengths).margin(1e-6); }

}  // namespace

TEST_CASE("curves meet curves") {
  const Operand circle = made("Circle c 5");
  const Intersection crossing = intersect(lineOperand({-10, 3, 0}, {10, 3, 0}), circle);
  REQUIRE(crossing.points.size() == 2);
  CHECK(near(crossing.points[0].sites.a.point, {-4, 3, 0}));
  CHECK(crossing.points[0].sites.a.parameters[0] == Approx(0.3));
  CHECK(crossing.points[1].sites.b.parameters[0] == Approx(std::atan2(3, 4) / fullTurn));
  CHECK(!crossing.points[0].tangent);
  checkTouch(lineOperand({-10, 5, 0}, {7, 5, 0}), circle, {0, 5, 0});
  checkTouch(made("Circle c 10; Move c 9, 12, 0"), circle, {3, 4, 0});
  checkTouch(made("Circle c 5; Scale c 0.5, 1, 1"), lineOperand({-10, 5, 0}, {7, 5, 0}), {0, 5, 0});
  CHECK(miss(lineOperand({-10, 5.001, 0}, {10, 5.001, 0}), circle));
  CHECK(miss(lineOperand({-10, 0, 1}, {10, 0, 1}), circle));
  CHECK(intersect(lineOperand({-10, 4.9999, 0}, {10, 4.9999, 0}), circle).points.size() == 2);
  const Intersection overlap = intersect(lineOperand({}, {6, 0, 0}), lineOperand({4, 0, 0}, {9, 0, 0}));
  CHECK(overlap.points.empty());
  CHECK(overlap.curves.at(0).length == Approx(2));
}

TEST_CASE("curves meet surfaces") {
  const Operand sphere = made("Sphere s 5");
  const Intersection crossing = intersect(lineOperand({0, 3, -10}, {0, 3, 10}), sphere);
  REQUIRE(crossing.points.size() == 2);
  const Site& top = crossing.points[1].sites.b;
  CHECK(near(top.point, {0, 3, 4}));
  CHECK(near(top.direction, {0, 0.6, 0.8}));
  CHECK_THAT(top.parameters, are({0.25, 0.5 + std::asin(0.8) / pi}));
  CHECK(intersect(lineOperand({-20, 1, 0}, {20, 1, 0}), made("Torus t 10, 2")).points.size() == 4);
  checkTouch(lineOperand({3, 4, -10}, {3, 4, 7}), sphere, {3, 4, 0});
  checkTouch(lineOperand({-10, 0, 5}, {7, 0, 5}), sphere, {0, 0, 5});
  checkTouch(made("Circle c 5"), plane({3, 4, 0}, {3, 4, 0}), {3, 4, 0});
  CHECK(miss(lineOperand({0, 0, -1}, {0, 0, 1}), sphere));
  CHECK(intersect(made("Circle c 2"), plane({}, {0, 0, 1})).curves.at(0).length == Approx(4 * pi));
}

TEST_CASE("surfaces meet surfaces") {
  const Operand sphere = made("Sphere s 5");
  const Intersection circle = intersect(sphere, made("Sphere s 5; Move s 6, 0, 0"));
  REQUIRE(circle.curves.size() == 1);
  CHECK((circle.curves[0].kind == "circle" && circle.curves[0].closed));
  CHECK(circle.curves[0].length == Approx(8 * pi));
  const Intersection ellipse = intersect(made("Cylinder c 1, 10"), plane({0, 0, 5}, {1, 0, 1}));
  CHECK(ellipse.curves.at(0).kind == "ellipse");
  CHECK(ellipse.curves.at(0).length == Approx(4 * std::sqrt(2.0) * 1.3506438810476755));
  checkTouch(sphere, plane({0, 3, 4}, {0, 3, 4}), {0, 3, 4});
  checkTouch(sphere, made("Sphere s 10; Move s 9, 12, 0"), {3, 4, 0});
  const Intersection rolling = intersect(made("Cylinder c 1, 10"), plane({0, 1, 0}, {0, 1, 0}));
  REQUIRE(rolling.curves.size() == 1);
  CHECK(rolling.curves[0].length == Approx(10));
  CHECK(miss(sphere, made("Sphere s 4")));
  CHECK(intersect(made("Cube a 2,2,2"), made("Cube a 2,2,2; Move a 1, 1, 2")).sharedArea == Approx(1));
}

TEST_CASE("nearest points") {
  const Operand sphere = made("Sphere s 5");
  const std::vector<SitePair> apart = nearestPoints(sphere, made("Sphere s 1; Move s 0, 6, 8"));
  REQUIRE(apart.size() == 1);
  CHECK(apart[0].length() == Approx(4));
  CHECK(near(apart[0].a.point, {0, 3, 4}));
  CHECK(nearestPoints(made("Cube a 1,1,1"), pointOperand({4, 5, 0.5}))[0].length() == Approx(5));
  CHECK(nearestPoints(lineOperand({-1, 0, 0}, {1, 0, 0}), lineOperand({0, -1, 3}, {0, 1, 3}))[0].length() == Approx(3));
  CHECK(nearestPoints(made("Cylinder c 1, 10"), made("Cylinder c 2, 4; Move c 3, 4, 3"))[0].length() == Approx(2));
  CHECK(nearestPoints(sphere, made("Sphere s 5; Move s 6, 8, 0"))[0].length() < 1e-6);
  CHECK(nearestPoints(made("Sphere s 1"), sphere)[0].length() == 0);
  CHECK(nearestPoints(made("Sphere s 1; Move s -4,0,0; Ncopy s 8,0,0, 2"), pointOperand({})).size() == 2);
}

TEST_CASE("all common perpendiculars") {
  const Operand circle = made("Circle c 5");
  const Operand axis = lineOperand({-9, 0, 0}, {9, 0, 0});
  CHECK_THAT(lengthsOf(commonPerpendiculars(axis, lineOperand({2, -1, 3}, {4, 1, 3}))), are({3}));
  CHECK(commonPerpendiculars(axis, lineOperand({2, 1, 3}, {2, 5, 3})).empty());
  CHECK_THAT(lengthsOf(commonPerpendiculars(circle, lineOperand({-9, 8, 0}, {9, 8, 0}))), are({3, 13}));
  CHECK_THAT(lengthsOf(commonPerpendiculars(circle, lineOperand({-9, 3, 0}, {9, 3, 0}))), are({0, 0, 2, 8}));
  CHECK_THAT(lengthsOf(commonPerpendiculars(circle, made("Circle c 2; Move c 10, 0, 0"))), are({3, 7, 13, 17}));
  CHECK_THAT(lengthsOf(commonPerpendiculars(circle, made("Circle c 1; Scale c 2, 3, 1"))),
             are({2, 2, 3, 3, 7, 7, 8, 8}));

  const auto touching = commonPerpendiculars(circle, lineOperand({-9, 5, 0}, {8, 5, 0}));
  CHECK_THAT(lengthsOf(touching), are({0, 10}));
  CHECK(!touching[0].oneOfMany);
  const auto allMany = [](const auto& found) { return std::ranges::all_of(found, &Perpendicular::oneOfMany); };
  const auto parallel = commonPerpendiculars(axis, lineOperand({8, 3, 4}, {30, 3, 4}));
  CHECK_THAT(lengthsOf(parallel), are({5}));
  const auto concentric = commonPerpendiculars(circle, made("Circle c 2"));
  CHECK_THAT(lengthsOf(concentric), are({3, 7}));
  const auto coaxial = commonPerpendiculars(circle, lineOperand({0, 0, -1}, {0, 0, 2}));
  CHECK_THAT(lengthsOf(coaxial), are({5}));
  CHECK((allMany(parallel) && allMany(concentric) && allMany(coaxial)));
}

TEST_CASE("two circles in space have as many minima and maxima of distance as saddles") {
  std::mt19937 random(8);
  std::uniform_real_distribution<double> any(-6, 6);
  const Operand circle = made("Circle c 5");
  for (int round = 0; round < 20; ++round) {
    const Operand other = made(fmt::format("Circle c 3; Rotate c 0,0,0, {},{},1, {}; Move c {},{},{}", any(random),
                                           any(random), 30 * any(random), any(random), any(random), any(random)));
    const auto found = commonPerpendiculars(circle, other);
    CHECK((found.size() >= 4 && found.size() % 2 == 0));
    for (const auto& [feet, many] : found) {
      CHECK(std::abs(dot(feet.a.point - feet.b.point, feet.a.direction)) < 1e-6);
      CHECK(std::abs(dot(feet.a.point - feet.b.point, feet.b.direction)) < 1e-6);
    }
    CHECK(nearestPoints(circle, other)[0].length() == Approx(found[0].feet.length()));
  }
}

TEST_CASE("inside, on and outside") {
  Containment pipe(shapeOf(made("Pipe p 5, 3, 10")));
  CHECK(pipe.of({4, 0, 5}) == Whereabouts::Inside);
  CHECK(pipe.of({3, 4, 5}) == Whereabouts::OnSurface);
  CHECK(pipe.of({5, 0, 10}) == Whereabouts::OnSurface);
  CHECK(pipe.of({0, 0, 5}) == Whereabouts::Outside);
  CHECK(pipe.of({4, 0, 10.001}) == Whereabouts::Outside);
}

TEST_CASE("clashes have their volumes, and touching is none") {
  const auto clashes =
      clashesAmong(made("Sphere a 2; b = a; Move b 0, 2, 0; Cube c 9,9,9; Move c 2,-4,-4; Cube d 1,1,1; Move d 5,0,0"));
  REQUIRE(clashes.size() == 2);
  CHECK(clashes[0].a + clashes[0].b + clashes[1].a + clashes[1].b == "abcd");
  CHECK(clashes[0].volume == Approx(10 * pi / 3));
  CHECK(near(clashes[0].centroid, {0, 1, 0}));
  CHECK(clashes[1].volume == Approx(1));
  CHECK(clashesAmong(made("Pipe p 5, 3, 10; Cylinder s 3, 20")).empty());
}

TEST_CASE("the command answers in JSON and saves curves") {
  const test::TemporaryFolder folder;
  const std::string model =
      folder.write("m.sol", "Cube base 40,40,10; Group top { Cylinder pin 5, 20; Move pin 20,20,8 }");
  const auto ask = [&](std::vector<std::string> words) {
    words.insert(words.begin(), "query");
    words.insert(words.end(), {model, "--json"});
    return runSanmen(words);
  };
  CHECK(ask({"intersect", "-a", "base", "-b", "top/pin", "-o", folder / "c.step"}).number("/curves/0/length") ==
        Approx(10 * pi));
  CHECK(ask({"distance", "-a", "pin,face=2", "--against", folder / "c.step"}).number("/distance") == Approx(18));
  CHECK(ask({"inside", "--point", "20,20,9"}).json("/parts") == R"(["base","top/pin"])");
  CHECK(ask({"clash"}).number("/clashes/0/volume") == Approx(50 * pi));
  CHECK(ask({"clash", "--strict"}).status == 1);
  CHECK(ask({"clash", "--strict", "--select", "pin"}).status == 0);

  const test::Run picked = ask({"pick", "--view", "top", "--size", "101x101", "--pixel", "50,50"});
  CHECK(picked.json("/group") + " " + picked.json("/name") + " " + picked.json("/face") == "top pin 2");
  CHECK(near({picked.number("/point/0"), picked.number("/point/1"), picked.number("/point/2")}, {20, 20, 28}));
  CHECK(ask({"pick", "--view", "top", "--size", "101x101", "--pixel", "20,50"}).json("/name") == "base");
  CHECK(ask({"pick", "--pixel", "0,0"}).json("/hit") == "false");
  CHECK(ask({"distance", "-a", "base"}).status == 2);
  CHECK(ask({"distance", "-a", "base,face=7", "-b", "pin"}).reports("nothing-selected"));
}
