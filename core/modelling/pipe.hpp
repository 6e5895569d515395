// Sweeps a section along a path, with mitred corners.
#pragma once

#include <BRepFill_PipeShell.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/tolerances.hpp"

namespace sanmen {

/// Null if the kernel finds no such shape; what it does find is not checked. The section belongs to the path's vertex
/// `at` or, without one, to its nearest point.
inline TopoDS_Shape pipeAlong(const TopoDS_Wire& path, const TopoDS_Shape& section, bool solid,
                              const TopoDS_Vertex& at = {}) {
  BRepFill_PipeShell pipe(path);
  pipe.SetTolerance(tolerances::smallestFeature, tolerances::smallestFeature);
  pipe.SetTransition(BRepFill_Right);
  pipe.Add(section, at);
  return pipe.Build() && (!solid || pipe.MakeSolid()) ? pipe.Shape() : TopoDS_Shape();
}

}  // namespace sanmen
