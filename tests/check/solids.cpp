// Breaks good solids in each way that the check knows, in memory and in the text of STEP files.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <catch2/catch.hpp>
#include <gp_Pln.hxx>

#include "formats/formats.hpp"
#include "tests/check/codes.hpp"
#include "tests/support/files.hpp"

namespace sanmen::test {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

/// Its last side dips through its first, about `reach` from the corner that they share.
TopoDS_Shape hookedTriangle(double reach) {
  const std::array<gp_Pnt, 4> corners{{{5, 5, 0}, {reach, reach / 2, 0}, {reach, -reach / 2, 0}, {0, 0, 0}}};
  const std::array<double, 4> knots{0, 1, 2, 3};
  const std::array<int, 4> counts{2, 1, 1, 2};
  const Handle(Geom_Curve) hook = new Geom_BSplineCurve({corners[0], 1, 4}, {knots[0], 1, 4}, {counts[0], 1, 4}, 1);
  BRepBuilderAPI_MakeWire loop(BRepBuilderAPI_MakePolygon(corners[3], {10, 0, 0}, corners[0]).Wire());
  loop.Add(BRepBuilderAPI_MakeEdge(hook).Edge());
  return BRepBuilderAPI_MakeFace(gp_Pln(), loop.Wire()).Shape();
}

TopoDS_Shape block(Vec3 corner = {}, Vec3 size = {10, 20, 30}) {
  return BRepPrimAPI_MakeBox(toKernel(corner), size.x, size.y, size.z).Shape();
}

TopoDS_Shape drilledBlock() {
  return BRepAlgoAPI_Cut(block({-5, -5, 1}), BRepPrimAPI_MakeCylinder(2, 40).Shape()).Shape();
}

TopoDS_Shape hollowBlock() { return BRepAlgoAPI_Cut(block(), block({1, 1, 1}, {2, 2, 2})).Shape(); }

Shapes allOfKind(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  Shapes parts;
  for (TopExp_Explorer each(shape, kind); each.More(); each.Next()) parts.push_back(each.Current());
  return parts;
}

TopoDS_Shape shellFrom(const Shapes& faces) {
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape& face : faces) BRep_Builder().Add(shell, face);
  return shell;
}

TopoDS_Shape solidFrom(const Shapes& shells) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  for (const TopoDS_Shape& shell : shells) BRep_Builder().Add(solid, shell);
  return solid;
}

TopoDS_Shape polygonFace(const std::vector<Vec3>& corners) {
  BRepBuilderAPI_MakePolygon outline;
  for (const Vec3 corner : corners) outline.Add(toKernel(corner));
  outline.Close();
  return BRepBuilderAPI_MakeFace(gp_Pln(), outline.Wire(), false).Face();
}

/// The faces of both as one solid, with the vertices and straight edges that coincide made one.
TopoDS_Shape stuckTogether(const TopoDS_Shape& one, const TopoDS_Shape& other, TopAbs_ShapeEnum kind) {
  BRepTools_ReShape merger;
  for (const TopoDS_Shape& kept : allOfKind(one, kind)) {
    for (const TopoDS_Shape& twin : allOfKind(other, kind)) {
      const bool same = distance(boundsOf(kept).centre(), boundsOf(twin).centre()) < 1e-6;
      if (same) merger.Replace(twin.Oriented(TopAbs_FORWARD), kept.Oriented(TopAbs_FORWARD));
    }
  }
  return solidFrom({shellFrom(allOfKind(gathered({one, merger.Apply(other)}), TopAbs_FACE))});
}

std::string shapeCodes(const TopoDS_Shape& shape) { return faultCodesOf(modelOf(shape)); }

std::string stepTextOf(const TopoDS_Shape& shape) {
  const TemporaryFolder folder;
  Findings findings;
  writeDocument(modelOf(shape), folder / "part.step", "", {}, findings);
  return contentsOf(folder / "part.step");
}

Model asWritten(const std::string& text, Findings& findings) {
  const ReadOptions options{.asWritten = true};
  return std::get<Model>(readDocument(Reading{text, "part.step", options, findings}));
}

std::string stepCodes(const std::string& text) {
  Findings findings;
  const Model model = asWritten(text, findings);
  return faultCodesOf(model, findings.diagnostics);
}

/// Where each entity of this type begins, at its #.
std::vector<size_t> entitiesIn(const std::string& text, const std::string& type) {
  std::vector<size_t> starts;
  for (size_t at = text.find(type + '('); at != std::string::npos; at = text.find(type + '(', at + 1)) {
    starts.push_back(text.rfind('#', at));
  }
  return starts;
}

