// Every edge and silhouette of a body in one view, cut into visible and hidden stretches.
#pragma once

#include "core/projection/body.hpp"
#include "core/views.hpp"

namespace sanmen::projection {

struct Line {
  Stroke stroke;
  Crease crease = Crease::Sharp;  ///< Never a seam.
};

/// Lines that coincide are all given, and one of them may be hidden where another is visible.
std::vector<Line> linesOf(const Body& body, const ViewFrame& frame);

}  // namespace sanmen::projection
