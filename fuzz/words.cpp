// A libFuzzer target for the parsers of short texts. Every input is tried as a command line, a selector, a line of a
// --json report and a note on a sheet.
#include <cstdint>
#include <iterator>
#include <sstream>

#include "cli/batch/settings.hpp"
#include "cli/commands/commands.hpp"
#include "cli/report/reports.hpp"
#include "cli/usage/usage.hpp"
#include "core/dimension_value.hpp"
#include "core/edit/selection.hpp"
#include "core/text_decoding.hpp"
#include "reconstruct/sheet/find/notes.hpp"

namespace sanmen {
namespace {

bool namesAFile(const Command& command, const Arguments& arguments) {
  return std::ranges::any_of(command.options, [&](const Option& option) {
    return option.value == "FILE" && arguments.has(cli::spellingsOf(option).back());
  });
}

/// Options are read and no job is run, so no file is touched.
void asCommandLine(const std::string& text) {
  static const std::vector<Command> commands = allCommands();
  std::istringstream stream(text.substr(0, text.find('\0')));
  std::string name;
  stream >> name;
  const auto command = std::ranges::find(commands, name, &Command::name);
  if (command == commands.end()) return;
  const Arguments arguments = cli::parseArguments(*command, {std::istream_iterator<std::string>(stream), {}});
  cli::settingsOf(*command, arguments);
  if (command->prepare && !namesAFile(*command, arguments)) command->prepare(arguments);
}

void asSelector(const std::string& text) {
  const Selection selection{Selector(text)};
  const Traits group{.name = "arm", .path = "arm", .isGroup = true};
  Matcher matcher(selection);
  matcher.matches(
      {.name = "軸", .path = "arm/軸", .layer = "Hidden", .id = "7", .kinds = {"circle"}, .parent = &group});
  matcher.requireMatches();
}

void asReport(const std::string& text) {
  const auto record = cli::parseRecord(text);
  if (!record) return;
  cli::junitReport("report", {*record});
  cli::htmlReport("report", "", {*record});
}

void asNote(const std::string& bytes) {
  asciiHead(bytes);
  decodeText(bytes, {.typed = true});
  const std::string text = sheet::plainText(decodeText(bytes, {.declared = "CP1252"}));
  const std::vector<sheet::Label> labels{{.text = text}};
  sheet::dimensionValue(text);
  sheet::sectionLetter(text);
  sheet::notedScale(labels);
  sheet::notedUnit(labels);
  sheet::notedThickness(labels);
  sheet::notedProjection(labels);
  showsValue(text, 12.5);
  withValue(text, 12.5, 20);
}

}  // namespace
}  // namespace sanmen

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace sanmen;
  const std::string text(reinterpret_cast<const char*>(data), size);
  for (const auto parse : {asCommandLine, asSelector, asReport, asNote}) {
    try {
      parse(text);
    } catch (const Error&) {
      // A refusal is a right answer to bad input.
    }
  }
  return 0;
}
