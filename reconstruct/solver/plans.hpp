// The plans that the solver tries, from the plainest to the boldest.
#pragma once

#include <vector>

#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {

struct Plan {
  Families families;
  Precision precision;
  size_t mostFaults = 0;  ///< How many lines may be stray or missing.
  ViewSet doubted = 0;    ///< The views that may have lost lines.
};

/// `step` indexes `tolerances::solverPrecisions`.
Precision precisionOf(const Views& views, size_t step);

std::vector<Plan> exactPlans(const Views& views);
std::vector<Plan> lenientPlans(const Views& views);

}  // namespace sanmen::solver
