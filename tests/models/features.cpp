// The feature file: geometry against closed forms, round trips, numbering, ties, faults and limits.
#include <fmt/core.h>

#include <random>
#include <set>

#include "core/drawing.hpp"
#include "core/features/rebuild.hpp"
#include "core/text_decoding.hpp"
#include "tests/models/support.hpp"

namespace sanmen::test {
namespace {

std::string record(std::string_view kind, std::string_view parameters, std::string_view name = "a") {
  return fmt::format("#1 = {}_feature(1,\"{}\",0,1,1,1{}{})\n", kind, name, parameters.empty() ? "" : ",", parameters);
}

std::string framed(std::string_view kind, const std::string& parameters) {
  return record(kind, parameters + "," + plainAxes);
}

std::string locate(std::string_view name) {
  return fmt::format("#1 = sfig_locate_feature(\"{}\",0,0,0,{},0)\n", name, plainAxes);
}

void checkSame(const Node& a, const Node& b) {
  INFO(a.name);
  CHECK((a.name == b.name && a.layer == b.layer && a.colour == b.colour && a.lineType == b.lineType &&
         a.lineWidth == b.lineWidth && a.placement == b.placement));
  REQUIRE(a.feature.has_value() == b.feature.has_value());
  if (a.feature) {
    CHECK((a.feature->kind == b.feature->kind && a.feature->id == b.feature->id &&
           a.feature->values == b.feature->values));
    REQUIRE(a.feature->operands.size() == b.feature->operands.size());
    for (size_t i = 0; i < a.feature->operands.size(); ++i) checkSame(a.feature->operands[i], b.feature->operands[i]);
  }
  REQUIRE(a.children.size() == b.children.size());
  for (size_t i = 0; i < a.children.size(); ++i) checkSame(a.children[i], b.children[i]);
}

/// The length of a parabola's arch.
double archLength(double span, double rise) {
  const double slope = 4 * rise / span;
  return span / 2 * (std::hypot(1, slope) + std::asinh(slope) / slope);
}

TEST_CASE("every feature has the measure of its closed form, also through STEP, IGES and BREP") {
  constexpr double ellipseLength = 48.442241102738;  // 40 E(3/4), for radii 10 and 5.
  const std::map<std::string, double> expected{{"line", 13},
                                               {"polyline", 20},
                                               {"circle", 20 * pi},
                                               {"arc", 20 * pi / 3},
                                               {"ellipse", ellipseLength},
                                               {"ellipse arc", ellipseLength / 2},
                                               {"clothoid", 30},
                                               {"bezier", 2 * archLength(10, 5)},
                                               {"nurbs", 5 * pi},
                                               {"block", 6000},
                                               {"wedge", 2500},
                                               {"sphere", 4000 * pi / 3},
                                               {"cone", 1000 * pi / 3},
                                               {"cylinder", 1280 * pi},
                                               {"torus", 216 * pi * pi},
                                               {"bezier surface", 20 * archLength(10, 5)},
                                               {"nurbs surface", 100 * pi},
                                               {"composite", 400 + 12.5 * pi},
                                               {"extrusion", 900 * pi},
                                               {"sweep", 90 * pi * pi},
                                               {"revolution", 1200 * pi},
                                               {"wall", 200},
                                               {"base", 800},
                                               {"pin", 40 * pi}};
  const Model original = parse(contentsOf(everyFeature));
  const Measures whole = measure(original.root);
  for (const std::string format : {"sf3", "step", "iges"}) {
    Model model = through(original, format);
    for (const auto& [name, value] : expected) {
      INFO(format << ": " << name);
      const Measures m = measure(named(model, name));
      CHECK((m.volume != 0 ? m.volume : m.area != 0 ? m.area : m.length) == near(value, 1e-6));
    }
    CHECK(distance(measure(model.root).centroid, whole.centroid) < 1e-4);
  }
  CHECK(measure(through(original, "brep").root).volume == near(whole.volume));
}

TEST_CASE("a feature file loses nothing when written again") {
  const Model model = parse(contentsOf(everyFeature));
  std::set<FeatureKind> kinds;
  forEachNode(model.root, [&](const Node& node) {
    if (node.feature) kinds.insert(node.feature->kind);
  });
  CHECK(kinds.size() == static_cast<size_t>(FeatureKind::Figure) + 1);

  Findings findings;
  const std::string bytes = bytesOf(model, "sf3", findings);
  CHECK(findings.losses.empty());
  Model again = parse(bytes);
  checkSame(model.root, again.root);
  CHECK(bytesOf(again, "sf3") == bytes);
  CHECK(named(again, "title").annotation->texts.at(0).text == R"(表ソ "<&>" \)");
  CHECK(bytes.find("\x95\x5C\x83\x5C") != std::string::npos);
  CHECK((again.layers.size() == 3 && !again.layers[2].visible && again.fonts == model.fonts));
}

TEST_CASE("features that are moved at random keep every digit, and their measures") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-1, 1);
  const auto vector = [&] { return Vec3{any(random), any(random), any(random)}; };
  const Model original = parse(contentsOf(everyFeature));
  const Measures before = measure(original.root);
  for (const double scale : {1.0, 0.03, 25.4, -2.0}) {
    const Affine3 map = translation(vector() * 500) * rotation({}, vector(), 3 * any(random)) * scaling({}, scale);
    Model model = original;
    for (Node& node : model.root.children) transform(node, map);
    const std::string bytes = bytesOf(model, "sf3");
    CHECK(bytes.find("e-") == std::string::npos);
    const Model again = parse(bytes);
    for (size_t i = 0; i < model.root.children.size(); ++i) {
      if (model.root.children[i].children.empty()) checkSame(model.root.children[i], again.root.children[i]);
    }
    INFO(scale);
    for (const Model& each : {again, through(again, "step")}) {
      const Measures after = measure(each.root);
      CHECK(after.volume == near(before.volume * std::pow(std::abs(scale), 3), 1e-5));
      CHECK(distance(after.centroid, map(before.centroid)) < 1e-3 * std::abs(scale));
    }
  }
}

