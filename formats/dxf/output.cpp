// Formats DXF's groups, and fits names, strings and colours to the version being written.
#include "formats/dxf/output.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "formats/dxf/codes.hpp"

namespace sanmen::dxf {
namespace {

constexpr std::string_view lineEnd = "\r\n";

/// DXF's own spelling of an ASCII character that would be taken for a code; empty where it stands for itself.
std::string_view escapeOf(char32_t c, std::string_view rest, Output::Escaping escaping) {
  using enum Output::Escaping;
  if (escaping == Paragraph) {
    if (c == U'\n') return "\\P";
    if (c == U'{') return "\\{";
    if (c == U'}') return "\\}";
    if (c == U'\\') return "\\\\";
  }
  if (c == U'\\' && rest.size() > 1 && rest[1] == '+') return "\\U+005C";
  if (escaping == Name) return "";
  if (c == U'%' && (rest.starts_with('%') || rest.starts_with("⌀"))) return "%%%";
  if (c == U'^') return "^ ";
  return c == U'⌀' ? "%%c" : "";
}

void appendUnicodeEscape(std::string& text, unsigned c) {
  if (c < 0x10000) {
    text += fmt::format("\\U+{:04X}", c);
  } else {
    text += fmt::format("\\U+{:04X}\\U+{:04X}", 0xD800 + ((c - 0x10000) >> 10U), 0xDC00 + (c & 0x3FFU));
  }
}

}  // namespace

void Groups::begin(int code) {
  const auto digit = [code](int place) { return code < place ? ' ' : static_cast<char>('0' + code / place % 10); };
  const std::array<char, 6> line{digit(1000), digit(100), digit(10), static_cast<char>('0' + code % 10), '\r', '\n'};
  bytes.append(line.begin() + (code < 1000 ? 1 : 0), line.end());
}

Groups& Groups::text(int code, std::string_view value) {
  begin(code);
  bytes.append(value).append(lineEnd);
  return *this;
}

Groups& Groups::integer(int code, long value) { return text(code, std::to_string(value)); }

Groups& Groups::number(int code, double value) {
  begin(code);
  appendNumber(bytes, value);
  bytes += lineEnd;
  return *this;
}

Groups& Groups::angle(int code, double radians) {
  // Rounding takes away the error of turning degrees into radians and back.
  constexpr double steps = 1e12;
  return number(code, std::round(toDegrees(radians) * steps) / steps);
}

Groups& Groups::handle(int code, Handle value) {
  if (!modern_ && code != 5 && code != 105) return *this;
  std::array<char, 8> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value, 16).ptr;
  for (char& digit : digits) digit = upperCase(digit);
  return text(code, {digits.data(), end});
}

Groups& Groups::dashes(const std::vector<double>& pattern, bool withShapeFlags) {
  for (size_t i = 0; i < pattern.size(); ++i) {
    number(49, i % 2 == 0 ? pattern[i] : -pattern[i]);
    if (withShapeFlags) integer(74, 0);
  }
  return *this;
}

Output::Output(const Drawing& source, Version target, Losses& lost)
    : drawing(source), version(target), losses(lost), madeBlocks(target) {
  UniqueNames layers;
  for (const Layer& layer : drawing.layers) {
    layerNames.push_back(layerNames.empty()  ? layers.claim("0", 1)
                         : layer.name == "0" ? ""
                                             : claimName(layers, layer.name));
  }
  UniqueNames lineTypes;
  for (const char* reserved : {"ByLayer", "ByBlock"}) claimName(lineTypes, reserved);
  for (const LineType& type : drawing.lineTypes) {
    lineTypeNames.push_back(claimName(lineTypes, lineTypeNames.empty() ? "Continuous" : std::string_view(type.name)));
  }
  UniqueNames fonts;
  for (const Font& font : drawing.fonts) {
    fontNames.push_back(claimName(fonts, fontNames.empty() ? "Standard" : std::string_view(font.name)));
  }
  for (const Block& block : drawing.blocks) addBlockRecord(block.name);
}

