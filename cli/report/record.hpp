// One input's line of the --json report, which is also how a worker's result travels and is kept.
#pragma once

#include "cli/command.hpp"

namespace sanmen::cli {

inline constexpr int exitSuccess = 0, exitNegative = 1, exitError = 2;

/// The fields of a line that summaries and reports use.
struct Record {
  std::string input;
  Status status = Status::Ok;
  int exitStatus = exitSuccess;
  double seconds = 0;
  std::vector<std::string> outputs;
  Diagnostics diagnostics;
  std::string thumbnail;  ///< A PNG in base 64, or empty.
};

/// With no newline.
std::string jsonLine(std::string_view input, const Result& result, double seconds, bool strict);

/// Nothing if `line` is not one that `jsonLine` could have written.
std::optional<Record> parseRecord(std::string_view line);

std::string_view nameOf(Status status);
std::string_view nameOf(Severity severity);
std::optional<Status> statusNamed(std::string_view name);
std::optional<Severity> severityNamed(std::string_view name);

/// "file:line:column", as far as they are known.
std::string locationOf(std::string_view input, const Place& place);

/// The message, the rest of its place and its code.
std::string describe(const Diagnostic& diagnostic);

/// To be called from a catch block.
Diagnostic diagnosticOfCurrentException();

}  // namespace sanmen::cli
