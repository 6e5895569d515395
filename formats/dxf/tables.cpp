// Reads DXF's header and tables, and resolves the names that entities use.
#include "formats/dxf/tables.hpp"

#include "core/ascii.hpp"
#include "formats/dxf/codes.hpp"
#include "formats/dxf/escapes.hpp"

namespace sanmen::dxf {
namespace {

std::string keyOf(std::string_view name) { return upperCase(plainName(withoutBlanks(name))); }

Ink inkOfTrueColour(int value) {
  const auto bits = static_cast<unsigned>(value);
  return {static_cast<std::uint8_t>(bits >> 16U), static_cast<std::uint8_t>(bits >> 8U),
          static_cast<std::uint8_t>(bits)};
}

float widthOfWeight(int weight) {
  return weight >= 0 ? static_cast<float>(weight) / 100 : std::max(static_cast<float>(weight), unstatedWidth);
}

/// For files that name one of AutoCAD's line types without defining it.
std::vector<double> customaryPattern(const std::string& key) {
  if (key.starts_with("HIDDEN")) return {6.35, 3.175};
  if (key.starts_with("DASHED")) return {12.7, 6.35};
  if (key.starts_with("CENTER")) return {31.75, 6.35, 6.35, 6.35};
  if (key.starts_with("PHANTOM")) return {31.75, 6.35, 6.35, 6.35, 6.35, 6.35};
  if (key.starts_with("DASHDOT")) return {12.7, 6.35, 0, 6.35};
  if (key.starts_with("DIVIDE")) return {12.7, 6.35, 0, 6.35, 0, 6.35};
  if (key.starts_with("DOT")) return {0, 6.35};
  return {};
}

/// The group code that a header variable has in a dimension style; 0 for one that does not matter here.
int codeOfVariable(const std::string& name) {
  constexpr std::array<std::pair<std::string_view, int>, 11> codes{{{"$DIMSCALE", 40},
                                                                    {"$DIMASZ", 41},
                                                                    {"$DIMEXO", 42},
                                                                    {"$DIMEXE", 44},
                                                                    {"$DIMTAD", 77},
                                                                    {"$DIMZIN", 78},
                                                                    {"$DIMTXT", 140},
                                                                    {"$DIMTSZ", 142},
                                                                    {"$DIMGAP", 147},
                                                                    {"$DIMADEC", 179},
                                                                    {"$DIMDEC", 271}}};
  const auto* found = std::find_if(codes.begin(), codes.end(), [&](const auto& pair) { return pair.first == name; });
  return found == codes.end() ? 0 : found->second;
}

}  // namespace

Tables::Tables(Drawing& drawing, const Reading& reading) : drawing_(drawing), reading_(reading) {
  layers_.entries = {{"0", {0, true}}, {"", {0, true}}};
  fonts_.entries = {{"STANDARD", {0, true}}, {"", {0, true}}};
  lineTypes_.entries = {
      {"CONTINUOUS", {0, true}}, {"BYLAYER", {byLayer, true}}, {"", {byLayer, true}}, {"BYBLOCK", {byBlock, true}}};
}

template <class Item>
Tables::Entry& Tables::entryOf(Names& names, std::vector<Item>& items, std::string_view name, std::uint32_t line) {
  if (names.last != nullptr && name == names.lastName) return *names.last;
  const auto [place, added] =
      names.entries.try_emplace(keyOf(name), Entry{static_cast<int>(items.size()), false, line});
  if (added) items.push_back({plainName(withoutBlanks(name))});
  names.lastName = name;
  names.last = &place->second;
  return place->second;
}

template <class Item>
Item& Tables::define(Names& names, std::vector<Item>& items, const Record& record) {
  Entry& entry = entryOf(names, items, record.text(2), record.line);
  entry.defined = true;
  return items[entry.index];
}

int Tables::lineType(const Group& name) { return entryOf(lineTypes_, drawing_.lineTypes, name.text, name.line).index; }
int Tables::block(const Group& name) { return entryOf(blocks_, drawing_.blocks, name.text, name.line).index; }
int Tables::font(std::string_view name) { return entryOf(fonts_, drawing_.fonts, name, 0).index; }

double Tables::widthFactorOf(int font) const {
  const auto found = widthFactors_.find(font);
  return found != widthFactors_.end() && found->second > 0 ? found->second : 1;
}

std::optional<int> Tables::definedBlock(std::string_view name) const {
  const auto found = blocks_.entries.find(keyOf(name));
  return found != blocks_.entries.end() && found->second.defined ? std::optional(found->second.index) : std::nullopt;
}

int Tables::defineBlock(const Record& record) {
  if (definedBlock(record.text(2))) {
    reading_.fault("duplicate-name", "the block " + excerpt(record.text(2)) + " is defined again; the last one counts",
                   {.line = record.line});
  }
  Block& defined = define(blocks_, drawing_.blocks, record);
  defined = {defined.name, kindOfDescription(record.text(4)), record.point(10), {}, record.line};
  return blocks_.last->index;
}

void Tables::readHeader(const Record& header) {
  for (size_t i = 0; i + 1 < header.groups.size(); ++i) {
    if (header.groups[i].code != 9) continue;
    const std::string name = keyOf(header.groups[i].text);
    const Group& value = header.groups[i + 1];
    if (name == "$INSUNITS") drawing_.millimetresPerUnit = millimetresOfUnit(value.integer());
    if (name == "$LTSCALE" && value.number() > 0) drawing_.dashScale = value.number();
    if (const int code = codeOfVariable(name); code != 0) setVariable(headerStyle_, code, value);
  }
}

void Tables::readLayer(const Record& record) {
  hasLayerTable_ = true;
  Layer& layer = define(layers_, drawing_.layers, record);
  const int index = std::max(record.integer(62, 7), -colourByLayer);
  const int flags = record.integer(70);
  layer.colour = record.find(420) != nullptr ? inkOfTrueColour(record.integer(420)) : inkOfIndex(std::abs(index));
  if (const Group* name = record.find(6)) layer.lineType = std::max(lineType(*name), 0);
  layer.width = record.integer(370, -1) < 0 ? unstatedWidth : widthOfWeight(record.integer(370));
  layer.off = index < 0;
  layer.frozen = (flags & 1) != 0;
  layer.locked = (flags & 4) != 0;
}

void Tables::readLineType(const Record& record) {
  if (entryOf(lineTypes_, drawing_.lineTypes, record.text(2), record.line).index <= 0) return;
  std::vector<double> elements;
  bool complex = false;
  for (const Group& group : record.groups) {
    if (group.code == 49) elements.push_back(group.number());
    if (group.code == 74 && group.integer() != 0) complex = true;
  }
  if (complex) reading_.findings.losses.approximate("line type with letters or shapes", "its dashes");
  LineType& type = define(lineTypes_, drawing_.lineTypes, record);
  type.description = plainName(record.text(3));
  type.pattern = dashesOf(elements);
}

void Tables::readEntry(const Record& record) {
  if (record.type == "LAYER") {
    readLayer(record);
  } else if (record.type == "LTYPE") {
    readLineType(record);
  } else if (record.type == "STYLE" && !record.text(2).empty()) {
    Font& defined = define(fonts_, drawing_.fonts, record);
    defined.file = plainName(record.text(3));
    defined.bigFile = plainName(record.text(4));
    widthFactors_[fonts_.last->index] = record.number(41, 1);
  } else if (record.type == "DIMSTYLE") {
    dimensionStyles_[keyOf(record.text(2))] = record;
  } else if (record.type == "BLOCK_RECORD") {
    arrowsByHandle_[keyOf(record.text(5))] = arrowOfName(record.text(2));
  }
}

Style Tables::styleOf(const Record& record) {
  Style style;
  std::optional<Ink> trueColour;
  for (const Group& group : record.groups) {
    if (group.code == 8) {
      style.layer = entryOf(layers_, drawing_.layers, group.text, group.line).index;
    } else if (group.code == 6) {
      style.lineType = lineType(group);
    } else if (group.code == 62) {
      const int index = std::abs(std::max(group.integer(), -colourByLayer));
      if (index == colourByBlock) style.colour.source = Ink::Source::Block;
      if (index != colourByBlock && index < colourByLayer) style.colour = inkOfIndex(index);
    } else if (group.code == 420) {
      trueColour = inkOfTrueColour(group.integer());
    } else if (group.code == 370) {
      style.width = widthOfWeight(group.integer());
    } else if (group.code == 48 && record.type != "MTEXT" && group.number() > 0) {
      style.dashScale = static_cast<float>(group.number());
    } else if (group.code == 60) {
      style.invisible = group.integer() != 0;
    }
  }
  style.colour = trueColour.value_or(style.colour);
  return style;
}

void Tables::setVariable(DimensionStyle& style, int code, const Group& value) const {
  const auto arrow = [&] {
    if (code < 10) return arrowOfName(value.text);
    const auto found = arrowsByHandle_.find(keyOf(value.text));
    return found != arrowsByHandle_.end() ? found->second : ArrowShape::FilledArrow;
  };
  constexpr int mostDecimals = 8;
  if (code == 3) style.pattern = value.text;
  if (code == 5 || code == 342) style.arrow = arrow();
  if (code == 6 || code == 343) style.arrows[0] = arrow();
  if (code == 7 || code == 344) style.arrows[1] = arrow();
  if (code == 341) style.leaderArrow = arrow();
  if (code == 40) style.scale = value.number() > 0 ? value.number() : 1;
  if (code == 41) style.arrowSize = value.number();
  if (code == 42) style.offset = value.number();
  if (code == 44) style.overshoot = value.number();
  if (code == 75 || code == 76) style.extensions[code - 75] = value.integer() == 0;
  if (code == 77) style.textAbove = value.integer() != 0;
  if (code == 78) style.trailingZeros = (value.integer() & 8) == 0;
  if (code == 140 && value.number() > 0) style.textHeight = value.number();
  if (code == 142) style.tickSize = value.number();
  if (code == 144) style.lengthFactor = value.number() > 0 ? value.number() : 1;
  if (code == 147) style.gap = std::abs(value.number());
  if (code == 173) style.separateArrows = value.integer() != 0;
  if (code == 179) style.angleDecimals = std::clamp(value.integer(), 0, mostDecimals);
  if (code == 271) style.decimals = std::clamp(value.integer(), 0, mostDecimals);
  if (code == 278) style.comma = value.integer() == ',';
}

DimensionStyle Tables::dimensionStyleOf(const Record& record) const {
  DimensionStyle style = headerStyle_;
  if (const auto named = dimensionStyles_.find(keyOf(record.text(3))); named != dimensionStyles_.end()) {
    for (const Group& group : named->second.groups) setVariable(style, group.code, group);
  }
  bool overriding = false;
  for (size_t i = 0; i + 1 < record.groups.size(); ++i) {
    const Group& group = record.groups[i];
    if (group.code == 1000 || group.code == 1001) overriding = equalIgnoringCase(group.text, "DSTYLE");
    if (overriding && group.code == 1070) setVariable(style, group.integer(), record.groups[++i]);
  }
  return style;
}

void Tables::finish() {
  Diagnostics found;
  const Severity severity = reading_.options.asWritten ? Severity::Error : Severity::Warning;
  for (const auto& [key, entry] : blocks_.entries) {
    if (entry.defined) continue;
    found.push_back({severity,
                     "undefined-figure",
                     "the block " + excerpt(drawing_.blocks[entry.index].name) + " is not defined, so it is empty",
                     {.line = entry.firstUse}});
  }
  for (const auto& [key, entry] : lineTypes_.entries) {
    if (entry.defined) continue;
    LineType& type = drawing_.lineTypes[entry.index];
    type.pattern = customaryPattern(key);
    found.push_back({severity,
                     "undefined-code",
                     "the line type " + excerpt(type.name) + " is not defined; it is taken as " +
                         (type.pattern.empty() ? "solid" : "the customary one of that name"),
                     {.line = entry.firstUse}});
  }
  // DXF allows a layer to go undeclared, so only `check` mentions it, and mildly.
  for (const auto& [key, entry] : layers_.entries) {
    if (entry.defined || !hasLayerTable_ || !reading_.options.asWritten) continue;
    found.push_back({Severity::Warning,
                     "undefined-layer",
                     "the layer " + excerpt(drawing_.layers[entry.index].name) + " is not in the table of layers",
                     {.line = entry.firstUse}});
  }
  std::multimap<long, const Diagnostic*> byLine;
  for (const Diagnostic& diagnostic : found) byLine.emplace(diagnostic.place.line, &diagnostic);
  for (const auto& [line, diagnostic] : byLine) reading_.findings.diagnostics.push_back(*diagnostic);
}

}  // namespace sanmen::dxf
