// The commands that read other files, ask for files to be written, print, check and start afresh.
#include "formats/files.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/modelling/drawing_curves.hpp"
#include "formats/formats.hpp"
#include "formats/script/commands/commands.hpp"
#include "formats/within_file.hpp"

namespace sanmen::script {
namespace {

namespace fs = std::filesystem;

fs::path typedPath(Call& call) {
  std::string typed = call.interpreter.text(call.next("the file"));
  std::ranges::replace(typed, '\\', '/');
  return fs::path(typed).lexically_normal();
}

/// A file to read, found from the folder of the script that names it.
fs::path inputPath(Call& call) {
  const fs::path folder = call.run.running.back()->folder;
  fs::path path = (folder / typedPath(call)).lexically_normal();
  if (path == "-") path = "./-";
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored))
    throw Error("cannot-read", fmt::format("there is no file '{}'", path.string()));
  call.run.spendSteps(limits::scriptStepsPerOperation / 10);
  std::vector<fs::path>& read = call.run.result.filesRead;
  if (std::ranges::find(read, path) == read.end()) read.push_back(path);
  return path;
}

const Run::Script& scriptAt(const fs::path& path, Run& run) {
  if (run.scripts.contains(path)) return run.scripts.at(path);
  return *withinFile(path, run.reading.findings, [&] { return &run.load(path, path.string(), readFile(path)); });
}

void include(Call& call) {
  const fs::path path = inputPath(call);
  call.finish();
  call.interpreter.include(scriptAt(path, call.run));
}

/// What another script leaves alive when it runs on its own. Its pictures and exports are not made.
Thing resultOfScript(const fs::path& path, Run& run) {
  const size_t pictures = run.result.pictures.size();
  const size_t exports = run.result.exports.size();
  Interpreter other(run, {});
  other.include(scriptAt(path, run));
  run.result.pictures.resize(pictures);
  run.result.exports.resize(exports);
  return std::move(other.world());
}

void import(Call& call) {
  Run& run = call.run;
  const Expression& name = call.next("the name");
  const fs::path path = inputPath(call);
  const std::string bytes = withinFile(path, run.reading.findings, [&] { return readFile(path); });
  run.spendSteps(limits::scriptStepsPerOperation + static_cast<long>(bytes.size() / 1000));
  const bool isScript =
      withinFile(path, run.reading.findings, [&] { return formatOfContent(bytes, path).readModel == readScript; });
  Thing thing = isScript ? resultOfScript(path, run) : withinFile(path, run.reading.findings, [&] {
    const Document document = readDocument({bytes, path, {}, run.reading.findings});
    const auto* model = std::get_if<Model>(&document);
    return thingOf(model != nullptr ? model->root : modelOfCurves(std::get<Drawing>(document)).root);
  });
  run.spendThings(thing.count());
  while (thing.members.size() == 1) {
    Thing only = std::move(thing.members.begin()->second);
    thing = std::move(only);
  }
  call.interpreter.store(call.interpreter.pathOf(name), std::move(thing), name.position);
}

void exportFile(Call& call) {
  const fs::path path = typedPath(call);
  if (path.is_absolute() || !path.has_filename() || *path.begin() == "..") {
    throw Error("outside-output-folder", fmt::format("'{}' is not a file below the output folder, and a script writes "
                                                     "nowhere else",
                                                     path.string()));
  }
  const Format* format = formatForExtension(path.extension().string());
  if (format == nullptr || format->writeModel == nullptr) {
    call.fail(fmt::format("a model cannot be written as '{}'", path.extension().string()));
  }
  Model model = modelOfArguments(call);
  if (model.root.children.empty()) call.fail("there is nothing to export");
  model.root.name = path.stem().string();
  std::vector<ScriptExport>& exports = call.run.result.exports;
  if (exports.size() >= limits::scriptOutputs) {
    throw Error("over-limit", fmt::format("a script may export at most {} files", limits::scriptOutputs));
  }
  exports.push_back({path, std::move(model), call.position().place()});
}

std::string remainingAsText(Call& call) {
  std::string line;
  for (bool first = true; call.remaining() > 0; first = false) {
    const Expression& expression = call.next("a value");
    line += (first ? "" : " ") + textOf(call.interpreter.evaluate(expression), expression.position);
    if (call.run.printedBytes + static_cast<long>(line.size()) > limits::scriptBytes) {
      throw Error("over-limit", fmt::format("a script may print at most {} bytes", limits::scriptBytes));
    }
  }
  return line;
}

void print(Call& call) {
  call.run.result.printed.push_back(remainingAsText(call));
  call.run.printedBytes += static_cast<long>(call.run.result.printed.back().size()) + 1;
  call.run.spendSteps(limits::scriptStepsPerOperation / 10);
}

void check(Call& call) {
  const bool holds = call.number("the condition") != 0;
  const std::string message = remainingAsText(call);
  if (!holds) throw Error("assertion-failed", message.empty() ? "the assertion does not hold" : message);
}

void startAfresh(Call& call) {
  call.interpreter.screen.endFrame(call.run);
  call.interpreter.reset();
}

constexpr auto table = std::to_array<CommandEntry>({
    {"Include", "\"file\"", include},
    {"Import", "name \"file\"", import},
    {"Export", "\"file\" [thing...]", exportFile},
    {"Print", "[value...]", print},
    {"Assert", "condition [, value...]", check},
    {"New", "", startAfresh},
});

}  // namespace

std::span<const CommandEntry> fileCommands() { return table; }

}  // namespace sanmen::script
