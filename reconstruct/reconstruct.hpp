// From a drawing to a proven solid: tries the ways to read the sheet and reports on the one that fits.
#pragma once

#include "reconstruct/sheet/sheet.hpp"
#include "reconstruct/solve.hpp"

namespace sanmen {

struct Reconstruction {
  Fit fit = Fit::Failed;
  std::vector<TopoDS_Shape> solids;  ///< Most plausible first.
  bool exhaustive = false;
  Diagnostics diagnostics;                       ///< Decisions, then faults with their view and sheet coordinates.
  std::optional<Interpretation> interpretation;  ///< The reading reported on; none where no views were found.
  std::vector<Mismatch> mismatches;              ///< In that reading's views.
};

/// Every plausible reading is tried for an exact fit before any is tried for an approximate one, all under the one
/// deadline of `solveOptions`. Throws what `interpretSheet` throws.
Reconstruction reconstruct(const Drawing& drawing, const SheetOptions& sheetOptions = {},
                           const SolveOptions& solveOptions = {});

}  // namespace sanmen
