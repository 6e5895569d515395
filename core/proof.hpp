// The proof: projects a finished solid and compares it with a drawing's views, both ways.
#pragma once

#include <vector>

#include "core/views.hpp"

class TopoDS_Shape;

namespace sanmen {

/// A stretch of line on which solid and drawing disagree.
struct Mismatch {
  enum class Kind {
    Unexplained,      ///< Drawn, but no edge or silhouette of the solid lies there.
    Missing,          ///< A sharp edge or silhouette of the solid that is not drawn.
    WrongVisibility,  ///< Drawn visible but hidden on the solid, or the reverse.
    WrongMaterial,    ///< A section's hatching disagrees with the cut.
  };
  Kind kind = Kind::Unexplained;
  size_t view = 0;           ///< Index into `Views::views`.
  std::vector<Vec2> points;  ///< A polyline in that view's coordinates.
  bool hidden = false;       ///< Of the line: as drawn, or if it is missing, as the solid has it.
};

/// Empty exactly when every sharp edge and silhouette of `solid` is drawn and every drawn line comes from one or from
/// a tangent edge, each with the right visibility. The solid must lie in the views' frame.
std::vector<Mismatch> compareWithViews(const TopoDS_Shape& solid, const Views& views);

}  // namespace sanmen
