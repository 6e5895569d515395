// The checked values of the options that say how jobs are run.
#pragma once

#include "cli/command.hpp"

namespace sanmen::cli {

inline constexpr double defaultTimeout = 600;  ///< Seconds.

struct Shard {
  size_t index = 0, count = 1;  ///< The index is from 0.
};

struct Settings {
  int cores = 1;
  double timeout = infinity;    ///< Seconds that the task is told it has.
  double killAfter = infinity;  ///< Seconds that its worker really has.
  size_t mostMemory = 0;        ///< Resident bytes of one worker.
  Shard shard;
  bool strict = false, json = false, quiet = false;
};

/// Throws a usage error.
Settings settingsOf(const Command& command, const Arguments& arguments);

}  // namespace sanmen::cli
