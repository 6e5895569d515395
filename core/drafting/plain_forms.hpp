// Says what one of our own drawings shows in the terms of formats that have fewer, so that writing it loses nothing.
#pragma once

#include "core/drawing.hpp"

namespace sanmen::drafting {

/// Moves the pen of each layer to its entities. In these two the drawing must have no blocks.
void giveEntitiesTheirPens(Drawing& drawing);

/// Replaces each dimension by its lines, arrowheads and text.
void explodeDimensions(Drawing& drawing);

}  // namespace sanmen::drafting
