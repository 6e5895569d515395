// From views to proven solids: the whole search, behind one call.
#pragma once

#include <TopoDS_Shape.hxx>
#include <chrono>
#include <filesystem>
#include <functional>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/proof.hpp"
#include "core/views.hpp"

namespace sanmen {

enum class Fit { Verified, Ambiguous, Approximate, Failed };

struct SolveOptions {
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
  size_t mostSolids = 2;           ///< Two tell a unique solid from an ambiguous drawing.
  bool allowApproximate = true;    ///< Look for the nearest solid when none fits exactly. That is the slow part.
  bool knownNotToFit = false;      ///< An earlier call found no exact fit for these views, so none is sought.
  std::filesystem::path debugDir;  ///< Where to draw each stage's output; empty for nowhere.
  /// A further test, too slow for all solids, that those with rare surfaces, cusps or touching loops must pass in time.
  std::function<bool(const TopoDS_Shape&, std::chrono::steady_clock::time_point)> survivesWriting;
};

struct Solution {
  Fit fit = Fit::Failed;
  std::vector<TopoDS_Shape> solids;  ///< Valid, most plausible first; each is proven unless the fit is approximate.
  bool exhaustive = false;           ///< The search for other solids ran to its end.
  std::vector<Mismatch> mismatches;  ///< The lines at fault, for an approximate or failed fit.
  Diagnostics diagnostics;           ///< Why it failed, or where the alternatives differ.
  size_t wrongLines = 0;  ///< For an approximate fit, at most how many drawn lines are at fault; 0 if unknown.
};

/// Finds the solids whose projections are `views`, which must look along at least two different axes.
Solution solve(const Views& views, const SolveOptions& options);

/// The edges in space that agree with all views, as a compound, before any face is chosen.
TopoDS_Shape wireframeOf(const Views& views);

}  // namespace sanmen
