// Builds the complex, takes skins from the search, and keeps those that the proof accepts.
#include "reconstruct/solver/attempt.hpp"

#include <fmt/core.h>

#include "reconstruct/solver/choice/search.hpp"
#include "reconstruct/solver/solid/build.hpp"
#include "reconstruct/solver/stage_pictures.hpp"

namespace sanmen::solver {
namespace {

/// Skins that fail the proof mostly share one cause, which another plan is likelier to mend than another skin.
constexpr int mostRejections = 6;

/// The ellipses and splines that no edge of the wireframe draws, by view and mark.
std::vector<MarkIndex> freeMarksOf(const Evidence& evidence, const Wireframe& wires) {
  std::vector<Box3> boxes;
  for (const Edge& edge : wires.edges) boxes.push_back(edge.box.grown(evidence.precision.curve));
  const BoxTree3 index(boxes);
  std::vector<MarkIndex> found;
  for (int view = 0; view < std::ssize(evidence.sights); ++view) {
    const Sight& sight = evidence.sights[view];
    for (int i = 0; i < std::ssize(sight.marks); ++i) {
      const SpaceCurve& curve = sight.marks[i].curve;
      if (curve.isLine() || curve.isCircle()) continue;
      const auto isDrawnAt = [&](double share) {
        const Vec3 seen = curve.atShare(share);
        return index.any(evidence.rayThrough(seen, sight).bounds(), [&](int e) {
          const Edge& edge = wires.edges[e];
          if (edge.curve.isLine() || !evidence.suffices(edge.drawn, evidence.all)) return false;
          return distance(sight.flat(edge.curve.at(nearestSeen(edge, sight, seen))), seen) < evidence.precision.curve;
        });
      };
      if (!isDrawnAt(0.21) || !isDrawnAt(0.53) || !isDrawnAt(0.83)) found.emplace_back(view, i);
    }
  }
  return found;
}

std::string describe(const Box3& box) {
  const auto text = [](Vec3 p) {
    const auto tidy = [](double value) { return std::round(value * 1000) / 1000 + 0.0; };
    return fmt::format("({:g}, {:g}, {:g})", tidy(p.x), tidy(p.y), tidy(p.z));
  };
  return fmt::format("between {} and {}", text(box.low), text(box.high));
}

class Attempt {
 public:
  Attempt(const Views& views, const Plan& plan, const SolveOptions& options, const Deadline& deadline,
          std::filesystem::path pictureStem)
      : views_(views),
        options_(options),
        pictureStem_(std::move(pictureStem)),
        evidence_(views, plan.precision, plan.doubted),
        complex_(complexOf(evidence_, plan.families, deadline)),
        probes_(complex_.surfaces.empty() ? std::vector<Probe>{} : placeProbes(complex_, evidence_, deadline)),
        chooser_(complex_, evidence_, probes_, plan.mostFaults > 0, deadline),
        search_(chooser_, complex_, evidence_, probes_) {
    if (!pictureStem_.empty() && !complex_.surfaces.empty()) drawComplex(complex_, evidence_.box, pictureStem_);
  }

  void findExact(size_t mostSolids, Solution& solution) {
    std::optional<Skin> first = firstProven(solution);
    if (!first && rejections_ == 0 && chooser_.metUntidy()) {
      chooser_.allowUntidy();
      first = firstProven(solution);
    }
    if (!first) return;
    solution.fit = Fit::Verified;
    solution.mismatches.clear();
    findOthers(*first, mostSolids, solution);
  }

