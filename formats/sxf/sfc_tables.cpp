// Gathers and resolves the codes of an SFC file.
#include "formats/sxf/sfc_tables.hpp"

#include <fmt/core.h>

namespace sanmen::sxf {
namespace {

template <class Item>
const Item* declared(const std::vector<std::optional<Item>>& table, int code) {
  return code >= 0 && code < std::ssize(table) && table[code] ? &*table[code] : nullptr;
}

}  // namespace

bool SfcTables::isTableEntry(std::string_view name) {
  return name == "layer" || name == "text_font" || name == "width" || name == "pre_defined_colour" ||
         name == "user_defined_colour" || name == "pre_defined_font" || name == "user_defined_font";
}

void SfcTables::pastLimit(const std::string& message, const Feature& feature) {
  if (reading_.options.asWritten) reading_.fault("sxf-limit", message, feature.place());
}

std::string SfcTables::string(Feature& feature) {
  const std::string_view text = feature.text();
  if (text.size() > mostStringBytes && shiftJisLength(text) > mostStringBytes) {
    pastLimit(fmt::format("the string {} is longer than {} bytes", excerpt(text), mostStringBytes), feature);
  }
  return std::string(text);
}

double SfcTables::angle(Feature& feature) {
  const double degrees = feature.number();
  if (degrees < 0 || degrees > 360) pastLimit(fmt::format("the angle {} is not from 0 to 360", degrees), feature);
  return toRadians(degrees);
}

void SfcTables::requireUnique(std::string_view table, const std::string& name, const Feature& feature) {
  if (seen_.insert(fmt::format("{}:{}", table, name)).second) return;
  reading_.fault("duplicate-name", fmt::format("the {} {} is declared twice", table, excerpt(name)), feature.place());
}

int SfcTables::predefined(int code, std::string_view name, const Feature& feature) {
  if (code == 0) reading_.fault("undefined-code", "SXF predefines nothing named " + excerpt(name), feature.place());
  return code;
}

void SfcTables::gatherColour(Feature& feature) {
  if (feature.name() == "pre_defined_colour") {
    feature.open(1);
    const std::string_view name = feature.text();
    if (const int code = predefined(codeOfName(colourNames, name), name, feature)) colours_[code] = colours[code - 1];
    return;
  }
  feature.open(3);
  const auto channel = [&] {
    return static_cast<std::uint8_t>(choice("colour level", feature.integer(), 0, 255, feature));
  };
  colours_.emplace_back(Ink{channel(), channel(), channel()});
  if (colours_.size() == lastColour + 2) pastLimit("there are more than 240 user-defined colours", feature);
}

void SfcTables::gatherLineType(Feature& feature) {
  const int index = static_cast<int>(drawing_.lineTypes.size());
  if (feature.name() == "pre_defined_font") {
    feature.open(1);
    const std::string_view name = feature.text();
    const int code = predefined(codeOfName(standardLineTypeNames, name), name, feature);
    if (code == 0 || lineTypes_[code]) return;
    lineTypes_[code] = code == 1 ? 0 : index;
    if (code > 1) drawing_.lineTypes.push_back(standardLineType(code));
    return;
  }
  feature.open(3);
  LineType type{string(feature)};
  requireUnique("line type", type.name, feature);
  const int count = feature.integer();
  type.pattern = feature.list();
  if (count != std::ssize(type.pattern)) {
    reading_.fault("count-mismatch",
                   fmt::format("the line type announces {} lengths and has {}", count, type.pattern.size()),
                   feature.place());
  }
  if (type.pattern.size() % 2 == 1 || type.pattern.size() > mostDashes ||
      std::any_of(type.pattern.begin(), type.pattern.end(), [](double dash) { return dash <= 0; })) {
    pastLimit("a line type needs 2, 4, 6 or 8 lengths, all above 0", feature);
  }
  for (double& dash : type.pattern) dash = std::abs(dash);
  type.pattern.resize(type.pattern.size() + type.pattern.size() % 2);
  drawing_.lineTypes.push_back(std::move(type));
  lineTypes_.emplace_back(index);
  if (lineTypes_.size() == lastLineType + 2) pastLimit("there are more than 16 user-defined line types", feature);
}

void SfcTables::gatherWidth(Feature& feature) {
  feature.open(1);
  const auto value = static_cast<float>(std::abs(feature.number()));
  if (const int code = codeOfWidth(value)) {
    widths_[code] = value;
    return;
  }
  widths_.emplace_back(value);
  if (widths_.size() == lastWidth + 2) pastLimit("there are more than 6 user-defined widths", feature);
}

void SfcTables::gather(Feature& feature) {
  const std::string_view name = feature.name();
  if (isCompositeCurve(name)) {
    containers_.push_back(outlines_++);
  } else if (name == "sfig_org") {
    feature.open(2);
    Block block{.name = string(feature), .line = feature.line()};
    block.kind = static_cast<Block::Kind>(choice("kind of figure", feature.integer(), 1, 4, feature));
    requireUnique("figure", block.name, feature);
    figures_.try_emplace(block.name, static_cast<int>(drawing_.blocks.size()));
    drawing_.blocks.push_back(std::move(block));
    containers_.push_back(-1);
  } else if (name == "layer") {
    feature.open(2);
    drawing_.layers.push_back({.name = string(feature), .off = feature.integer() == 0});
    requireUnique("layer", drawing_.layers.back().name, feature);
    if (drawing_.layers.size() == mostLayers + 2) pastLimit("there are more than 256 layers", feature);
  } else if (name == "text_font") {
    feature.open(1);
    drawing_.fonts.push_back({string(feature)});
    requireUnique("font", drawing_.fonts.back().name, feature);
    if (drawing_.fonts.size() == mostFonts + 2) pastLimit("there are more than 1024 fonts", feature);
  } else if (name == "width") {
    gatherWidth(feature);
  } else if (isTableEntry(name)) {
    name.ends_with("colour") ? gatherColour(feature) : gatherLineType(feature);
  }
}

void SfcTables::undeclared(std::string_view what, int code, bool isPredefined, const Feature& user) {
  // A predefined code can mean only one thing, though the reference library wants it declared.
  if (code == 0 || (isPredefined && !reading_.options.asWritten)) return;
  const std::string message = fmt::format("the {} {} is used and not declared", what, code);
  if (seen_.insert(message).second)
    reading_.fault(what == "layer" ? "undefined-layer" : "undefined-code", message, user.place());
}

int SfcTables::layer(int code, const Feature& user) {
  if (code >= 0 && code < std::ssize(drawing_.layers)) return code;
  undeclared("layer", code, false, user);
  return 0;
}

int SfcTables::font(int code, const Feature& user) {
  if (code >= 0 && code < std::ssize(drawing_.fonts)) return code;
  undeclared("font", code, false, user);
  return 0;
}

Ink SfcTables::colour(int code, const Feature& user) {
  if (const Ink* ink = declared(colours_, code)) return *ink;
  const bool known = code >= 1 && code <= std::ssize(colours);
  undeclared("colour", code, known, user);
  return known ? colours[code - 1] : Ink{};
}

int SfcTables::lineType(int code, const Feature& user) {
  if (const int* index = declared(lineTypes_, code)) return *index;
  const bool known = code >= 1 && code <= std::ssize(standardLineTypeNames);
  undeclared("line type", code, known, user);
  if (!known || code == 1) return 0;
  drawing_.lineTypes.push_back(standardLineType(code));
  return lineTypes_[code].emplace(static_cast<int>(drawing_.lineTypes.size()) - 1);
}

float SfcTables::width(int code, const Feature& user) {
  if (const float* value = declared(widths_, code)) return *value;
  const bool known = code >= 1 && code <= std::ssize(standardWidths);
  undeclared("width", code, known, user);
  return known ? standardWidths[code - 1] : unstatedWidth;
}

int SfcTables::choice(std::string_view what, int code, int first, int last, const Feature& user) {
  if (code >= first && code <= last) return code;
  const std::string message = fmt::format("the {} {} is not from {} to {}", what, code, first, last);
  if (seen_.insert(message).second) reading_.fault("undefined-code", message, user.place());
  return std::clamp(code, first, last);
}

std::optional<int> SfcTables::figure(std::string_view name, const Feature& user) {
  if (const auto found = figures_.find(std::string(name)); found != figures_.end()) return found->second;
  reading_.fault("undefined-figure", "the figure " + excerpt(name) + " is placed and not defined", user.place());
  reading_.findings.losses.drop("placement of an undefined figure");
  return {};
}

std::optional<int> SfcTables::outline(int ordinal, const Feature& user) {
  // The reference library counts all containers, and other programs only the composite curves.
  if (ordinal >= 1 && ordinal <= std::ssize(containers_) && containers_[ordinal - 1] >= 0)
    return containers_[ordinal - 1];
  if (ordinal >= 1 && ordinal <= outlines_) return ordinal - 1;
  reading_.fault("undefined-figure", fmt::format("the hatch's boundary {} is not defined", ordinal), user.place());
  return {};
}

}  // namespace sanmen::sxf