/// Turns over the flag that ends an entity.
std::string withFlagTurned(std::string text, size_t entity) {
  char& flag = text[text.find(".);", entity) - 1];
  flag = flag == 'T' ? 'F' : 'T';
  return text;
}

Shapes soundSolids() {
  return {block(),
          drilledBlock(),
          hollowBlock(),
          BRepPrimAPI_MakeCylinder(5, 10).Shape(),
          BRepPrimAPI_MakeCone(5, 0, 10).Shape(),
          BRepPrimAPI_MakeSphere(5, 0, pi / 2).Shape(),
          BRepPrimAPI_MakeSphere(5).Shape(),
          BRepPrimAPI_MakeTorus(10, 2).Shape()};
}

TEST_CASE("Sound solids have no faults, in memory or through STEP") {
  for (const TopoDS_Shape& solid : soundSolids()) {
    CHECK(shapeCodes(solid).empty());
    const std::string codes = stepCodes(stepTextOf(solid));
    CAPTURE(codes, allOfKind(solid, TopAbs_FACE).size());
    CHECK(codes.empty());
  }
  CHECK(shapeCodes(gathered({block(), block({5, 5, 5})})).empty());
}

TEST_CASE("A solid turned inside out is found, in memory or through STEP") {
  int index = 0;
  for (const TopoDS_Shape& solid : soundSolids()) {
    CAPTURE(index++);
    const bool hollow = allOfKind(solid, TopAbs_SHELL).size() > 1;
    CHECK(shapeCodes(solid.Reversed()) == (hollow ? "inside-out inverted-void" : "inside-out"));
    if (hollow) continue;
    CHECK(stepCodes(stepTextOf(solid.Reversed())) == "inside-out");
  }
}

TEST_CASE("Each fault of a solid is found under its own code") {
  Shapes faces = allOfKind(block(), TopAbs_FACE);
  SECTION("open") {
    faces.pop_back();
    CHECK(shapeCodes(solidFrom({shellFrom(faces)})) == "free-edge open-shell");
    CHECK(checkModel(modelOf(shellFrom(faces))).size() == 5);
    CHECK(checkModel(modelOf(faces[0])).at(0).severity == Severity::Warning);
  }
  SECTION("flipped") {
    faces[2].Reverse();
    const Diagnostics faults = checkModel(modelOf(solidFrom({shellFrom(faces)})));
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].code == "flipped-face");
    CHECK(faults[0].place.face == 3);
    CHECK(distance(*faults[0].place.point, {5, 0, 15}) < 1e-9);
  }
  SECTION("shells") {
    const Shapes shells = allOfKind(hollowBlock(), TopAbs_SHELL);
    CHECK(shapeCodes(solidFrom({shells[0], shells[1].Reversed()})) == "inverted-void");
    Findings findings;
    const std::string text = stepTextOf(hollowBlock());
    const Diagnostics faults =
        checkModel(asWritten(withFlagTurned(text, entitiesIn(text, "ORIENTED_CLOSED_SHELL").at(0)), findings));
    CHECK(faults.at(0).code == "inverted-void");
    CHECK(faults.at(0).severity == Severity::Warning);
    CHECK(shapeCodes(solidFrom(allOfKind(gathered({block(), block({50, 0, 0}, {1, 1, 1})}), TopAbs_SHELL))) ==
          "stray-shell");
  }
  SECTION("non-manifold") {
    CHECK_THAT(shapeCodes(stuckTogether(block(), block({10, 20, 0}), TopAbs_EDGE)),
               Catch::Contains("non-manifold-edge"));
    CHECK(shapeCodes(stuckTogether(block(), block({10, 20, 30}), TopAbs_VERTEX)) ==
          "euler-mismatch non-manifold-vertex");
  }
  SECTION("two bodies in one shell") {
    CHECK(shapeCodes(stuckTogether(block(), block({50, 0, 0}), TopAbs_VERTEX)) == "euler-mismatch");
  }
  SECTION("self-intersection") {
    const auto withVoid = [](const TopoDS_Shape& tool) {
      return solidFrom({allOfKind(block(), TopAbs_SHELL)[0], allOfKind(tool, TopAbs_SHELL)[0].Reversed()});
    };
    CHECK(shapeCodes(withVoid(block({2, 2, 2}, {15, 5, 5}))) == "self-intersection");
    CHECK(shapeCodes(withVoid(block({2, 2, 2}, {8, 5, 5}))) == "self-intersection");
    CHECK(shapeCodes(withVoid(BRepPrimAPI_MakeSphere(gp_Pnt(7, 10, 10), 4).Shape())) == "self-intersection");
    CHECK(shapeCodes(withVoid(BRepPrimAPI_MakeSphere(gp_Pnt(6, 10, 10), 3.999).Shape())).empty());
  }
  SECTION("a loop that crosses itself") {
    const TopoDS_Shape bowTie = polygonFace({{0, 0, 0}, {20, 10, 0}, {20, 0, 0}, {0, 5, 0}});
    CHECK_THAT(shapeCodes(BRepPrimAPI_MakePrism(bowTie, gp_Vec(0, 0, 5)).Shape()), Catch::Contains("bad-loop"));
  }
  SECTION("edges may cross within a micron of their corner, and no further from it") {
    const auto crossingAt = [](double reach) {
      return shapeCodes(BRepPrimAPI_MakePrism(hookedTriangle(reach), gp_Vec(0, 0, 5)).Shape());
    };
    CHECK_THAT(crossingAt(2e-4), !Catch::Contains("bad-loop"));
    CHECK_THAT(crossingAt(5e-3), Catch::Contains("bad-loop"));
  }
  SECTION("sliver") {
    const TopoDS_Shape chamfered = polygonFace({{0, 0, 0}, {10, 0, 0}, {10, 10, 0}, {0.001, 10, 0}, {0, 9.999, 0}});
    const Diagnostics faults = checkModel(modelOf(BRepPrimAPI_MakePrism(chamfered, gp_Vec(0, 0, 5)).Shape()));
    REQUIRE(faults.size() == 1);
    CHECK(faults[0].code == "sliver");
    CHECK(faults[0].severity == Severity::Warning);
  }
  SECTION("tolerance") {
    const TopoDS_Shape solid = block();
    BRep_Builder().UpdateVertex(TopoDS::Vertex(allOfKind(solid, TopAbs_VERTEX)[0]), 0.1);
    CHECK(shapeCodes(solid) == "oversized-tolerance");
    BRep_Builder().UpdateVertex(TopoDS::Vertex(allOfKind(solid, TopAbs_VERTEX)[0]), 2.0);
    CHECK(shapeCodes(solid) == "bad-geometry");
  }
}

