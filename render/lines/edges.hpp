// Draws the edges, silhouettes and curves of a scene in one view, as the style has them.
#pragma once

#include "render/lines/sketch.hpp"
#include "render/lines/visibility.hpp"

namespace sanmen::rendering {

/// `occluders` are those of the scene in `view`, or none in a wireframe.
void sketchEdges(const Scene& scene, const Viewport& view, const Occluders& occluders, const RenderOptions& options,
                 Sketch& sketch);

}  // namespace sanmen::rendering
