// The tables of predefined line types and widths.
#include "core/drawing/codes.hpp"

namespace sanmen {

std::optional<LineType> standardLineType(int code) {
  // L is a long dash, D a dash, s a short one and . a dot, each with a gap after it; a space widens the gap.
  constexpr std::array<std::array<std::string_view, 2>, standardLineTypeCount> types{{
      {"continuous", ""},
      {"dashed", "D"},
      {"dashed spaced", "D "},
      {"long dashed dotted", "L."},
      {"long dashed double-dotted", "L.."},
      {"long dashed triplicate-dotted", "L..."},
      {"dotted", "."},
      {"chain", "Ls"},
      {"chain double dash", "Lss"},
      {"dashed dotted", "D."},
      {"double-dashed dotted", "DD."},
      {"dashed double-dotted", "D.."},
      {"double-dashed double-dotted", "DD.."},
      {"dashed triplicate-dotted", "D..."},
      {"double-dashed triplicate-dotted", "DD..."},
  }};
  if (code < 1 || code > standardLineTypeCount) return {};
  const auto& [name, marks] = types[static_cast<size_t>(code - 1)];
  constexpr std::string_view kinds = "LDs.";
  constexpr std::array lengths{12.0, 6.0, 3.5, 0.25};
  constexpr double gap = 1.5;
  constexpr double wideGap = 6;
  LineType type{.name = std::string(name), .scalesWithWidth = true};
  for (const char mark : marks) {
    if (mark == ' ') {
      type.pattern.back() = wideGap;
    } else {
      type.pattern.insert(type.pattern.end(), {lengths[kinds.find(mark)], gap});
    }
  }
  return type;
}

std::optional<double> standardWidth(int code) {
  constexpr std::array<double, standardWidthCount> widths{0.13, 0.18, 0.25, 0.35, 0.5, 0.7, 1.0, 1.4, 2.0};
  if (code < 1 || code > standardWidthCount) return {};
  return widths[static_cast<size_t>(code - 1)];
}

}  // namespace sanmen
