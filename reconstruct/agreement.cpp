// Proves a given shape against each reading of a sheet, and reports on the nearest.
#include "reconstruct/agreement.hpp"

#include <fmt/core.h>

#include "core/compare/against_views.hpp"
#include "core/projection/projection.hpp"
#include "reconstruct/faults.hpp"
#include "reconstruct/simple_parts.hpp"

namespace sanmen {
namespace {

/// Hidden edges that are missing from a view with no hidden line at all have their own code, to be ignored at will.
Diagnostics describe(const ViewsComparison& comparison, const Views& views) {
  std::vector<Mismatch> faults;
  std::vector<Mismatch> omissions;
  for (const Mismatch& mismatch : comparison.mismatches) {
    const bool bare = std::ranges::none_of(views.views[mismatch.view].strokes, &Stroke::hidden);
    (bare && mismatch.kind == Mismatch::Kind::Missing && mismatch.hidden ? omissions : faults).push_back(mismatch);
  }
  Diagnostics diagnostics = describeFaults(faults, views);
  for (Diagnostic& omission : describeOmissions(omissions, views)) {
    omission.severity = Severity::Error;
    if (omission.code == "hidden-line-left-out") diagnostics.push_back(std::move(omission));
  }
  if (comparison.turned) {
    diagnostics.push_back({Severity::Note, "model-turned", "the model was turned to face as the drawing's views do"});
  }
  return diagnostics;
}

/// A lone view says more than its lines do: that the part is a plate so thick, or is turned.
void checkDepth(const TopoDS_Shape& shape, const Interpretation& reading, Diagnostics& diagnostics) {
  Interpretation lone = reading;
  lone.views.views.front().allHiddenLinesDrawn = false;
  const Solution meant = solveSimplePart(lone);
  if (meant.solids.empty()) {
    diagnostics.push_back({Severity::Warning, "depth-unchecked", "one view alone leaves the model's depth unchecked"});
    return;
  }
  Views all = viewsOf(meant.solids.front());
  all.noise = reading.views.noise;
  if (compareInAnyPlace(shape, all).mismatches.empty()) return;
  const std::string part = reading.thickness ? fmt::format("plate {:g} mm thick", *reading.thickness) : "turned part";
  diagnostics.push_back({Severity::Error, "depth-differs",
                         fmt::format("the model has the one view drawn, but is not the {} that it shows", part)});
}

}  // namespace

Diagnostics differencesFromDrawing(const TopoDS_Shape& shape, const Drawing& drawing, const SheetOptions& options) {
  Sheet sheet = interpretSheet(drawing, options);
  if (sheet.interpretations.empty()) {
    const auto reason = std::ranges::find(sheet.diagnostics, Severity::Error, &Diagnostic::severity);
    if (reason == sheet.diagnostics.end()) throw Error("no-views", "no views were found in the drawing");
    throw Error(reason->code, "the drawing cannot be compared: " + reason->message);
  }
  const Interpretation* nearest = &sheet.interpretations.front();
  ViewsComparison best;
  for (Interpretation& reading : sheet.interpretations) {
    const bool first = &reading == &sheet.interpretations.front();
    // Read in the projection that the sheet denies, a drawing could pass its part's mirror image.
    if (!first && (best.mismatches.empty() || reading.contradicted)) break;
    // The proof allows twice the noise, as either line may be out.
    reading.views.noise = std::max(reading.views.noise, options.tolerance.value_or(0) / 2);
    ViewsComparison comparison = compareInAnyPlace(shape, reading.views);
    if (!first && lengthOf(comparison.mismatches) >= 0.9 * lengthOf(best.mismatches)) continue;
    best = std::move(comparison);
    nearest = &reading;
  }
  Diagnostics diagnostics = std::move(sheet.diagnostics);
  std::ranges::copy(nearest->decisions, std::back_inserter(diagnostics));
  std::ranges::move(describe(best, nearest->views), std::back_inserter(diagnostics));
  if (best.mismatches.empty() && nearest->views.views.size() == 1) checkDepth(shape, *nearest, diagnostics);
  return diagnostics;
}

}  // namespace sanmen
