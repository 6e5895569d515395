// The language's syntax, names, control, errors and limits.
#include <catch2/catch.hpp>

#include "core/measures.hpp"
#include "formats/script/commands/commands.hpp"
#include "tests/script/scripts.hpp"
#include "tests/support/files.hpp"

using namespace sanmen;
using Catch::Contains;
using test::run;

namespace {

std::string printed(const std::string& script, const ScriptDefinitions& definitions = {}) {
  std::string all;
  for (const std::string& line : run(script, definitions).printed) all += (all.empty() ? "" : "|") + line;
  return all;
}

Diagnostic failure(const std::string& script) {
  return test::failureOf([&] { run(script); });
}

std::string pathsOf(const Model& model) {
  std::string paths;
  for (const PlacedNode& leaf : leavesOf(model)) paths += leaf.path + " ";
  return paths;
}

/// The lines from the one that starts with `first` to the one that starts with `last`.
std::string passage(const std::string& text, const std::string& first, const std::string& last) {
  const size_t start = text.find("\n" + first);
  return text.substr(start, text.find('\n', text.find("\n" + last, start) + 1) - start);
}

}  // namespace

TEST_CASE("expressions follow the usual rules") {
  CHECK(printed("Print 1 + 2 * 3, (1 + 2) * 3, -2^2, 2^3^2, 2^-1, -7 % 3, 8 / 2 / 2") == "7 9 -4 512 0.5 2 2");
  CHECK(printed("a = 5; Print 1 -2, 1 - 2, 1-2, a -a, (a -a), a (2)") == "1 -2 -1 -1 5 -5 0 5 2");
  CHECK(printed("Print 1 < 2 and not 2 <= 1, 0 or 0, 0 and 1 / 0, \"a\" != \"b\"") == "1 0 0 1");
  CHECK(printed("Print SIN(30), cos(90), atan2(1, -1), max(1, 5, 3), hypot(2, 3, 6), 0xff, .5e1") ==
        "0.5 0 135 5 7 255 5");
  CHECK(printed("Print \"n\"\"# \" + 1.5 + \"x\" # comment") == "n\"# 1.5x");
  CHECK(printed("a = 1 +\n 2; a *= 4; Print a,\n a") == "12 12");
}

TEST_CASE("a semicolon parts statements or numbers") {
  CHECK(printed("s = 2; Cube a 1 1 1; Affine a 0,0,0; s,0,0;\n\n -1,s,0; (0) 0 1; print volume(a);") == "4");
}

TEST_CASE("loops and conditions") {
  CHECK(printed("For i = 0 To 0.3 Step 0.1 { Print i }") == "0|0.1|0.2|0.3");
  CHECK(printed("for i = 3 to 1 { Print 0 }; for i = 3 to 1 step -1 { if i == 2 { continue }; print i }") == "3|1");
  CHECK(printed("n = 0; While 1 { n += 1; Group g { If n > 2 { Break } } }; Print n; Stop; Print 0") == "3");
  CHECK(printed("For i = 1 To 3 {\nIf i == 1 { Print 10 }\nElse If i == 2 { Print 20 } Else\n{ Print 30 }\n}") ==
        "10|20|30");
}

TEST_CASE("a definition stands in for the first assignment") {
  CHECK(printed("N = 5; Print N; N = N + 1; Print N; N = 1; Print N", {{"N", "3 + 4"}}) == "7|8|1");
  CHECK(printed("New; N += 1; Print N, file", {{"N", "7"}, {"file", "a b.step"}}) == "8 a b.step");
  Findings findings;
  ScriptResult result;
  runScript({"N = 1", "a.sol", {}, findings}, {{"n", "2"}}, result);
  CHECK(findings.diagnostics.at(0).code == "unused-definition");
}

TEST_CASE("groups have their own names") {
  const std::string script =
      "Cube p 1,1,1; Group b { Cube p 2,2,2; Group c { q = p; Ncopy p 3,0,0, 2 } }\n"
      "Group a { Move p 5,0,0; p = p }; Group b { Delete c.p[1] }; Move b 0,0,7\n";
  CHECK(pathsOf(run(script).model) == "p b/p b/c/q b/c/p_2 a/p ");
  CHECK(printed(script + "Print xmin(p), volume(b.c.q), xmin(b.c.p_2), zmin(b.p), exists(b.c.p_1)") == "5 8 6 7 0");
  const Model coloured = run(script + "Xcolor b 0x102030; Xcolor b.p 1, 2, 3").model;
  CHECK(leavesOf(coloured)[1].colour == Colour{1, 2, 3});
  CHECK(leavesOf(coloured)[2].colour == Colour{16, 32, 48});
}

TEST_CASE("copies go round an axis and rise") {
  CHECK(printed("Sphere a 1; Move a 5,0,0; Ncopy -S a 0,0,0, 0,0,9, 90, 2, 3\n"
                "Print round(cx(a_3)), round(cy(a_3)), round(cz(a_3)), exists(a_4)") == "0 -5 6 0");
}

