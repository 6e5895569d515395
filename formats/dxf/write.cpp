// Writes a DXF file: the header, tables and objects that CAD programs insist on, around the blocks and entities.
#include <numeric>

#include "core/ascii.hpp"
#include "core/drawing/extents.hpp"
#include "core/drawing/nesting.hpp"
#include "core/large_buffers.hpp"
#include "formats/dxf/codes.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/dxf/entity_writer.hpp"

namespace sanmen {
namespace dxf {
namespace {

Version versionNamed(const std::string& name) {
  if (name.empty() || equalIgnoringCase(name, "r2013")) return Version::R2013;
  if (equalIgnoringCase(name, "r2000")) return Version::R2000;
  if (equalIgnoringCase(name, "r12")) return Version::R12;
  throw Error("usage", "the DXF version " + excerpt(name) + " cannot be written; choose r2013, r2000 or r12");
}

/// SXF names a font, where DXF names its file.
std::string_view fileOf(const Font& font) {
  if (!font.file.empty()) return font.file;
  if (font.name.find("明朝") != std::string::npos) return "msmincho.ttc";
  return font.name.find("ゴシック") != std::string::npos ? "msgothic.ttc" : "txt";
}

void markGeodetic(const Drawing& drawing, size_t block, std::vector<bool>& marks) {
  if (marks[block]) return;
  marks[block] = true;
  for (const Entity& entity : drawing.blocks[block].entities) {
    if (blockOf(entity) >= 0) markGeodetic(drawing, blockOf(entity), marks);
  }
}

class Writer {
 public:
  Writer(const Drawing& drawing, Version version, Losses& losses)
      : drawing_(drawing),
        output_(drawing, version, losses),
        file_(version),
        model_{"*Model_Space", output_.newHandle()},
        paper_{"*Paper_Space", output_.newHandle()},
        plotStyle_(output_.newHandle()) {}

  /// The tables list the blocks that writing the entities makes, and the header the last handle, so they come last.
  std::string write(const Box2& moreExtents, const std::function<void(EntityWriter&)>& more) {
    extents_ = extentsOf(drawing_);
    extents_.add(moreExtents);
    if (drawing_.paper) extents_.add(Box2{{}, drawing_.paper->size});
    if (extents_.empty()) extents_ = {{}, {1, 1}};
    dropSxfExtras(drawing_, output_.losses);
    if (drawing_.paper) output_.losses.approximate("sheet", "the drawing's limits");

    Groups body(output_.version);
    constexpr size_t usualEntity = 512;
    reserveLarge(body.bytes, drawing_.entities.size() * usualEntity);
    putBlocks(body);
    body.text(0, "ENDSEC").text(0, "SECTION").text(2, "ENTITIES");
    EntityWriter modelSpace(output_, body, {model_.handle});
    modelSpace.write(drawing_.entities);
    if (more) more(modelSpace);
    EntityWriter(output_, body, {.owner = paper_.handle, .paper = true}).write(drawing_.paperSpace);
    body.text(0, "ENDSEC");
    if (output_.modern()) putObjects(body);
    body.text(0, "EOF");

    if (output_.modern()) putClasses();
    putTables();
    file_.text(0, "SECTION").text(2, "BLOCKS");
    putSpaces();
    return std::move(body.bytes.insert(0, header() + file_.bytes + output_.madeBlocks.bytes));
  }

 private:
  void putBlocks(Groups& body) {
    const std::vector<double> scales = placedScales(drawing_);
    std::vector<bool> geodetic(drawing_.blocks.size());
    for (size_t i = 0; i < drawing_.blocks.size(); ++i) {
      if (drawing_.blocks[i].kind == Block::Kind::GeodeticDrawing) markGeodetic(drawing_, i, geodetic);
    }
    for (size_t i = 0; i < drawing_.blocks.size(); ++i) {
      const Block& block = drawing_.blocks[i];
      const BlockRecord record = output_.blockRecords[i];
      output_.beginBlock(body, record, block);
      if (!isBackground(block)) {
        EntityWriter(output_, body, {record.handle, 1 / scales[i], false, geodetic[i]}).write(block.entities);
      }
      output_.endBlock(body, record);
    }
  }

  void putSpaces() {
    if (!output_.modern()) return;
    for (const BlockRecord& space : {model_, paper_}) {
      output_.beginBlock(file_, space, {});
      output_.endBlock(file_, space);
    }
  }

