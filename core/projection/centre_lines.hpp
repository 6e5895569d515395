// The centre lines of a body's holes, bosses and other round features.
#pragma once

#include "core/projection/body.hpp"
#include "core/views.hpp"

namespace sanmen::projection {

/// A cross where an axis is seen end on, and otherwise a line along it, each reaching `overshoot` past its feature.
/// Only features that go at least half way round count, so fillets have none. The lines may overlap.
std::vector<Segment> centreLinesOf(const Body& body, const ViewFrame& frame, double overshoot);

}  // namespace sanmen::projection
