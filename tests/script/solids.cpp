// Every primitive and Boolean against its closed form.
#include <fmt/core.h>

#include <BRepCheck_Analyzer.hxx>
#include <catch2/catch.hpp>
#include <random>

#include "core/measures.hpp"
#include "core/modelling/drilling.hpp"
#include "core/modelling/primitives.hpp"
#include "tests/script/scripts.hpp"

using namespace sanmen;
using test::run;

namespace {

/// Of the last thing that the script makes, which must be valid.
Measures measured(const std::string& script) {
  INFO(script);
  const Node last = run(script).model.root.children.back();
  CHECK(BRepCheck_Analyzer(*last.shape).IsValid());
  return measure(last);
}

/// `moments` are those about the centroid, divided by the volume.
void checkSolid(const std::string& script, double volume, Vec3 centroid, Vec3 moments) {
  INFO(script);
  const Measures found = measured(script);
  CHECK(found.volume == Approx(volume).epsilon(1e-6));
  CHECK(distance(found.centroid, centroid) < 1e-5);
  for (int i = 0; i < 3; ++i) CHECK(found.inertia[i][i] / volume == Approx(moments[i]).epsilon(1e-5));
}

/// From the mean squares of the coordinates about the centroid.
Vec3 momentsOf(double xx, double yy, double zz) { return {yy + zz, xx + zz, xx + yy}; }

double polygonArea(int sides, double radius) { return sides / 2.0 * radius * radius * std::sin(fullTurn / sides); }
double polygonSpread(int sides, double radius) { return radius * radius * (2 + std::cos(fullTurn / sides)) / 12; }

double volumeOf(const std::string& script) { return measured(script).volume; }

}  // namespace

TEST_CASE("flat-faced primitives have their volumes and moments") {
  checkSolid("Cube a 2, 3, 4", 24, {1, 1.5, 2}, momentsOf(4. / 12, 9. / 12, 16. / 12));
  checkSolid("Wedge a 3, 6, 4", 36, {1, 2, 2}, momentsOf(9. / 18, 36. / 18, 16. / 12));
  CHECK(volumeOf("Wedge a 40, 30, 20, 10") == Approx(15000));
  checkSolid("Prism a 4; 0,0; 0,6; 3,0", 36, {1, 2, 2}, momentsOf(9. / 18, 36. / 18, 16. / 12));
  checkSolid("Pyramid a 8; -1,-2; 1,-2; 1,2; -1,2", 64. / 3, {0, 0, 2}, momentsOf(4. / 20, 16. / 20, 3 * 64. / 80));
  CHECK(volumeOf("Prism a 1; 0,0; 2,0; 4,0; 4,4; 4,4; 2,1; 0,4; 0,0") == Approx(10));
}

TEST_CASE("exact round primitives have their volumes and moments") {
  checkSolid("Cylinder a 2, 6", 24 * pi, {0, 0, 3}, momentsOf(1, 1, 3));
  checkSolid("Pipe a 4, 2, 6", 72 * pi, {0, 0, 3}, momentsOf(5, 5, 3));
  checkSolid("Cone a 2, 8", 32 * pi / 3, {0, 0, 2}, momentsOf(0.6, 0.6, 2.4));
  // Sections of radius 2 - z, and of radii 3 - z and 2 - z, from z = 0 to 1.
  checkSolid("Frustum a 2, 1, 1", 7 * pi / 3, {0, 0, 11. / 28}, momentsOf(93. / 140, 93. / 140, 8. / 35 - 121. / 784));
  checkSolid("Frustum a 3, 2, 1, 2, 1", 4 * pi, {0, 0, 11. / 24}, momentsOf(2.25, 2.25, 7. / 24 - 121. / 576));
  checkSolid("Sphere a 3", 36 * pi, {}, momentsOf(1.8, 1.8, 1.8));
  checkSolid("Ellipse a 2, 5", 80 * pi / 3, {}, momentsOf(0.8, 0.8, 5));
  checkSolid("Ellipse a 5, 2", 200 * pi / 3, {}, momentsOf(5, 5, 0.8));
  checkSolid("Ellipsoid a 2, 3, 5", 40 * pi, {}, momentsOf(0.8, 1.8, 5));
  checkSolid("Torus a 10, 2", 80 * pi * pi, {}, momentsOf(51.5, 51.5, 1));
  checkSolid("Revolve a 2,0; 4,0; 4,6; 2,6", 72 * pi, {0, 0, 3}, momentsOf(5, 5, 3));
  checkSolid("Revolve a 0,0; 0,8; 2,0", 32 * pi / 3, {0, 0, 2}, momentsOf(0.6, 0.6, 2.4));
}