TEST_CASE("axes move with their parents and keep their limits") {
  const std::string arm =
      "Group arm { Sphere tip 1; Move tip 10,0,0; Axis -slide tip 2,0,0, -1, 5 }\n"
      "Axis arm 0,0,0, 0,0,1, 0, 90; Move arm 100,0,0\n";
  const std::string where = "; Print round(cx(arm.tip)), round(cy(arm.tip)), pose(arm)";
  CHECK(printed(arm + "Pose arm 30; Pose arm 90; Pose arm.tip 5" + where) == "100 15 90");
  CHECK(printed(arm + "Pose arm.tip 5; Pose arm 90; Pose arm 0; Pose arm.tip 0" + where) == "110 0 0");
  CHECK(printed(arm + "Mirror arm 0,0,0, 1,0,0; Pose arm 90" + where) == "-100 10 90");
  CHECK(printed(arm + "Cube c 1,1,1; arm.tip -= c; Pose arm.tip 2" + where) == "112 0 0");
  CHECK_THAT(failure(arm + "Pose arm 91").message, Contains("0 to 90"));
}

TEST_CASE("frames end at Mwait, Clear, another eye and the end") {
  const auto pictures =
      run("Eye e 9,9,9, 0,0,0, 3, 1, 7, 1, 0; Eye f 1,0,0, 0,0,0; Cube a 1,1,1; Clear; Window 64, 48\n"
          "Display e a; Move a 5,0,0; Display e; Dispcord e 2, 0x0000ff; Mwait 10; Mwait\n"
          "Display e a; Display f a")
          .pictures;
  REQUIRE(pictures.size() == 3);
  CHECK(measure(pictures[0].model.root).bounds.size().x == Approx(6));
  CHECK((pictures[0].eye.firstAngle && pictures[0].eye.threeViews && !pictures[0].eye.perspective));
  CHECK(pictures[0].axisColour == Colour{0, 0, 255});
  CHECK((pictures[2].width == 64 && !pictures[1].axisLength));
}

TEST_CASE("an error shows its place, its line and a likely spelling") {
  const Diagnostic error = failure("Cube 板 1,1,1\n\nMove 板 1,0,0; Cilinder b 1, 2");
  CHECK(error.place.line == 3);
  CHECK(error.place.column == 15);
  CHECK(error.message ==
        "unknown command 'Cilinder'; did you mean 'Cylinder'?\n"
        "    3 | Move 板 1,0,0; Cilinder b 1, 2\n"
        "      |                ^");
  const auto [script, code, words] = GENERATE(table<std::string, std::string, std::string>({
      {"width = 1; Print widht", "unknown-name", "'width'"},
      {"Group g { Cube pin 1,1,1 }; Move pin 1,1,1", "unknown-name", "'g.pin'"},
      {"Print sqr(4)", "unknown-name", "'sqrt'"},
      {"Eye eye0 1,1,1, 0,0,0; Display eye1", "unknown-name", "'eye0'"},
      {"Cube a 1, 2", "script-arguments", "Cube name x, y, z"},
      {"Cube a 1, 2, 3, 4", "script-arguments", "too many"},
      {"Cube 1, 2, 3", "script-arguments", "the name"},
      {"Cube a 1, -2, 3", "script-arguments", "not -2"},
      {"Cylinder a 3.5, 1, 1", "script-arguments", "whole number"},
      {"Cube a 1,1,1; Ncopy -x a 1,1,1, 2", "script-arguments", "unknown option '-x'"},
      {"Cube a 1,1,1; Scale a 1, 0, 1", "script-arguments", "flatten"},
      {"Cube a 1,1,1; Rotate a 0,0,0, 0,0,0, 5", "script-arguments", "0, 0, 0"},
      {"Prism a 1; 0,0; 2,2; 2,0; 0,2", "bad-shape", "crosses"},
      {"Revolve a -1,0; 2,0; 2,2", "bad-shape", "axis"},
      {"Spiral a 10, 2, 4, 2", "bad-shape", "pitch"},
      {"Torus a 2, 2", "bad-shape", "minor"},
      {"Cube a 10mm, 1, 1", "script-syntax", "no unit"},
      {"a = 1e999", "script-syntax", "out of range"},
      {"If 1 { Print 1", "script-syntax", "never closed"},
      {"Print \"a", "script-syntax", "quote"},
      {"Break", "script-syntax", "no loop"},
      {"a = 1 / 0", "script-error", "zero"},
      {"a = sqrt(-1)", "script-error", "finite"},
      {"a = 10 ^ 400", "script-error", "finite"},
      {"Cube a 1,1,1; a = 2", "script-error", "variable"},
      {"Cube a 1,1,1; Circle c 1; b = a - c", "script-error", "solids"},
      {"Group g { Delete g }", "script-error", "inside"},
      {"Assert 1 > 2, \"too thin:\", 3", "assertion-failed", "too thin: 3"},
      {"Import a \"/dev/zero\"", "cannot-read", "no file"},
      {"Cube a 1,1,1; Export \"x/../../a.step\"", "outside-output-folder", "below"},
      {"Cube a 1,1,1; Export \"/tmp/a.step\"", "outside-output-folder", "below"},
      {"While 1 { }", "over-limit", "steps"},
      {"Torus a 1024, 10, 1", "over-limit", "faces"},
      {"t = \"ab\"; While 1 { t += t }", "over-limit", "text"},
      {"Group g { }; While 1 { Group h { x = g }; g = h }", "over-limit", "groups within"},
      {"Group g { Cube a 1,1,1; Ncopy a 1,0,0, 1000 }; Ncopy g 1,0,0, 1000", "over-limit", "made or copied"},
  }));
  INFO(script);
  const Diagnostic found = failure(script);
  CHECK(found.code == code);
  CHECK_THAT(found.message, Contains(words) && Contains(script));
  CHECK(found.place.column > 0);
}

