// Parses a command's words. The only file that includes CLI11.
#include <fmt/core.h>

// clang-format off: the first only declares what the others define.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
// clang-format on

#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

void requireChoice(const Option& option, const std::string& value) {
  if (option.choices.empty() || std::ranges::find(option.choices, value) != option.choices.end()) return;
  throw Error("usage", fmt::format("{} is one of {}, not '{}'", spellingsOf(option).back(),
                                   CLI::detail::join(option.choices, ", "), value));
}

bool looksLikeOption(const std::string& word) {
  return word.size() > 1 && word[0] == '-' && word[1] != '.' && std::isdigit(static_cast<unsigned char>(word[1])) == 0;
}

/// The words that no option took: the operands, then the inputs.
void addRemaining(const Command& command, const std::vector<std::string>& words, Arguments& arguments) {
  auto operand = std::ranges::find_if(command.options, isOperand);
  bool optionsEnded = false;
  for (const std::string& word : words) {
    if (!optionsEnded && word == "--") {
      optionsEnded = true;
    } else if (!optionsEnded && looksLikeOption(word)) {
      throw Error("usage", fmt::format("'sanmen {}' has no option {}", command.name, word));
    } else if (operand == command.options.end()) {
      arguments.given.push_back({"INPUT", word});
    } else {
      requireChoice(*operand, word);
      arguments.given.push_back({operand->name, word});
      operand = std::find_if(operand + 1, command.options.end(), isOperand);
    }
  }
  if (operand != command.options.end()) {
    throw Error("usage", fmt::format("{} is missing: {}", operand->name, synopsisOf(command)));
  }
}

}  // namespace

Arguments parseArguments(const Command& command, std::vector<std::string> words) {
  struct Declared {
    Option option;
    size_t valuesTaken = 0;
  };
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::map<const CLI::Option*, Declared> declared;
  for (const OptionGroup& group : optionGroupsOf(command)) {
    for (const Option& option : group.options) {
      if (isOperand(option)) continue;
      CLI::Option* added = option.value.empty() ? app.add_flag(option.name)->disable_flag_override()
                                                : app.add_option(option.name)->type_size(option.words);
      declared[added->take_all()] = {option};
    }
  }
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw Error("usage", error.what());
  }

  Arguments arguments;
  for (const CLI::Option* parsed : app.parse_order()) {
    auto& [option, valuesTaken] = declared.at(parsed);
    const std::string name = spellingsOf(option).back();
    const std::string value = option.value.empty() ? "" : parsed->results().at(valuesTaken++);
    if (!option.repeats && valuesTaken > static_cast<size_t>(option.words)) {
      throw Error("usage", fmt::format("{} may be given only once", name));
    }
    requireChoice(option, value);
    arguments.given.push_back({name, value});
  }
  addRemaining(command, app.remaining(), arguments);
  return arguments;
}

}  // namespace sanmen::cli
