// Selecting and editing in models, feature files and drawings.
#include <catch2/catch.hpp>

#include "core/drawing/flatten.hpp"
#include "core/edit/editor.hpp"
#include "core/features/rebuild.hpp"
#include "core/measures.hpp"
#include "core/modelling/motion.hpp"
#include "formats/formats.hpp"
#include "tests/script/scripts.hpp"
#include "tests/support/program.hpp"

using namespace sanmen;
using Catch::Contains;
using test::failureOf;
using test::runSanmen;

namespace {

Selection of(std::initializer_list<const char*> texts) { return {texts.begin(), texts.end()}; }

std::string pathsOf(const Model& model) {
  std::string paths;
  for (const PlacedNode& leaf : leavesOf(model)) paths += (paths.empty() ? "" : " ") + leaf.path;
  return paths;
}

Node feature(const char* name, FeatureKind kind, std::initializer_list<std::pair<const char*, ParameterValue>> values) {
  Node node{.name = name, .layer = 1, .feature = Feature(kind)};
  for (const auto& [key, value] : values) (*node.feature)[key] = value;
  return node;
}

/// A block with its length dimensioned, and a cylinder with its diameter.
Model features() {
  Model model{.layers = {{"Body"}}, .fonts = {"Gothic"}};
  model.root.children = {
      feature("slab", FeatureKind::Block, {{"x-length", 40.0}, {"y-length", 30.0}, {"z-length", 20.0}}),
      feature("軸", FeatureKind::Cylinder, {{"origin", Vec3{70, 0, 0}}, {"radius", 5.0}, {"height", 10.0}}),
      feature("long", FeatureKind::LinearDimension,
              {{"target", "slab"},
               {"vertex1", 1.0},
               {"vertex2", 2.0},
               {"arrow1-tip", Vec3{0, -9, 0}},
               {"arrow2-tip", Vec3{40, -9, 0}}}),
      feature("wide", FeatureKind::DiameterDimension,
              {{"target", "軸"}, {"arrow1-tip", Vec3{75, 0, 0}}, {"arrow2-tip", Vec3{65, 0, 0}}})};
  for (const size_t i : {2, 3}) {
    Feature& dimension = *model.root.children[i].feature;
    dimension["text"] = i == 2 ? "40" : "2×φ10";
    for (const char* key : {"has-text", "font", "text-height", "text-width", "text-anchor", "text-direction", "arrow1",
                            "arrow2", "arrow1-scale", "arrow2-scale"}) {
      dimension[key] = 1.0;
    }
  }
  rebuild(model);
  return model;
}

const Feature& named(const Model& model, const std::string& path) {
  const std::vector<PlacedNode> leaves = leavesOf(model);
  const auto found = std::ranges::find(leaves, path, &PlacedNode::path);
  REQUIRE(found != leaves.end());
  return *found->node->feature;
}

/// A partial drawing at half scale with a circle, a dimension and a hatch, and a part placed twice beside it.
Drawing plan() {
  Drawing drawing{.layers = {{"0"}, {"Holes"}, {"Notes"}}};
  drawing.outlines = {{.members = {{Curve{Arc{{40, 0}, 4}}}}}};
  const Dimension dimension{.line = {{0, 20}, {40, 20}}, .text = Text{.string = "L=40"}, .textPattern = "L=<>"};
  drawing.blocks = {
      {"view",
       Block::Kind::PartialDrawing,
       {},
       {{Curve{Arc{{20, 0}, 6}}, {.layer = 1}}, {dimension, {.layer = 2}}, {Hatch{.outlines = {0}}, {.layer = 2}}}},
      {"bolt", Block::Kind::Part, {}, {{Curve{Arc{{}, 1}}}}}};
  drawing.entities = {{Insert{.block = 0, .position = {100, 0}, .scale = {0.5, 0.5}}},
                      {Insert{.block = 1}},
                      {Insert{.block = 1, .position = {5, 0}}},
                      {Curve{Segment{{0, 0}, {0, 9}}}, {.layer = 1}}};
  return drawing;
}

Box2 boxOf(Drawing drawing, const char* selector) {
  Diagnostics ignored;
  keepSelected(drawing, of({selector}), ignored);
  return boundsOf(flattenDrawing(drawing));
}

}  // namespace

