// Fits layers, fonts, colours, widths, line types and strings to SXF.
#include "formats/sxf/fit_styles.hpp"

#include "core/drawing/pens.hpp"
#include "core/text_decoding.hpp"
#include "formats/sxf/codes.hpp"

namespace sanmen::sxf {
namespace {

constexpr float usualWidth = 0.25F;
constexpr double shortestDash = 0.01;  ///< SXF has no dots: every length is above 0.

/// What Japanese drawings write for signs that Shift_JIS lacks.
char32_t substituteFor(char32_t character) {
  constexpr std::u32string_view missing = U"⌀∅Øøµ\u301C\u2212\u2016\u2014\u2013¥¢£·²³\u00A0";
  constexpr std::u32string_view instead = U"φφφφμ\uFF5E\uFF0D\u2225\u2015-￥￠￡・23 ";
  const size_t index = missing.find(character);
  return index == std::u32string_view::npos ? U'?' : instead[index];
}

/// The predefined type that has as many long and short dashes.
int likestPredefined(const std::vector<double>& pattern) {
  const auto countsOf = [](const std::vector<double>& dashes) {
    double longest = 0;
    Vec2 counts;
    for (size_t i = 0; i < dashes.size(); i += 2) longest = std::max(longest, dashes[i]);
    for (size_t i = 0; i < dashes.size(); i += 2)
      counts[dashes[i] > longest / 2 && dashes[i] > dashes[i + 1] / 2 ? 0 : 1] += 1;
    return counts;
  };
  const auto apart = [&](int code) { return distance(countsOf(standardLineType(code).pattern), countsOf(pattern)); };
  int best = 2;
  for (int code = 3; code <= std::ssize(standardLineTypeNames); ++code) best = apart(code) < apart(best) ? code : best;
  return best;
}

bool alike(const std::vector<double>& a, const std::vector<double>& b, double scaleOfB = 1) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [&](double x, double y) { return std::abs(x - y * scaleOfB) <= 1e-5 * x; });
}

}  // namespace

std::string_view withinStringLimit(std::string_view utf8) {
  std::string_view rest = utf8;
  for (size_t bytes = 0; !rest.empty();) {
    std::string_view after = rest;
    takeCharacter(after);
    bytes += shiftJisLength(rest.substr(0, rest.size() - after.size()));
    if (bytes > mostStringBytes) break;
    rest = after;
  }
  return utf8.substr(0, utf8.size() - rest.size());
}

StyleFitter::StyleFitter(const Drawing& source, Fitted& fitted, double paperUnit, bool shiftJisOnly, Losses& losses)
    : source_(source),
      fitted_(fitted),
      paperUnit_(paperUnit),
      losses_(losses),
      layerCodes_(source.layers.size()),
      fontCodes_(source.fonts.size()),
      nextColour_(firstUserColour),
      nextWidth_(firstUserWidth) {
  if (shiftJisOnly) shiftJis_.emplace();
  fitted.drawing.layers.assign(1, {});
  fitted.drawing.fonts.assign(1, {});
  fitted.drawing.lineTypes.assign(firstUserLineType, {});
  for (const std::string_view name : standardLineTypeNames) lineTypeNames_.claim(name, mostStringBytes);
  // A drawing that came from SXF keeps its codes.
  for (int i = source.paper ? 1 : 0; i < std::ssize(source.layers); ++i) layer(i);
  for (int i = 1; source.paper && i < std::ssize(source.fonts); ++i) font(i);
  for (int i = 1; source.paper && i < std::ssize(source.lineTypes); ++i) lineType(i, 1, 0.5F);
}

std::string StyleFitter::characters(std::string_view utf8) {
  std::string text;
  std::string encoded;
  while (!utf8.empty()) {
    const char32_t given = takeCharacter(utf8);
    char32_t kept = given < U' ' ? U' ' : given;
    // In SFC a backslash before an apostrophe would end the string.
    if (shiftJis_ && given == U'\\' && utf8.starts_with('\'')) kept = U'＼';
    if (shiftJis_ && given >= 0x80 && !shiftJis_->append(given, encoded)) kept = substituteFor(given);
    if (kept != given) losses_.approximate("character that SXF cannot hold", kept == U'?' ? "?" : "a like one");
    appendUtf8(text, kept);
  }
  return text;
}

std::string StyleFitter::string(std::string_view utf8) {
  const std::string text = characters(utf8);
  const std::string_view kept = withinStringLimit(text);
  if (kept.size() < text.size()) losses_.approximate("long string", "its first 256 bytes");
  return std::string(kept);
}

std::string StyleFitter::uniqueName(UniqueNames& names, std::string_view wanted) {
  const std::string valid = wanted.empty() ? std::string(1, '_') : string(wanted);
  // A number is added within the name's own length where that is near the limit.
  constexpr size_t roomForNumber = 12;
  const bool full = shiftJisLength(valid) + roomForNumber > mostStringBytes;
  return names.claim(valid, valid.size() + (full ? 0 : roomForNumber));
}

