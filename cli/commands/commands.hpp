// The table of commands. Each is defined in the file of its name in this folder.
#pragma once

#include <vector>

#include "cli/command.hpp"

namespace sanmen {

Command reconstructCommand();
Command convertCommand();
Command checkCommand();
Command infoCommand();
Command renderCommand();
Command projectCommand();
Command runCommand();
Command editCommand();
Command queryCommand();
Command reportCommand();

/// In the order in which the help lists them.
std::vector<Command> allCommands();

}  // namespace sanmen
