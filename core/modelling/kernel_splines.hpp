// Converts knots and plane splines to the kernel's.
#pragma once

#include <Geom_BSplineCurve.hxx>

#include "core/curve.hpp"
#include "core/placement.hpp"

namespace sanmen {

/// A rising knot vector as the kernel takes it: each value once, with its count.
struct Knots {
  explicit Knots(const std::vector<double>& all);
  TColStd_Array1OfReal values;
  TColStd_Array1OfInteger counts;
};

/// `spline`, drawn on the XY plane of `frame`.
Handle(Geom_BSplineCurve) toKernel(const Spline& spline, const Affine3& frame = {});

}  // namespace sanmen
