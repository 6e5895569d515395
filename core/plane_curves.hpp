// Speeds the kernel up on flat faces.
#pragma once

class TopoDS_Shape;

namespace sanmen {

/// The kernel projects an edge onto its plane anew whenever it needs it there, which is much of the time that it takes
/// to heal or check a shape. This stores those projections in the shape.
void keepCurvesOnPlanes(const TopoDS_Shape& shape);

}  // namespace sanmen
