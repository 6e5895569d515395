// Names each input's outputs, and refuses names that would destroy something.
#pragma once

#include "cli/batch/inputs.hpp"

namespace sanmen::cli {

class OutputPlan {
 public:
  /// Throws Error if -o, --to and --out-dir do not go together, two outputs would share a name, or an output (reports
  /// included) would replace an input.
  OutputPlan(const Command& command, const Arguments& arguments, const Inputs& inputs);

  std::vector<Output> outputsOf(const Input& input) const;
  /// Empty without --out-dir.
  std::filesystem::path folderOf(const Input& input) const;
  bool usesStandardOutput() const;

 private:
  std::vector<Output> named_;
  std::filesystem::path outDir_;
  std::vector<std::string> formats_;  ///< Written below `outDir_` for each input.
};

/// Throws Error if --junit or --html names a file that is an input, or that cannot be made.
void checkReportPaths(const Command& command, const Arguments& arguments);

}  // namespace sanmen::cli