  std::string header() {
    constexpr std::array<std::string_view, 3> versions{"AC1009", "AC1015", "AC1027"};
    Groups groups(output_.version);
    groups.text(0, "SECTION").text(2, "HEADER");
    groups.text(9, "$ACADVER").text(1, versions[static_cast<size_t>(output_.version)]);
    groups.text(9, "$DWGCODEPAGE").text(3, output_.version == Version::R2013 ? "ANSI_1252" : "ANSI_932");
    groups.text(9, "$EXTMIN").point3(10, extents_.low).text(9, "$EXTMAX").point3(10, extents_.high);
    const Box2 limits = drawing_.paper ? Box2{{}, drawing_.paper->size} : extents_;
    groups.text(9, "$LIMMIN").point(10, limits.low).text(9, "$LIMMAX").point(10, limits.high);
    groups.text(9, "$LTSCALE").number(40, drawing_.dashScale);
    // R12 has no units, but its readers pass over a variable that they do not know.
    groups.text(9, "$INSUNITS").integer(70, unitOfMillimetres(drawing_.millimetresPerUnit));
    if (output_.modern()) {
      const bool imperial = unitOfMillimetres(drawing_.millimetresPerUnit) == 1;
      groups.text(9, "$MEASUREMENT").integer(70, imperial ? 0 : 1).text(9, "$LWDISPLAY").integer(290, 1);
    } else {
      groups.text(9, "$HANDLING").integer(70, 1);
    }
    groups.text(9, "$HANDSEED").handle(5, output_.newHandle());
    return groups.text(0, "ENDSEC").bytes;
  }

  void putClasses() {
    const auto putClass = [&](std::string_view record, std::string_view name, bool entity) {
      file_.text(0, "CLASS").text(1, record).text(2, name).text(3, "ObjectDBX Classes").integer(90, entity ? 1025 : 0);
      if (output_.version == Version::R2013) file_.integer(91, 0);
      file_.integer(280, 0).integer(281, entity ? 1 : 0);
    };
    file_.text(0, "SECTION").text(2, "CLASSES");
    putClass("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault", false);
    putClass("ACDBPLACEHOLDER", "AcDbPlaceHolder", false);
    if (output_.version == Version::R2013) putClass("ARC_DIMENSION", "AcDbArcDimension", true);
    file_.text(0, "ENDSEC");
  }

  void putObjects(Groups& body) {
    const Handle root = output_.newHandle();
    const Handle groups = output_.newHandle();
    const Handle plotStyles = output_.newHandle();
    const auto begin = [&](std::string_view type, Handle handle, Handle owner) -> Groups& {
      return body.text(0, type).handle(5, handle).handle(330, owner).subclass("AcDbDictionary").integer(281, 1);
    };
    body.text(0, "SECTION").text(2, "OBJECTS");
    begin("DICTIONARY", root, 0).text(3, "ACAD_GROUP").handle(350, groups);
    body.text(3, "ACAD_PLOTSTYLENAME").handle(350, plotStyles);
    begin("DICTIONARY", groups, root);
    begin("ACDBDICTIONARYWDFLT", plotStyles, root).text(3, "Normal").handle(350, plotStyle_);
    body.subclass("AcDbDictionaryWithDefault").handle(340, plotStyle_);
    body.text(0, "ACDBPLACEHOLDER").handle(5, plotStyle_).handle(330, plotStyles).text(0, "ENDSEC");
  }

  void beginTable(std::string_view name, size_t count) {
    if (!table_.name.empty()) file_.text(0, "ENDTAB");
    table_ = {std::string(name), output_.newHandle()};
    constexpr size_t most = 32767;  // The count has 16 bits, and is only a hint.
    file_.text(0, "TABLE").text(2, name);
    if (output_.modern()) file_.handle(5, table_.handle).handle(330, 0).subclass("AcDbSymbolTable");
    file_.integer(70, static_cast<long>(std::min(count, most)));
  }

  Groups& beginEntry(std::string_view subclass, std::string_view name, Handle handle = 0) {
    file_.text(0, table_.name).handle(table_.name == "DIMSTYLE" ? 105 : 5, handle != 0 ? handle : output_.newHandle());
    return file_.handle(330, table_.handle).subclass("AcDbSymbolTableRecord").subclass(subclass).text(2, name);
  }

  void putViewport() {
    constexpr double aspect = 1.5, margin = 1.1;
    beginTable("VPORT", 1);
    beginEntry("AcDbViewportTableRecord", "*Active").integer(70, 0).point(10, {}).point(11, {1, 1});
    file_.point(12, extents_.centre()).point(13, {}).point(14, {1, 1}).point(15, {10, 10});
    file_.point(16, {}).number(36, 1).point3(17, {});
    file_.number(40, std::max({extents_.size().y, extents_.size().x / aspect, 1e-3}) * margin).number(41, aspect);
    file_.number(42, 50).number(43, 0).number(44, 0).number(50, 0).number(51, 0).integer(71, 0).integer(72, 1000);
  }

