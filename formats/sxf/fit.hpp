// Fits a drawing to what SXF can hold, once for both of its file formats.
#pragma once

#include "core/drawing.hpp"
#include "core/losses.hpp"

namespace sanmen::sxf {

/// A drawing in millimetres on a sheet, in which every entity is exactly one feature: styles are explicit, polylines
/// open and straight, splines chains of Béziers, texts single lines with a width, inserts single and unmirrored, and
/// inner blocks come first. The index of a layer, line type or font is its code; unused ones have no name.
struct Fitted {
  Drawing drawing;
  std::vector<std::pair<int, Ink>> colours;  ///< Those in use, by rising code.
  std::vector<std::pair<int, float>> widths;
};

/// With `shiftJisOnly`, other characters are replaced. Counts all that is lost; throws `Error` past the limits.
Fitted fitToSxf(const Drawing& source, bool shiftJisOnly, Losses& losses);

/// 0 for a value that is not in the table.
template <class Item>
int codeIn(const std::vector<std::pair<int, Item>>& table, const Item& value) {
  const auto found = std::find_if(table.begin(), table.end(), [&](const auto& row) { return row.second == value; });
  return found != table.end() ? found->first : 0;
}

}  // namespace sanmen::sxf
