// sanmen check: names the faults of any file that can be read.
#include "core/check/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/against.hpp"
#include "cli/commands/commands.hpp"
#include "cli/counted.hpp"
#include "cli/report/record.hpp"
#include "core/base64.hpp"
#include "core/drawing/check.hpp"
#include "core/splitting.hpp"
#include "formats/formats.hpp"
#include "render/render.hpp"

namespace sanmen {
namespace {

Diagnostics faultsOf(const Model& model) { return checkModel(model); }

Diagnostics faultsOf(const Drawing& drawing) { return checkDrawing(drawing); }

/// ", 2 errors", or nothing for none.
std::string tally(long count, std::string_view noun) { return count == 0 ? "" : ", " + counted(count, noun); }

/// A picture that cannot be made changes nothing in the verdict.
void addThumbnail(const Document& document, Result& result) {
  const RenderOptions options{.width = 240, .height = 180, .faults = result.diagnostics};
  try {
    Diagnostics ignored;
    const Image image = std::visit([&](const auto& content) { return render(content, options, ignored); }, document);
    result.fields.emplace_back("thumbnail", toBase64(encodePng(image)));
  } catch (...) {
    result.diagnostics.push_back({Severity::Note, "no-thumbnail", cli::diagnosticOfCurrentException().message});
  }
}

struct CheckTask {
  std::vector<std::string> ignored;
  bool thumbnails = false;
  std::optional<Against> against;

  void operator()(const Job& job, Result& result) const {
    Findings findings;
    const Document document = readDocument(job.input, {.encoding = job.encoding, .asWritten = true}, findings);
    Diagnostics& faults = result.diagnostics;
    const auto add = [&](const Diagnostics& more) { faults.insert(faults.end(), more.begin(), more.end()); };
    add(findings.diagnostics);
    add(std::visit([](const auto& content) { return faultsOf(content); }, document));
    if (against) against->compare(document, job, result);

    std::erase_if(faults, [&](const Diagnostic& fault) { return std::ranges::count(ignored, fault.code) > 0; });
    const long errors = std::ranges::count(faults, Severity::Error, &Diagnostic::severity);
    const long warnings = std::ranges::count(faults, Severity::Warning, &Diagnostic::severity);
    const bool valid = errors == 0 && (warnings == 0 || !job.strict);
    result.status = valid ? Status::Ok : Status::Invalid;
    result.text = fmt::format("{}: {}{}{}\n", job.input.native(), valid ? "ok" : "invalid", tally(errors, "error"),
                              tally(warnings, "warning"));
    if (thumbnails) addThumbnail(document, result);
  }
};

Task prepareCheck(const Arguments& arguments) {
  CheckTask task{.thumbnails = arguments.has("--html") || arguments.has("--thumbnails"),
                 .against = Against::from(arguments)};
  for (const std::string& list : arguments.texts("--ignore")) {
    for (const std::string_view code : splitAt(',', list)) task.ignored.emplace_back(code);
  }
  return task;
}

}  // namespace

Command checkCommand() {
  Command command{
      .name = "check",
      .summary = "Name the faults of solids, meshes, drawings and feature files",
      .description =
          "A file is judged as it is written, with nothing healed. An error makes it invalid, and with --strict so "
          "does a warning.",
      .examples = {"sanmen check part.step", "sanmen check parts/ --ignore sliver --junit check.xml --html check.html",
                   "sanmen check part.step --against part.dxf"},
      .options = {{"--ignore", "CODE", "Leave out the faults with this code, or these with commas between", {}, true},
                  {"--thumbnails", "",
                   "Put a small picture in each line of JSON, for 'sanmen report --html'; --html implies it"}},
      .prepare = prepareCheck};
  std::ranges::move(againstOptions(), std::back_inserter(command.options));
  return command;
}

}  // namespace sanmen
