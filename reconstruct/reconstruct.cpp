// From a drawing to a proven solid: tries the ways to read the sheet, from the most to the least demanding.
#include "reconstruct/reconstruct.hpp"

#include <fmt/core.h>

#include <span>
#include <utility>

#include "core/compare/against_views.hpp"
#include "reconstruct/faults.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"
#include "reconstruct/simple_parts.hpp"

namespace sanmen {
namespace {

using Clock = std::chrono::steady_clock;
using Readings = std::span<const Interpretation>;

constexpr size_t mostSimpleTrials = 4;

/// Which hidden lines a solid may have that are not drawn.
enum class Leniency : std::uint8_t { None, ViewsWithout, Any };

struct Trial {
  const Interpretation* reading = nullptr;
  Solution solution;
  std::vector<Mismatch> omissions;  ///< Hidden edges that are not drawn, and were forgiven.

  bool fits() const { return solution.fit == Fit::Verified || solution.fit == Fit::Ambiguous; }
};

bool hasHiddenLines(const View& view) { return std::ranges::any_of(view.strokes, &Stroke::hidden); }

Views lenient(Views views, Leniency leniency) {
  for (View& view : views.views) {
    if (leniency == Leniency::Any || (leniency == Leniency::ViewsWithout && !hasHiddenLines(view)))
      view.allHiddenLinesDrawn = false;
  }
  return views;
}

/// Whether `leniency` allows anything that the one before it does not.
bool matters(const Views& views, Leniency leniency) {
  return leniency == Leniency::None ||
         (views.views.size() > 1 && std::ranges::any_of(views.views, [&](const View& view) {
            return view.allHiddenLinesDrawn && hasHiddenLines(view) == (leniency == Leniency::Any);
          }));
}

double drawnLengthOf(const Views& views, bool hidden) {
  double sum = 0;
  for (const View& view : views.views) {
    for (const Stroke& stroke : view.strokes) sum += stroke.hidden == hidden ? sheet::lengthOf(stroke.curve) : 0;
  }
  return sum;
}

void append(Diagnostics& diagnostics, const Diagnostics& more) {
  diagnostics.insert(diagnostics.end(), more.begin(), more.end());
}

class Driver {
 public:
  Driver(Readings readings, SolveOptions options) : options_(std::move(options)) {
    const auto against = std::ranges::find(readings, true, &Interpretation::contradicted);
    supported_ = {readings.begin(), against};
    contradicted_ = {against, readings.end()};
  }

  Trial run() {
    for (const Readings readings : {supported_, contradicted_}) {
      for (const Leniency leniency : {Leniency::None, Leniency::ViewsWithout}) {
        if (Trial trial = firstFit(readings, leniency); trial.fits()) return orSimpler(std::move(trial));
      }
    }
    // One wrong line is as little as can be wrong, and is far quicker to find than hidden lines left out.
    const auto settled = [&] { return best_.solution.fit == Fit::Approximate && best_.solution.wrongLines == 1; };
    for (const Interpretation& reading : supported_) {
      if (!options_.allowApproximate || settled() || expired() || reading.views.views.size() == 1) break;
      Trial trial = attempt(reading, drawnLengthOf(reading.views, true) > 0 ? Leniency::None : Leniency::Any, true);
      if (trial.fits()) return orSimpler(std::move(trial));
      keep(std::move(trial));
    }
    if (settled()) return std::move(best_);
    if (Trial trial = withSomeHiddenLines(); trial.fits()) return orSimpler(std::move(trial));
    if (!options_.allowApproximate || best_.reading->views.views.size() == 1) return std::move(best_);
    for (const Interpretation& reading : supported_.first(std::min(supported_.size(), mostSimpleTrials))) {
      Trial trial = simplePart(reading);
      if (trial.fits()) return trial;
      keep(std::move(trial));
    }
    return std::move(best_);
  }

 private:
  bool expired() const { return best_.reading != nullptr && Clock::now() >= options_.deadline; }

  /// A bare outline swept through is no answer for a part with much else to it.
  Trial simplePart(const Interpretation& reading) const {
    Interpretation relaxed = reading;
    relaxed.views = lenient(reading.views, Leniency::ViewsWithout);
    Trial trial{&reading, solveSimplePart(relaxed, options_)};
    if (trial.fits() && reading.views.views.size() > 1)
      trial.omissions = compareWithViews(trial.solution.solids[0], reading.views);
    const double ink = drawnLengthOf(reading.views, false) + drawnLengthOf(reading.views, true);
    const bool far = reading.views.views.size() > 1 && 4 * lengthOf(trial.solution.mismatches) > ink;
    return far ? Trial{&reading} : trial;
  }

  /// With hidden lines left out, an outlandish solid can explain a drafter's slip. A plate or turned part that
  /// disagrees with the drawing far less, counting what is left out, is then the better answer.
  Trial orSimpler(Trial trial) const {
    double least = lengthOf(trial.omissions) / 2;
    for (const Interpretation& reading : supported_.first(std::min(supported_.size(), mostSimpleTrials))) {
      if (least == 0) break;
      Trial simple = simplePart(reading);
      if (simple.solution.solids.empty()) continue;
      const double disagreement = lengthOf(compareWithViews(simple.solution.solids[0], reading.views));
      if (disagreement >= least) continue;
      least = disagreement;
      trial = std::move(simple);
    }
    return trial;
  }

