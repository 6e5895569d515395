// Stage 6b: the kernel's shapes, put together directly from known topology, with no sewing or healing.
#pragma once

#include <TopoDS_Shape.hxx>

#include "reconstruct/solver/solid/boundary.hpp"

namespace sanmen::solver {

/// The solid, or a null shape if the kernel does not find it valid.
TopoDS_Shape buildSolid(const Boundary& boundary, const Complex& complex, const Precision& precision);

/// Whether the solid has what readers of files stumble on: touching loops, cusps, loose corners, or any surface
/// but planes, and cylinders and cones along the principal axes.
bool isDelicate(const Boundary& boundary, const TopoDS_Shape& solid, const Complex& complex);

/// A compound with an edge for each curve.
TopoDS_Shape buildWires(const std::vector<SpaceCurve>& curves);

}  // namespace sanmen::solver
