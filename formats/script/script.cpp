// Runs a script from start to end, and tells one from other files.
#include "formats/script/script.hpp"

#include <fmt/core.h>

#include "formats/script/interpreter.hpp"

namespace sanmen {
namespace {

void runAll(script::Run& run, const ScriptDefinitions& definitions) {
  const Reading& reading = run.reading;
  script::Interpreter interpreter(run, definitions);
  interpreter.include(run.load(reading.path, "", reading.bytes));
  interpreter.screen.endFrame(run);

  std::vector<std::string> empty;
  run.result.model.root = nodeOf(interpreter.world(), empty).value_or(Node{});
  run.result.model.root.name = reading.path == "-" ? "model" : reading.path.stem().string();
  Diagnostics& diagnostics = reading.findings.diagnostics;
  for (const std::string& name : empty) {
    diagnostics.push_back(
        {Severity::Warning, "empty-solid", fmt::format("nothing is left of '{}', so it is left out", name)});
  }
  for (const std::string& name : interpreter.unusedDefinitions()) {
    diagnostics.push_back(
        {Severity::Warning, "unused-definition",
         fmt::format("-D {0} has no effect: the script never uses '{0}' (letter case counts)", name)});
  }
}

}  // namespace

void runScript(const Reading& reading, const ScriptDefinitions& definitions, ScriptResult& result) {
  script::Run run{reading, result};
  try {
    runAll(run, definitions);
  } catch (const Error& error) {
    const Place& place = error.diagnostic().place;
    for (const auto& [path, script] : run.scripts) {
      if (script.source.name != place.file || place.column == 0 || script.source.text.empty()) continue;
      throw Error(error.diagnostic().code, error.what() + excerptOf(script.source, place), place);
    }
    throw;
  }
}

bool recognisesScript(std::string_view head, size_t /*fileSize*/) {
  while (!head.empty()) {
    std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    head.remove_prefix(std::min(line.size() + 1, head.size()));
    line = line.substr(0, line.find('#'));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (script::startsStatement(line.substr(0, line.find_first_of(" \t;")))) return true;
    if (!line.empty() && line.find('=') == std::string_view::npos) return false;
  }
  return false;
}

Model readScript(const Reading& reading) {
  ScriptResult result;
  runScript(reading, {}, result);
  return std::move(result.model);
}

}  // namespace sanmen
