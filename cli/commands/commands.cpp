// The table of commands.
#include "cli/commands/commands.hpp"

namespace sanmen {

std::vector<Command> allCommands() {
  return {reconstructCommand(), convertCommand(), checkCommand(), infoCommand(),  renderCommand(),
          projectCommand(),     runCommand(),     editCommand(),  queryCommand(), reportCommand()};
}

}  // namespace sanmen
