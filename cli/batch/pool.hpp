// Shares jobs among worker processes, and replaces any that crash, hang or grow too large.
#pragma once

#include "cli/batch/settings.hpp"
#include "cli/batch/worker.hpp"

namespace sanmen::cli {

struct Outcome {
  size_t job = 0;
  double seconds = 0;
  std::string answer;                 ///< What the work returned, unless there is a failure.
  std::optional<Diagnostic> failure;  ///< Why its worker was lost.
};

/// Calls `finished`, in this process, once for each of `jobs` as it ends. Returns 0, or the signal that interrupted the
/// run. However it ends, no worker is left.
int runInWorkers(const std::vector<size_t>& jobs, const Settings& settings, const Work& work,
                 const std::function<void(Outcome)>& finished);

}  // namespace sanmen::cli
