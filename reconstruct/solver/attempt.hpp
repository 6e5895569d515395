// One run through the stages, with one set of surfaces and one precision.
#pragma once

#include "reconstruct/solve.hpp"
#include "reconstruct/solver/faces/complex.hpp"
#include "reconstruct/solver/plans.hpp"

namespace sanmen::solver {

struct Outcome {
  Solution solution;

  bool cutShort = false;
};

/// Stages 1 to 4.
Complex complexOf(const Evidence& evidence, const Families& families, const Deadline& deadline);

/// Pictures of the stages go to files whose names begin with `pictureStem`, unless that is empty.
Outcome attempt(const Views& views, const Plan& plan, const SolveOptions& options, const Deadline& deadline,
                const std::filesystem::path& pictureStem);

}  // namespace sanmen::solver
