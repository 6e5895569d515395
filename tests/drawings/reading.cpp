// Decoding text, and reading DXF as CAD programs and people save it.
#include <catch2/catch.hpp>
#include <cstring>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "tests/drawings/helpers.hpp"
#include "tests/support/files.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

std::vector<Curve> curvesIn(const std::string& entities, const std::string& blocks = "") {
  const Drawing drawing = readBytes(dxfFile(entities, blocks));
  std::vector<Curve> curves;
  for (const PlacedCurve& placed : flattenDrawing(drawing).curves) curves.push_back(placed.curve);
  return curves;
}

template <class Shape>
Shape firstIn(const std::string& file) {
  const Drawing drawing = readBytes(file);
  const auto* shape = drawing.entities.at(0).as<Shape>();
  REQUIRE(shape != nullptr);
  return *shape;
}

std::string withCodePage(const std::string& page, const std::string& text) {
  return dxfGroups("0 SECTION|2 HEADER|9 $DWGCODEPAGE|3 " + page + "|0 ENDSEC") + dxfFile("0 TEXT|40 1|1 " + text);
}

}  // namespace

TEST_CASE("text is decoded whatever it was saved as") {
  const std::string clean = "line one\n図面の表 ソ\nend\n";
  for (const char* encoding : {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "CP932"}) {
    for (const char* lineEnd : {"\n", "\r\n", "\r", "\r\r\n"}) {
      CAPTURE(encoding, lineEnd);
      CHECK(decodeText(encoded(replaced(clean, "\n", lineEnd) + "\x1A", encoding), {.declared = "CP1252"}) == clean);
    }
  }
  CHECK(decodeText("\xEF\xBB\xBF" + clean) == clean);
  CHECK(decodeText(encoded(clean, "EUC-JP"), {.encoding = "euc-jp"}) == clean);
  CHECK(decodeText("ｘ＝１２．５　\"１２\" −３", {.typed = true}) == "x=12.5 \"１２\" -3");
  CHECK_THROWS_WITH(decodeText("ok\n\x81 \xFF"), Catch::Contains("--encoding"));
  CHECK_THROWS_WITH(decodeText("ok", {.encoding = "nonesuch"}), Catch::Contains("unknown encoding"));
}

TEST_CASE("a DXF file's code page is believed only where its bytes allow") {
  const auto textIn = [](const std::string& page, const std::string& text, const char* encoding) {
    return firstIn<Text>(encoded(withCodePage(page, text), encoding)).string;
  };
  CHECK(textIn("ANSI_932", "表", "CP932") == "表");
  CHECK(textIn("ANSI_1252", "表", "CP932") == "表");
  CHECK(textIn("ANSI_1252", "ｽﾞﾒﾝ", "CP932") == "ｽﾞﾒﾝ");
  CHECK(textIn("ANSI_932", "外形線", "UTF-8") == "外形線");
  CHECK(textIn("ANSI_1252", "Länge, Maß, it’s 90°", "CP1252") == "Länge, Maß, it’s 90°");
  CHECK(textIn("ANSI_1252", "Größe", "CP1252") == "Größe");
  CHECK(refusalOf(encoded(withCodePage("ANSI_1252", "零件图纸"), "GBK")).code == "bad-encoding");
  CHECK(textIn("ANSI_1251", "ЧЕРТЕЖ", "CP1251") == "ЧЕРТЕЖ");
  CHECK(textIn("ANSI_1252", R"(\U+8868\M+1835C %%c5%%p%%d 1%%%)", "UTF-8") == "表ソ ⌀5±° 1%");
  CHECK(firstIn<Text>(dxfFile(R"(0 MTEXT|40 1|3 {\fArial;a\{|1 }\P10\S+1^ -2;)")).string == "a{\n10 +1/-2");
}

