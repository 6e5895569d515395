// SXF's predefined colours, symbols and sheets, and its limits. Codes count from 1.
#pragma once

#include "core/ascii.hpp"
#include "core/drawing/codes.hpp"
#include "core/standard_colours.hpp"

namespace sanmen::sxf {

inline constexpr int firstUserColour = 17, lastColour = 256;
inline constexpr int firstUserLineType = 17, lastLineType = 32;
inline constexpr int firstUserWidth = 11, lastWidth = 16;
inline constexpr size_t mostLayers = 256, mostFonts = 1024, mostStringBytes = 256, mostDashes = 8, mostFamilies = 4;
inline constexpr double steepestSlant = toRadians(85);

/// One column of `standardColours`.
template <class Column>
constexpr auto eachStandardColour(Column column) {
  std::array<decltype(column(standardColours[0])), standardColours.size()> values{};
  std::transform(standardColours.begin(), standardColours.end(), values.begin(), column);
  return values;
}
inline constexpr auto colourNames = eachStandardColour([](StandardColour entry) { return entry.name; });
inline constexpr auto colours = eachStandardColour([](StandardColour entry) {
  return Ink{entry.colour.red, entry.colour.green, entry.colour.blue};
});

inline constexpr std::array<std::string_view, 11> arrowNames{
    "blanked arrow",   "blanked box", "blanked dot", "dimension origin", "filled box", "filled arrow", "filled dot",
    "integral symbol", "open arrow",  "slash",       "unfilled arrow"};
inline constexpr std::array<std::string_view, 7> markerNames{"asterisk", "circle",   "dot", "plus",
                                                             "square",   "triangle", "x"};

/// P21 tells these in names: the kind of a figure, the anchor of a text, and the layer that stands for none.
inline constexpr std::array<std::string_view, 4> figurePrefixes{"$$SXF_FM_", "$$SXF_FG_", "$$SXF_G_", "$$SXF_P_"};
inline constexpr std::array<std::string_view, 9> anchorNames{"baseline left",   "baseline centre",   "baseline right",
                                                             "middleline left", "middleline centre", "middleline right",
                                                             "topline left",    "topline centre",    "topline right"};
inline constexpr std::string_view noLayerName = "$$SXF_dummy_layer_for_subfigure";
/// P21 leaves out an extension line that is not drawn. Its points are kept in the dimension line's name, after this.
inline constexpr std::string_view undrawnPrefix = "undrawn projection lines";

/// A0 to A4, landscape. Their codes count from 0.
inline constexpr std::array<Vec2, 5> sheetSizes{{{1189, 841}, {841, 594}, {594, 420}, {420, 297}, {297, 210}}};
inline constexpr int freeSheet = 9;

/// 0 for a name that is not among them.
template <size_t Count>
int codeOfName(const std::array<std::string_view, Count>& names, std::string_view name) {
  for (size_t i = 0; i < Count; ++i) {
    if (equalIgnoringCase(names[i], withoutBlanks(name))) return static_cast<int>(i + 1);
  }
  return 0;
}

/// 0 for a width that is not predefined.
int codeOfWidth(float width);
int codeOfSheet(Vec2 size);
/// The length of a string in Shift_JIS.
size_t shiftJisLength(std::string_view utf8);
/// From a text's anchor to the point that P21 gives for it.
Vec2 offsetInP21(const Text& text, std::string_view fontName);

}  // namespace sanmen::sxf
