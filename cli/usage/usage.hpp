// All that follows from the table of commands: parsing, help, the manual page and shell completion.
#pragma once

#include "cli/command.hpp"

namespace sanmen::cli {

std::string_view version();

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

/// Options that every batch command has, and that change how jobs are run and reported but not what they produce.
std::vector<Option> runOptions();
std::vector<Option> reportOptions();

/// The command's own options, then the shared ones that it takes, with `runOptions` last.
std::vector<OptionGroup> optionGroupsOf(const Command& command);

/// Whether it is a required word, not an option with a dash.
bool isOperand(const Option& option);
/// "-o" and "--output" for "-o,--output". The last is the one that `Arguments` knows.
std::vector<std::string> spellingsOf(const Option& option);

/// `words` are those after the command's name. Inputs come back under the name "INPUT". Throws a usage error.
Arguments parseArguments(const Command& command, std::vector<std::string> words);

inline constexpr std::string_view programSummary =
    "turn engineering drawings into proven solids; convert, check and render CAD files";
inline constexpr std::string_view exitStatusHelp =
    "0 if all is well; 1 for a negative answer (no solid fits, a check found a fault); 2 for wrong usage, or an input "
    "that is unreadable, unsupported or over a limit. A batch exits with its worst.";

/// "sanmen convert [OPTION]... INPUT... -o FILE"
std::string synopsisOf(const Command& command);
/// "-o, --output PATH"
std::string headingOf(const Option& option);
/// Its help, with its choices.
std::string explanationOf(const Option& option);

std::string programHelp(const std::vector<Command>& commands);
std::string commandHelp(const Command& command);
std::string manualPage(const std::vector<Command>& commands);
std::string bashCompletion(const std::vector<Command>& commands);

}  // namespace sanmen::cli
