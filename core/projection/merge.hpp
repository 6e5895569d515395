// Makes the lines of a view fit to be drawn.
#pragma once

#include "core/views.hpp"

namespace sanmen::projection {

/// Joins lines and arcs that continue each other, and gives each stretch once: visible if any stroke there is.
/// Strokes within `tolerance` of each other are at the same place, and any shorter than it are dropped.
std::vector<Stroke> merged(const std::vector<Stroke>& strokes, double tolerance);

}  // namespace sanmen::projection
