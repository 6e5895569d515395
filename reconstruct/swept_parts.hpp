// Plates and turned parts, which one view describes: built by sweeping its outline. Nothing here is proven.
#pragma once

#include <TopoDS_Shape.hxx>

#include "core/views.hpp"

namespace sanmen {

// Each gives a valid solid, or a null shape. Points within `tolerance` are one.

/// The view's outline and its holes, between two depths.
TopoDS_Shape plateOf(const View& view, double nearDepth, double farDepth, double tolerance);

/// The material on one side of `axis`, turned about it. The axis runs along a coordinate of the view, at `depth`.
/// Bores are told by hatching or, where there is none, by hidden lines.
TopoDS_Shape turnedPartOf(const View& view, const Segment& axis, double depth, double tolerance);

}  // namespace sanmen
