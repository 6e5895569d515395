// sanmen run as users call it: its files, its pictures and the folder that it keeps to.
#include <catch2/catch.hpp>

#include "core/vector.hpp"
#include "tests/support/program.hpp"

using namespace sanmen::test;
using Catch::Contains;
using Names = std::vector<std::string>;

TEST_CASE("run writes what is alive, and any command reads a script") {
  const TemporaryFolder folder;
  const Run made =
      runSanmen({"run", "testdata/scripts/bracket.sol", "-D", "holes=5", "-o", folder / "b.step", "--json"});
  const auto volume = [](int holes) { return 420 * (20 * holes + 20) + sanmen::pi * (324 - 250 - 54 * holes); };
  CHECK_THAT(made.json("/printed/0"), Contains("volume 49784.2"));
  CHECK(runSanmen({"info", folder / "b.step", "--json"}).number("/volume") == Approx(volume(5)));
  CHECK(runSanmen({"info", "-", "--json"}, {.input = contentsOf("testdata/scripts/bracket.sol")}).number("/volume") ==
        Approx(volume(3)));
  CHECK(runSanmen({"run", "-", "-o", "-", "--to", "step"}, {.input = "Print 5; Cube a 1,1,1"})
            .out.starts_with("ISO-10303"));
}

TEST_CASE("a moving axis gives numbered frames") {
  const TemporaryFolder folder;
  REQUIRE(runSanmen({"run", "testdata/scripts/arm.sol", "--out-dir", folder.path()}).status == 0);
  REQUIRE(filesBelow(folder.path()) == Names{"arm-0001.png", "arm-0002.png", "arm-0003.png"});
  CHECK(contentsOf(folder / "arm-0001.png") != contentsOf(folder / "arm-0002.png"));
}

TEST_CASE("scripts include, export and import") {
  const TemporaryFolder folder;
  folder.write("lib/pin.sol", "Include \"size.sol\"; Cylinder pin r, 4");
  folder.write("lib/size.sol", "r = 1");
  folder.write("make.sol", "Cube a 4,4,4; Export \"部 品/a.step\"; Export \"a.stl\" a");
  folder.write("lib/square.dxf",
               "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n90\n4\n70\n1\n10\n0\n20\n0\n10\n2\n20\n0\n10\n2\n20\n2\n10\n0\n"
               "20\n2\n0\nENDSEC\n0\nEOF\n");
  folder.write("use.sol",
               "Import a \"out\\部 品\\a.step\"; Import m \"out/a.stl\"; Import p \"lib/pin.sol\"; Print exists(r)\n"
               "Group g { Include \"lib/pin.sol\" }; Move g 2,2,0; Import s \"lib/square.dxf\"; Extrude e s, 3\n"
               "Print round((64 - volume(a - g)) / pi), round((64 - volume(m - p)) / pi), volume(e)");
  REQUIRE(runSanmen({"run", folder / "make.sol", "--out-dir", folder / "out"}).status == 0);
  CHECK(runSanmen({"run", folder / "use.sol"}).out == "0\n4 1 12\n");

  folder.write("lib/size.sol", "\nr = 1 +* 2");
  CHECK_THAT(runSanmen({"run", folder / "use.sol"}).err, Contains("size.sol:2:8") && Contains("r = 1 +* 2"));
  for (const char* loop : {"Include \"loop.sol\"", "Import a \"loop.sol\""}) {
    CHECK(runSanmen({"run", folder.write("loop.sol", loop), "--json"}).reports("over-limit"));
  }
}

TEST_CASE("a script writes only below its folder, never on its inputs, and nothing if it fails") {
  const TemporaryFolder folder;
  std::filesystem::create_directories(folder / "out");
  std::filesystem::create_directory_symlink(folder.path(), folder / "out/link");
  const auto refuses = [&](const std::string& script, const char* code) {
    const std::string path = folder.write("a.sol", "Cube a 1,1,1; Export \"first.step\"\n" + script);
    return runSanmen({"run", path, "--out-dir", folder / "out", "--json"}).reports(code);
  };
  REQUIRE(runSanmen({"run", "-", "-o", folder / "out/in.step"}, {.input = "Cube a 1,1,1"}).status == 0);
  CHECK(refuses("Export \"link/b.step\"", "outside-output-folder"));
  CHECK(refuses("Export \"../b.step\"", "outside-output-folder"));
  CHECK(refuses("Import b \"out/in.step\"; Export \"in.step\"", "output-is-input"));
  CHECK(refuses("Export \"./first.step\"", "output-collision"));
  CHECK(refuses("Assert 0", "assertion-failed"));
  CHECK(!std::filesystem::exists(folder / "b.step"));
  CHECK(!std::filesystem::exists(folder / "out/first.step"));
}
