// Guesses at lines that an imperfect drawing has lost.
#pragma once

#include <vector>

#include "core/views.hpp"

namespace sanmen::solver {

/// Lines and arcs that would close the gaps of one view, and circles that the other views imply in it.
std::vector<Curve> lostLines(const Views& views, size_t view, double tolerance);

}  // namespace sanmen::solver
