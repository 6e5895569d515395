// The two curves that a seam has in its surface's parameters.
#pragma once

#include <Geom2d_Curve.hxx>

namespace sanmen {

/// The kernel's STEP reader tells a seam's two sides apart by the signs of its direction, so a slant that is only
/// rounding can swap them, and the face then comes out as its hole. This is the curve exactly along u or v, if it is
/// that close; its parameter is kept.
Handle(Geom2d_Curve) straightenedSeam(const Handle(Geom2d_Curve) & curve);

}  // namespace sanmen
