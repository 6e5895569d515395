// Finds the numbers in a file for the kernel on which its readers would hang or go wrong without a word.
#pragma once

#include <string_view>

namespace sanmen {

/// Throws Error "bad-number" for NaN, an infinity, or a number beyond the kernel's range. Text in single quotes and in
/// comments is passed over. `line` is the number of the first line.
void refuseWildNumbers(std::string_view text, long line = 1);

}  // namespace sanmen
