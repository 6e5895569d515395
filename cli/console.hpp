// Results go to standard output, messages to standard error.
#pragma once

#include <string_view>

#include "core/diagnostics.hpp"

namespace sanmen::cli {

/// Throws Error if standard output cannot be written.
void printResult(std::string_view text);

/// Adds the newline.
void printMessage(std::string_view line);

/// As compilers do: "file:line: severity: message [code]", in colour on a terminal.
void printDiagnostic(std::string_view input, const Diagnostic& diagnostic);

/// Replaces control characters other than newline and tab, which a file could use to drive the terminal.
std::string withoutControls(std::string_view text);

}  // namespace sanmen::cli
