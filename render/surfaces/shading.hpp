// Draws the faces of a scene through OSMesa.
#pragma once

#include "render/scene/scene.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {

/// Lays the shaded faces of `bodies`, as `view` sees them, over `image`, with `samples` squared samples a pixel.
void shadeFaces(const std::vector<Body>& bodies, const Viewport& view, RenderStyle style, int samples, Image& image);

}  // namespace sanmen::rendering