  /// Returns the bound on faults under which a solid was found.
  size_t findApproximate(size_t mostFaults, size_t mostSolids, Solution& solution) {
    for (size_t faults = 1; faults <= mostFaults; faults = faults < 4 ? faults + 1 : 2 * faults) {
      chooser_.allowFaults(faults);
      while (rejections_ < mostRejections) {
        const std::optional<Skin> skin = search_.best();
        if (!skin) break;
        const auto [solid, mismatches] = candidateOf(*skin);
        if (solid.IsNull()) continue;
        solution.solids = {solid};
        solution.mismatches = mismatches;
        // Leniency may only have made up for the solver's own tolerances: the proof has the last word either way.
        solution.fit = solution.mismatches.empty() ? Fit::Verified : Fit::Approximate;
        if (solution.fit == Fit::Approximate) return faults;
        findOthers(*skin, mostSolids, solution);
        solution.exhaustive = false;
        return 0;
      }
      if (faults > Chooser::mostCountedFaults) break;
    }
    return mostFaults;
  }

  /// The marks along which no edge can lie.
  std::vector<Mismatch> unexplainedMarks() const {
    std::vector<Mismatch> found;
    std::pair<size_t, int> last{0, -1};
    for (const Probe& probe : probes_) {
      const auto explains = [](const Encounter& met) {
        return met.kind == Encounter::Kind::Edge || met.kind == Encounter::Kind::CutPatch;
      };
      if (probe.mark < 0 || last == std::pair{probe.view, probe.mark} ||
          std::any_of(probe.encounters.begin(), probe.encounters.end(), explains))
        continue;
      last = {probe.view, probe.mark};
      const Sight& sight = evidence_.sights[probe.view];
      const SpaceCurve& curve = sight.marks[probe.mark].curve;
      found.push_back({Mismatch::Kind::Unexplained, probe.view, {}});
      for (const double t : curve.steps(evidence_.precision.curve))
        found.back().points.push_back(sight.frame.project(curve.at(t)));
    }
    return found;
  }

 private:
  struct Candidate {
    TopoDS_Shape solid;  ///< Null if the skin makes no valid one.
    std::vector<Mismatch> mismatches;
  };

  Candidate candidateOf(const Skin& skin) {
    ++skinsBuilt_;
    if (!pictureStem_.empty())
      drawSkin(skin, complex_, evidence_.box, fmt::format("{}-{}", pictureStem_.string(), skinsBuilt_));
    const Shells shells = shellsOf(skin, complex_, evidence_);
    const Boundary boundary = boundaryOf(skin, shells, complex_, evidence_.precision);
    Candidate candidate = candidateOf(boundary);
    // Seams that meet poles and holes are what the kernel and its reader get wrong most.
    if (const std::set<int> seamed = seamedRevolutionsOf(boundary, complex_);
        candidate.solid.IsNull() && !seamed.empty())
      candidate = candidateOf(boundaryOf(skin, shells, complex_, evidence_.precision, seamed));
    if (candidate.solid.IsNull()) ++rejections_;
    return candidate;
  }

  Candidate candidateOf(const Boundary& boundary) const {
    const TopoDS_Shape solid = buildSolid(boundary, complex_, evidence_.precision);
    if (solid.IsNull()) return {};
    Candidate candidate{solid, compareWithViews(solid, views_)};
    // Only a solid that the proof accepts is worth the time of writing it.
    const bool doubted =
        candidate.mismatches.empty() && options_.survivesWriting && isDelicate(boundary, solid, complex_);
    return doubted && !options_.survivesWriting(solid, options_.deadline) ? Candidate{} : candidate;
  }

  /// Adds the skin's solid to the solution if the proof accepts it. If not, probes go where the two disagree.
  bool prove(const Skin& skin, Solution& solution) {
    const auto [solid, mismatches] = candidateOf(skin);
    if (solid.IsNull()) return false;
    if (mismatches.empty()) {
      solution.solids.push_back(solid);
      return true;
    }
    ++rejections_;
    for (const Mismatch& mismatch : mismatches) {
      if (mismatch.points.size() < 2) continue;
      const ViewFrame& frame = evidence_.sights[mismatch.view].frame;
      const size_t middle = mismatch.points.size() / 2;
      const Vec3 from = frame.lift(mismatch.points[middle - 1]), to = frame.lift(mismatch.points[middle]);
      chooser_.add(probeAt(mismatch.view, from + (to - from) * 0.4637, normalized(to - from), complex_, evidence_));
    }
    return false;
  }

