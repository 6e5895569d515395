// What the words on a sheet say: values of dimensions, scale, units, thickness, projection and sections.
#pragma once

#include <initializer_list>

#include "core/ascii.hpp"
#include "reconstruct/sheet/find/marks.hpp"

namespace sanmen::sheet {

inline constexpr double inch = 25.4;

/// Trimmed, with full-width letters, digits and spaces narrowed.
std::string plainText(std::string_view text);

/// Whether `text`, in any letter case, holds one of the upper-case `words`.
bool mentions(std::string_view text, std::initializer_list<std::string_view> words);

struct DimensionValue {
  double value = 0, rounding = 0;
  bool diameter = false;
};

/// The length in "12,5", "2×⌀10 H7" or "(R3)"; nothing for an angle, a chamfer or words.
std::optional<DimensionValue> dimensionValue(std::string_view text);

/// The 6 of "M6", "4-M6 深さ12" or "2XM6x1".
std::optional<double> threadDiameter(std::string_view text);

/// A value, with the words that gave it.
template <class T>
struct Noted {
  T value;
  std::string words;
};

/// Drawn size over true size.
std::optional<Noted<double>> notedScale(const std::vector<Label>& labels);
/// Millimetres to the unit of the dimensions.
std::optional<Noted<double>> notedUnit(const std::vector<Label>& labels);
/// From "t3.2", "THK 3" and the like, in the unit of the dimensions.
std::optional<Noted<double>> notedThickness(const std::vector<Label>& labels);
std::optional<Noted<ProjectionAngle>> notedProjection(const std::vector<Label>& labels);

/// The letter of a section's title, such as "A-A" or "SECTION B-B"; empty for a title without one.
std::optional<std::string> sectionLetter(std::string_view text);

}  // namespace sanmen::sheet
