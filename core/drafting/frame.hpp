// What a sheet carries besides its views: the frame, the title block and the projection symbol.
#pragma once

#include "core/drafting/drafting.hpp"

namespace sanmen::drafting {

/// The part of the paper that is left for the views and their dimensions.
Box2 drawingAreaOf(const Paper& paper);

void addFrame(Drawing& drawing, const Paper& paper, const DraftingOptions& options, double scale);

}  // namespace sanmen::drafting
