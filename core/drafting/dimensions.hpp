// The overall dimensions of a view.
#pragma once

#include "core/drawing.hpp"

namespace sanmen::drafting {

/// The room on paper that a dimension takes beside its view.
inline constexpr double dimensionRoom = 16;

/// The width (`axis` 0) of `outline`, set below it, or its height (1), set to its left. The curves are on paper, at
/// `scale`. None where they have no extent that way.
std::optional<Dimension> overallDimension(const std::vector<Curve>& outline, int axis, double scale);

}  // namespace sanmen::drafting
