// The options that commands share.
#include <fmt/core.h>

#include "cli/batch/settings.hpp"
#include "cli/usage/usage.hpp"

namespace sanmen::cli {

std::vector<Option> reportOptions() {
  return {{"--junit", "PATH", "Write the results as JUnit XML"},
          {"--html", "PATH", "Write the results as one self-contained web page"},
          {"--json", "", "Print one JSON object for each input, one a line"},
          {"-q,--quiet", "", "Print no progress, notes or summary"}};
}

std::vector<Option> runOptions() {
  std::vector<Option> options = {
      {"--files-from", "LIST", "Take inputs from a file (- for standard input), one a line or ended by NUL"},
      {"-j,--jobs", "N", "Use N cores (default: all)"},
      {"--timeout", "SECONDS",
       fmt::format("Stop work on an input after this long (default {}, unless the command says otherwise; 0 for never)",
                   defaultTimeout)},
      {"--max-memory", "SIZE",
       "Stop work on an input that needs more, such as 500M or 4G (default: half the machine's memory)"},
      {"--resume", "", "Skip the inputs that the last such run finished, if they and their outputs are unchanged"},
      {"--shard", "K/N", "Do only the Kth of N stable parts of the inputs, counting from 1"}};
  for (Option& option : reportOptions()) options.push_back(std::move(option));
  return options;
}

std::vector<OptionGroup> optionGroupsOf(const Command& command) {
  std::vector<Option> own = command.options;
  if (command.runAlone) return {{"Options", own}};
  if (command.writes != Command::Writes::Nothing) {
    own.insert(
        own.begin(),
        {{"-o,--output", "PATH", "Write this file, in the format of its extension; - is standard output", {}, true},
         {"--out-dir", "DIR", "Write below this folder, mirroring the folders that are read"},
         {"--to", "EXT", "The format to write, such as step", {}, true}});
  }
  own.push_back({"--encoding", "NAME", "Read text as this, such as shift_jis or utf-8, whatever the file claims"});
  own.push_back({"--strict", "",
                 command.softTimeout > 0 ? "Exit with 1 when the answer is ambiguous" : "Exit with 1 after a warning"});
  return {{"Options", own}, {"Batches and reports", runOptions()}};
}

bool isOperand(const Option& option) { return !option.name.starts_with('-'); }

std::vector<std::string> spellingsOf(const Option& option) {
  const size_t comma = option.name.find(',');
  if (comma == std::string::npos) return {option.name};
  return {option.name.substr(0, comma), option.name.substr(comma + 1)};
}

}  // namespace sanmen::cli