TEST_CASE("coils have the volumes of Pappus") {
  checkSolid("Spiral a 10, 2, 6, 2", 160 * pi * pi, {}, momentsOf(51.5, 51.5, 1 + 12));
  checkSolid("Helix a 2,-1; 4,-1; 4,1; 2,1; -3, 2", 48 * pi, {}, momentsOf(5, 5, 1. / 3 + 3));
  CHECK(volumeOf("Spiral a 10, 2, 1, 0.25") == Approx(20 * pi * pi));
  CHECK(volumeOf("Spiral a 24, 10, 2, 6, 1") == Approx(20 * polygonArea(24, 1) * polygonArea(24, 2)).epsilon(0.01));
  CHECK(volumeOf("Helix a 200; 2,-1; 4,-1; 4,1; 2,1; -3, 1") == Approx(24 * pi).epsilon(0.005));
  CHECK(measured("Spiral a 10, 1, 8, 0.5").centroid.y > 0);
  CHECK(measured("Spiral a 10, 1, -8, 0.5").centroid.y < 0);
}

TEST_CASE("a number of facets makes that polyhedron") {
  const double spread = polygonSpread(7, 2);
  checkSolid("Cylinder a 7, 2, 6", 6 * polygonArea(7, 2), {0, 0, 3}, momentsOf(spread, spread, 3));
  checkSolid("Cone a 7, 2, 8", 8 * polygonArea(7, 2) / 3, {0, 0, 2}, momentsOf(0.6 * spread, 0.6 * spread, 2.4));
  checkSolid("Sphere a 4, 3", 36, {}, momentsOf(0.9, 0.9, 0.9));
  checkSolid("Ellipse a 4, 1, 2", 8. / 3, {}, momentsOf(0.1, 0.1, 0.4));
  checkSolid("Ellipsoid a 4, 1, 2, 3", 8, {}, momentsOf(0.1, 0.4, 0.9));
  CHECK(measured("Cylinder a 7, 2, 6").bounds.high.x == Approx(2));
  CHECK(volumeOf("Pipe a 5, 4, 2, 6") == Approx(6 * polygonArea(5, 1) * 12));
  CHECK(volumeOf("Frustum a 5, 2, 1, 1") == Approx(polygonArea(5, 1) * 7 / 3));
  CHECK(volumeOf("Frustum a 5, 3, 2, 1, 2, 1") == Approx(polygonArea(5, 1) * 4));
  CHECK(volumeOf("Torus a 6, 10, 2") == Approx(2 * polygonArea(6, 1) * 10 * polygonArea(6, 2)));
  CHECK(volumeOf("Revolve a 5; 0,0; 4,0; 4,1; 2,1; 2,3; 0,3") == Approx(polygonArea(5, 1) * 24));
}

