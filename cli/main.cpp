// The entry point of the sanmen program.
#include "cli/commands/commands.hpp"
#include "cli/program.hpp"

int main(int count, char** words) { return sanmen::runProgram(sanmen::allCommands(), {words + 1, words + count}); }