TEST_CASE("DXF's curves are read exactly") {
  const Curve flipped = curvesIn("0 ARC|10 5|20 0|40 2|50 0|51 90|210 0|220 0|230 -1").at(0);
  CHECK(near(pointAt(flipped, 0), {-7, 0}));
  CHECK(near(pointAt(flipped, 1), {-5, 2}));
  const Curve ellipse = curvesIn("0 ELLIPSE|10 1|20 1|11 4|21 0|230 -1|40 0.5|41 0|42 1.5707963267948966").at(0);
  CHECK(near(pointAt(ellipse, 1), {1, -1}));
  for (const char* polyline : {"0 LWPOLYLINE|90 2|70 1|10 0|20 0|42 1|10 4|20 0",
                               "0 POLYLINE|70 1|0 VERTEX|10 0|20 0|42 1|0 VERTEX|10 4|20 0|0 SEQEND"}) {
    const std::vector<Curve> sides = curvesIn(polyline);
    REQUIRE(sides.size() == 2);
    CHECK(near(pointAt(sides[0], 0.5), {2, -2}));
    CHECK(near(pointAt(sides[1], 0.5), {2, 0}));
  }
  const Curve quarter = curvesIn(
                            "0 SPLINE|71 2|40 0|40 0|40 0|40 1|40 1|40 1|41 1|41 0.7071067811865476|41 1|"
                            "10 1|20 0|10 1|20 1|10 0|20 1")
                            .at(0);
  CHECK(length(pointAt(quarter, 0.3)) == Approx(1));
  CHECK(near(pointAt(curvesIn("0 SPLINE|71 3|11 0|21 0|11 3|21 4|11 6|21 0").at(0), 0.5), {3, 4}));
  const Curve edge =
      flattenDrawing(readBytes(dxfFile("0 HATCH|70 1|91 1|92 1|93 1|72 2|10 0|20 0|40 1|50 270|51 360|73 0|75 0")))
          .fills.at(0)
          .loops.at(0)
          .at(0);
  CHECK(near(pointAt(edge, 0), {0, 1}));
  CHECK(near(pointAt(edge, 1), {1, 0}));
}

TEST_CASE("inserts nest, mirror and repeat, and hand down their layer and style") {
  const std::string blocks =
      "0 BLOCK|2 Outer|0 INSERT|2 inner|10 10|20 0|50 90|62 0|0 ENDBLK|"
      "0 BLOCK|2 Inner|10 1|20 0|0 LINE|62 0|10 1|20 0|11 3|21 0|0 ENDBLK";
  const std::string tables = "0 LTYPE|2 Dash|49 -1|49 3|0 LAYER|2 A|6 DASH|370 50|0 LAYER|2 Off|62 -7";
  const Drawing drawing =
      readBytes(dxfFile("0 INSERT|8 a|62 1|2 OUTER|41 -2|42 2|70 2|44 100|0 LINE|8 Off|11 1", blocks, tables));
  const FlatDrawing flat = flattenDrawing(drawing);
  REQUIRE(flat.curves.size() == 2);
  const PlacedCurve& second = flat.curves[1];
  CHECK(near(pointAt(second.curve, 0), {80, 0}));
  CHECK(near(pointAt(second.curve, 1), {80, 4}));
  CHECK(drawing.layers[second.from.layer].name == "A");
  CHECK(second.pen.colour == Ink{255, 0, 0});
  CHECK(second.pen.width == 0.5F);
  CHECK(drawing.lineTypes[second.pen.lineType].pattern == std::vector<double>{3, 1});
  CHECK_FALSE(flattenDrawing(drawing, {.keepUnshown = true}).curves.at(2).from.shown);
}

TEST_CASE("a dimension without a picture is worked out from its points") {
  const auto linear =
      firstIn<Dimension>(dxfFile("0 DIMENSION|70 0|10 0|20 20|13 0|23 0|14 30|24 7|1 2x <>|1001 ACAD|1000 DSTYLE|1002 "
                                 "{|1070 144|1040 0.5|1002 }"));
  CHECK(measurementOf(linear) == Approx(30));
  CHECK(linear.text.value().string == "2x 15");
  CHECK(near(linear.extensions[1].base, {30, 7}));
  const std::string lines = "0 DIMENSION|70 2|13 0|23 0|14 9|24 0|15 0|25 0|10 5|20 5|";
  CHECK(firstIn<Dimension>(dxfFile(lines + "16 4|26 1")).text.value().string == "45°");
  CHECK(firstIn<Dimension>(dxfFile(lines + "16 -1|26 4")).text.value().string == "135°");
  CHECK(firstIn<Dimension>(dxfFile("0 DIMENSION|70 4|10 0|20 0|15 3|25 4")).text.value().string == "R5");
}

