// The entry point of the sanmen program.
#include <cstdio>
#include <cstdlib>

#include "cli/commands/commands.hpp"
#include "cli/program.hpp"

int main(int count, char** words) {
  const int status = sanmen::runProgram(sanmen::allCommands(), {words + 1, words + count});
  std::fflush(nullptr);
  // The kernel's static destructors only free memory, and after a fork each page that they touch is a fault.
  std::_Exit(status);
}
