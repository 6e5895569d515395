// Tries plans from the plainest to the boldest, and stops at the first that gives a proven solid.
#include "reconstruct/solve.hpp"

#include <future>

#include "core/tolerances.hpp"
#include "reconstruct/solver/attempt.hpp"
#include "reconstruct/solver/solid/build.hpp"

namespace sanmen::tolerances {
inline constexpr std::array<std::array<double, 2>, 6> solverPrecisions{{{2e-6, 6e-6}, {1e-5, 6e-5}, {1e-7, 1e-6}, {3e-5, 9e-5}, {5e-7, 4e-5}, {6e-5, 1.2e-4}}};
inline constexpr double solverCurve = 2.5e-4;
}  // namespace sanmen::tolerances
namespace sanmen::solver {

Precision precisionOf(const Views& views, size_t step) {
  const auto [pointShare, lineShare] = tolerances::solverPrecisions.at(step);
  const double size = extentOf(views).diagonal(), point = std::max(pointShare * size, views.noise);
  const double line = std::max(lineShare * size, 2 * point);
  return {point, line, std::max(tolerances::solverCurve * size, 2 * line)};
}

namespace {

bool hasFreeCurves(const Views& views) {
  return std::any_of(views.views.begin(), views.views.end(), [](const View& view) {
    return std::any_of(view.strokes.begin(), view.strokes.end(), [](const Stroke& stroke) {
      return std::holds_alternative<EllipseArc>(stroke.curve) || std::holds_alternative<Spline>(stroke.curve);
    });
  });
}

std::vector<Families> familiesFor(const Views& views) {
  using enum Families::FreeForms;
  std::vector<Families> all{{}, {true}, {false, true}, {false, false, Unexplained}, {true, true}, {true, false, Unexplained}, {true, true, Unexplained}, {false, false, All}};
  if (!hasFreeCurves(views)) std::erase_if(all, [](const Families& families) { return families.freeForms != None; });
  return all;
}

std::vector<Plan> exactPlans(const Views& views) {
  const std::vector<Families> all = familiesFor(views);
  std::vector<Plan> plans;
  std::vector<std::pair<size_t, Plan>> byBoldness;
  for (size_t step = 0; step < tolerances::solverPrecisions.size(); ++step) {
    const Precision precision = precisionOf(views, step);
    const auto isSame = [&](const auto& known) { return known.second.precision.point == precision.point && known.second.precision.line == precision.line; };
    if (std::any_of(byBoldness.begin(), byBoldness.end(), isSame)) continue;
    for (size_t i = 0; i < all.size(); ++i) byBoldness.push_back({i + 2 * step, {all[i], precision}});
  }
  std::stable_sort(byBoldness.begin(), byBoldness.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& entry : byBoldness) plans.push_back(entry.second);
  return plans;
}

/// Runs the plans in order until one gives a solid. All but the first, which mostly does, are shared between two
/// threads; the earliest plan that succeeds wins, so the answer does not depend on their pace.
std::vector<Outcome> runUntilSolved(const Views& views, const std::vector<Plan>& plans, const SolveOptions& options, const Deadline& deadline) {
  std::vector<Outcome> outcomes(plans.size());
  std::vector<std::atomic<bool>> calledOff(plans.size());
  std::atomic<size_t> next = 0;
  const auto runNext = [&] {
    const size_t index = next++;
    if (index >= plans.size() || calledOff[index]) return false;
    outcomes[index] = attempt(views, plans[index], options, Deadline{deadline.end, &calledOff[index]}.portion(index == 0 ? 0.9 : 0.5), 0);
    if (outcomes[index].solution.fit == Fit::Failed) return true;
    for (size_t later = index + 1; later < plans.size(); ++later) calledOff[later] = true;
    return false;
  };
  const auto runRest = [&] {
    while (runNext()) {
    }
  };
  if (runNext()) {
    std::future<void> helper = std::async(std::launch::async, runRest);
    runRest();
    helper.get();
  }
  return outcomes;
}

/// The solid that leaves the fewest lines at fault.
Solution nearestSolid(const Views& views, const SolveOptions& options, const Deadline& deadline) {
  const Precision precision = precisionOf(views, 0);
  Solution best;
  size_t mostFaults = std::numeric_limits<size_t>::max();
  for (const Leniency leniency : {Leniency::StrayLines, Leniency::MissingLines}) {
    for (const Families families : {Families{}, Families{true}}) {
      if (mostFaults == 0) break;
      Outcome outcome = attempt(views, {families, precision, leniency}, options, deadline.portion(0.5), mostFaults);
      if (outcome.solution.fit != Fit::Approximate) continue;
      best = std::move(outcome.solution);
      mostFaults = outcome.faults - 1;
    }
  }
  return best;
}

}  // namespace
}  // namespace sanmen::solver

namespace sanmen {

Solution solve(const Views& views, const SolveOptions& options) {
  const solver::Deadline deadline{options.deadline};
  const solver::Deadline exactDeadline = options.allowApproximate ? deadline.portion(0.7) : deadline;
  Solution failure;
  bool cutShort = false;
  for (solver::Outcome& outcome : solver::runUntilSolved(views, solver::exactPlans(views), options, exactDeadline)) {
    if (outcome.solution.fit != Fit::Failed) return std::move(outcome.solution);
    cutShort = cutShort || outcome.cutShort;
    if (!outcome.solution.mismatches.empty() &&
        (failure.mismatches.empty() || outcome.solution.mismatches.size() < failure.mismatches.size())) {
      failure = std::move(outcome.solution);
    }
  }
  if (options.allowApproximate) {
    Solution nearest = solver::nearestSolid(views, options, deadline);
    // A solid that was found leniently may pass the proof all the same.
    if (nearest.fit == Fit::Approximate && !nearest.mismatches.empty()) failure = std::move(nearest);
  }
  if (cutShort)
    failure.diagnostics.push_back({Severity::Warning,
                                   "search-cut-short",
                                   "the search ran out of time or room; a longer --timeout may find a solid that fits",
                                   {}});
  if (failure.fit == Fit::Failed)
    failure.diagnostics.push_back({Severity::Error, "no-solid", "no solid has these views", {}});
  return failure;
}

TopoDS_Shape wireframeOf(const Views& views) {
  const solver::Evidence evidence(views, solver::precisionOf(views, 0), false);
  const solver::Wireframe wires =
      solver::buildWireframe(solver::proposeSurfaces(evidence, {}, {}, {}), evidence, {});
  std::vector<solver::SpaceCurve> curves;
  for (const solver::Edge& edge : wires.edges) {
    if (edge.surfaces.size() > 1 && evidence.suffices(edge.drawn, evidence.all)) curves.push_back(edge.curve);
  }
  return solver::buildWires(curves);
}

}  // namespace sanmen
