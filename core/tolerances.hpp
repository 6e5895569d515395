// Every named tolerance. Lengths are in millimetres unless they are said to be shares of a size.
#pragma once

namespace sanmen::tolerances {

// Drawings
inline constexpr double drawnCurveShare = 1e-5;  ///< Of a curve's size: clothoids and hatch outlines, as drawn.
inline constexpr double writtenCurve = 1e-3;     ///< How far a curve moves when a format lacks its kind.
inline constexpr double outlineGapShare = 1e-4;  ///< Of its size: the widest gap in a closed hatch outline.
inline constexpr double sxfResolution = 1e-6;    ///< SXF keeps six decimals.

}  // namespace sanmen::tolerances
