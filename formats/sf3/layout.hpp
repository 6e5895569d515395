// How features are named and laid out in records: what the reader and the writer agree on.
#pragma once

#include <array>
#include <string_view>

#include "core/features/feature.hpp"

namespace sanmen::sf3 {

/// Without "_feature", in the order of `FeatureKind`. The misspellings are the format's own.
// clang-format off
inline constexpr std::array<std::string_view, 31> recordNames{
    "point_marker", "line", "polyline", "circle", "arc", "ellipse", "ellipse_arc", "clothod", "bezier_spline",
    "nurbs_spline", "block", "wedge", "sphere", "cone", "cylinder", "torus", "bezie_surface", "nurbs_surface",
    "composite_curve", "surface_linear_extrusion", "surface_sweep", "surface_revolution", "text_string", "linear_dim",
    "radius_dim", "diameter_dim", "angular_dim", "curve_dim", "label", "balloon", "sfig_org"};
// clang-format on

inline constexpr size_t longestString = 256;  ///< In bytes of Shift_JIS.

/// Every record starts with id, name, layer and colour, and most go on with line type and width.
constexpr bool hasLineStyle(FeatureKind kind) { return kind != FeatureKind::Marker && kind != FeatureKind::Text; }

/// A feature with a list of points states their number before its first parameter, or after the flag for being open.
inline bool countComesBefore(const Feature& feature, size_t parameter) {
  return parameter == (feature.has("open") ? 1U : 0U) && feature.has("points");
}

}  // namespace sanmen::sf3