TEST_CASE("the shared sample gives its stated volumes through STEP") {
  const std::filesystem::path sample = "../shared/samples/features.sf3";
  if (!exists(sample)) {
    WARN("skipped: " << sample << " is absent");
    return;
  }
  std::vector<double> volumes;
  for (const Node& node : through(parse(contentsOf(sample)), "step").root.children) {
    if (const double volume = measure(node).volume; volume != 0) volumes.push_back(std::round(volume * 100) / 100);
  }
  CHECK(volumes == std::vector{24000.00, 15000.00, 9424.78, 7330.38, 14137.17, 9869.60, 9084.96});
}

TEST_CASE("features are numbered with a split every 90 degrees") {
  Model model = parse(contentsOf(everyFeature));
  const std::map<std::string, std::array<long, 3>> expected{
      {"line", {2, 1, 0}},      {"circle", {4, 4, 0}},     {"arc", {3, 2, 0}},      {"clothoid", {4, 3, 0}},
      {"bezier", {3, 2, 0}},    {"block", {8, 12, 6}},     {"wedge", {8, 12, 6}},   {"cylinder", {8, 12, 6}},
      {"cone", {8, 12, 6}},     {"sphere", {6, 12, 8}},    {"torus", {16, 32, 16}}, {"bezier surface", {4, 4, 1}},
      {"composite", {7, 7, 1}}, {"extrusion", {8, 12, 6}}, {"sweep", {8, 12, 6}},   {"revolution", {16, 28, 14}}};
  for (const auto& [name, counts] : expected) {
    INFO(name);
    const Topology t = topologyOf(named(model, name));
    CHECK(std::array{t.vertices, t.edges, t.faces} == counts);
  }
  CHECK(numberedVertices(named(model, "block")).at(6) == Vec3{30, 60, 10});
  CHECK(distance(numberedVertices(named(model, "ellipse")).at(0), {110, 5, 0}) < 1e-9);
  CHECK(distance(numberedVertices(named(model, "ellipse arc")).at(1), {140, 5, 0}) < 1e-9);
  CHECK(distance(numberedVertices(named(model, "sweep")).at(4), {75, 113, 0}) < 1e-6);
  CHECK(topologyOf(*named(model, "sphere").shape).faces == 1);
}