TEST_CASE("the balls have their faces, volumes and moments") {
  const double root = std::sqrt(5.0);
  const double golden = (1 + root) / 2;
  const double dodecahedral = 2 / (std::sqrt(3.0) * golden);
  const double icosahedral = 1 / std::sin(fullTurn / 5);
  checkSolid("Dodecahedron a 1", (15 + 7 * root) / 4 * std::pow(dodecahedral, 3), {},
             Box3::filled((39 * golden + 28) / 150 * dodecahedral * dodecahedral));
  checkSolid("Icosahedron a 1", 5 * (3 + root) / 12 * std::pow(icosahedral, 3), {},
             Box3::filled(golden * golden / 10 * icosahedral * icosahedral));
  CHECK(volumeOf("Polyhedron a 32, 1") == Approx((125 + 43 * root) / 4 * std::pow(4 / std::sqrt(58 + 18 * root), 3)));
  // Its corners are 36 degrees, or half an icosahedron's side, apart.
  const double far = std::cos(pi / 5);
  const double near = std::cos(std::atan(2.0) / 2);
  const auto tetrahedron = [](double a, double b, double c) {
    return std::sqrt(1 + 2 * a * b * c - a * a - b * b - c * c) / 6;
  };
  CHECK(volumeOf("Polyhedron a 80, 1") == Approx(20 * tetrahedron(far, far, far) + 60 * tetrahedron(near, near, far)));
  for (const int faces : {12, 20, 32, 80}) {
    const Node ball = run(fmt::format("Polyhedron a {}, 5", faces)).model.root.children[0];
    CHECK(topologyOf(ball).faces == faces);
    const Vec3 moments = principalMoments(measure(ball));
    CHECK(moments.x == Approx(moments.z));
  }
}

TEST_CASE("curves have their lengths, and sweep out their volumes") {
  CHECK(measured("Line a 0,0,0; 3,4,0; 3,4,2").length == Approx(7));
  CHECK(measured("Arc a 1,0,0; 0,0,1; -1,0,0").length == Approx(pi));
  CHECK(measured("Spline a 0,0,0; 1,1,1; 3,3,3").length == Approx(3 * std::sqrt(3.0)));
  checkSolid("Circle c 2; Extrude a c, 6", 24 * pi, {0, 0, 3}, momentsOf(1, 1, 3));
  CHECK(volumeOf("Line l 1,0,0; -1,0,0; Arc c 1,0,0; 0,1,0; -1,0,0; Extrude a l + c, 3, 0, -4") == Approx(2 * pi));
  CHECK(measured("Line l 0,0,0; 5,0,0; Extrude a l, 2").area == Approx(10));
  checkSolid("Circle c 2; Circle p 10; Sweep -a a c, p", 80 * pi * pi, {}, momentsOf(51.5, 51.5, 1));
  CHECK(volumeOf("Circle c 4, 1; Line p 0,0,0; 0,0,10; 7,0,10; Sweep a c, p") == Approx(34));
  for (const char* script : {"Circle c 2; Extrude a c, 1, 0, 0", "Circle c 5; Circle p 2; Sweep -a a c, p",
                             "Line l 0,0,0; 2,2,0; 2,0,0; 0,3,0; 0,0,0; Extrude a l, 1",
                             "Line l 0,0,0; 2,0,0; 2,2,1; 0,2,0; 0,0,0; Extrude a l, 1"}) {
    INFO(script);
    CHECK(test::failureOf([&] { run(script); }).code == "bad-shape");
  }
}

TEST_CASE("maps keep solids valid") {
  checkSolid("Cube a 1,1,1; Scale a 2, 3, 4", 24, {1, 1.5, 2}, momentsOf(4. / 12, 9. / 12, 16. / 12));
  checkSolid("Cube a 2,3,4; Mirror a 0,0,0, 1,0,0", 24, {-1, 1.5, 2}, momentsOf(4. / 12, 9. / 12, 16. / 12));
  checkSolid("Cone a 2, 8; Mirror a 0,0,1, 0,0,1", 32 * pi / 3, {}, momentsOf(0.6, 0.6, 2.4));
  checkSolid("Sphere a 1; Scale a 1,0,0, 3", 36 * pi, {-2, 0, 0}, momentsOf(1.8, 1.8, 1.8));
  checkSolid("Sphere a 1; Scale a -2, 3, 5", 40 * pi, {}, momentsOf(0.8, 1.8, 5));
  CHECK(measured("Cube a 2,2,2; Affine a 0,0,0; 1,0,3; 0,1,0; 0,0,1").centroid.x == Approx(4));
  const Node sheared = run("Pipe a 6, 2, 1, 1; Affine a 0,0,0; 1,0,3; 0,-1,0; 0,0,1").model.root.children[0];
  CHECK(topologyOf(sheared).surfaces.at("plane") == 14);
  CHECK(measure(sheared).volume == Approx(3 * polygonArea(6, 1)));
  CHECK(measured("Cube a 1,1,1; For i = 1 To 20000 { Rotate a 0,0,0, 1,2,3, 0.018 }").centroid.x == Approx(0.5));
}

