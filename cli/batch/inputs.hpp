// Lists a run's inputs from the files, folders and lists that were named.
#pragma once

#include "cli/command.hpp"

namespace sanmen::cli {

struct Input {
  std::string path;
  size_t nameStart = 0;

  /// Its path below the folder that it was found in, or else its file name. Outputs and shards go by this.
  std::string_view name() const { return std::string_view(path).substr(nameStart); }
};

struct Inputs {
  std::vector<Input> files;  ///< In the order named, each folder's sorted; none twice.
  size_t passedOver = 0;     ///< Files in the folders that the command does not read.
  bool isBatch = false;      ///< Anything but one named file.
};

/// Hidden files, links to folders and the output folder are not searched. Throws Error if there is no input.
Inputs findInputs(const Command& command, const Arguments& arguments);

}  // namespace sanmen::cli