TEST_CASE("tied dimensions follow their features") {
  const Model before = parse(contentsOf(everyFeature));
  Model model = before;
  const auto textOf = [&](const char* name) { return named(model, name).annotation->texts.at(0).text; };
  const auto pointOf = [&](const char* name, const char* parameter) {
    return named(model, name).feature->vector(parameter);
  };
  SECTION("when nothing changes") {
    followTies(model, before);
    checkSame(model.root, before.root);
  }
  SECTION("when a parameter is set") {
    (*named(model, "block").feature)["x-length"] = 42.5;
    (*named(model, "circle").feature)["radius"] = 4.0;
    (*named(model, "arc").feature)["end-angle"] = 90.0;
    rebuild(model);
    followTies(model, before);
    CHECK(textOf("length") == "42.5");
    CHECK(pointOf("length", "arrow2-tip") == Vec3{42.5, 32, 0});
    CHECK(textOf("diameter") == "φ8");
    CHECK(pointOf("diameter", "arrow1-tip") == Vec3{46, 5, 0});
    CHECK(textOf("angle") == "90°");
    CHECK(distance(pointOf("angle", "arrow2-tip"), {80, 18, 0}) < 1e-5);
    CHECK(textOf("arc length") == "15.708");
    CHECK(textOf("radius") == "R10");
  }
  SECTION("when the feature alone is turned") {
    transform(named(model, "block"), rotation({0, 40, 0}, {0, 0, 1}, pi / 2));
    followTies(model, before);
    CHECK(distance(pointOf("length", "arrow2-tip"), {8, 70, 0}) < 1e-9);
    CHECK(textOf("length") == "30");
  }
  SECTION("when both are scaled") {
    for (Node& node : model.root.children) transform(node, scaling({}, 2));
    followTies(model, before);
    CHECK(pointOf("length", "arrow2-tip") == Vec3{60, 64, 0});
    CHECK((textOf("length") == "60" && textOf("radius") == "R20" && textOf("angle") == "120°"));
  }
}

TEST_CASE("other spellings and short forms are read") {
  for (const char* text : {"#700 = line_feature(“線分 1”,1,1,1,1,100.0,0.0,0.0,200.0,0.0,0.0)",
                           "#7=LINE_FEATURE(\"線分 1\", 1,\r100, 0, 0,\r+200, 0, 0);",
                           "＃７　＝　line_feature（“線分 1”，１，１００，０，０，２００．０，０，０）\r\n\r\n\x1A"}) {
    Model model = parse(std::string("\xEF\xBB\xBF#1 = layer_feature(\"Ａ\",1)  \n") + text, "txt");
    CHECK(measure(named(model, "線分 1")).length == near(100));
    CHECK(model.layers.at(0).name == "Ａ");
  }
  const std::string net = "(0,1,0,1),(0,0,2,2),(0,0,0,0)";
  CHECK(measure(parse(framed("clothoid", "0,0,0,20,1,25,5")).root).length == near(20, 1e-6));
  CHECK(measure(parse(framed("bezier_surface", "4,2,2," + net)).root).area == near(2));
  CHECK(measure(parse(framed("nurba_surface", "1,4,2,2,(0,0,1,1),(0,0,1,1),(1,1,1,1)," + net)).root).area == near(2));
  const Model text =
      parse("#1 = text_string_feature(1,\"t\",0,1,0,\"5\" bolt\",0,0,0,4,8,0,(0,1,0,-1,0,0,0,0,1),0,1,1)");
  CHECK(text.root.children[0].annotation->texts.at(0).right == Vec3{0, 1, 0});
  CHECK(text.root.children[0].annotation->texts.at(0).text == "5\" bolt");
}

TEST_CASE("profiles make solids and surfaces") {
  const auto measured = [](const std::string& text) { return measure(through(parse(text), "step").root); };
  const std::string square = framed("polyline", "5,(-1,1,1,-1,-1),(-1,-1,1,1,-1),(0,0,0,0,0)");
  CHECK(measured(record("surface_linear_extrusion", "3,0,-5") + square).volume == near(20));
  CHECK(measured(record("surface_sweep", "") + square + framed("polyline", "3,(0,0,10),(0,0,0),(0,10,10)")).volume ==
        near(80));
  const std::string halfDisc =
      record("composite_curve", "") + framed("arc", "0,0,0,3,0,0,180") + "#2 = composite_curve_feature(\"a\")\n";
  CHECK(measured(record("surface_revolution", "1,0,0") + halfDisc).volume == near(36 * pi));
  const Measures tube = measured(record("surface_revolution", "0,0,1") + framed("line", "2,0,0,2,0,5"));
  CHECK((tube.volume == 0 && tube.area == near(20 * pi)));
  // A spindle: the arc's centre lies across the axis.
  const std::string lens =
      record("composite_curve", "") + framed("arc", "0,-1,0,2,0,30,150") + "#2 = composite_curve_feature(\"a\")\n";
  CHECK(measured(record("surface_revolution", "1,0,0") + lens).volume ==
        near(pi * (6 * std::sqrt(3) - 8 * pi / 3), 1e-6));
  CHECK(measure(parse(framed("nurbs_spline", "1,4,2,(0,1,2,3,4,5),(0,1,1,5),(0,0,2,2),(0,0,0,0),(1,1,1,1)")).root)
            .length == near(7));
}

