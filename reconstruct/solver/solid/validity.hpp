// The kernel's verdict on a solid, in time that grows with its size and not with the square of a face's holes.
#pragma once

class TopoDS_Solid;

namespace sanmen::solver {

bool isValid(const TopoDS_Solid& solid);

}  // namespace sanmen::solver