TEST_CASE("selectors choose by name, path, kind, group and layer") {
  const Model whole =
      test::run(
          "Cube base 1,1,1; Circle rim 2; Group arm { Cube bolt1 1,1,1; Group hand { bolt2 = bolt1; rim = rim } }")
          .model;
  const auto kept = [&](std::initializer_list<const char*> texts) {
    Model model = whole;
    keepSelected(model, of(texts));
    return pathsOf(model);
  };
  CHECK(kept({"rim"}) == "rim arm/hand/rim");
  CHECK(kept({"arm/*/rim", "name=base"}) == "base arm/hand/rim");
  CHECK(kept({"bolt*,group!=hand"}) == "arm/bolt1");
  CHECK(kept({"group=arm, Kind!=Curve"}) == "arm/bolt1 arm/hand/bolt2");
  CHECK(select(whole, of({"hand"})) == std::vector<Address>{{2, 1}});
  CHECK(select(features(), of({"layer=body,kind=dimension"})).size() == 2);
  CHECK_THAT(failureOf([&] { kept({"base", "blot1"}); }).message, Contains("'bolt1'"));
  CHECK(failureOf([&] { kept({"group=base"}); }).code == "nothing-selected");
  CHECK_THAT(failureOf([] { of({"layr=1"}); }).message, Contains("'layer'"));
}

TEST_CASE("tied dimensions follow their features, with their values") {
  Model model = features();
  Diagnostics diagnostics;
  const auto editor = editorOf(model, diagnostics);
  editor->choose(of({"slab"}));
  editor->set({"x-length", "55.5"});
  editor->transform(translation({1, 0, 2}));
  CHECK(named(model, "long").text("text") == "55.5");
  CHECK(named(model, "long").vector("arrow2-tip") == Vec3{56.5, -9, 2});

  editor->choose(of({"kind=cylinder"}));
  editor->set({"name", "pin"});
  editor->transform(scaling(editor->centre(), 2));
  CHECK(named(model, "pin").number("radius") == 10);
  CHECK(named(model, "wide").text("text") == "2×φ20");

  editor->choose(of({"pin", "wide"}));
  editor->copy();
  editor->choose(of({"pin_2"}));
  editor->set({"radius", "3"});
  CHECK(named(model, "wide_2").text("text") == "2×φ6");
  CHECK(named(model, "wide").text("text") == "2×φ20");
  editor->remove();
  editor->finish();
  CHECK(pathsOf(model) == "slab pin long wide");
  REQUIRE(diagnostics.size() == 1);
  CHECK(diagnostics[0].code == "dimension-deleted");

  editor->choose(of({"pin"}));
  CHECK_THAT(failureOf([&] { editor->set({"depth", "1"}); }).message, Contains("radius"));
  CHECK(failureOf([&] { editor->set({"radius", "nan"}); }).code == "usage");
  CHECK(failureOf([&] { editor->set({"radius", "-1"}); }).code == "degenerate-geometry");
}

TEST_CASE("edits within groups are in the world's coordinates") {
  Model model = features();
  Diagnostics diagnostics;
  const auto editor = editorOf(model, diagnostics);
  editor->choose(of({"slab", "long"}));
  editor->group("inner");
  editor->transform(rotationInDegrees({}, {0, 0, 1}, 90));
  editor->choose(of({"slab"}));
  editor->transform(translation({100, 0, 0}));
  editor->choose(of({"slab", "軸"}));
  editor->group("outer");
  CHECK(pathsOf(model) == "wide inner/long outer/軸 outer/slab");
  editor->choose(of({"slab"}));
  CHECK(distance(editor->centre(), {85, 20, 10}) < 1e-6);
}

TEST_CASE("a drawing is edited on the sheet, through its partial drawings") {
  Drawing drawing = plan();
  Diagnostics diagnostics;
  const auto editor = editorOf(drawing, diagnostics);
  editor->choose(of({"layer=holes"}));
  CHECK(editor->chosen() == 2);
  editor->transform(translation({0, 10, 0}));
  CHECK(distance(boxOf(drawing, "layer=Holes,kind=circle").centre(), {110, 10}) < 1e-9);

  editor->choose(of({"layer=Notes"}));
  editor->copy();
  editor->transform(scaling({100, 0, 0}, 2));
  editor->set({"layer", "Big"});
  CHECK(drawing.blocks[0].entities[3].as<Dimension>()->text->string == "L=80");
  CHECK(drawing.blocks[0].entities[1].as<Dimension>()->text->string == "L=40");
  CHECK(distance(boxOf(drawing, "layer=Big,kind=hatch").centre(), {140, 0}) < 1e-9);
  CHECK(distance(boxOf(drawing, "layer=Notes,kind=hatch").centre(), {120, 0}) < 1e-9);

  editor->choose(of({"layer=Holes"}));
  editor->group("holes");
  CHECK(boxOf(drawing, "group=holes").size() == Vec2{113, 12});
  editor->choose(of({"bolt", "kind=hatch"}));
  editor->remove();
  editor->finish();
  CHECK(countEntities(drawing) ==
        std::map<std::string, long>{{"circle", 1}, {"insert", 2}, {"line", 1}, {"linear-dimension", 2}});
  CHECK(drawing.outlines.empty());
  CHECK(diagnostics.empty());
  CHECK(failureOf([&] { editor->transform(translation({0, 0, 1})); }).code == "usage");
}