TEST_CASE("each fault of a feature file is named, with its line") {
  const std::string points = "(0,1,2),(0,1,0),(0,0,0)";
  const std::string sample = decodeText(contentsOf(everyFeature));
  const auto edited = [&](std::string_view from, std::string_view to) {
    return std::string(sample).replace(sample.find(from), from.size(), to);
  };
  const std::vector<std::tuple<std::string, std::string, long>> cases{
      {"undefined-layer", edited("\"line\",1", "\"line\",4"), 6},
      {"undefined-code", edited("\"line\",1,1", "\"line\",1,17"), 6},
      {"undefined-code", edited("0,0,0,4,1", "0,0,0,8,1"), 5},
      {"undefined-code", edited("1,\"30\"", "2,\"30\""), 46},
      {"loose-dimension", edited("\"block\",1,2,1,0", "\"brick\",1,2,1,0"), 46},
      {"loose-dimension", edited("\"block\",1,2,1,0", "\"block\",1,9,1,0"), 46},
      {"loose-dimension", edited("\"arc\",90", "\"block\",90"), 47},
      {"undefined-figure", locate("none"), 1},
      {"cyclic-figure", record("sfig_org", "") + record("sfig_org", "", "b") + locate("a") + locate("b") + locate("a"),
       3},
      {"count-mismatch", framed("polyline", "4," + points), 1},
      {"count-mismatch", framed("bezier_spline", "1,3,4," + points), 1},
      {"bad-knots", framed("nurbs_spline", "1,3,3,(0,0,1,0,1,1)," + points + ",(1,1,1)"), 1},
      {"bad-knots", framed("nurbs_spline", "1,3,3,(0,0,1,1)," + points + ",(1,1,1)"), 1},
      {"bad-axes", record("sphere", "0,0,0,1,1,0,0,1,1,0,0,0,1"), 1},
      {"bad-operand", record("surface_linear_extrusion", "0,0,1") + framed("sphere", "0,0,0,1"), 1},
      {"degenerate-geometry", framed("line", "1,1,1,1,1,1"), 1},
      {"degenerate-geometry", framed("torus", "0,0,0,1,2"), 1},
      {"degenerate-geometry", record("surface_linear_extrusion", "0,0,1") + framed("circle", "0,0,0,-1"), 2},
      {"degenerate-geometry", record("surface_linear_extrusion", "1,0,0") + framed("circle", "0,0,0,1"), 1},
      {"degenerate-geometry", record("surface_revolution", "1,0,0") + framed("circle", "0,0,0,1"), 1},
      {"sxf-limit", record("sphere", "0,0,0,1," + plainAxes, std::string(257, 'n')), 1}};
  for (const auto& [code, text, line] : cases) {
    INFO(code << ": " << text.substr(0, 200));
    Findings findings;
    parse(text, "sf3", findings, {.asWritten = true});
    REQUIRE(findings.diagnostics.size() == 1);
    CHECK(findings.diagnostics[0].code == code);
    CHECK(findings.diagnostics[0].place.line == line);
    CHECK(findings.diagnostics[0].severity == Severity::Error);
  }
}

TEST_CASE("bad feature files are refused") {
  CHECK(refusal(framed("sphere", "0,0,0,nan"), "sf3").code == "bad-number");
  CHECK(refusal(framed("sphere", "0,0,0,1e300"), "sf3").code == "over-limit");
  CHECK(refusal(framed("sphere", "0,0,0,1,1"), "sf3").code == "count-mismatch");
  CHECK(refusal(framed("clothod", "0,0,0,1,0,0,100000"), "sf3").code == "over-limit");
  CHECK(refusal(record("surface_sweep", "") + framed("circle", "0,0,0,1"), "sf3").code == "truncated");
  CHECK(refusal(record("sfig_org", ""), "sf3").code == "truncated");

  std::string deep;
  for (int i = 0; i < 200; ++i) deep += record("composite_curve", "");
  CHECK(refusal(deep, "sf3").code == "over-limit");
  std::string doubling = record("sfig_org", "", "0") + locate("0");
  for (int i = 1; i < 60; ++i) {
    doubling += record("sfig_org", "", std::to_string(i)) + locate(std::to_string(i - 1)) +
                locate(std::to_string(i - 1)) + locate(std::to_string(i));
  }
  CHECK(refusal(doubling, "sf3").code == "over-limit");

  const std::string whole = "\n" + framed("polyline", "2,(0,1.5),(0,1),(0,0)");
  for (size_t length = 2; length + 1 < whole.size(); ++length) {
    const Diagnostic why = refusal(whole.substr(0, length), "sf3");
    INFO(whole.substr(0, length));
    CHECK((why.code == "truncated" && why.place.line == 2));
  }
}

}  // namespace
}  // namespace sanmen::test
