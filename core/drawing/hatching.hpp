// Clips the lines of a hatch pattern to its outlines.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// The stretches of each family's lines that lie inside `loops`, even-odd, cut into the family's dashes. The work done
/// is taken from `budget`; where that or the limit for one hatch would run out, there is no result.
std::optional<std::vector<std::vector<Segment>>> hatchSegments(const std::vector<HatchLines>& families,
                                                               const std::vector<std::vector<Curve>>& loops,
                                                               double& budget);

}  // namespace sanmen
