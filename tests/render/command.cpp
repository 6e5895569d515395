// The render command as a user runs it, and the gallery.
#include <catch2/catch.hpp>

#include "tests/render/pictures.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

constexpr const char* house = "testdata/gallery/torn.obj";

Image drawn(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"render", "-o", "-", "--to", "png"});
  const Run run = runSanmen(arguments);
  INFO(run.err);
  REQUIRE(run.status == 0);
  return decodePng(run.out);
}

}  // namespace

TEST_CASE("render writes PNG and SVG, the same each time") {
  const TemporaryFolder folder;
  const Run run = runSanmen({"render", house, "-o", folder / "a.PNG", "-o", folder / "a.svg", "--json"});
  REQUIRE(run.status == 0);
  CHECK_FALSE(run.json("/outputs/1").empty());
  const Image image = decodePng(contentsOf(folder / "a.PNG"));
  CHECK(image.width == 800);
  CHECK(image.height == 600);
  CHECK(differenceBetween(image, drawn({house})) == 0);
  CHECK_THAT(contentsOf(folder / "a.svg"), Catch::Contains("<path") && !Catch::Contains("dasharray"));
  CHECK_THAT(runSanmen({"render", house, "--style", "dashed", "-o", "-", "--to", "svg"}).out,
             Catch::Contains("dasharray"));
}

TEST_CASE("size, background, section and faults are taken from the command line") {
  CHECK(drawn({house, "--size", "64x48", "--background", "#102030"}).at(63, 47) == Pixel{16, 32, 48});
  CHECK(drawn({house, "--size", "64x48", "--background", "transparent"}).at(0, 0).alpha == 0);
  const auto cut = [](const char* plane) { return drawn({house, "--style", "hidden", "--section", plane}); };
  CHECK(differenceBetween(cut("y"), cut("y=20")) == 0);
  CHECK(differenceBetween(cut("-y"), cut("0,20,0,0,1,0")) == 0);
  CHECK(differenceBetween(cut("y"), cut("-y")) > 0.001);
  const auto isRed = [](Pixel pixel) { return pixel.red > pixel.green + 80; };
  CHECK(countPixels(drawn({house, "--highlight", "faults"}), isRed) > 1000);
}

TEST_CASE("wrong usage is refused, and nothing is written") {
  using Words = std::vector<std::string>;
  const TemporaryFolder folder;
  Words words = GENERATE(Words{"--size", "800"}, Words{"--size", "0x10"}, Words{"--size", "99999x99999"},
                         Words{"--size", "10.5x10"}, Words{"--background", "12345g"}, Words{"--section", "w"},
                         Words{"--section", "0,0,0,0,0,0"}, Words{"--view", "top", "--eye", "1,2,3"},
                         Words{"--view", "three", "--perspective"}, Words{"--projection", "first"},
                         Words{"--zoom", "nan"}, Words{"--eye", "1,1,1", "--target", "1,1,1"});
  INFO(words[0]);
  words.insert(words.begin(), {"render", house, "-o", folder / "a.png"});
  CHECK(runSanmen(words).status == 2);
  CHECK(filesBelow(folder.path()).empty());
}

TEST_CASE("outputs that cannot hold the picture are refused") {
  const TemporaryFolder folder;
  CHECK_THAT(runSanmen({"render", house, "-o", folder / "a.step"}).err, Catch::Contains("convert"));
  CHECK(runSanmen({"render", house, "--style", "zebra", "-o", folder / "a.png", "-o", folder / "a.svg"}).status == 2);
  CHECK(filesBelow(folder.path()).empty());
  CHECK(runSanmen({"render", "testdata/gallery/pens.sfc", "--axes", "--json", "-o", folder / "a.png"})
            .reports("unused-option"));
}

TEST_CASE("OSMesa and FreeType are loaded only when they are needed") {
  const TemporaryFolder folder;
  const auto loadedBy = [](std::vector<std::string> arguments) {
    return runSanmen(std::move(arguments), {.environment = {"LD_DEBUG=files"}}).err;
  };
  for (const std::string& libraries : {loadedBy({"check", house}), loadedBy({"convert", house, "-o", folder / "a.stl"}),
                                       loadedBy({"render", house, "--style", "hidden", "-o", folder / "a.png"})}) {
    CHECK(libraries.find("libTKernel") != std::string::npos);
    CHECK(libraries.find("libOSMesa") == std::string::npos);
    CHECK(libraries.find("libfreetype") == std::string::npos);
  }
  CHECK(loadedBy({"render", house, "-o", folder / "b.png"}).find("libOSMesa") != std::string::npos);
}

TEST_CASE("the gallery in the manual is what its script makes today") {
  const TemporaryFolder folder;
  const Run run = runShell("SANMEN='" + sanmenPath() + "' scripts/gallery '" + folder.path() + "'");
  INFO(run.err);
  REQUIRE(run.status == 0);
  REQUIRE(filesBelow(folder.path()) == filesBelow("docs/gallery"));
  for (const std::string& name : filesBelow(folder.path())) {
    if (!name.ends_with(".png")) continue;
    INFO(name << " differs; run scripts/gallery and look at it");
    CHECK(differenceBetween(decodePng(contentsOf(folder / name)), decodePng(contentsOf("docs/gallery/" + name))) <
          0.004);
  }
}

}  // namespace sanmen::test
