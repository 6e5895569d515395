// The reconstruct command as users run it, on typed views, SVG and PDF.
#include <catch2/catch.hpp>

#include "core/vector.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

constexpr const char* sample = "testdata/views/drilled-step.views";
constexpr double sampleVolume = (1800 - 100 + 25 * pi - 25 * pi) * 30;

std::string replaced(std::string text, std::string_view old, std::string_view with) {
  for (size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + with.size()))
    text.replace(at, old.size(), with);
  return text;
}

Run reconstruct(const std::string& input) { return runSanmen({"reconstruct", "-", "--json"}, {.input = input}); }

double volumeOf(const std::string& name, const std::string& bytes) {
  const TemporaryFolder folder;
  const Run run = runSanmen({"reconstruct", folder.write(name, bytes), "-o", folder / "part.step"});
  INFO(run.err);
  CHECK(run.status == 0);
  return runSanmen({"info", folder / "part.step", "--json"}).number("/volume");
}

std::string svgOf(const std::string& body) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 400 200">)" + body +
         "</svg>";
}

/// With no table of offsets, which poppler rebuilds.
std::string pdfOf(const std::string& content) {
  return "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
         "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 420]/Contents 4 0 R/Resources<</Font<</F<</Type/Font"
         "/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj\n4 0 obj<</Length " +
         std::to_string(content.size()) + ">>stream\n" + content + "\nendstream endobj\ntrailer<</Root 1 0 R>>\n";
}

TEST_CASE("typed views give their solid however the file was saved") {
  const std::string clean = contentsOf(sample);
  for (const std::string& text :
       {clean, "\xEF\xBB\xBF" + replaced(clean, "\n", " \r\n\r\n") + "\x1A", replaced(clean, "\n", "\r"),
        replaced(replaced(replaced(clean, " 6", "　６"), ":", "："), "front", "FRONT")}) {
    CHECK(volumeOf("部品 1.views", text) == Approx(sampleVolume));
  }
}

TEST_CASE("a typed vertex with no partner is named, with the value that would fit") {
  const Run run = reconstruct(replaced(contentsOf(sample), "16: 30 90", "16: 33 90"));
  CHECK(run.json("/diagnostics/0/code") == "vertex-without-partner");
  CHECK_THAT(run.json("/diagnostics/0/message"), Catch::Contains("vertex 16") && Catch::EndsWith("is 30"));
  CHECK(run.status == 1);
}

TEST_CASE("faults in typed views are refused with their line") {
  const std::string line =
      GENERATE("2: nan 0", "2: 1e999 0", "2: 5", "1: 3 3", "visible 1-9", "circle 1 -2", "front", "?");
  const Run run = reconstruct("front\n1: 0 0\n" + line);
  CHECK(run.status == 2);
  CHECK(run.json("/diagnostics/0/place/line") == "3");
}

TEST_CASE("SVG is read by its units, styles, transforms and dashes") {
  const std::string svg = svgOf(R"svg(<style>.hid { stroke-dasharray: 4 }</style><g fill="none" stroke="#000">
    <g transform="translate(20,100)"><rect width="120" height="80" rx="10"/><path d="M40 40a20 20 0 0140 0A20 20 0 0 1 40 40z"/></g>
    <polygon points="20,20 140,20 140,40 20,40"/><line id="wall" class="hid" x1="60" y1="20" x2="60" y2="40"/>
    <use href="#wall" x="40"/></g><text x="200" y="50">SCALE 1:1</text>)svg");
  CHECK(volumeOf("a.svg", svg) == Approx((2400 - 100 + 25 * pi - 100 * pi) * 10));
}