  Trial attempt(const Interpretation& reading, Leniency leniency, bool approximate) {
    if (reading.views.views.size() == 1) return simplePart(reading);
    SolveOptions options = options_;
    options.allowApproximate = approximate;
    options.knownNotToFit = approximate;
    // No reading may use up the time of those after it.
    if (options.deadline != Clock::time_point::max())
      options.deadline -= (options.deadline - Clock::now()) / (attempts_ == 0 || approximate ? 3 : 2);
    if (!options.debugDir.empty() && attempts_ > 0) {
      options.debugDir /= fmt::format("attempt-{}", attempts_ + 1);
      std::filesystem::create_directories(options.debugDir);
    }
    ++attempts_;
    Trial trial{&reading, solve(lenient(reading.views, leniency), options)};
    if (trial.fits() && leniency != Leniency::None)
      trial.omissions = compareWithViews(trial.solution.solids[0], reading.views);
    return trial;
  }

  /// Keeps the trial if it is the nearest miss so far. An earlier reading is better supported, and wins a near tie.
  void keep(Trial trial) {
    const bool solid = trial.solution.fit == Fit::Approximate;
    if (best_.reading == nullptr || (solid && best_.solution.fit == Fit::Failed) ||
        (solid && lengthOf(trial.solution.mismatches) < 0.9 * lengthOf(best_.solution.mismatches)) ||
        (best_.solution.fit == Fit::Failed && best_.solution.mismatches.empty() && trial.reading == best_.reading &&
         !trial.solution.mismatches.empty())) {
      best_ = std::move(trial);
    }
  }

  Trial firstFit(Readings readings, Leniency leniency) {
    for (const Interpretation& reading : readings) {
      if (expired() || !matters(reading.views, leniency)) continue;
      Trial trial = attempt(reading, leniency, false);
      if (!trial.fits()) {
        keep(std::move(trial));
        continue;
      }
      for (const Interpretation& rival : readings) {
        if (&rival > &reading && rival.rank == reading.rank) addRival(rival, leniency, trial);
      }
      return trial;
    }
    return {};
  }

  /// A reading that the sheet supports as well makes the drawing ambiguous, if it gives another solid.
  void addRival(const Interpretation& rival, Leniency leniency, Trial& trial) {
    Solution& solution = trial.solution;
    if (compareInAnyPlace(solution.solids[0], lenient(rival.views, leniency)).mismatches.empty()) return;
    const Trial other = attempt(rival, leniency, false);
    solution.exhaustive =
        solution.exhaustive && Clock::now() < options_.deadline && (!other.fits() || other.solution.exhaustive);
    if (!other.fits()) return;
    solution.fit = Fit::Ambiguous;
    for (const TopoDS_Shape& solid : other.solution.solids) {
      if (solution.solids.size() < options_.mostSolids) solution.solids.push_back(solid);
    }
    solution.diagnostics.push_back(
        {Severity::Warning, "ambiguous-projection",
         "read in the other projection angle, the views give a different solid; --projection chooses"});
  }

  /// A drafter who leaves out many hidden lines means to. Where only a few are absent they may as well be faults of
  /// the drawing or of the solid, and the fit counts as approximate.
  Trial withSomeHiddenLines() {
    Trial trial = firstFit(supported_, Leniency::Any);
    if (!trial.fits() || lengthOf(trial.omissions) >= drawnLengthOf(trial.reading->views, true) / 3) return trial;
    keep({trial.reading, {Fit::Approximate, {trial.solution.solids[0]}, false, std::move(trial.omissions)}});
    return {};
  }

  SolveOptions options_;
  Readings supported_, contradicted_;
  int attempts_ = 0;
  Trial best_;
};

}  // namespace

Reconstruction reconstruct(const Drawing& drawing, const SheetOptions& sheetOptions, const SolveOptions& solveOptions) {
  Sheet sheet = interpretSheet(drawing, sheetOptions);
  Reconstruction result{.diagnostics = std::move(sheet.diagnostics)};
  if (sheet.interpretations.empty()) return result;
  Trial trial = Driver(sheet.interpretations, solveOptions).run();
  const Interpretation& reading = *trial.reading;
  append(result.diagnostics, reading.decisions);
  // A sheet that draws hidden lines, but not enough of them to settle the solid, has not been matched.
  if (trial.solution.fit == Fit::Ambiguous && !trial.omissions.empty() && drawnLengthOf(reading.views, true) > 0) {
    trial.solution = {Fit::Approximate, {trial.solution.solids[0]}, false, std::exchange(trial.omissions, {})};
  }
  if (!trial.omissions.empty()) {
    result.diagnostics.push_back(
        {Severity::Note, "hidden-lines-left-out", "the solid fits only with hidden lines left out of the drawing"});
    append(result.diagnostics, describeOmissions(trial.omissions, reading.views));
  }
  append(result.diagnostics, trial.solution.diagnostics);
  append(result.diagnostics, describeFaults(trial.solution.mismatches, reading.views));
  result.fit = trial.solution.fit;
  result.solids = std::move(trial.solution.solids);
  result.exhaustive = trial.solution.exhaustive;
  result.mismatches = std::move(trial.solution.mismatches);
  result.interpretation = reading;
  return result;
}

}  // namespace sanmen
