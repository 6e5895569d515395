// Speeds the kernel up on flat faces with free outlines.
#pragma once

class TopoDS_Shape;

namespace sanmen {

/// The kernel projects an edge onto its plane anew whenever it needs it there, which for splines is most of the time of
/// a check. This stores those projections in the shape.
void keepSplinesOnPlanes(const TopoDS_Shape& shape);

}  // namespace sanmen
