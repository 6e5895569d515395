// Runs one of poppler's programs on a file held in memory, with no shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sanmen::pdf {

/// Returns what the program prints when given `input` as its standard input. Throws Error if it is not installed,
/// fails, or passes the limits on time and output.
std::string runTool(std::vector<std::string> command, std::string_view input);

}  // namespace sanmen::pdf
