// The coordinate axes and the construction grid.
#pragma once

#include "render/lines/sketch.hpp"
#include "render/lines/visibility.hpp"

namespace sanmen::rendering {

/// Draws those that `options` ask for, round a model that fills `box`. Axes stand at the origin or, if that is far from
/// the model, in the window's corner.
void sketchGuides(const Box3& box, const Viewport& view, const Occluders& occluders, const RenderOptions& options,
                  Sketch& sketch);

/// Adds the points between which they lie when seen in `frame`.
void addExtremesOfGuides(const Box3& box, const ViewFrame& frame, const RenderOptions& options,
                         std::vector<Vec3>& points);

}  // namespace sanmen::rendering
