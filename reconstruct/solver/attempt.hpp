// One run through the stages, with one set of surfaces and one precision.
#pragma once

#include "reconstruct/solve.hpp"
#include "reconstruct/solver/faces/complex.hpp"
#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {

/// What the drawing may have wrong.
enum class Leniency { None, StrayLines, MissingLines };

struct Plan {
  Families families;
  Precision precision;
  Leniency leniency = Leniency::None;
};

struct Outcome {
  Solution solution;
  size_t faults = 0;  ///< A bound on the number of wrong lines behind an approximate fit.
  bool cutShort = false;
};

/// Stages 1 to 4.
Complex complexOf(const Evidence& evidence, const Families& families, const Deadline& deadline);

/// A lenient plan looks only for solids with at most `mostFaults` wrong lines.
Outcome attempt(const Views& views, const Plan& plan, const SolveOptions& options, const Deadline& deadline,
                size_t mostFaults);

}  // namespace sanmen::solver
