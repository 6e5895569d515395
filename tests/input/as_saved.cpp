// Files as people save them give what the clean file gives, or a message that names the cause.
#include <catch2/catch.hpp>
#include <map>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "tests/input/samples.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

using namespace std::string_literals;
using Catch::Contains;

auto textFormats() { return Catch::Generators::values<std::string>({"sfc", "p21", "sf3", "dxf", "views", "sol"}); }

std::map<std::string, std::string> layoutsOf(const std::string& clean) {
  const std::string unended = clean.substr(0, clean.size() - 1);
  return {{"LF", clean},
          {"CRLF", replacedAll(clean, "\n", "\r\n")},
          {"CR", replacedAll(clean, "\n", "\r")},
          {"CR CR LF", replacedAll(clean, "\n", "\r\r\n")},
          {"no last newline", unended},
          {"blank lines", replacedAll(clean, "\n", "\n\n")},
          {"blank lines around", "\n \n" + clean + "\n \n"},
          {"trailing spaces", replacedAll(clean, "\n", " \t \r\n")},
          {"Ctrl-Z", clean + "\x1A"},
          {"Ctrl-Z and no last newline", unended + "\x1A"},
          {"Ctrl-Z and a newline", clean + "\x1A\r\n"}};
}

std::map<std::string, std::string> encodingsOf(const std::string& text) {
  const std::string marked = "\xEF\xBB\xBF" + text;
  return {{"UTF-8", text},
          {"marked UTF-8", marked},
          {"UTF-16LE", inEncoding(text, "UTF-16LE")},
          {"UTF-16BE", inEncoding(text, "UTF-16BE")},
          {"marked UTF-16LE", inEncoding(marked, "UTF-16LE")},
          {"marked UTF-16BE", inEncoding(marked, "UTF-16BE")},
          {"Shift_JIS", inEncoding(text, "CP932")}};
}

/// As typed with a Japanese input method left on, but for what stands in quotes.
std::string fullWidth(std::string_view text) {
  std::string wide;
  for (bool quoted = false; !text.empty();) {
    const char32_t c = takeCharacter(text);
    quoted = quoted != (c == '"');
    const bool kept = quoted || c == '"' || c < ' ' || c > '~';
    appendUtf8(wide, kept ? c : c == ' ' ? U'\u3000' : c + (U'！' - U'!'));
  }
  return wide;
}

void requireSame(const std::string& text, const std::string& expected) {
  for (const auto& [encoding, bytes] : encodingsOf(text)) {
    const Outcome outcome = outcomeOf(bytes);
    CAPTURE(encoding, outcome.refusal.message);
    CHECK((!expected.empty() && outcome.contents == expected));
  }
}

TEST_CASE("every layout in every encoding is told by its content, and read as the clean file") {
  const std::string format = GENERATE(textFormats());
  const std::string clean = sampleOf(format);
  for (const auto& [layout, text] : layoutsOf(clean)) {
    CAPTURE(format, layout);
    requireSame(text, outcomeOf(clean).contents);
  }
}

TEST_CASE("the code page that a DXF header claims does not outweigh the bytes") {
  const std::string page = GENERATE("ANSI_932", "ANSI_1252", "ANSI_1251", "ANSI_936", "UTF-8");
  const std::string clean = sampleOf("dxf");
  const size_t value = clean.find("ANSI_");
  CAPTURE(page);
  requireSame(std::string(clean).replace(value, clean.find('\n', value) - value, page), outcomeOf(clean).contents);
}

TEST_CASE("letter case changes nothing but that of names") {
  const std::string format = GENERATE(textFormats());
  const std::string clean = sampleOf(format);
  const std::string expected = upperCase(outcomeOf(clean).contents);
  for (const std::string& text : {upperCase(clean), lowerCase(clean)}) {
    const Outcome outcome = outcomeOf(text);
    CAPTURE(format, text.substr(0, 20), outcome.refusal.message);
    CHECK((upperCase(outcome.contents) == expected));
  }
}

TEST_CASE("typed files may be in full-width characters") {
  const std::string format = GENERATE("sf3", "views", "sol");
  CAPTURE(format);
  requireSame(fullWidth(sampleOf(format)), outcomeOf(sampleOf(format)).contents);
}

TEST_CASE("another encoding is refused with the way out, which works") {
  const std::string format = GENERATE("sfc", "sf3", "dxf", "views", "sol");
  const std::string encoding = GENERATE("EUC-JP", "UTF-32");
  const auto convert = [&](const std::string& bytes, std::vector<std::string> words) {
    words.insert(words.begin(), {"convert", "-", "-o", "-", "--to", "dxf"});
    return runSanmen(words, {.input = bytes, .environment = {"SOURCE_DATE_EPOCH=0"}});
  };
  const std::string bytes = inEncoding(sampleOf(format), encoding);
  const Run refused = convert(bytes, {});
  const Run told = convert(bytes, {"--encoding", encoding});
  CAPTURE(format, encoding, told.err);
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("--encoding"));
  CHECK((told.status == 0 && told.out == convert(sampleOf(format), {}).out));
}

TEST_CASE("paths may hold spaces and Japanese, and no locale changes a result") {
  const TemporaryFolder folder;
  for (const std::string format : {"sfc", "p21", "sf3", "dxf", "views", "sol"}) {
    folder.write("図面 フォルダ/部品　" + format + "." + upperCase(format), sampleOf(format));
  }
  // Turkish has a decimal comma, and an i whose capital is not I.
  const std::string script = R"sh(
    localedef -i tr_TR -f ISO-8859-9 ./comma
    export LOCPATH=$PWD SOURCE_DATE_EPOCH=0
    test "$(LC_ALL=comma locale decimal_point)" = ,
    for locale in C C.UTF-8 comma missing; do
      env LC_ALL=$locale sanmen convert '図面 フォルダ' --out-dir "出力 $locale" --to dxf
      env LC_ALL=$locale sanmen reconstruct 図面*/*.VIEWS -o "出力 $locale/立体.STEP" -o "出力 $locale/立体.png"
      diff -r '出力 C' "出力 $locale"
    done)sh";
  const Run run = runShell(script, {.folder = folder.path()});
  CAPTURE(run.out, run.err);
  REQUIRE(run.status == 0);
  CHECK(filesBelow(folder / "出力 comma").size() == 8);
}

TEST_CASE("DWG, JWW and scans are recognised under any name, with the way to a file that is read") {
  const auto [start, kind, advice] = GENERATE(table<std::string, std::string, std::string>({
      {"AC1032\0\0\0\0\0"s, "DWG", "save it as DXF"},
      {"JwwData.\xBC\2\0\0"s, "Jw_cad", "save it as SFC or DXF"},
      {"\x89PNG\r\n\x1A\n", "scan", "export DXF"},
      {"\xFF\xD8\xFF\xE0", "scan", "export DXF"},
      {"II*\0\x08\0\0\0"s, "scan", "export DXF"},
      {"BM\1\1\0\0\0\0\0\0\x36\0\0\0\x28"s, "scan", "export DXF"},
  }));
  const TemporaryFolder folder;
  const Run run = runSanmen({"reconstruct", folder.write("plan.dxf", start + std::string(100, '\0'))});
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains("plan.dxf") && Contains(kind) && Contains(advice));
}

}  // namespace
}  // namespace sanmen::test
