// Runs the plans, and stops at the first that gives a proven solid; failing that, finds the nearest.
#include "reconstruct/solve.hpp"

#include <future>
#include <span>

#include "reconstruct/solver/attempt.hpp"
#include "reconstruct/solver/solid/build.hpp"

namespace sanmen {
namespace {

using solver::Deadline;
using solver::Outcome;
using solver::Plan;

/// Reading a solid back is dear. A plan that is called off skips it, and one that passes it has beaten those after it.
/// `calledOff` starts with the plan's own flag.
SolveOptions sparing(SolveOptions options, std::span<std::atomic<bool>> calledOff) {
  if (!options.survivesWriting) return options;
  options.survivesWriting = [calledOff, survives = options.survivesWriting](const TopoDS_Shape& solid, auto deadline) {
    if (calledOff.front()) throw solver::OutOfBudget{};
    if (!survives(solid, deadline)) return false;
    for (size_t later = 1; later < calledOff.size(); ++later) calledOff[later] = true;
    return true;
  };
  return options;
}

/// Runs the plans in order until one gives a solid that no later one can better. All but the first, which mostly does,
/// are shared between two threads; the earliest such plan wins, so the answer does not depend on their pace.
std::vector<Outcome> run(const Views& views, const std::vector<Plan>& plans, const SolveOptions& options,
                         const Deadline& deadline) {
  std::vector<Outcome> outcomes(plans.size());
  std::vector<std::atomic<bool>> calledOff(plans.size());
  std::atomic<size_t> next = 0;
  const auto runNext = [&] {
    const size_t index = next++;
    if (index >= plans.size() || calledOff[index]) return false;
    const double share = index == 0 && plans[0].mostFaults == 0 ? 0.9 : 0.4;
    const std::string name = (plans[0].mostFaults == 0 ? "exact-" : "lenient-") + std::to_string(index + 1);
    outcomes[index] = solver::attempt(views, plans[index], sparing(options, std::span(calledOff).subspan(index)),
                                      Deadline{deadline.end, &calledOff[index]}.portion(share),
                                      options.debugDir.empty() ? "" : options.debugDir / name);
    const Solution& solution = outcomes[index].solution;
    if (solution.fit == Fit::Failed) return true;
    // A plan that allows more faults is only for drawings that need them.
    for (size_t later = index + 1; later < plans.size(); ++later) {
      if (solution.wrongLines <= 1 || plans[later].mostFaults > plans[index].mostFaults) calledOff[later] = true;
    }
    return solution.wrongLines > 1;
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
  // How far a plan got before it was called off is a matter of pace.
  for (size_t index = 0; index < plans.size(); ++index) {
    if (calledOff[index]) outcomes[index] = {};
  }
  return outcomes;
}

/// The solid with the fewest lines at fault or, if there is none, the failure that leaves the fewest unexplained.
Solution bestOf(std::vector<Outcome> outcomes) {
  const auto badness = [](const Outcome& outcome) {
    const size_t lines = outcome.solution.mismatches.size();
    if (outcome.solution.fit != Fit::Failed)
      return std::tuple{0, outcome.solution.wrongLines, outcome.solution.wrongLines > 1 ? lines : 0};
    return std::tuple{lines > 0 ? 1 : 2, size_t{0}, lines};
  };
  Solution best = std::ranges::min(outcomes, {}, badness).solution;
  if (best.fit >= Fit::Approximate && std::ranges::any_of(outcomes, &Outcome::cutShort)) {
    best.diagnostics.push_back({Severity::Warning,
                                "search-cut-short",
                                "the search ran out of time or room; a longer --timeout may find a better fit",
                                {}});
  }
  if (best.fit == Fit::Failed)
    best.diagnostics.push_back({Severity::Error, "no-solid", "no solid has these views", {}});
  return best;
}

}  // namespace

Solution solve(const Views& views, const SolveOptions& options) {
  const Deadline deadline{options.deadline};
  std::vector<Plan> exactPlans = solver::exactPlans(views);
  if (options.knownNotToFit) exactPlans.resize(1);  // Its failure names the unexplained lines.
  std::vector<Outcome> outcomes = run(views, exactPlans, options, deadline.portion(options.allowApproximate ? 0.4 : 1));
  const auto failed = [](const Outcome& outcome) { return outcome.solution.fit == Fit::Failed; };
  if (options.allowApproximate && std::ranges::all_of(outcomes, failed)) {
    for (Outcome& outcome : run(views, solver::lenientPlans(views), options, deadline))
      outcomes.push_back(std::move(outcome));
  }
  return bestOf(std::move(outcomes));
}

TopoDS_Shape wireframeOf(const Views& views) {
  const solver::Evidence evidence(views, solver::precisionOf(views, 0), 0);
  const solver::Complex complex = solver::complexOf(evidence, {}, {});
  // Edges that bound no closable patch are ghosts; but a drawing that closes nowhere still has its wireframe.
  std::vector<solver::SpaceCurve> curves;
  for (size_t i = 0; i < complex.wires.edges.size(); ++i) {
    const solver::Edge& edge = complex.wires.edges[i];
    const auto isEdge = [&](int joint) { return complex.joints[joint].kind != solver::Joint::Kind::Inner; };
    const bool kept =
        complex.patches.empty() ? edge.surfaces.size() > 1 : std::ranges::any_of(complex.jointsAt[i], isEdge);
    if (kept && evidence.suffices(edge.drawn, evidence.all)) curves.push_back(edge.curve);
  }
  return solver::buildWires(curves);
}

}  // namespace sanmen
