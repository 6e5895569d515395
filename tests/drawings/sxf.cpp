// SXF: every feature through every container, a real drawing, the faults of a file, and archives.
#include <catch2/catch.hpp>
#include <set>

#include "core/text_decoding.hpp"
#include "formats/formats.hpp"
#include "tests/drawings/helpers.hpp"
#include "tests/support/files.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

std::string everyFeature() { return decodeText(contentsOf("testdata/sxf/features.sfc")); }

/// The features of an SFC file without their numbers, and with angles and scales cut to nine decimals.
std::vector<std::string> featuresOf(const std::string& sfc) {
  const std::string text = decodeText(sfc);
  std::vector<std::string> features;
  for (size_t at = text.find("\n#"); at != std::string::npos; at = text.find("\n#", at + 1)) {
    std::string& feature = features.emplace_back();
    for (size_t i = text.find("= ", at) + 2; text[i] != '\n';) {
      const std::string word = text.substr(i, std::max(text.find_first_not_of("0123456789.", i) - i, size_t{1}));
      feature += word.size() > 14 ? std::to_string(std::llround(std::stod(word) * 1e9)) : word;
      i += word.size();
    }
  }
  return features;
}

void requireSameFeatures(const std::string& actual, const std::string& expected) {
  const std::vector<std::string> got = featuresOf(actual);
  const std::vector<std::string> wanted = featuresOf(expected);
  for (size_t i = 0; i < std::min(got.size(), wanted.size()); ++i) REQUIRE(got[i] == wanted[i]);
  REQUIRE(got.size() == wanted.size());
}

}  // namespace

TEST_CASE("all 34 features keep their values through every SXF container") {
  std::set<std::string> names;
  for (const std::string& feature : featuresOf(everyFeature())) names.insert(feature.substr(0, feature.find('(')));
  REQUIRE(names.size() == 34);
  const std::string format = GENERATE("sfc", "p21", "sfz", "p2z");
  CAPTURE(format);
  Findings findings;
  const std::string between = writeBytes(readBytes(everyFeature(), &findings), format, &findings);
  const Drawing back = readBytes(between, &findings);
  requireSameFeatures(writeBytes(back, "sfc", &findings), everyFeature());
  CHECK(back.author == "作者");
  CHECK(findings.losses.empty());
  CHECK(findings.diagnostics.empty());
  CHECK(faultCodesOf(between).empty());
}

TEST_CASE("the stored samples of the other containers hold the same drawing") {
  for (const char* path : {"testdata/sxf/features.p21", "testdata/sxf/features.sfz"}) {
    requireSameFeatures(writeBytes(readBytes(contentsOf(path)), "sfc"), everyFeature());
  }
  CHECK(countEntities(readBytes(contentsOf("testdata/sxf/features.dxf"))).at("arc-length-dimension") == 1);
}

TEST_CASE("partial drawings are placed at their scale, geodetic ones with X up") {
  const Drawing drawing = readBytes(everyFeature());
  const FlatDrawing flat = flattenDrawing(drawing);
  const PlacedDimension& width = *std::find_if(flat.dimensions.begin(), flat.dimensions.end(), [](const auto& placed) {
    return placed.dimension.kind == Dimension::Kind::Linear;
  });
  CHECK(near(width.dimension.line.from, {40, 95}));
  CHECK(measurementOf(width.dimension) / flat.placements[width.from.placement].drawingScale == Approx(1000));
  const Text& north = flat.texts.back().text;
  CHECK(north.string == "北");
  CHECK(near(north.position, {260, 102}));
  CHECK(near(unitAt(north.angle), {1, 0}));
  CHECK_FALSE(north.mirrored);
}

TEST_CASE("a real drawing saved as SFC and as P21 is one drawing, and keeps its values") {
  const std::filesystem::path sample = "../shared/samples/D0LS004Z.SFC";
  if (!std::filesystem::exists(sample)) {
    WARN("skipped: ../shared/samples is absent");
    return;
  }
  const std::string original = contentsOf(sample);
  const Drawing sfc = readBytes(original);
  const Drawing p21 = readBytes(contentsOf("../shared/samples/D0LS004Z.P21"));
  const std::map<std::string, long> counts = countEntities(sfc);
  CHECK((counts.at("line") == 581 && counts.at("text") == 313 && counts.at("linear-dimension") == 126));
  CHECK(countEntities(p21) == counts);
  const FlatDrawing a = flattenDrawing(sfc);
  const FlatDrawing b = flattenDrawing(p21);
  CHECK(gapBetween(a, b) < 1e-5);
  const auto alike = [](const PlacedText& x, const PlacedText& y) {
    return x.text.string == y.text.string && x.colour == y.colour && x.from.layer == y.from.layer &&
           near(cornersOf(x.text)[2], cornersOf(y.text)[2], 1e-5);
  };
  CHECK(std::is_permutation(a.texts.begin(), a.texts.end(), b.texts.begin(), b.texts.end(), alike));

  const std::vector<std::string> wanted = featuresOf(original);
  for (const Drawing& drawing : {sfc, readBytes(writeBytes(sfc, "p21"))}) {
    const std::vector<std::string> got = featuresOf(writeBytes(drawing, "sfc"));
    CHECK(std::multiset(got.begin(), got.end()) == std::multiset(wanted.begin(), wanted.end()));
  }
}

