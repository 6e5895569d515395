// The text of --help.
#include <fmt/core.h>

#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

constexpr size_t pageWidth = 100;
constexpr size_t explanationColumn = 28;

/// Breaks lines at spaces. The text starts at column `indent`, and so does each later line.
std::string wrapped(std::string_view text, size_t indent) {
  std::string result;
  while (true) {
    size_t end = std::min(text.find('\n'), text.size());
    if (end > pageWidth - indent) end = std::min(end, text.rfind(' ', pageWidth - indent));
    result.append(text.substr(0, end)).append("\n");
    if (end + 1 >= text.size()) return result;
    text.remove_prefix(end + 1);
    result.append(indent, ' ');
  }
}

std::string optionLines(const Option& option) {
  std::string heading = "  " + headingOf(option);
  if (heading.size() + 2 > explanationColumn) {
    heading.append("\n").append(explanationColumn, ' ');
  } else {
    heading.resize(explanationColumn, ' ');
  }
  return heading + wrapped(explanationOf(option), explanationColumn);
}

}  // namespace

std::string synopsisOf(const Command& command) {
  std::string text = "sanmen " + command.name;
  for (const Option& option : command.options) {
    if (isOperand(option)) text.append(" ").append(option.name);
  }
  text += " [OPTION]... INPUT...";
  if (command.writes == Command::Writes::Always) text += " (-o PATH | --out-dir DIR --to EXT)";
  if (command.writes == Command::Writes::Optionally) text += " [-o PATH | --out-dir DIR --to EXT]";
  return text;
}

std::string headingOf(const Option& option) {
  std::string text;
  for (const std::string& spelling : spellingsOf(option)) text += (text.empty() ? "" : ", ") + spelling;
  return option.value.empty() || isOperand(option) ? text : text + " " + option.value;
}

std::string explanationOf(const Option& option) {
  std::string text = option.help;
  for (const std::string& choice : option.choices) {
    text.append(&choice == &option.choices.front() ? ". One of: " : ", ").append(choice);
  }
  return option.repeats ? text + ". May repeat" : text;
}

std::string programHelp(const std::vector<Command>& commands) {
  std::string text =
      fmt::format("sanmen: {}\n\nUsage: sanmen COMMAND [OPTION]... INPUT...\n\nCommands:\n", programSummary);
  for (const Command& command : commands) text += fmt::format("  {:<13}{}", command.name, wrapped(command.summary, 15));
  text += "\nExamples:\n";
  for (const Command& command : commands) {
    if (!command.examples.empty()) text += fmt::format("  {}\n", command.examples.front());
  }
  return text +
         "\n'sanmen COMMAND --help' describes a command. 'sanmen --version', '--manual' and '--completion' print\n"
         "the version, the manual page and the completion script for bash.\n\n" +
         wrapped(fmt::format("Exit status: {}", exitStatusHelp), 0);
}

std::string commandHelp(const Command& command) {
  std::string text = fmt::format("Usage: {}\n\n{}", synopsisOf(command), wrapped(command.summary + ".", 0));
  if (!command.description.empty()) text.append("\n").append(wrapped(command.description, 0));
  for (const OptionGroup& group : optionGroupsOf(command)) {
    text += fmt::format("\n{}:\n", group.title);
    for (const Option& option : group.options) text += optionLines(option);
  }
  text += "\nExamples:\n";
  for (const std::string& example : command.examples) text += fmt::format("  {}\n", example);
  return text;
}

}  // namespace sanmen::cli