TEST_CASE("binary DXF is read with codes of either width") {
  const bool narrow = GENERATE(true, false);
  std::string file("AutoCAD Binary DXF\r\n\x1A\0", 22);
  const auto put = [&](char code, const std::string& value) {
    file.append(1, code).append(narrow ? 0 : 1, '\0').append(value);
  };
  const auto text = [&](char code, const std::string& value) { put(code, value + '\0'); };
  std::string number(8, '\0');
  const double height = 2.75;
  std::memcpy(number.data(), &height, sizeof height);
  text(0, "SECTION");
  text(2, "ENTITIES");
  text(0, "TEXT");
  put(40, number);
  put(71, {4, 0});
  text(1, encoded("図面", "CP932"));
  text(0, "ENDSEC");
  text(0, "EOF");
  const auto read = firstIn<Text>(file);
  CHECK((read.string == "図面" && read.height == height && read.mirrored));
  CHECK(refusalOf(file.substr(0, 50)).code == "truncated");
}

TEST_CASE("files as people save them read the same") {
  const std::string format = GENERATE("dxf", "sfc", "p21");
  const std::string clean = decodeText(writeBytes(readBytes(contentsOf("testdata/sxf/features.sfc")), format));
  const std::string expected = writeBytes(readBytes(clean), "svg");
  for (const std::string& variant :
       {"\xEF\xBB\xBF" + clean, encoded(clean, "UTF-16"), encoded(clean, "UTF-16BE"), encoded(clean, "CP932"),
        replaced(clean, "\n", "\r"), replaced(clean, "\n", "  \r\n"), replaced(clean, "\n", "\n\n"),
        "\n\n" + clean + "\n\x1A", clean.substr(0, clean.size() - 1)}) {
    CAPTURE(format, variant.substr(0, 30));
    CHECK(writeBytes(readBytes(variant), "svg") == expected);
  }
  CHECK(flattenDrawing(readBytes(upperCase(clean))).curves.size() == flattenDrawing(readBytes(clean)).curves.size());
}

TEST_CASE("a file cut short anywhere is refused, with a line") {
  const std::string format = GENERATE("dxf", "sfc", "p21");
  const std::string whole = writeBytes(readBytes(contentsOf("testdata/sxf/features.sfc")), format);
  for (size_t size = 100; size + 5 < whole.size(); size += whole.size() / 150) {
    const Diagnostic refusal = refusalOf(whole.substr(0, size));
    CAPTURE(format, size, refusal.message);
    CHECK((!refusal.code.empty() && refusal.place.line > 0));
  }
}

TEST_CASE("broken DXF is refused with its line and cause") {
  for (const std::string value : {"nan", "inf", "1e300", "1,5", "abc"}) {
    const Diagnostic refusal = refusalOf(dxfFile("0 LINE|10 " + value));
    CHECK((refusal.code == "bad-number" && refusal.place.line == 8));
    CHECK_THAT(refusal.message, Catch::Contains(value));
  }
  CHECK(refusalOf(dxfFile("0 LINE|ten 1")).place.line == 7);
  CHECK(refusalOf(dxfFile("0 INSERT|2 A", "0 BLOCK|2 A|0 INSERT|2 A|0 ENDBLK")).code == "cyclic-figure");
  CHECK(refusalOf(dxfFile("0 INSERT|2 A|70 30000|71 30000", "0 BLOCK|2 A|0 ENDBLK")).code == "over-limit");
  CHECK(refusalOf(dxfFile("0 INSERT|2 A|41 1e9", "0 BLOCK|2 A|0 INSERT|2 B|41 1e9|0 ENDBLK")).code == "over-limit");
  const auto chain = [](int depth, int copies) {
    std::string blocks = "0 BLOCK|2 B0|0 LINE|0 ENDBLK";
    for (int i = 1; i <= depth; ++i) {
      blocks.append("|0 BLOCK|2 B").append(std::to_string(i));
      for (int k = 0; k < copies; ++k) blocks.append("|0 INSERT|2 B").append(std::to_string(i - 1));
      blocks += "|0 ENDBLK";
    }
    return dxfFile("0 INSERT|2 B" + std::to_string(depth), blocks);
  };
  CHECK(refusalOf(chain(50, 1)).code.empty());
  CHECK(refusalOf(chain(500, 1)).code == "over-limit");
  CHECK(refusalOf(chain(50, 2)).code == "over-limit");
}