TEST_CASE("Any face whose sense is turned in a STEP file is named by its entity") {
  int index = 0;
  for (const TopoDS_Shape& solid : soundSolids()) {
    const std::string text = stepTextOf(solid);
    const std::vector<size_t> faces = entitiesIn(text, "ADVANCED_FACE");
    CAPTURE(index++);
    for (const size_t face : faces) {
      Findings findings;
      const Model model = asWritten(withFlagTurned(text, face), findings);
      CAPTURE(text.substr(face, 50));
      // On a sphere or torus the turned loop bounds another part of the surface, so the fault has another name.
      if (text.find("SPHERICAL") != std::string::npos || text.find("TOROIDAL") != std::string::npos) {
        CHECK(!faultCodesOf(model).empty());
        continue;
      }
      CHECK(faultCodesOf(model) == "flipped-face");
      for (const Diagnostic& fault : checkModel(model))
        CHECK(fault.place.entity == std::stol(text.substr(face + 1, 9)));
    }
  }
}

TEST_CASE("Any loop or edge that is turned in a STEP file is found") {
  const std::string text = stepTextOf(drilledBlock());
  for (const char* type : {"FACE_BOUND", "ORIENTED_EDGE"}) {
    for (const size_t entity : entitiesIn(text, type)) {
      CAPTURE(text.substr(entity, 50));
      CHECK_THAT(stepCodes(withFlagTurned(text, entity)), Catch::Contains("bad-loop") || Catch::Equals("one-sided"));
    }
  }
}

TEST_CASE("A face or an edge left out of a STEP file is found") {
  const std::string text = stepTextOf(block());
  const auto withoutFirstMember = [&](const std::string& type) {
    const size_t member = text.find("(#", entitiesIn(text, type).at(0)) + 1;
    return stepCodes(std::string(text).erase(member, text.find(',', member) + 1 - member));
  };
  CHECK(withoutFirstMember("CLOSED_SHELL") == "free-edge open-shell");
  CHECK_THAT(withoutFirstMember("EDGE_LOOP"), Catch::Contains("bad-loop"));
}

}  // namespace
}  // namespace sanmen::test
