// Breaks good meshes in each way that the check knows.
#include <catch2/catch.hpp>
#include <random>

#include "tests/check/codes.hpp"

namespace sanmen::test {
namespace {

Mesh cubeMesh(Vec3 corner = {}, double side = 1) {
  Mesh mesh;
  for (const double z : {0, 1}) {
    for (const double y : {0, 1}) {
      for (const double x : {0, 1}) mesh.vertices.push_back(corner + Vec3{x, y, z} * side);
    }
  }
  mesh.triangles = {{0, 2, 1}, {1, 2, 3}, {4, 5, 6}, {5, 7, 6}, {0, 1, 4}, {1, 5, 4},
                    {2, 6, 3}, {3, 6, 7}, {0, 4, 2}, {2, 4, 6}, {1, 3, 5}, {3, 7, 5}};
  return mesh;
}

Mesh turnedOver(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  return mesh;
}

Mesh bothOf(Mesh one, const Mesh& other) {
  append(one, other);
  return welded(one);
}

Model meshModel(const Mesh& mesh) {
  Model model;
  model.root.children.push_back({.mesh = std::make_shared<const Mesh>(mesh)});
  return model;
}

std::string meshCodes(const Mesh& mesh) { return faultCodesOf(meshModel(mesh)); }

TEST_CASE("Sound meshes have no faults") {
  CHECK(meshCodes(cubeMesh()).empty());
  CHECK(meshCodes(cubeMesh({1e6, -1e6, 1e6}, 0.01)).empty());
  CHECK(meshCodes(bothOf(cubeMesh(), cubeMesh({2, 0, 0}))).empty());
  const Mesh hollow = bothOf(cubeMesh({}, 5), turnedOver(cubeMesh({1, 1, 1}, 3)));
  CHECK(meshCodes(hollow).empty());
  CHECK(meshCodes(bothOf(hollow, cubeMesh({2, 2, 2}))).empty());
}

TEST_CASE("Each fault of a mesh is found under its own code") {
  Mesh mesh = cubeMesh();
  SECTION("hole") {
    mesh.triangles.pop_back();
    CHECK(meshCodes(mesh) == "hole");
    CHECK(checkModel(meshModel(mesh)).size() == 1);
  }
  SECTION("degenerate") {
    mesh.triangles.push_back({0, 0, 1});
    CHECK(meshCodes(mesh) == "degenerate-triangle");
  }
  SECTION("three corners in a line") {
    mesh.vertices.push_back({0.5, 0, 0});
    mesh.triangles[4] = {0, 8, 4};
    mesh.triangles.insert(mesh.triangles.end(), {{8, 1, 4}, {0, 1, 8}});
    CHECK(meshCodes(mesh) == "degenerate-triangle");
  }
  SECTION("doubled") {
    mesh.triangles.push_back({3, 1, 2});
    CHECK(meshCodes(mesh) == "doubled-triangle");
    CHECK(checkModel(meshModel(mesh)).at(0).place.face == 13);
  }
  SECTION("inside out") {
    CHECK(meshCodes(turnedOver(mesh)) == "inside-out");
    CHECK(meshCodes(bothOf(cubeMesh({-1, -1, -1}, 3), mesh)) == "inside-out");
  }
  SECTION("non-manifold") {
    CHECK(meshCodes(bothOf(mesh, cubeMesh({1, 1, 0}))) == "non-manifold-edge");
    CHECK(meshCodes(bothOf(mesh, cubeMesh({1, 1, 1}))) == "non-manifold-vertex");
  }
  SECTION("intersecting") {
    CHECK(meshCodes(bothOf(mesh, cubeMesh({0.3, 0.4, 0.6}))) == "intersecting-triangles");
    CHECK(meshCodes(bothOf(mesh, cubeMesh({0.5, 0.5, 0.5}))) == "intersecting-triangles");
    CHECK(meshCodes(bothOf(mesh, cubeMesh({0.5, 0, 0}))) == "intersecting-triangles");
    mesh.vertices[7] = {0.3, 0.4, -1};
    CHECK_THAT(meshCodes(mesh), Catch::Contains("intersecting-triangles"));
  }
  SECTION("one-sided") {
    mesh.triangles = {{0, 1, 2}, {1, 2, 7}, {2, 7, 4}, {7, 4, 0}, {4, 0, 1}};
    CHECK_THAT(meshCodes(mesh), Catch::Contains("one-sided"));
  }
}

TEST_CASE("Exactly the triangles that were flipped are named, even if they are most") {
  std::mt19937 random(6);
  for (int trial = 0; trial < 100; ++trial) {
    Mesh mesh = cubeMesh();
    std::vector<int> flipped;
    const unsigned chosen = 1 + random() % 4094;
    for (int i = 0; i < 12; ++i) {
      if ((chosen >> i & 1U) == 0) continue;
      std::swap(mesh.triangles[i][0], mesh.triangles[i][1]);
      flipped.push_back(i + 1);
    }
    std::vector<int> named;
    for (const Diagnostic& fault : checkModel(meshModel(mesh))) {
      named.push_back(fault.code == "flipped-triangle" ? fault.place.face : 0);
    }
    CHECK(named == flipped);
  }
}

TEST_CASE("A fault is placed in the whole model, and a flood of them is counted") {
  Mesh open = cubeMesh();
  open.triangles.resize(1);
  Model model = meshModel(cubeMesh());
  model.root.children.push_back({.name = "lid", .mesh = std::make_shared<const Mesh>(open)});
  model.root.children.back().placement.origin = {100, 0, 0};
  const Diagnostic fault = checkModel(model).at(0);
  CHECK(fault.place.face == 1);
  CHECK(fault.place.point->x >= 100);
  CHECK_THAT(fault.message, Catch::StartsWith("in 'lid'"));

  Mesh flood = cubeMesh();
  flood.triangles.resize(1012, {0, 0, 0});
  const Diagnostics faults = checkModel(meshModel(flood));
  CHECK(faults.size() == 21);
  CHECK(faults.back().message == "980 more of this kind");
}

}  // namespace
}  // namespace sanmen::test
