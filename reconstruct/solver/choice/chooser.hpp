// Stage 5: chooses patches that close up into a solid and show as the drawing does, as a problem of satisfiability.
//
// There is a variable for each patch and each joint. A chosen patch has a joint on every border, and an edge has at
// most one. Along each probe, some joint must draw the mark, and what is nearest must agree with its visibility.
#pragma once

#include <map>
#include <optional>

#include "reconstruct/solver/choice/clauses.hpp"
#include "reconstruct/solver/choice/probes.hpp"

namespace sanmen::solver {

class Chooser {
 public:
  /// With `lenient`, marks may be wrong, and so may the gaps in doubted views: see `allowFaults`.
  Chooser(const Complex& complex, const Evidence& evidence, const std::vector<Probe>& probes, bool lenient,
          const Deadline& deadline);

  void add(const Probe& probe);
  /// From now on, accepts sealed voids, and corners that touch.
  void allowUntidy() { untidyAllowed_ = true; }
  /// Whether some skin has been turned down only for those.
  bool metUntidy() const { return metUntidy_; }
  /// From now on, at most this many lines of the drawing may be stray or missing.
  void allowFaults(size_t count) { faultsAllowed_ = count; }
  static constexpr size_t mostCountedFaults = 8;

  /// Any skin of a solid that fits.
  std::optional<Skin> any() { return solve({}); }
  /// The skin of just these patches, if it fits.
  std::optional<Skin> exactly(const std::vector<bool>& patches);
  /// A skin that differs from `patches` in one of the patches `where`.
  std::optional<Skin> differing(const std::vector<bool>& patches, const std::vector<int>& where);
  /// A skin with some of this one's edges, and no others.
  std::optional<Skin> simplerThan(const Skin& skin);
  /// A skin with no patch on the surfaces that are marked.
  std::optional<Skin> avoiding(const std::vector<bool>& surfaces);
  /// Rules out every skin that has all of these patches.
  void exclude(const std::vector<int>& patches);

 private:
  Literal patchLiteral(int patch) const { return firstPatch_ + patch; }
  Literal jointLiteral(int joint) const { return firstJoint_ + joint; }
  void addClosure();
  void addMissingLines();
  Literal excuseFor(const Probe& probe);
  Literal cutFaceAt(const Probe& probe);
  void addVisibility(const Probe& probe, Literal excuse);
  std::optional<Skin> solve(std::vector<Literal> assumptions);
  /// Adds clauses against whatever keeps the skin from bounding one solid. False if nothing does.
  bool refute(const Skin& skin);

  const Complex& complex_;
  const Evidence& evidence_;
  Deadline deadline_;
  Clauses clauses_;
  bool lenient_, untidyAllowed_ = false, metUntidy_ = false;
  Literal firstPatch_, firstJoint_, untidy_;
  std::vector<bool> piercingKnown_;                   ///< For each edge.
  std::map<std::pair<size_t, int>, Literal> strays_;  ///< By view and mark.
  std::vector<Literal> faults_, faultsExceed_;
  size_t faultsAllowed_ = 0;
};

}  // namespace sanmen::solver
