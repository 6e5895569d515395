// Picks the command, parses its options, and runs it or prints help.
#include "cli/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "cli/batch/batch.hpp"
#include "cli/console.hpp"
#include "cli/report/record.hpp"
#include "cli/usage/usage.hpp"

namespace sanmen::cli {
namespace {

const Command& findCommand(const std::vector<Command>& commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) return *found;
  std::string names;
  for (const Command& command : commands) names += (names.empty() ? "" : ", ") + command.name;
  throw Error("usage", fmt::format("'{}' is not a command; the commands are {}", name, names));
}

/// What the words ask to be shown, if that is all they ask.
std::optional<std::string> textAskedFor(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  const std::string& first = words.front();
  if (first == "--version") return fmt::format("sanmen {}\n", version());
  if (first == "--manual") return manualPage(commands);
  if (first == "--completion") return bashCompletion(commands);
  if (first == "help" && words.size() > 1) return commandHelp(findCommand(commands, words[1]));
  if (first == "help" || first == "--help" || first == "-h") return programHelp(commands);
  const auto end = std::ranges::find(words, "--");
  if (std::any_of(words.begin(), end, [](const std::string& word) { return word == "--help" || word == "-h"; })) {
    return commandHelp(findCommand(commands, first));
  }
  return std::nullopt;
}

int runCommandLine(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  if (const auto text = textAskedFor(commands, words)) {
    printResult(*text);
    return exitSuccess;
  }
  const Command& command = findCommand(commands, words.front());
  const Arguments arguments = parseArguments(command, {words.begin() + 1, words.end()});
  return command.runAlone ? command.runAlone(arguments) : runBatch(command, arguments);
}

/// A script that asked for JSON gets a line of it even when no job could start.
void reportRefusal(const Diagnostic& diagnostic, const std::vector<std::string>& words) {
  printDiagnostic("sanmen", diagnostic);
  if (diagnostic.code == "usage") printMessage("Try 'sanmen --help' or 'sanmen COMMAND --help'.");
  if (std::ranges::find(words, "--json") == words.end()) return;
  try {
    printResult(jsonLine("", {.status = Status::Error, .diagnostics = {diagnostic}}, 0, false) + '\n');
  } catch (const Error&) {
    // Standard output is itself what failed, and the exit status already says so.
  }
}

}  // namespace
}  // namespace sanmen::cli

int sanmen::runProgram(const std::vector<Command>& commands, const std::vector<std::string>& words) {
  // A limit on file size is then a failed write, reported like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  if (words.empty()) {
    fmt::print(stderr, "{}", cli::programHelp(commands));
    return cli::exitError;
  }
  try {
    return cli::runCommandLine(commands, words);
  } catch (...) {
    cli::reportRefusal(cli::diagnosticOfCurrentException(), words);
    return cli::exitError;
  }
}
