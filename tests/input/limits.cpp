// The program refuses what is past a limit before it runs out of the memory and time that it is given here.
#include <catch2/catch.hpp>
#include <map>

#include "tests/input/samples.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

std::string repeated(const std::string& text, size_t count) {
  std::string all;
  all.reserve(text.size() * count);
  while (count-- > 0) all += text;
  return all;
}

/// `count` times `text`, with @ for the number of each and ^ for that of the one before.
std::string numbered(const std::string& text, int count) {
  std::string all;
  for (int i = 1; i <= count; ++i) {
    all += replacedAll(replacedAll(text, "@", std::to_string(i)), "^", std::to_string(i - 1));
  }
  return all;
}

std::string dxf(const std::string& blocks, const std::string& entities) {
  return replacedAll(
             "0|SECTION|2|BLOCKS|0|BLOCK|2|B0|0|LINE|11|1|0|ENDBLK|" + blocks + "0|ENDSEC|0|SECTION|2|ENTITIES|", "|",
             "\n") +
         replacedAll(entities, "|", "\n") + "0\nENDSEC\n0\nEOF\n";
}

Run capped(const std::string& preparation, const std::string& command, const TemporaryFolder& folder,
           int mebibytes = 1024) {
  // AddressSanitizer reserves terabytes of addresses, and is several times slower.
  const std::string caps = std::getenv("SANMEN_SANITIZED") != nullptr
                               ? "ulimit -t 200"
                               : "ulimit -t 10 -v " + std::to_string(1024 * mebibytes);
  return runShell(preparation + "\n" + caps + "\nsanmen " + command + " --json", {.folder = folder.path()});
}

void checkRefused(const Run& run, const std::string& code, const std::string& cause) {
  CAPTURE(run.out.substr(0, 500), run.err.substr(0, 500));
  CHECK(run.status == 2);
  CHECK(run.reports(code));
  CHECK(run.out.find(cause) != std::string::npos);
}

TEST_CASE("nesting and expansion are refused at their limits") {
  const std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg">)";
  const std::map<std::string, std::pair<std::string, std::string>> files{
      {"deep.dxf", {dxf(numbered("0|BLOCK|2|B@|0|INSERT|2|B^|0|ENDBLK|", 5000), "0|INSERT|2|B5000|"), "100"}},
      {"doubling.dxf",
       {dxf(numbered("0|BLOCK|2|B@|0|INSERT|2|B^|0|INSERT|2|B^|0|ENDBLK|", 90), "0|INSERT|2|B90|"), "10000000"}},
      {"array.dxf", {dxf("", "0|INSERT|2|B0|70|2147483647|71|2147483647|44|1|45|1|"), "10000000"}},
      {"deep.svg", {svg + repeated("<g>", 200'000) + repeated("</g>", 200'000) + "</svg>", "deep"}},
      {"doubling.svg",
       {svg + R"(<path id="0" d="M0 0H1"/>)" + numbered(R"(<g id="@"><use href="#^"/><use href="#^"/></g>)", 40) +
            "</svg>",
        "use"}},
      {"many.views", {"front\n1: 0 0\n2: 1 0\nvisible 1" + repeated("-2-1", 300'000), "500000"}},
      {"corners.obj", {numbered("v @ ^ 0\n", 6000) + "f" + numbered(" @", 6000) + "\n", "5000"}},
      {"list.sf3", {"#1 = polyline_feature((" + repeated("0,", 200'000) + "0))", "100000"}},
      {"endless.sol", {"While 1 { }", "steps"}},
      {"deep.sol", {"a = " + repeated("(", 100'000), "nest"}},
      {"long.sol", {repeated("# a comment\n", 400'000), "4000000"}},
      {"copies.sol", {"Group g { Cube a 1,1,1; Ncopy a 1,0,0, 1000 }; Ncopy g 1,0,0, 1000", "copied"}},
      {"itself.sol", {"Include \"itself.sol\"", "32"}},
  };
  const TemporaryFolder folder;
  for (const auto& [name, file] : files) {
    CAPTURE(name);
    folder.write(name, file.first);
    checkRefused(capped("", "info " + name, folder), "over-limit", file.second);
  }
}

TEST_CASE("a file, an archive or a picture that is too large is refused before it is made room for") {
  const TemporaryFolder folder;
  checkRefused(capped("truncate -s 3G big.dxf", "info big.dxf", folder), "over-limit", "2048 MiB");
  const auto zip = [](const std::string& statement) {
    return "/usr/bin/python3 -c \"import zipfile\nwith zipfile.ZipFile('a.sfz', 'w') as z:\n  " + statement + "\"";
  };
  checkRefused(capped(zip("for i in range(10001): z.writestr(str(i), '')"), "info a.sfz", folder), "over-limit",
               "10000 entries");
  checkRefused(capped(zip("z.writestr('a.sfc', 'x'); z.filelist[0].file_size = 1 << 40"), "info a.sfz", folder),
               "over-limit", "1024 MiB");
  folder.write("a.sol", sampleOf("sol"));
  checkRefused(capped("", "render a.sol -o a.png --size 16000x16000", folder), "over-limit", "pixels");
}

TEST_CASE("a drawing is refused at its limit of entities") {
  const TemporaryFolder folder;
  const std::string points = R"({ printf '0\nSECTION\n2\nENTITIES\n'; head -c 81M < <(yes $'0\nPOINT'); } > a.dxf)";
  checkRefused(capped(points, "info a.dxf", folder, 3072), "over-limit", "10000000 entities");
}

TEST_CASE("a huge count is not believed") {
  const TemporaryFolder folder;
  const std::string huge = "2147483647";
  const std::map<std::string, std::string> files{
      {"polyline.dxf", dxf("", "0|LWPOLYLINE|90|" + huge + "|10|0|20|0|10|1|20|1|")},
      {"spline.dxf", dxf("", "0|SPLINE|71|" + huge + "|72|" + huge + "|73|" + huge + "|40|0|10|0|20|0|")},
      {"hatch.dxf", dxf("", "0|HATCH|91|" + huge + "|92|2|72|0|73|1|93|" + huge + "|10|0|20|0|")},
      {"polyline.sfc", "ISO-10303-21;\nDATA;\n/*SXF\n#1 = polyline_feature('0','1','1','1','" + huge +
                           "','(0,1)','(0,1)')\nSXF*/\nENDSEC;\nEND-ISO-10303-21;\n"},
      {"polyline.sf3", replacedAll(sampleOf("sf3"), "3,3,(", "3,999999999,(")},
      {"triangles.stl", std::string(80, ' ') + "\xFF\xFF\xFF\x7F" + std::string(50, '\0')},
      {"corner.obj", "v 0 0 0\nv 1 0 0\nf 1 2 " + huge + "\n"},
  };
  for (const auto& [name, bytes] : files) {
    folder.write(name, bytes);
    const Run run = capped("", "check " + name, folder);
    CAPTURE(name, run.out, run.err);
    CHECK((run.status == 1 || run.status == 2));
    CHECK((!run.json("/diagnostics/0/place/line").empty() || run.out.find("byte") != std::string::npos));
  }
}

}  // namespace
}  // namespace sanmen::test