TEST_CASE("what DXF has and a drawing cannot hold is counted") {
  Findings findings;
  readBytes(dxfFile("0 3DSOLID|0 3DSOLID|0 LINE|11 1|31 5|0 SPLINE|71 3|40 1|10 0|20 0"), &findings);
  CHECK(lossesOf(findings, "DXF 3DSOLID") == 2);
  CHECK(lossesOf(findings, "entity off the XY plane") == 1);
  CHECK(lossesOf(findings, "broken spline") == 1);
}

TEST_CASE("groups, named views and a layout in use are counted as dropped") {
  const std::string objects = dxfGroups("0 SECTION|2 OBJECTS|0 DICTIONARY|0 GROUP|0 GROUP|0 LAYOUT|0 ENDSEC");
  const bool onPaper = GENERATE(false, true);
  Findings findings;
  readBytes(objects + dxfFile(onPaper ? "0 LINE|11 1|0 LINE|67 1|11 1" : "0 LINE|11 1", "", "0 VIEW|2 Hole"),
            &findings);
  CHECK(lossesOf(findings, "DXF group") == 2);
  CHECK(lossesOf(findings, "named view") == 1);
  CHECK(lossesOf(findings, "name and page set-up of a layout") == (onPaper ? 1 : 0));
}

TEST_CASE("each fault of a DXF file is found under its code") {
  CHECK(faultCodesOf(dxfFile("0 LINE|11 1")).empty());
  CHECK(faultCodesOf(dxfFile("0 LINE|8 B|11 1", "", "0 LAYER|2 A")) == "undefined-layer");
  CHECK(faultCodesOf(dxfFile("0 LINE|6 HIDDEN|11 1")) == "undefined-code");
  CHECK(faultCodesOf(dxfFile("0 INSERT|2 A")) == "undefined-figure");
  CHECK(faultCodesOf(dxfFile("0 INSERT|2 A", "0 BLOCK|2 A|0 INSERT|2 A|0 ENDBLK")) == "cyclic-figure");
  CHECK(faultCodesOf(dxfFile("0 LWPOLYLINE|90 2000000000|10 0|20 0|10 1|20 1")) == "count-mismatch");
  CHECK(faultCodesOf(dxfFile("0 SPLINE|71 1|40 0|40 2|40 1|40 3|10 0|20 0|10 1|20 1")) == "bad-knots");
  CHECK(faultCodesOf(dxfFile("0 CIRCLE|40 0")) == "degenerate-geometry");
  CHECK(faultCodesOf(dxfFile("0 HATCH|70 1|91 1|92 1|93 2|72 1|11 5|72 1|10 5|11 5|21 5|75 0")) == "open-boundary");
  CHECK(faultCodesOf(dxfFile("0 HATCH|70 1|91 1|92 1|93 2|72 2|40 9|51 360|72 2|40 2|51 360|75 0")).empty());
  const std::string dimension = "|0 DIMENSION|70 0|10 0|20 20|13 0|23 0|14 30|24 0";
  CHECK(faultCodesOf(dxfFile("0 LINE|11 30" + dimension)).empty());
  CHECK(faultCodesOf(dxfFile("0 CIRCLE|10 15|20 -15|40 15" + dimension)).empty());
  CHECK(faultCodesOf(dxfFile("0 LINE|10 7|20 90|11 37|21 90" + dimension)) == "loose-dimension");
}
