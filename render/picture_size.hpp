// Checks the options of a picture, and says how large its pens are.
#pragma once

#include "render/render.hpp"

namespace sanmen::rendering {

/// `options` with their size filled in, from `usual` where it is 0. Throws if they are over a limit or make no sense.
RenderOptions checked(RenderOptions options, Vec2 usual);

/// Lines grow with the picture, as though it were printed at one size.
double pixelsPerMillimetreOf(const RenderOptions& options);

}  // namespace sanmen::rendering
