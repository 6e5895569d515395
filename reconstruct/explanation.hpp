// A picture of how a sheet was read.
#pragma once

#include "core/drawing.hpp"
#include "reconstruct/reconstruct.hpp"

namespace sanmen {

/// The sheet with what was set aside in grey, the views found in black and named in blue, faults in red, and the solid
/// beside it. Each has a layer of its own.
Drawing explanationOf(const Drawing& drawing, const Reconstruction& reconstruction);

}  // namespace sanmen
