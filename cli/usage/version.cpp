// The version, in a file of its own so that a new one recompiles nothing else.
#include "cli/usage/usage.hpp"

std::string_view sanmen::cli::version() { return SANMEN_VERSION; }
