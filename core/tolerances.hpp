// Every named tolerance. Lengths are in millimetres unless they are said to be shares of a size.
#pragma once

namespace sanmen::tolerances {

// Drawings
inline constexpr double drawnCurveShare = 1e-5;  ///< Of a curve's size: clothoids and hatch outlines, as drawn.
inline constexpr double writtenCurve = 1e-3;     ///< How far a curve moves when a format lacks its kind.
inline constexpr double outlineGapShare = 1e-4;  ///< Of its size: the widest gap in a closed hatch outline.
inline constexpr double sxfResolution = 1e-6;    ///< SXF keeps six decimals.

// Pictures
inline constexpr double smallestPicture = 1e-9;   ///< Anything smaller is framed as a point.
inline constexpr double alongSight = 1e-7;        ///< The sine below which a direction or face is seen end on.
inline constexpr double drawnTangency = 0.01;     ///< Radians between the normals of faces that meet smoothly.
inline constexpr double sameDrawnSurface = 1e-4;  ///< Between the axes or centres of two faces of one surface.

}  // namespace sanmen::tolerances