TEST_CASE("bad SVG is refused") {
  std::string bomb = R"(<defs><path id="a" d="M0 0h1"/>)";
  for (char name = 'b'; name <= 'z'; ++name) {
    const std::string use = std::string("<use href=\"#") + static_cast<char>(name - 1) + "\"/>";
    bomb.append("<g id=\"").append(1, name).append("\">").append(use).append(use).append(use).append("</g>");
  }
  CHECK(reconstruct(svgOf(bomb + R"(</defs><use href="#z" fill="none"/>)")).reports("over-limit"));
  CHECK(reconstruct(svgOf(R"(<g id="a"><use href="#a"/></g>)")).reports("over-limit"));
  CHECK(reconstruct(svgOf("\n<path d=\"M0 0L1e999 2\"/>")).json("/diagnostics/0/place/line") == "2");
  CHECK(reconstruct(svgOf("<g>")).reports("bad-syntax"));
  CHECK(reconstruct(svgOf(R"(<image href="scan.png"/>)")).reports("scanned-page"));
}

TEST_CASE("a vector PDF is read with its notes, its Béziers as arcs and its thin lines set aside") {
  const std::string page = pdfOf(
      "BT /F 10 Tf 400 50 Td (SCALE 2:1) Tj ET 2.834646 0 0 2.834646 0 0 cm 0.5 w 20 20 80 60 re S 20 100 80 10 re S "
      "70 50 m 70 55.523 65.523 60 60 60 c 54.477 60 50 55.523 50 50 c 50 44.477 54.477 40 60 40 c 65.523 40 70 44.477 "
      "70 50 c S "
      "0.18 w 10 50 m 110 50 l S [3 1] 0 d 50 100 m 50 110 l 70 100 m 70 110 l S");
  CHECK(volumeOf("a.pdf", page) == Approx((1200 - 25 * pi) * 5).epsilon(1e-3));
  CHECK(reconstruct(pdfOf("500 0 0 400 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G ID az EI")).reports("scanned-page"));
  CHECK(reconstruct("%PDF-1.4\nbroken").reports("bad-pdf"));
}

TEST_CASE("the command writes several outputs, an explanation and a wireframe") {
  const TemporaryFolder folder;
  const Run run = runSanmen({"reconstruct", sample, "-o", folder / "a.step", "-o", folder / "a.png", "--explain",
                             folder / "how.svg", "--json"});
  CHECK(run.json("/status") == "verified");
  CHECK(run.json("/exhaustive") == "true");
  CHECK(runSanmen({"reconstruct", sample, "--wireframe", "-o", folder / "edges.step"}).status == 0);
  CHECK(filesBelow(folder.path()) == std::vector<std::string>{"a.png", "a.step", "edges.step", "how.svg"});
  CHECK_THAT(contentsOf(folder / "how.svg"), Catch::Contains("verified"));
  CHECK(runSanmen({"reconstruct", sample, "--view", "side=0,0,1,1"}).status == 2);
}

TEST_CASE("a circle at fault is named by two points on it") {
  const std::string plate =
      "front\n1: 0 0\n2: 40 0\n3: 40 30\n4: 0 30\n5: 20 10\nvisible 1-2-3-4-1\ncircle 5 3\ncircle 5 6\n";
  CHECK_THAT(runSanmen({"reconstruct", "-", "--thickness", "3"}, {.input = plate}).err,
             Catch::Contains("the loop through 26,10 and 14"));
}

TEST_CASE("the explanation of a lone view marks it") {
  const TemporaryFolder folder;
  const Run run =
      runSanmen({"reconstruct", "-", "--explain", folder / "how.svg"}, {.input = "front\n1: 0 0\n2: 40 0\n3: 40 30\n"});
  CHECK(run.status == 1);
  CHECK_THAT(contentsOf(folder / "how.svg"), Catch::Contains("one-view"));
}

TEST_CASE("no explanation replaces another, or an output") {
  const TemporaryFolder folder;
  const std::string first = folder.write("a.views", contentsOf(sample));
  const std::string second = folder.write("b.views", contentsOf(sample));
  CHECK(runSanmen({"reconstruct", first, second, "--explain", folder / "how.svg", "--json"}).reports("usage"));
  CHECK(runSanmen({"reconstruct", first, "-o", folder / "a.png", "--explain", folder / "a.png", "--json"})
            .reports("output-collision"));
  CHECK(runSanmen({"reconstruct", first, second, "--explain", "how.svg", "--out-dir", folder.path()}).status == 0);
  CHECK(filesBelow(folder.path()) == std::vector<std::string>{"a.how.svg", "a.views", "b.how.svg", "b.views"});
}

TEST_CASE("the solid is written with the options of convert") {
  const TemporaryFolder folder;
  const Run run =
      runSanmen({"reconstruct", sample, "-o", folder / "a.stl", "--ascii", "--deflection", "0.02", "--json"});
  CHECK(run.number("/losses/0/tolerance") == 0.02);
  CHECK_THAT(contentsOf(folder / "a.stl"), Catch::StartsWith("solid"));
}

TEST_CASE("two views that fit several solids are ambiguous") {
  const TemporaryFolder folder;
  const std::string square = "1: 0 0\n2: 9 0\n3: 9 9\n4: 0 9\nvisible 1-2-3-4-1 1-3\n";
  const std::string squares = folder.write("a.views", "front\n" + square + "top\n" + square);
  CHECK(runSanmen({"reconstruct", squares, "--strict"}).status == 1);
  const Run run = runSanmen({"reconstruct", squares, "--all", "-o", folder / "a.step", "--json"});
  CHECK(run.status == 0);
  CHECK(run.json("/status") == "ambiguous");
  CHECK(run.json("/outputs/1") == folder / "a.2.step");
}

}  // namespace
}  // namespace sanmen::test
