// The solid as a sectional view shows it, and the check of that view's hatching.
#pragma once

#include <TopoDS_Shape.hxx>

#include "core/projection/body.hpp"
#include "core/views.hpp"

namespace sanmen::proof {

/// `solid` without what the view's section takes away. Null if the kernel cannot make the cut.
TopoDS_Shape cutOpen(const TopoDS_Shape& solid, const View& view, const projection::Body& whole);

/// Lines just inside the places where the hatching and the cut faces disagree, by more than `margin`.
std::vector<std::vector<Vec2>> wrongMaterial(const View& view, const projection::Body& whole,
                                             const projection::Body& cut, double margin);

}  // namespace sanmen::proof