std::string Output::claimName(UniqueNames& names, std::string_view wanted) {
  const std::string_view forbidden = modern() ? "<>/\\\":;?*|=`," : "<>/\\\":;?*|=`, ";
  std::string valid(withoutBlanks(wanted));
  std::replace_if(
      valid.begin(), valid.end(),
      [&](char c) { return static_cast<unsigned char>(c) < ' ' || forbidden.find(c) != std::string_view::npos; }, '_');
  if (valid.empty()) valid += '_';
  // R12 allows 31 bytes of Shift_JIS, which takes two where UTF-8 takes three.
  const auto isThreeBytesLead = [](char c) { return static_cast<unsigned char>(c) >= 0xE0; };
  const std::string_view head = firstBytes(valid, 45);
  const size_t most = modern() ? 255 : 31 + std::count_if(head.begin(), head.end(), isThreeBytesLead);
  const std::string name = names.claim(valid, most);
  if (name != wanted) losses.approximate("name", "one that DXF allows");
  return encoded(name, Escaping::Name);
}

BlockRecord Output::addBlockRecord(std::string_view name) {
  // An anonymous block's letter tells its use, and its number means nothing.
  const bool anonymous = name.size() >= 2 && name[0] == '*';
  const char use = anonymous && upperCase(name[1]) == 'D' ? 'D' : 'U';
  return blockRecords.emplace_back(BlockRecord{
      anonymous ? fmt::format("*{}{}", use, ++anonymousBlocks_) : claimName(blockNames_, name), newHandle()});
}

const BlockRecord* Output::findBlockRecord(std::string_view name) const {
  const auto found = std::find_if(blockRecords.begin(), blockRecords.end(),
                                  [&](const BlockRecord& record) { return equalIgnoringCase(record.name, name); });
  return found != blockRecords.end() ? &*found : nullptr;
}

std::string Output::encoded(std::string_view utf8, Escaping escaping) {
  std::string text;
  while (!utf8.empty()) {
    const char32_t c = takeCharacter(utf8);
    if (const std::string_view escape = escapeOf(c, utf8, escaping); !escape.empty()) {
      text += escape;
    } else if (c >= U' ' && (c < 0x80 || version == Version::R2013)) {
      appendUtf8(text, c);
    } else {
      if (!shiftJis_) shiftJis_.emplace();
      if (c < U' ' || !shiftJis_->append(c, text)) appendUnicodeEscape(text, c);
    }
  }
  return text;
}

void Output::putColour(Groups& groups, Ink ink, bool off) {
  if (ink.source == Ink::Source::Block) groups.integer(62, colourByBlock);
  if (ink.source != Ink::Source::Own) return;
  if (ink != lastColour_.first) lastColour_ = {ink, indexOfInk(ink)};
  const int index = lastColour_.second;
  groups.integer(62, off ? -index : index);
  if (inkOfIndex(index) == ink) return;
  if (ink == Ink{0, 0, 0}) {
    // True black could not be seen on the dark screen of most CAD programs.
    losses.approximate("use of black", "the foreground colour");
  } else if (version == Version::R2013) {
    groups.integer(420, (ink.red * 256L + ink.green) * 256 + ink.blue);
  } else {
    losses.approximate("true colour", "the nearest of 255");
  }
}

int Output::weightOf(float width) {
  const int weight = weightOfWidth(width);
  if (width >= 0 && std::abs(width * 100.0 - weight) > 0.01) losses.approximate("line width", "the nearest in DXF");
  return weight;
}

void Output::beginBlock(Groups& groups, const BlockRecord& record, const Block& block) {
  const bool hasAttributes = std::any_of(block.entities.begin(), block.entities.end(), [](const Entity& entity) {
    return entity.as<Text>() != nullptr && entity.as<Text>()->kind == Text::Kind::AttributeDefinition;
  });
  const bool anonymous = record.name.starts_with("*D") || record.name.starts_with("*U");
  groups.text(0, "BLOCK").handle(5, newHandle()).handle(330, record.handle).subclass("AcDbEntity").text(8, "0");
  groups.subclass("AcDbBlockBegin").text(2, record.name).integer(70, (anonymous ? 1 : 0) + (hasAttributes ? 2 : 0));
  groups.point3(10, block.base).text(3, record.name).text(1, "");
  if (block.kind == Block::Kind::Part) return;
  if (modern()) {
    groups.text(4, descriptionOfKind(block.kind));
  } else {
    losses.approximate("partial drawing or group", "block");
  }
}

void Output::endBlock(Groups& groups, const BlockRecord& record) {
  groups.text(0, "ENDBLK").handle(5, newHandle()).handle(330, record.handle).subclass("AcDbEntity").text(8, "0");
  groups.subclass("AcDbBlockEnd");
}

}  // namespace sanmen::dxf