TEST_CASE("Booleans have their volumes, touching and empty ones too") {
  const std::string crossed = "Cylinder a 10, 30; Move a 0,0,-15; b = a; Rotate b 0,0,0, 1,0,0, 90\n";
  CHECK(volumeOf(crossed + "c = a * b") == Approx(16000. / 3));
  CHECK(volumeOf(crossed + "c = a + b") == Approx(6000 * pi - 16000. / 3));
  CHECK(volumeOf(crossed + "c = a - b") == Approx(3000 * pi - 16000. / 3));
  CHECK(volumeOf("Sphere a 2; Sphere b 1; c = a - b") == Approx(28 * pi / 3));
  CHECK(volumeOf("Sphere a 1; b = a; Move b 0, 2, 0; c = a + b") == Approx(8 * pi / 3));
  CHECK(volumeOf("Cube a 4,4,4; Cylinder b 1, 4; Move b 1, 2, 0; c = a - b") == Approx(64 - 4 * pi));
  CHECK(volumeOf("Cube a 2,2,2; b = a; Move b 1,0,0; Group g { Ncopy b 0.5,0,0, 2 }; c = a * g") == Approx(2));
  const std::string touching = "Cube a 1,1,1; b = a; Move b 1,0,0\n";
  CHECK(run(touching + "Print faces(a + b), volume(a * b), solids(a - a), volume((a - a) + b)").printed[0] ==
        "6 0 0 1");
  CHECK(run(touching + "c = a * b").model.root.children.size() == 2);
}

TEST_CASE("holes that take the short cut equal those that the kernel cuts") {
  std::mt19937 random(8);
  const auto between = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
  for (int round = 0; round < 5; ++round) {
    // A channel on a round foot, tilted, with holes through one or both flanges, blind, flush, or over an edge.
    std::string script =
        "Cube a 40, 40, 12; Cube slot 40, 30, 4; Move slot 0, 0, 4; Cylinder foot 12, 3; Move foot 20, 20, -3\n"
        "a = a - slot + foot; Group tools {\n";
    for (int i = 0; i < 9; ++i) {
      const int height = between(1, 16);
      const std::array shapes{fmt::format("Cylinder t[{}] 1.5, {}", i, height),
                              fmt::format("Cylinder t[{}] 5, 2, {}", i, height),
                              fmt::format("Cube t[{}] 2, 3, {}", i, height)};
      script += fmt::format("{}; Move t[{}] {}, {}, {}\n", shapes[between(0, 2)], i, 5 + 14 * (i % 3) + between(0, 3),
                            5 + 14 * (i / 3) + between(0, 3), between(-4, 10));
    }
    script += fmt::format("}}; Rotate a 0,0,0, 1,2,3, {0}; Rotate tools 0,0,0, 1,2,3, {0}\n", round * 25);
    const Measures cut = measured(script + "c = a - tools");
    const ScriptResult others = run(script + "Print volume(a) - volume(a * tools)");
    CHECK(cut.volume == Approx(std::stod(others.printed[0])).epsilon(1e-8));
  }
}

TEST_CASE("the short cut takes clear holes and leaves the others") {
  const auto pin = [](Vec3 at) { return transformed(primitive::frustum(0, {1, 1}, 4), translation(at)); };
  std::vector<TopoDS_Shape> tools{pin({3, 3, -1}), pin({7, 3, 1}), pin({0, 7, -1}), pin({5, 7, -1}), pin({6, 7, -1})};
  std::vector<TopoDS_Shape> punches = takeLonePunches(tools);
  CHECK(tools.size() == 2);
  const TopoDS_Shape drilled = drill(primitive::block({10, 10, 2}), punches);
  CHECK(punches.size() == 1);
  CHECK(BRepCheck_Analyzer(drilled).IsValid());
  CHECK(measure(drilled).volume == Approx(200 - 3 * pi));
  CHECK(topologyOf(drilled).genus == 1);
}
