// Runs a command's task on each of its inputs, be they one or a million.
#pragma once

#include "cli/command.hpp"

namespace sanmen::cli {

/// Returns the worst exit status. Throws Error, before any work, for wrong usage or outputs that clash.
int runBatch(const Command& command, const Arguments& arguments);

}  // namespace sanmen::cli