  /// Along an axis that no view looks along, chamfers and roundings may leave no line, and are not proposed.
  bool seenAlongEveryAxis() const {
    unsigned axes = 0;
    for (const Sight& sight : evidence_.sights) axes |= 1U << sight.axis;
    return axes == 0b111;
  }

  void findOthers(const Skin& first, size_t mostSolids, Solution& solution) {
    rejections_ = 0;
    while (solution.solids.size() < mostSolids && rejections_ < mostRejections) {
      const std::optional<Skin> other = search_.another(first);
      solution.exhaustive = !other && seenAlongEveryAxis();
      if (!other) break;
      if (!prove(*other, solution)) continue;
      solution.fit = Fit::Ambiguous;
      explainDifference(first, *other, solution);
    }
  }

  std::optional<Skin> firstProven(Solution& solution) {
    while (rejections_ < mostRejections) {
      std::optional<Skin> skin = search_.best();
      if (!skin || prove(*skin, solution)) return skin;
    }
    return {};
  }

  void explainDifference(const Skin& first, const Skin& other, Solution& solution) const {
    constexpr size_t mostPlaces = 5;
    const auto faceCount = [&](const Skin& skin) {
      const std::vector<int> faceOf = facesOf(skin, complex_);
      int count = 0;
      for (int patch = 0; patch < std::ssize(faceOf); ++patch)
        count += skin.patches[patch] && faceOf[patch] == patch ? 1 : 0;
      return count;
    };
    std::vector<Change> changes = changesBetween(first, other, complex_, evidence_.precision);
    std::erase_if(changes, [](const Change& change) { return !change.noticeable; });
    std::string places;
    for (size_t i = 0; i < std::min(changes.size(), mostPlaces); ++i)
      places += (i > 0 ? "; " : "") + describe(changes[i].box);
    if (changes.size() > mostPlaces) places += fmt::format("; and in {} more places", changes.size() - mostPlaces);
    solution.diagnostics.push_back({Severity::Warning,
                                    "other-solid",
                                    fmt::format("solid {} has the same views, with {} faces against {}: it differs {}",
                                                solution.solids.size(), faceCount(other), faceCount(first), places),
                                    {.point = changes.front().box.centre()}});
  }

  const Views& views_;
  const SolveOptions& options_;
  std::filesystem::path pictureStem_;
  Evidence evidence_;
  Complex complex_;
  std::vector<Probe> probes_;
  Chooser chooser_;
  Search search_;
  int rejections_ = 0, skinsBuilt_ = 0;
};

}  // namespace

Complex complexOf(const Evidence& evidence, const Families& families, const Deadline& deadline) {
  const auto unexplained = [&](const std::vector<Surface>& surfaces) {
    return freeMarksOf(evidence, buildWireframe(surfaces, evidence, deadline));
  };
  return buildComplex(proposeSurfaces(evidence, families, unexplained, deadline), evidence, deadline);
}

Outcome attempt(const Views& views, const Plan& plan, const SolveOptions& options, const Deadline& deadline,
                const std::filesystem::path& pictureStem) {
  Outcome outcome;
  try {
    Attempt run(views, plan, options, deadline, pictureStem);
    outcome.solution.mismatches = run.unexplainedMarks();
    if (plan.mostFaults == 0) {
      run.findExact(options.mostSolids, outcome.solution);
    } else {
      outcome.solution.wrongLines = run.findApproximate(plan.mostFaults, options.mostSolids, outcome.solution);
    }
  } catch (const OutOfBudget&) {
    outcome.cutShort = true;
  }
  return outcome;
}

}  // namespace sanmen::solver
