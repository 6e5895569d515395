// STEP, IGES, BREP and the mesh formats; measures; and the convert and info commands.
#include <fmt/core.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Geom_BezierCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Solid.hxx>
#include <cstring>
#include <random>

#include "core/flat_triangles.hpp"
#include "formats/files.hpp"
#include "tests/models/support.hpp"

namespace sanmen::test {
namespace {

TopoDS_Shape box(double x, double y, double z) { return BRepPrimAPI_MakeBox(x, y, z).Solid(); }

TopoDS_Shape cut(const TopoDS_Shape& a, const TopoDS_Shape& b, const Affine3& place) {
  return BRepAlgoAPI_Cut(a, transformed(b, place)).Shape();
}

TopoDS_Shape hollowBox() { return cut(box(10, 10, 10), box(2, 2, 2), translation({1, 1, 1})); }

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST_CASE("mass properties agree with closed forms") {
  const Affine3 far = translation({1e4, -2e4, 5});
  const auto check = [&](const TopoDS_Shape& shape, double volume, double area, Vec3 centroid, Vec3 momentsPerMass) {
    const Measures m = measure(transformed(shape, far));
    CHECK(m.volume == near(volume));
    CHECK(m.area == near(area));
    CHECK(distance(m.centroid, far(centroid)) < 1e-6);
    for (int i = 0; i < 3; ++i) CHECK(m.inertia[i][i] == near(momentsPerMass[i] * volume, 1e-6));
  };
  check(box(1, 2, 3), 6, 22, {0.5, 1, 1.5}, Vec3{13, 10, 5} / 12);
  check(BRepPrimAPI_MakeSphere(2).Solid(), 32 * pi / 3, 16 * pi, {}, {1.6, 1.6, 1.6});
  check(BRepPrimAPI_MakeCylinder(2, 6).Solid(), 24 * pi, 32 * pi, {0, 0, 3}, {4, 4, 2});
  check(BRepPrimAPI_MakeCone(3, 0, 4).Solid(), 12 * pi, 24 * pi, {0, 0, 1}, {1.95, 1.95, 2.7});
  check(BRepPrimAPI_MakeTorus(4, 1).Solid(), 8 * pi * pi, 16 * pi * pi, {}, {8.625, 8.625, 16.75});

  // Two unit cubes on a diagonal: each is half a unit from the common centroid along X and Y.
  Model pair = modelOf(box(1, 1, 1));
  pair.root.children.push_back(
      {.placement = translation({1, 1, 0}), .mesh = std::make_shared<Mesh>(tessellate(box(1, 1, 1)).mesh)});
  const Measures m = measure(pair.root);
  CHECK(distance(m.centroid, {1, 1, 0.5}) < 1e-9);
  CHECK(m.inertia[0][1] == near(-0.5));
  CHECK(distance(principalMoments(m), Vec3{1, 4, 4} / 3) < 1e-9);
}

TEST_CASE("topology counts holes and cavities") {
  const TopoDS_Shape plate = cut(box(10, 10, 2), BRepPrimAPI_MakeCylinder(1, 9).Solid(), translation({5, 5, -1}));
  const Topology t = topologyOf(plate);
  CHECK(std::array{t.vertices, t.edges, t.loops, t.faces, t.shells, t.genus} == std::array{10L, 15L, 9L, 7L, 1L, 1L});
  CHECK(t.surfaces == std::map<std::string, long>{{"cylinder", 1}, {"plane", 6}});
  CHECK(topologyOf(tessellate(plate).mesh).genus == 1);
  CHECK(topologyOf(BRepPrimAPI_MakeSphere(1).Solid()).genus == 0);
  CHECK(topologyOf(BRepPrimAPI_MakeTorus(4, 1).Solid()).genus == 1);
  const Topology hollow = topologyOf(tessellate(hollowBox()).mesh);
  CHECK((hollow.solids == 1 && hollow.shells == 2));
}

TEST_CASE("random solids come back from STEP valid and equal, and mesh watertight") {
  std::mt19937 random(11);
  std::uniform_real_distribution<double> any(-1, 1);
  const auto vector = [&] { return Vec3{any(random), any(random), any(random)}; };
  const std::vector<TopoDS_Shape> tools{BRepPrimAPI_MakeSphere(4).Solid(), BRepPrimAPI_MakeCylinder(2, 30).Solid(),
                                        BRepPrimAPI_MakeCone(4, 0, 6).Solid(), BRepPrimAPI_MakeCone(1, 4, 7).Solid(),
                                        BRepPrimAPI_MakeTorus(4, 1).Solid()};
  std::vector<TopoDS_Shape> solids = tools;
  solids.push_back(hollowBox());
  solids.push_back(transformed(tools[0], {{1, 0, 0}, {0.3, 2, 0}, {0, 0, 1}, {}}));
  for (size_t i = 0; i < 4 * tools.size(); ++i) {
    // A mirror leaves left-handed frames, which STEP does not have.
    const Affine3 place =
        translation(vector() * 2) * rotation({}, vector(), 3 * any(random)) * scaling({}, i % 2 == 0 ? 1 : -1);
    solids.push_back(cut(box(10, 10, 10), tools[i % tools.size()], place));
  }
  for (const TopoDS_Shape& solid : solids) {
    INFO("solid " << &solid - solids.data());
    const TopoDS_Shape back = shapeOf(through(modelOf(solid), "step"));
    CHECK(BRepCheck_Analyzer(back).IsValid());
    CHECK(topologyOf(back).surfaces == topologyOf(solid).surfaces);
    CHECK(measure(back).volume == near(measure(solid).volume, 1e-5));
    const Mesh mesh = *through(modelOf(solid), "stl", {.mesh = {0.01, 20}}).root.children.at(0).mesh;
    CHECK(isWatertight(mesh));
    CHECK(std::abs(measure(mesh).volume - measure(solid).volume) < 0.01 * measure(solid).area);
  }
}

TEST_CASE("STEP keeps names, colours, layers, instances and units") {
  const std::string name = R"(表ソ 'a' "b" \ \X2\ <&> 😀)";
  const SharedShape part = share(box(1, 2, 3));
  Node group{.name = "group", .placement = rotation({}, {0, 0, 1}, pi / 2), .colour = Colour{1, 2, 3}};
  group.children = {
      {.name = name, .layer = 2, .shape = part, .faceColours = {{3, {200, 100, 50}}}},
      {.name = "mirrored", .placement = scaling({}, -2), .colour = Colour{255, 0, 0}, .layer = 1, .shape = part}};
  Model model{{.name = "top", .children = {group, group}}, {{"shown"}, {"隠す", false}}};
  model.root.children[1].placement = translation({50, 0, 0});

  for (const char* schema : {"ap214", "ap242"}) {
    Findings findings;
    const std::string bytes = bytesOf(model, "step", findings, {.stepSchema = schema});
    CHECK(findings.losses.empty());
    CHECK((bytes.find("AP242") != std::string::npos) == (schema == std::string("ap242")));
    Model back = parse(bytes, "step");
    const std::vector<PlacedNode> leaves = leavesOf(back);
    REQUIRE(leaves.size() == 4);
    CHECK(back.root.name == "top");
    CHECK(leaves[0].path == "group/" + name);
    CHECK(leaves[0].node->shape == leaves[2].node->shape);
    CHECK((leaves[0].colour == Colour{1, 2, 3} && leaves[1].colour == Colour{255, 0, 0}));
    CHECK((leaves[0].node->faceColours == group.children[0].faceColours));
    CHECK((!leaves[0].visible && leaves[1].visible && back.layers.at(1).name == "隠す"));
    CHECK(bytes.find(fmt::format("#{}=ADVANCED_FACE", leaves[0].node->faceEntities.at(0))) != std::string::npos);
    CHECK(measure(back.root).volume == near(108));
    CHECK(distance(measure(back.root).centroid, measure(model.root).centroid) < 1e-9);
  }
  const std::string inMetres = replaced(bytesOf(modelOf(*part), "step"), ".MILLI.", "$");
  CHECK(measure(parse(inMetres, "step").root).volume == near(6e9));
}

TEST_CASE("a flipped face is healed for conversion, but not for checking") {
  std::string text = bytesOf(modelOf(box(1, 2, 3)), "step");
  const size_t sense = text.find(");", text.find("ADVANCED_FACE")) - 2;
  text[sense] = text[sense] == 'T' ? 'F' : 'T';
  CHECK(BRepCheck_Analyzer(shapeOf(parse(text, "step"))).IsValid());
  Findings findings;
  CHECK_FALSE(BRepCheck_Analyzer(shapeOf(parse(text, "step", findings, {.asWritten = true}))).IsValid());
}

TEST_CASE("the separate faces of an IGES file are sewn into a solid") {
  Model faces;
  for (TopExp_Explorer face(hollowBox(), TopAbs_FACE); face.More(); face.Next()) {
    faces.root.children.push_back({.shape = share(BRepBuilderAPI_Copy(face.Current()).Shape())});
  }
  CHECK(measure(through(faces, "iges").root).volume == near(992));
  Model part = modelOf(box(1, 1, 1), "表ソ, 1;");
  part.root.colour = Colour{10, 20, 30};
  const Node back = through(part, "iges").root.children.at(0);
  CHECK((back.name == "表ソ, 1;" && back.colour == part.root.colour));
}

TEST_CASE("a mesh becomes a faceted solid") {
  for (const auto& [format, ascii] : {std::pair{"stl", false}, {"stl", true}, {"obj", false}}) {
    const TopoDS_Shape solid = shapeOf(through(through(modelOf(hollowBox()), format, {.asciiStl = ascii}), "step"));
    CHECK(BRepCheck_Analyzer(solid).IsValid());
    CHECK((topologyOf(solid).solids == 1 && topologyOf(solid).faces == 24));
    CHECK(measure(solid).volume == near(992));
  }
  const std::string corners = "v 0 0 0\nv 6 0 0\nv 0 6 0\nv 0 0 6\nv 3 0 0\n";
  const auto solidOf = [&](const char* faces) { return shapeOf(through(parse(corners + faces, "obj"), "step")); };
  CHECK(measure(solidOf("f 1 2 3\nf 1 4 2\nf 2 4 3\nf 3 4 1\n")).volume == near(36));  // Inside out.
  CHECK(measure(solidOf("f 1 3 2\nf 1 5 4\nf 5 2 4\nf 1 2 5\nf 2 3 4\nf 3 1 4\n")).volume ==
        near(36));  // A flat triangle.
  CHECK(measure(solidOf("f 1 2 3\n")).area == near(18));
}

TEST_CASE("OBJ polygons, lines and colours are read") {
  const Model concave =
      parse("v 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\nv 0 0 0\nv 4 0 0\nf 1/1 2//1 3/1/1 \\\n-3 -2 -1\nl 5 6 1\n", "obj");
  CHECK(measure(concave.root).area == near(7));
  CHECK(measure(concave.root).length == near(5));

  const TemporaryFolder folder;
  Model model = modelOf(box(1, 1, 1), "部品 1");
  model.root.colour = Colour{12, 200, 99};
  Findings findings;
  CHECK(writeDocument(model, folder / "a b.OBJ", "", {}, findings).size() == 2);
  const Node back = readModel(folder / "a b.OBJ", {}, findings).root.children.at(0);
  CHECK((back.name == "部品 1" && back.colour == model.root.colour));
  CHECK(findings.losses.empty());
}

TEST_CASE("the mesh obeys its options") {
  const auto farthest = [](MeshOptions options) {
    const Mesh mesh = tessellate(BRepPrimAPI_MakeCylinder(10, 1).Solid(), options).mesh;
    double gap = 0;
    for (const Triangle& t : mesh.triangles) {
      for (size_t i = 0; i < 3 && std::abs(normalOf(mesh, t).z) < 0.5; ++i) {
        const Vec3 middle = (mesh.vertices[t[i]] + mesh.vertices[t[(i + 1) % 3]]) / 2;
        gap = std::max(gap, 10 - std::hypot(middle.x, middle.y));
      }
    }
    return gap;
  };
  CHECK(farthest({0.001, 90}) <= 0.001);
  CHECK(farthest({1, 90}) > 0.05);
  CHECK(farthest({1, 5}) <= 10 * (1 - std::cos(toRadians(2.5))));
}

TEST_CASE("the deflection holds inside a face, and not only along its edges") {
  constexpr double deflection = 0.002;
  TColgp_Array1OfPnt poles(1, 4);
  for (int i = 1; i <= 4; ++i)
    poles(i) = toKernel(std::vector<Vec3>{{0, 9, 0}, {6, 9, 0}, {1, 0, 0}, {40, 0, 0}}[i - 1]);
  const Handle(Geom_Curve) profile = new Geom_BezierCurve(poles);
  const TopoDS_Shape wall = BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeEdge(profile).Edge(), gp_Vec(0, 0, 3)).Shape();
  const Mesh mesh = tessellate(wall, {deflection}).mesh;
  REQUIRE(mesh.triangles.size() > 20);
  double gap = 0;
  for (const Triangle& t : mesh.triangles) {
    const Vec3 middle = (mesh.vertices[t[0]] + mesh.vertices[t[1]] + mesh.vertices[t[2]]) / 3;
    gap = std::max(gap, GeomAPI_ProjectPointOnCurve({middle.x, middle.y, 0}, profile).LowerDistance());
  }
  CHECK(gap < 1.4 * deflection);
}

TEST_CASE("the mesh of a notched cone has no flat triangle, and stays closed") {
  const Model model = parse(
      "Cone a 10, 15; Sphere t 4.8; Move t 0, 0, 9; Rotate t 0,0,0, 0,1,0, 60\n"
      "Rotate t 0,0,0, 0,0,1, 45; a = a - t; Delete t\n"
      "Cone t 3, 30; Move t 0, 0, -15; Rotate t 0,0,0, 0,1,0, 90; a = a - t; Delete t\n",
      "sol");
  for (const double deflection : {0.01, 0.02, 0.05}) {
    const Mesh mesh = tessellate(BRepBuilderAPI_Copy(shapeOf(model)).Shape(), {deflection}).mesh;
    CHECK(std::ranges::none_of(mesh.triangles, [&](const Triangle& t) { return isFlat(mesh, t, 30); }));
    CHECK(isWatertight(mesh));
    CHECK(std::abs(measure(mesh).volume - measure(model.root).volume) < deflection * measure(model.root).area);
  }
}

TEST_CASE("a ball's bounds leave out a pole that is cut away") {
  const TopoDS_Shape bead =
      cut(BRepPrimAPI_MakeSphere(22).Solid(), BRepPrimAPI_MakeCylinder(5, 60).Solid(), translation({-2.5, -3.5, -30}));
  const double nearest = 5 - std::hypot(2.5, 3.5);
  CHECK(boundsOf(bead).high.z == Approx(std::sqrt(22 * 22 - nearest * nearest)).margin(1e-4));
  CHECK(boundsOf(bead).low.x == Approx(-22).margin(1e-4));
}

TEST_CASE("glTF holds the tree in metres with Y up, and VRML the parts") {
  Model model = modelOf(box(1, 2, 3), "a\"表");
  model.root.children.push_back(model.root.children[0]);
  model.root.children[1].placement = translation({7, 0, 0});
  const std::string json = bytesOf(model, "gltf");
  CHECK(jsonAt(json, "/nodes/0/name") == "a\"表");
  CHECK((jsonAt(json, "/nodes/1/mesh") == "0" && jsonAt(json, "/meshes/1").empty()));
  CHECK(jsonAt(json, "/nodes/1/matrix/12") == "7.0");
  CHECK(jsonAt(json, "/nodes/3/matrix/9") == "0.001");
  CHECK(jsonAt(json, "/accessors/0/count") == "36");
  CHECK(jsonAt(json, "/accessors/1/max") == "[1.0,2.0,3.0]");

  const std::string glb = bytesOf(model, "glb");
  std::array<uint32_t, 4> header{};
  std::memcpy(header.data(), glb.data(), sizeof header);
  CHECK((glb.starts_with("glTF") && header[1] == 2 && header[2] == glb.size() && header[3] % 4 == 0));
  CHECK(jsonAt(glb.substr(20, header[3]), "/buffers/0/byteLength") == std::to_string(glb.size() - 28 - header[3]));

  const std::string vrml = bytesOf(model, "wrl");
  CHECK((vrml.starts_with("#VRML V2.0 utf8\n") && vrml.find("DEF a_表 Group") != std::string::npos));
  CHECK(vrml.find("\n8 2 3,") != std::string::npos);
  CHECK(std::ranges::count(vrml, '{') == std::ranges::count(vrml, '}'));
}

TEST_CASE("3D DXF passes an independent audit, with its arcs where they belong") {
  const TemporaryFolder folder;
  Model model = parse(contentsOf(everyFeature));
  model.root.placement = rotation({}, {1, 0, 0}, pi / 2);
  std::vector<std::string> command{"/usr/bin/python3", "-c", R"(
import ezdxf, sys
for file in map(ezdxf.readfile, sys.argv[1:]):
    audit = file.audit()
    arc = file.modelspace().query("ARC")[0]
    kinds = sorted({entity.dxftype() for entity in file.modelspace()})
    print(len(audit.errors) + len(audit.fixes), arc.dxf.layer, [round(x) for x in arc.end_point], kinds))"};
  for (const char* version : {"r2013", "r2000", "r12"}) {
    command.push_back(folder.write(version, bytesOf(model, "dxf", {.mesh = {1, 90}, .dxfVersion = version})));
  }
  const Run run = Process(command, {}).wait();
  INFO(run.err);
  CHECK(linesOf(run.out) ==
        std::vector<std::string>(3, "0 形状 [75, 0, 9] ['3DFACE', 'ARC', 'CIRCLE', 'LINE', 'POLYLINE']"));
}

TEST_CASE("what a format cannot hold is counted by kind") {
  const Model model = parse(contentsOf(everyFeature));
  Findings step;
  bytesOf(model, "step", step);
  CHECK((lost(step, "balloon") == 1 && lost(step, "clothoid") == 1 && lost(step, "line type") == 1 &&
         lost(step, "colour") == 0));
  Findings stl;
  bytesOf(model, "stl", stl, {.mesh = {0.25, 20}});
  CHECK((lost(stl, "curve") == 11 && lost(stl, "layer") == 3 && lost(stl, "group") == 6));
  CHECK(std::ranges::find(stl.losses.all(), "curved face", &Loss::kind)->tolerance == 0.25);
  Findings plain;
  bytesOf(modelOf(box(1, 1, 1), "box"), "stl", plain);
  CHECK(plain.losses.empty());
  Findings faceted;
  CHECK(measure(parse(bytesOf(modelOf(box(1, 2, 3)), "sf3", faceted)).root).area == near(22));
  CHECK(lost(faceted, "solid or surface") == 1);
}

TEST_CASE("every model format is told by content, and refuses a short file") {
  const Model model = modelOf(box(1, 2, 3));
  for (const std::string format : {"step", "iges", "brep", "stl", "obj", "sf3"}) {
    INFO(format);
    const std::string bytes = bytesOf(model, format, {.asciiStl = true});
    CHECK(&formatOfContent(bytes, "wrong.dxf") == formatForExtension(format));
    // OBJ and feature files have no mark at their end.
    for (size_t length = 100; length + 30 < bytes.size() && format != "obj" && format != "sf3"; length += 97) {
      INFO(length);
      CHECK_FALSE(refusal(bytes.substr(0, length), format).code.empty());
    }
  }
  const std::string stl = replaced(bytesOf(model, "stl"), "Binary", "solid ");
  CHECK(measure(parse(stl, "txt").root).volume == near(6));
  CHECK(refusal(stl.substr(0, 200), "stl").code == "truncated");
  CHECK(refusal(std::string(stl).replace(80, 4, "\xFF\xFF\xFF\xFF"), "stl").code == "truncated");
  CHECK(refusal(std::string(stl).replace(96, 4, "\xFF\xFF\xFF\xFF"), "stl").code == "bad-number");
  CHECK(refusal("v 0 0 0\nv 1 0 inf\n", "obj").place.line == 2);
  CHECK(refusal("v 0 0 0\nf 1 2 3\n", "obj").code == "undefined-entity");
  const std::string step = bytesOf(model, "step");
  CHECK(refusal(replaced(step, "PLANE('',#", "PLANE('',#9999"), "step").code == "undefined-entity");
  Findings findings;
  parse(replaced(step, "#2=", "#2=="), "step", findings);
  CHECK(findings.diagnostics.at(0).place.line == 9);
  CHECK(refusal("AC1027", "dxf").message.find("DWG") != std::string::npos);
  CHECK(refusal("JwwData.", "jww").message.find("Jw_cad") != std::string::npos);
}

TEST_CASE("a file is written whole or not at all") {
  const TemporaryFolder folder;
  writeFile(folder / "a", "old");
  CHECK_THROWS_AS(writeFile(folder / "absent/a", "new"), Error);
  const Run full = runShell(fmt::format(
      "trap '' XFSZ; ulimit -f 1; sanmen convert {} -o {} --to step --json | tail -c 900", everyFeature, folder / "a"));
  CHECK(full.out.find("cannot-write") != std::string::npos);
  CHECK(contentsOf(folder / "a") == "old");
  CHECK(filesBelow(folder.path()) == std::vector<std::string>{"a"});
}

TEST_CASE("convert repeats itself exactly, reports losses and refuses the other kind") {
  const TemporaryFolder folder;
  std::vector<std::string> arguments{"convert", everyFeature, "--json"};
  for (const char* format : {"step", "iges", "brep", "sf3", "stl", "obj", "gltf", "glb", "wrl", "dxf"}) {
    arguments.insert(arguments.end(), {"-o", folder / fmt::format("a.{}", format)});
  }
  const RunOptions fixedTime{.environment = {"SOURCE_DATE_EPOCH=86400"}};
  const Run run = runSanmen(arguments, fixedTime);
  CHECK((run.status == 0 && run.reports("dropped") && run.json("/losses/0/kind") == "marker"));
  CHECK(linesOf(run.out).size() == 1);
  std::map<std::string, std::string> first;
  for (const std::string& name : filesBelow(folder.path())) first[name] = contentsOf(folder / name);
  CHECK(first["a.step"].find("1970-01-02T00:00:00") != std::string::npos);
  arguments.emplace_back("--strict");
  CHECK(runSanmen(arguments, fixedTime).status == 1);
  for (const auto& [name, bytes] : first) {
    INFO(name);
    CHECK((contentsOf(folder / name) == bytes));
  }

  const Run senseless = runSanmen({"convert", folder / "a.dxf", "-o", folder / "b.dxf", "-o", folder / "b.stl"});
  CHECK((senseless.status == 2 && senseless.err.find("sanmen reconstruct") != std::string::npos));
  CHECK_FALSE(std::filesystem::exists(folder / "b.dxf"));
}

TEST_CASE("info gives the tree and the mass, also from a pipe") {
  const Run run = runShell("sanmen convert - -o - --to step | sanmen info - --density 2 --json",
                           {.input = "#1 = block_feature(1,\"b\",0,2,1,0,0,0,0,10,20,30," + plainAxes + ")"});
  CHECK(run.number("/mass") == near(12));
  CHECK(run.number("/principal_moments/0") == near(500));
  CHECK(run.number("/size/2") == near(30));
  CHECK((run.json("/tree/0/name") == "b" && run.json("/tree/0/colour") == "#ff0000" && run.json("/faces") == "6"));
  const Run text = runSanmen({"info", everyFeature});
  CHECK(text.out.find("sphere (sphere): vertices 6, edges 12, faces 8, 4188.7902 mm³") != std::string::npos);
}

}  // namespace
}  // namespace sanmen::test
