// SXF's predefined line types and widths, which drawings and models both refer to by code.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

// Codes count from 1.
inline constexpr std::array<std::string_view, 15> standardLineTypeNames{"continuous",
                                                                        "dashed",
                                                                        "dashed spaced",
                                                                        "long dashed dotted",
                                                                        "long dashed double-dotted",
                                                                        "long dashed triplicate-dotted",
                                                                        "dotted",
                                                                        "chain",
                                                                        "chain double dash",
                                                                        "dashed dotted",
                                                                        "double-dashed dotted",
                                                                        "dashed double-dotted",
                                                                        "double-dashed double-dotted",
                                                                        "dashed triplicate-dotted",
                                                                        "double-dashed triplicate-dotted"};
inline constexpr std::array<float, 9> standardWidths{0.13F, 0.18F, 0.25F, 0.35F, 0.5F, 0.7F, 1.0F, 1.4F, 2.0F};
/// The length on paper, in millimetres, of an arrow head at scale 1.
inline constexpr double standardArrowSize = 10;

/// `code` is from 1 to 15.
LineType standardLineType(int code);

}  // namespace sanmen