int StyleFitter::layer(int sourceLayer) {
  int& code = layerCodes_[sourceLayer];
  if (code != 0) return code;
  std::vector<Layer>& layers = fitted_.drawing.layers;
  const Layer& given = source_.layers[sourceLayer];
  const auto same =
      std::find_if(layers.begin() + 1, layers.end(), [&](const Layer& other) { return other.name == given.name; });
  if (sourceLayer == 0 && same != layers.end()) return code = static_cast<int>(same - layers.begin());
  if (layers.size() > mostLayers) {
    losses_.approximate("layer past the 256th", "a part of the 256th");
    return code = mostLayers;
  }
  if (given.colour != Ink{} || given.lineType != 0 || given.width >= 0) {
    losses_.approximate("layer's own style", "the style of each of its entities");
  }
  layers.push_back({.name = uniqueName(layerNames_, given.name), .off = given.off || given.frozen});
  return code = static_cast<int>(layers.size()) - 1;
}

int StyleFitter::font(int sourceFont) {
  int& code = fontCodes_[sourceFont];
  if (code != 0) return code;
  std::vector<Font>& fonts = fitted_.drawing.fonts;
  const std::string_view name = sourceFont == 0 ? std::string_view("ＭＳ ゴシック") : source_.fonts[sourceFont].name;
  const auto same = std::find_if(fonts.begin() + 1, fonts.end(), [&](const Font& other) { return other.name == name; });
  if (same != fonts.end()) return code = static_cast<int>(same - fonts.begin());
  if (fonts.size() > mostFonts) {
    losses_.approximate("font past the 1024th", "the first");
    return code = 1;
  }
  fonts.push_back({uniqueName(fontNames_, name)});
  return code = static_cast<int>(fonts.size()) - 1;
}

Ink StyleFitter::colour(Ink ink) {
  std::vector<std::pair<int, Ink>>& table = fitted_.colours;
  if (codeIn(table, ink) != 0) return ink;
  const auto* predefined = std::find(colours.begin(), colours.end(), ink);
  if (predefined != colours.end() || nextColour_ <= lastColour) {
    table.emplace_back(predefined != colours.end() ? predefined - colours.begin() + 1 : nextColour_++, ink);
    return ink;
  }
  losses_.approximate("use of a colour past the 256th", "the nearest");
  const auto apart = [&](Ink other) {
    return length(Vec3{1.0 * ink.red - other.red, 1.0 * ink.green - other.green, 1.0 * ink.blue - other.blue});
  };
  return std::min_element(table.begin(), table.end(),
                          [&](const auto& a, const auto& b) { return apart(a.second) < apart(b.second); })
      ->second;
}

float StyleFitter::width(float wanted) {
  constexpr float thinnest = 0.001F;
  if (wanted < thinnest) wanted = wanted < 0 ? usualWidth : standardWidths[0];
  if (codeIn(fitted_.widths, wanted) != 0) return wanted;
  const auto* nearest = std::min_element(standardWidths.begin(), standardWidths.end(),
                                         [&](float a, float b) { return std::abs(a - wanted) < std::abs(b - wanted); });
  if (*nearest == wanted) return fitted_.widths.emplace_back(codeOfWidth(wanted), wanted).second;
  if (std::abs(*nearest - wanted) >= thinnest) {
    if (nextWidth_ <= lastWidth) return fitted_.widths.emplace_back(nextWidth_++, wanted).second;
    losses_.approximate("use of a line width past the 16th", "the nearest predefined one");
  }
  return width(*nearest);
}

int StyleFitter::newLineType(const LineType& type, double scale, float lineWidth) {
  std::vector<LineType>& types = fitted_.drawing.lineTypes;
  std::vector<double> pattern;
  for (const double dash : type.pattern) pattern.push_back(std::max(dash * scale, shortestDash));
  int code = pattern.empty() ? 1 : codeOfName(standardLineTypeNames, type.name);
  if (code > 1 && !type.scalesWithWidth) {
    const LineType predefined = standardLineType(code);
    if (!alike(pattern, predefined.pattern, dashFactorOf(predefined, lineWidth))) code = 0;
  }
  if (code == 0 && pattern.size() <= mostDashes) {
    const auto same = std::find_if(types.begin() + firstUserLineType, types.end(),
                                   [&](const LineType& other) { return alike(other.pattern, pattern); });
    if (same != types.end() && !source_.paper) return static_cast<int>(same - types.begin());
    if (types.size() <= lastLineType) {
      types.push_back({uniqueName(lineTypeNames_, type.name), "", pattern});
      return static_cast<int>(types.size()) - 1;
    }
  }
  if (code == 0) {
    losses_.approximate("line type", "the likest predefined one");
    code = likestPredefined(pattern);
  }
  types[code] = standardLineType(code);
  return code;
}

int StyleFitter::lineType(int sourceType, float dashScale, float lineWidth) {
  const auto [entry, added] = lineTypeCodes_.try_emplace({sourceType, dashScale});
  if (added) entry->second = newLineType(source_.lineTypes[sourceType], dashScale * paperUnit_, lineWidth);
  return entry->second;
}

Style StyleFitter::penStyle(const Pen& pen) {
  const float lineWidth = width(pen.width);
  return {0, lineType(pen.lineType, pen.dashScale, lineWidth), colour(pen.colour), lineWidth};
}

Style StyleFitter::lineStyle(const Pen& pen, int sourceLayer) {
  Style style = penStyle(pen);
  style.layer = layer(sourceLayer);
  return style;
}

void StyleFitter::finish() {
  const auto byCode = [](const auto& a, const auto& b) { return a.first < b.first; };
  std::sort(fitted_.colours.begin(), fitted_.colours.end(), byCode);
  std::sort(fitted_.widths.begin(), fitted_.widths.end(), byCode);
}

}  // namespace sanmen::sxf
