// Solves the views that a plate or a turned part explains, with no search.
#pragma once

#include "reconstruct/sheet/sheet.hpp"
#include "reconstruct/solve.hpp"

namespace sanmen {

/// For a lone view, the plate or turned part that the reading names. For more, the one that fits them best: a last
/// resort for drawings too faulty for the solver. The fit is whatever the proof finds.
Solution solveSimplePart(const Interpretation& reading, const SolveOptions& options = {});

}  // namespace sanmen
