// The solver's curves and surfaces as the kernel's, with the same parameters.
#pragma once

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

Handle(Geom_Curve) kernelCurve(const SpaceCurve& curve);
/// The curve must be a spline in the plane z = 0.
Handle(Geom2d_Curve) kernelCurve2d(const SpaceCurve& curve);
Handle(Geom_Surface) kernelSurface(const Surface& surface);

}  // namespace sanmen::solver
