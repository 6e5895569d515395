// Speeds the kernel up on flat faces.
#pragma once

class TopoDS_Shape;

namespace sanmen {

/// The kernel projects an edge onto its plane anew whenever it needs it there, which is much of the time that it takes
/// to heal a shape. This stores those projections in the shape. Drop them afterwards: with them, the kernel takes
/// edges that overshoot a corner, though within its tolerance, for a loop that crosses itself.
void keepCurvesOnPlanes(const TopoDS_Shape& shape);
void dropCurvesOnPlanes(const TopoDS_Shape& shape);

/// Stores those of splines alone, which are the dearest when a shape is checked.
void keepSplinesOnPlanes(const TopoDS_Shape& shape);

}  // namespace sanmen
