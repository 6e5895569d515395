// Finds and reads the reference of check --against, and puts the differences from it into words.
#include "cli/against.hpp"

#include <fmt/core.h>

#include <TopoDS_Shape.hxx>

#include "cli/selecting.hpp"
#include "cli/sheet_options.hpp"
#include "core/compare/deviation.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/agreement.hpp"

namespace sanmen {
namespace {

namespace fs = std::filesystem;

void addDeviations(const std::vector<Deviation>& deviations, const char* code, const char* subject, const char* other,
                   Diagnostics& diagnostics) {
  constexpr size_t most = 20;
  for (size_t i = 0; i < std::min(deviations.size(), most); ++i) {
    std::string message =
        fmt::format("the {} has surface here that is {:.4g} mm from the {}", subject, deviations[i].distance, other);
    if (i + 1 == most && deviations.size() > most)
      message += fmt::format(", and differs less in {} more places", deviations.size() - most);
    diagnostics.push_back({Severity::Error, code, std::move(message), {.point = deviations[i].point}});
  }
}

Diagnostics differencesFromModel(const Model& model, const Model& reference, double tolerance) {
  const ModelComparison comparison = compareModels(model, reference, tolerance);
  Diagnostics diagnostics;
  addDeviations(comparison.ofFirst, "extra-surface", "model", "reference", diagnostics);
  addDeviations(comparison.ofSecond, "missing-surface", "reference", "model", diagnostics);
  return diagnostics;
}

}  // namespace

std::vector<Option> againstOptions() {
  std::vector<Option> options{
      {"--against", "FILE",
       "Also compare each model with this drawing or model, or with the file of its name in this folder"}};
  for (Option& option : sheetOptions()) {
    if (option.name == "--tolerance") {
      option.help =
          "How far from the reference a model may be (default 0.01 from a model, and 0.01% of its size from a drawing)";
    }
    options.push_back(std::move(option));
  }
  return options;
}

std::optional<Against> Against::from(const Arguments& arguments) {
  const std::optional<std::string> reference = arguments.text("--against");
  if (!reference) {
    for (const Option& option : sheetOptions()) {
      if (arguments.has(option.name)) throw Error("usage", fmt::format("{} is for use with --against", option.name));
    }
    return std::nullopt;
  }
  std::error_code unknown;
  if (!fs::exists(*reference, unknown))
    throw Error("usage", fmt::format("--against: there is no file \"{}\"", *reference));
  return Against(*reference, sheetOptionsFrom(arguments));
}

fs::path Against::referenceFor(const fs::path& input) const {
  if (!fs::is_directory(reference_)) return reference_;
  std::vector<fs::path> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(reference_)) {
    const fs::path& path = entry.path();
    if (path.stem() != input.stem()) continue;
    const Format* format = formatForExtension(path.extension().string());
    std::error_code unknown;
    const bool readable = format != nullptr && (format->readDrawing != nullptr || format->readModel != nullptr);
    if (readable && !fs::equivalent(path, input, unknown)) found.push_back(path);
  }
  if (found.size() == 1) return found.front();
  throw Error("no-reference", fmt::format("{} has {} drawing or model named {}", reference_.string(),
                                          found.empty() ? "no" : "more than one", input.stem().string()));
}

void Against::compare(const Document& asWritten, const Job& job, Result& result) const {
  if (!std::holds_alternative<Model>(asWritten)) {
    throw Error("wrong-kind", "this is a drawing: check the model, and give its drawing after --against");
  }
  // The model is compared as other programs will see it, healed; but standard input can be read only once.
  Findings ignored;
  const Model model =
      job.input == "-" ? std::get<Model>(asWritten) : readModel(job.input, {.encoding = job.encoding}, ignored);
  const fs::path path = referenceFor(job.input);
  const Document reference = readSecondInput(path, job, ignored);
  Diagnostics differences;
  if (const auto* drawing = std::get_if<Drawing>(&reference)) {
    differences = differencesFromDrawing(shapeOf(model), *drawing, sheet_);
    for (Diagnostic& difference : differences) difference.place.file = path.string();
  } else {
    const double tolerance = sheet_.tolerance.value_or(tolerances::modelsAgree);
    if (tolerance < tolerances::modelsAgreeAtBest) {
      throw Error("usage", fmt::format("models are compared to {} mm at the finest", tolerances::modelsAgreeAtBest));
    }
    differences = differencesFromModel(model, std::get<Model>(reference), tolerance);
  }
  result.fields.emplace_back("against", path.string());
  result.fields.emplace_back("matches", std::ranges::count(differences, Severity::Error, &Diagnostic::severity) == 0);
  std::ranges::move(differences, std::back_inserter(result.diagnostics));
}

}  // namespace sanmen