TEST_CASE("deep nesting is refused") {
  std::string sum = "a = 1";
  std::string blocks;
  for (int i = 0; i < 5000; ++i) {
    sum += "+1";
    blocks += "If 1 {";
  }
  for (const std::string& script : {sum, blocks, "a = " + std::string(5000, '('), "a = " + std::string(5000, '-')}) {
    CHECK(failure(script).code == "over-limit");
  }
}

TEST_CASE("a script cut short at any byte runs or gives an error with its line") {
  const std::string whole =
      "n = 2 # 数\nGroup g { For i = 1 To n { Prism p[i] 1; 0,0;\n 1,0; -1e0,0x2 } }\nPrint \"a\" + cx(g.p_1)";
  for (size_t size = 0; size <= whole.size(); ++size) {
    const Diagnostic error = failure(whole.substr(0, size));
    INFO(size << error.message);
    CHECK((error.code.empty() || error.place.line > 0));
  }
}

TEST_CASE("scripts are read as people save them") {
  const std::string plain = "Cube a 2, 3, 4\nPrint volume(a)";
  std::string utf16 = "\xff\xfe";
  for (const char c : plain) utf16 += {c, '\0'};
  for (const std::string& script :
       {"\xef\xbb\xbf" + plain, utf16, std::string("cUBE a 2, 3, 4 \r\n\r\nPRINT Volume(a)\r\n\x1a"),
        std::string("Cube\ta 2 3 4\rPrint volume(a)"), std::string("Ｃｕｂｅ　a　２，３、４．０\nPrint volume（a）"),
        std::string("Cube \x95\x5c 2, 3, 4 # \x83\x5c\nPrint volume(\x95\x5c)")}) {
    CHECK(printed(script) == "24");
  }
  CHECK(recognisesScript("# a\nN = 5\n cube a 1,1,1", 0));
  CHECK(!recognisesScript("a = 1\n[section]\nLine one", 0));
}

TEST_CASE("the report's programs run as printed") {
  const std::string report = "../shared/reference/solid-interpreter.txt";
  if (!std::filesystem::exists(report)) {
    WARN("skipped: " << report << " is absent");
    return;
  }
  const std::string text = test::contentsOf(report);
  const ScriptResult first = run(passage(text, "New ", "Display eye0"));
  CHECK(pathsOf(first.model) == "y0 y1 XObj1 XObj2 XObj3 ");
  const std::array volumes{9364.335, 9364.335, 13446.577, 4082.241, 5282.094};
  for (size_t i = 0; i < volumes.size(); ++i) {
    CHECK(measure(first.model.root.children[i]).volume == Approx(volumes[i]).epsilon(0).margin(0.001));
  }
  CHECK(first.pictures.size() == 1);

  const std::string propeller = passage(text, "Eye  eye0", "Dispcord  -a");
  CHECK(leavesOf(run(propeller).model).size() == 6);
  for (const size_t blades : {2, 3, 7, 24}) {
    const Model model = run(propeller, {{"N", std::to_string(blades)}}).model;
    CHECK(leavesOf(model).size() == blades + 1);
    const Vec3 centroid = measure(model.root).centroid;
    CHECK(std::hypot(centroid.x, centroid.y) < 1e-6);
  }
}

TEST_CASE("the manual's examples run, print what they say, and cover every command") {
  const std::string manual = test::contentsOf("docs/language.md");
  int examples = 0;
  for (size_t at = manual.find("```sol\n"); at != std::string::npos; at = manual.find("```sol\n", at), ++examples) {
    at += 7;
    const std::string script = manual.substr(at, manual.find("```", at) - at);
    const size_t claim = script.find("# prints ");
    CHECK(printed(script) ==
          (claim == std::string::npos ? "" : script.substr(claim + 9, script.find('\n', claim) - claim - 9)));
  }
  CHECK(examples >= 6);
  for (const script::CommandEntry& command : script::allCommands())
    CHECK_THAT(manual, Contains("`" + std::string(command.name)));
}
