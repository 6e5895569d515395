// The completion script for bash.
#include <fmt/core.h>

#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

/// One arm of the script's outer case. Where it sets no words, bash completes a path.
std::string commandCase(const Command& command) {
  std::vector<std::string> names = {"--help"};
  std::string values;
  for (const OptionGroup& group : optionGroupsOf(command)) {
    for (const Option& option : group.options) {
      const std::vector<std::string> spellings = isOperand(option) ? std::vector{command.name} : spellingsOf(option);
      if (!isOperand(option)) names.push_back(spellings.back());
      if (option.choices.empty()) continue;
      values += fmt::format("        {}) words='{}' ;;\n", joined(spellings, " | "), joined(option.choices, " "));
    }
  }
  return fmt::format("    {})\n      options='{}'\n{}      ;;\n", command.name, joined(names, " "),
                     values.empty() ? "" : "      case $previous in\n" + values + "      esac\n");
}

}  // namespace

std::string bashCompletion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += commandCase(command);
  }
  return fmt::format(R"(# shellcheck shell=bash
# Completion for sanmen, printed by 'sanmen --completion'.
_sanmen() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} options='--help --version' words=''
  case ${{COMP_WORDS[1]}} in
{}  esac
  if ((COMP_CWORD == 1)) || [[ $previous == help ]]; then words='{} help'; fi
  if [[ $current == -* ]]; then words=$options; fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _sanmen sanmen
)",
                     cases, joined(names, " "));
}

}  // namespace sanmen::cli