  void putLineTypes() {
    const auto putType = [&](std::string_view name, const LineType& type) {
      beginEntry("AcDbLinetypeTableRecord", name).integer(70, 0);
      file_.text(3, output_.encoded(type.description, Output::Escaping::Name)).integer(72, 'A');
      file_.integer(73, std::ssize(type.pattern))
          .number(40, std::accumulate(type.pattern.begin(), type.pattern.end(), 0.0));
      file_.dashes(type.pattern, output_.modern());
    };
    beginTable("LTYPE", drawing_.lineTypes.size());
    if (output_.modern()) {
      putType("ByBlock", {});
      putType("ByLayer", {});
    }
    for (size_t i = 0; i < drawing_.lineTypes.size(); ++i) putType(output_.lineTypeNames[i], drawing_.lineTypes[i]);
  }

  void putLayers() {
    beginTable("LAYER", drawing_.layers.size());
    // SXF's layer named "0" takes the place of the one that stands for none.
    const auto zero = std::find_if(drawing_.layers.rbegin(), drawing_.layers.rend() - 1,
                                   [](const Layer& layer) { return layer.name == "0"; });
    for (size_t i = 0; i < drawing_.layers.size(); ++i) {
      if (output_.layerNames[i].empty()) continue;
      const Layer& layer = i == 0 ? *zero : drawing_.layers[i];
      beginEntry("AcDbLayerTableRecord", output_.layerNames[i])
          .integer(70, (layer.frozen ? 1 : 0) + (layer.locked ? 4 : 0));
      output_.putColour(file_, layer.colour, layer.off);
      file_.text(6, output_.lineTypeNames[layer.lineType]);
      if (output_.modern()) {
        file_.integer(370, output_.weightOf(layer.width)).handle(390, plotStyle_);
      } else if (layer.width >= 0) {
        output_.losses.drop("line width");
      }
    }
  }

  void putFonts() {
    beginTable("STYLE", drawing_.fonts.size());
    for (size_t i = 0; i < drawing_.fonts.size(); ++i) {
      const Font& font = drawing_.fonts[i];
      beginEntry("AcDbTextStyleTableRecord", output_.fontNames[i]).integer(70, 0).number(40, 0).number(41, 1);
      file_.number(50, 0).integer(71, 0).number(42, 2.5).text(3, output_.encoded(fileOf(font), Output::Escaping::Name));
      file_.text(4, output_.encoded(font.bigFile, Output::Escaping::Name));
    }
  }

  void putDimensionStyle() {
    beginTable("DIMSTYLE", 1);
    file_.subclass("AcDbDimStyleTable");
    beginEntry("AcDbDimStyleTableRecord", "Standard").integer(70, 0).number(40, 1).number(41, 2.5).number(42, 0.625);
    file_.number(44, 1.25).number(140, 2.5).number(144, 1).number(147, 0.625);
    file_.integer(73, 0).integer(74, 0).integer(77, 1).integer(78, 8).integer(172, 1);
    if (output_.modern()) file_.integer(271, 2).integer(278, '.');
  }

  void putTables() {
    file_.text(0, "SECTION").text(2, "TABLES");
    putViewport();
    putLineTypes();
    putLayers();
    putFonts();
    beginTable("VIEW", 0);
    beginTable("UCS", 0);
    beginTable("APPID", 1);
    beginEntry("AcDbRegAppTableRecord", "ACAD").integer(70, 0);
    putDimensionStyle();
    if (output_.modern()) {
      beginTable("BLOCK_RECORD", output_.blockRecords.size() + 2);
      for (const BlockRecord& space : {model_, paper_}) beginEntry("AcDbBlockTableRecord", space.name, space.handle);
      for (const BlockRecord& block : output_.blockRecords)
        beginEntry("AcDbBlockTableRecord", block.name, block.handle);
    }
    file_.text(0, "ENDTAB").text(0, "ENDSEC");
  }

  const Drawing& drawing_;
  Output output_;
  Groups file_;  ///< From the header's end to the first block.
  BlockRecord model_, paper_, table_;
  Handle plotStyle_;
  Box2 extents_;
};

}  // namespace

std::string writeAround(const Drawing& drawing, const Box2& extents, const std::function<void(EntityWriter&)>& more,
                        Writing& writing) {
  return Writer(drawing, versionNamed(writing.options.dxfVersion), writing.findings.losses).write(extents, more);
}

}  // namespace dxf

std::string writeDxf(const Drawing& drawing, Writing& writing) {
  return dxf::writeAround(drawing, {}, nullptr, writing);
}

}  // namespace sanmen
