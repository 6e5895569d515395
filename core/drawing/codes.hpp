// SXF's predefined line types and widths, which drawings and models both refer to by code.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

inline constexpr int standardLineTypeCount = 15;
inline constexpr int standardWidthCount = 9;
/// The length on paper, in millimetres, of an arrow head at scale 1.
inline constexpr double standardArrowSize = 10;

/// Under its SXF name, such as "chain". Codes count from 1, which is continuous.
std::optional<LineType> standardLineType(int code);
/// Millimetres on paper, for a code from 1.
std::optional<double> standardWidth(int code);

}  // namespace sanmen
