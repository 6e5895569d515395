// Tries plans from the plainest to the boldest, and stops at the first that gives a proven solid.
#include "reconstruct/solve.hpp"

#include "core/tolerances.hpp"
#include "reconstruct/solver/attempt.hpp"
#include "reconstruct/solver/solid/build.hpp"

namespace sanmen::tolerances {
inline constexpr std::array solverPoints{2e-6, 2e-5};
inline constexpr double solverLine = 4e-5;
inline constexpr double solverCurve = 2.5e-4;
}  // namespace sanmen::tolerances
namespace sanmen::solver {

Precision precisionOf(const Views& views, double pointShare) {
  const double size = extentOf(views).diagonal(), point = std::max(pointShare * size, views.noise);
  const double line = std::max(tolerances::solverLine * size, 2 * point);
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

std::vector<Plan> exactPlans(const Views& views) {
  std::vector<Plan> plans;
  for (const double share : tolerances::solverPoints) {
    const Precision precision = precisionOf(views, share);
    if (!plans.empty() && plans.back().precision.point == precision.point) continue;
    for (const Reach reach : {Reach::Common, Reach::Blended, Reach::FreeForm, Reach::AnyForm}) {
      if (reach < Reach::FreeForm || hasFreeCurves(views)) plans.push_back({reach, precision});
    }
  }
  return plans;
}

/// The solid that leaves the fewest lines at fault.
Solution nearestSolid(const Views& views, const SolveOptions& options, const Deadline& deadline) {
  const Precision precision = precisionOf(views, tolerances::solverPoints.front());
  Solution best;
  size_t mostFaults = std::numeric_limits<size_t>::max();
  for (const Leniency leniency : {Leniency::StrayLines, Leniency::MissingLines}) {
    for (const Reach reach : {Reach::Common, Reach::Blended}) {
      if (mostFaults == 0) break;
      Outcome outcome = attempt(views, {reach, precision, leniency}, options, deadline.portion(0.5), mostFaults);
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
  for (const solver::Plan& plan : solver::exactPlans(views)) {
    solver::Outcome outcome = solver::attempt(views, plan, options, exactDeadline.portion(0.6), 0);
    if (outcome.solution.fit != Fit::Failed) return std::move(outcome.solution);
    cutShort = cutShort || outcome.cutShort;
    if (!outcome.cutShort &&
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
  const solver::Evidence evidence(views, solver::precisionOf(views, tolerances::solverPoints.front()), false);
  const solver::Wireframe wires =
      solver::buildWireframe(solver::proposeSurfaces(evidence, solver::Reach::Common, {}, {}), evidence, {});
  std::vector<solver::SpaceCurve> curves;
  for (const solver::Edge& edge : wires.edges) {
    if (edge.surfaces.size() > 1 && evidence.suffices(edge.drawn, evidence.all)) curves.push_back(edge.curve);
  }
  return solver::buildWires(curves);
}

}  // namespace sanmen
