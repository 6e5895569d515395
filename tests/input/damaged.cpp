// Files that are cut short, or hold what is no number, are refused with the place.
#include <catch2/catch.hpp>
#include <regex>

#include "core/ascii.hpp"
#include "tests/input/samples.hpp"

namespace sanmen::test {
namespace {

bool hasPlace(const Diagnostic& refusal) {
  return refusal.place.line > 0 || refusal.place.entity > 0 || refusal.message.find("byte") != std::string::npos;
}

TEST_CASE("a file with a mark at its end is refused wherever it is cut") {
  const std::string format = GENERATE("dxf", "sfc", "p21", "sfz", "svg", "step", "iges", "brep", "stl");
  const std::string whole = sampleOf(format);
  const std::string expected = outcomeOf(whole, "a." + format).contents;
  REQUIRE_FALSE(expected.empty());
  for (size_t size = 1; size < whole.size(); ++size) {
    const Outcome cut = outcomeOf(whole.substr(0, size), "a." + format);
    // The last few bytes say nothing new; those of STL repeat its name.
    if (size + 40 > whole.size() && (cut.contents == expected || (format == "stl" && !cut.contents.empty()))) continue;
    CAPTURE(format, size, whole.size(), cut.refusal.message);
    REQUIRE(hasPlace(cut.refusal));
  }
}

TEST_CASE("a file without such a mark is refused where the cut breaks a statement") {
  const std::string format = GENERATE("sf3", "views", "sol", "obj");
  const std::string encoding = GENERATE("UTF-8", "UTF-16", "CP932");
  const std::string whole = inEncoding(sampleOf(format), encoding);
  size_t refused = 0;
  for (size_t size = 3; size < whole.size(); ++size) {
    const Outcome cut = outcomeOf(whole.substr(0, size), "a." + format);
    if (cut.refusal.code.empty() || cut.refusal.code == "empty-input" || cut.refusal.code == "nothing-to-write")
      continue;
    CAPTURE(format, encoding, size, cut.refusal.message);
    REQUIRE(hasPlace(cut.refusal));
    ++refused;
  }
  CHECK(refused > whole.size() / 4);
}

TEST_CASE("no number that counts may be NaN, infinite or huge") {
  const std::string format = GENERATE("dxf", "sfc", "p21", "sf3", "views", "sol", "stl", "obj", "step", "brep");
  const std::string value = GENERATE("nan", "inf", "-inf", "1.E999", "1.E300");
  const std::string clean = sampleOf(format);
  const std::string expected = outcomeOf(clean).contents;
  const std::regex decimal(R"([\n ,(']-?(\d+\.\d+))");
  size_t refused = 0;
  for (std::sregex_iterator match(clean.begin(), clean.end(), decimal), end; match != end; ++match) {
    const std::string text = std::string(clean).replace(match->position() + 1, match->length() - 1, value);
    const Outcome outcome = outcomeOf(text);
    if (outcome.contents == expected) continue;
    CAPTURE(format, text.substr(std::max<long>(match->position() - 20, 0), 40), outcome.refusal.message);
    CHECK(hasPlace(outcome.refusal));
    ++refused;
  }
  CHECK(refused > 1);
}

TEST_CASE("IGES is held to that too, in its columns") {
  const std::string clean = sampleOf("iges");
  for (const std::string value : {"-nan", "1D+999", "1.#INF"}) {
    const size_t at = clean.find("19.,2.,3.");
    const Diagnostic refusal = outcomeOf(std::string(clean).replace(at, value.size() + 1, value + ",")).refusal;
    CHECK(refusal.code == "bad-number");
    CHECK(refusal.place.line == 1 + std::count(clean.begin(), clean.begin() + at, '\n'));
  }
}

TEST_CASE("a name is no number") {
  const std::string step = replacedAll(sampleOf("step"), "PLANE('',", "PLANE(/* nan */'it''s inf, 1E999',");
  CHECK(outcomeOf(step).contents == outcomeOf(sampleOf("step")).contents);
}

}  // namespace
}  // namespace sanmen::test