TEST_CASE("other programs' spellings of SFC are read") {
  std::string other = replaced(everyFeature(), "composite_curve_org_", "composite_curve_");
  other = replaced(other, "externally_defined_symbol_", "symbol_externally_defined_");
  other = replaced(other, "_tiles_", "_tiles_hatching_");
  other = replaced(other, R"(\'外形\')", "'外形'");
  other = replaced(other, "','2','1','1',", "',\n '2', '1',\n'1',");
  requireSameFeatures(writeBytes(readBytes(other), "sfc"), everyFeature());
}

TEST_CASE("each fault of an SFC file is found under its code") {
  const auto faultsWith = [](std::string_view from, std::string_view to) {
    return faultCodesOf(replaced(everyFeature(), from, to));
  };
  CHECK(faultsWith("line_feature('3'", "line_feature('9'") == "undefined-layer");
  CHECK(faultsWith("line_feature('3','8'", "line_feature('3','3'") == "undefined-code");
  CHECK(faultsWith(R"(('0',\'測地)", R"(('0',\'none)") == "undefined-figure");
  CHECK(faultsWith("'13','3','0'", "'13','77','0'") == "undefined-figure");
  CHECK(faultsWith("'3','(0.000000,300", "'4','(0.000000,300") == "count-mismatch");
  CHECK(faultsWith("'297.000000','210.000000'", "'0','0'") == "degenerate-geometry");
  CHECK(faultsWith("(20.000000,60.000000,60.000000,20.000000,20.000000)", "(25,60,60,20,20)") == "open-boundary");
  CHECK(faultsWith("'200.000000000000'", "'-160'") == "sxf-limit");
  CHECK(faultsWith("斜体", std::string(257, 'x')) == "sxf-limit");
  CHECK(faultsWith("非表示", "外形") == "duplicate-name");
  CHECK(faultsWith(R"(ボルト\','4')", R"(ボルト\','3')") == "misplaced-figure");
  const std::string cyclic =
      replaced(everyFeature(), "circle_feature('1','8','1','3','0.000000','0.000000','3.000000')",
               R"(sfig_locate_feature('0',\'ボルト\','0','0','0','1','1'))");
  CHECK(faultCodesOf(cyclic) == "cyclic-figure");
  CHECK(refusalOf(cyclic).code == "cyclic-figure");
  CHECK(refusalOf(replaced(everyFeature(), "'297.000000'", "'NaN'")).code == "bad-number");
  CHECK(refusalOf(replaced(everyFeature(), "'297.000000',", "")).code == "bad-syntax");
}

TEST_CASE("attribute files and images travel with the drawing, and stay in their folder") {
  const TemporaryFolder in;
  const TemporaryFolder out;
  in.write("plan.SAF", "<Attr name=\"画像\">地図.tif</Attr>");
  in.write("地図.tif", "pixels");
  in.write("other.tif", "unrelated");
  Findings findings;
  const std::string linked = replaced(everyFeature(), "$$ATRU$$1$$杭$$径$$300$$LEN$$mm", "$$ATRF$$1");
  Drawing drawing = readDrawing(in.write("plan.sfc", linked), {}, findings);
  drawing.attachments.push_back({"../../up.jpg", "escapes"});
  drawing.attachments.push_back({".profile", "runs"});
  writeDocument(drawing, in / "packed.sfz", "", {}, findings);
  writeDocument(readDrawing(in / "packed.sfz", {}, findings), out / "site.p21", "", {}, findings);
  CHECK(filesBelow(out.path()) == std::vector<std::string>{"site.SAF", "site.p21", "up.jpg", "地図.tif"});
  CHECK(contentsOf(out / "地図.tif") == "pixels");
  CHECK(lossesOf(findings, "archived file of another kind") == 1);

  readDrawing(in.write("alone.sfc", linked), {}, findings);
  CHECK(findings.diagnostics.at(0).code == "missing-attachment");
}

TEST_CASE("a broken or swollen archive is refused") {
  const std::string archive = writeBytes(readBytes(everyFeature()), "sfz");
  CHECK(refusalOf(archive.substr(0, archive.size() - 10)).code == "truncated");
  CHECK(refusalOf(replaced(archive, "drawing.sfc", "drawing.txt")).code == "bad-archive");
  std::string swollen = archive;
  constexpr size_t topByteOfSize = 27;
  swollen[swollen.rfind("PK\1\2") + topByteOfSize] = 0x7F;
  CHECK(refusalOf(swollen).code == "over-limit");
}
