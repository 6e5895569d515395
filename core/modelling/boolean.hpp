// Union, difference and intersection of solids, with the result checked.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

namespace sanmen {

enum class Operation { Union, Difference, Intersection };

/// `body` joined with, less, or within the union of `tools`, which may overlap each other. The result is a solid, or a
/// compound of any other number of them, with faces on one surface merged. The arguments are not changed.
///
/// Throws Error "boolean-failed", with no place, if the kernel gives up or if its answer is invalid, has an impossible
/// volume, or holds the wrong ones of some sample points.
TopoDS_Shape combine(Operation operation, const TopoDS_Shape& body, std::vector<TopoDS_Shape> tools);

}  // namespace sanmen
