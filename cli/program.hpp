// From the words of a command line to an exit status.
#pragma once

#include "cli/command.hpp"

namespace sanmen {

/// `words` excludes the program's name. Every failure is reported, not thrown. A signal that interrupts a run ends the
/// process, once the workers have been stopped.
int runProgram(const std::vector<Command>& commands, const std::vector<std::string>& words);

}  // namespace sanmen