TEST_CASE("a block that is placed twice is taken whole, with a warning") {
  Diagnostics diagnostics;
  CHECK(select(plan(), of({"kind=circle"}), diagnostics).size() == 1);
  CHECK(diagnostics.at(0).code == "shared-block");
}

TEST_CASE("a figure is saved as a part file and inserted at a point") {
  const test::TemporaryFolder folder;
  Findings findings;
  writeDocument(features(), folder / "a.sf3", "", {}, findings);
  REQUIRE(runSanmen({"edit", folder / "a.sf3", "--select", "軸", "--select", "wide", "--group", "peg", "--extract",
                     "--at", "70,0,0", "-o", folder / "peg.sf3"})
              .status == 0);
  const test::Run edited =
      runSanmen({"edit",     folder / "a.sf3",   "--insert", folder / "peg.sf3", "--at",  "-50,0,0",
                 "--select", "peg/軸",           "--set",    "radius=2",         "--set", "colour=red",
                 "--set",    "line-type=dashed", "--set",    "width=0.5",        "--set", "layer=New",
                 "-o",       folder / "b.sf3",   "--strict"});
  INFO(edited.err);
  REQUIRE(edited.status == 0);
  const Model model = readModel(folder / "b.sf3", {}, findings);
  CHECK(named(model, "peg/wide").text("text") == "2×φ4");
  CHECK(named(model, "wide").text("text") == "2×φ10");
  const Node& peg = model.root.children.back().children[0];
  CHECK((peg.colour == Colour{255, 0, 0} && peg.lineType == 2 && peg.lineWidth == 5));
  CHECK(model.layers.at(peg.layer - 1).name == "New");
  const test::Run info = runSanmen({"info", folder / "b.sf3", "--select", "group=peg", "--json"});
  CHECK(info.number("/volume") == Approx(40 * pi));
  CHECK(info.number("/centroid/0") == Approx(-50));

  for (const std::string extension : {".dxf", ".sfc"}) {
    const std::string sheet = folder / ("plan" + extension);
    const std::string part = folder / ("hole" + extension);
    const std::string out = folder / ("out" + extension);
    writeDocument(plan(), sheet, "", {}, findings);
    REQUIRE(runSanmen({"edit", sheet, "--select", "layer=Holes,kind=circle", "--extract", "--at", "centre", "-o", part})
                .status == 0);
    REQUIRE(runSanmen({"edit", sheet, "--insert", part, "--at", "7,70", "--scale", "2", "--about", "centre", "--set",
                       "layer=New", "-o", out})
                .status == 0);
    const Box2 box = boxOf(readDrawing(out, {}, findings), "layer=New");
    CHECK(distance(box.low, {1, 64}) + distance(box.high, {13, 76}) < 1e-5);
  }
}

TEST_CASE("edits in a senseless order are refused") {
  const test::TemporaryFolder folder;
  for (const std::string words : {"", "--delete", "--select base", "--about 1,2 --rotate 5", "--move 1", "--scale 0",
                                  "--select base --delete --move 1,1", "--set colour=plaid", "--group base"}) {
    INFO(words);
    CHECK(test::runShell("sanmen edit testdata/scripts/arm.sol -o " + folder / "a.step " + words).status == 2);
  }
  CHECK(test::filesBelow(folder.path()).empty());
}

TEST_CASE("the manual's commands run") {
  const test::TemporaryFolder folder;
  std::filesystem::create_directory_symlink(std::filesystem::absolute("testdata"), folder / "testdata");
  const std::string manual = test::contentsOf("docs/editing-and-queries.md");
  std::string commands;
  for (size_t at = manual.find("```sh\n"); at != std::string::npos; at = manual.find("```sh\n", at)) {
    at += 6;
    commands += manual.substr(at, manual.find("```", at) - at);
  }
  const test::Run run = test::runShell(commands, {.folder = folder.path()});
  INFO(run.err);
  CHECK(run.status == 0);
  CHECK(runSanmen({"info", folder / "some.step", "--json"}).number("/solids") == 3);
  CHECK(runSanmen({"info", folder / "two-jibs.step", "--json"}).number("/solids") == 6);
}
