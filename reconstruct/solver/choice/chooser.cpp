// Writes the drawing as clauses, and refutes the skins that satisfy them but bound no solid.
#include "reconstruct/solver/choice/chooser.hpp"

#include "reconstruct/solver/choice/conflicts.hpp"
#include "reconstruct/solver/choice/shells.hpp"

namespace sanmen::solver {
namespace {

/// Equal for the edges that one straight line or one circle of a view would draw.
std::array<long, 4> lineKeyOf(int index, const Edge& edge, const Sight& sight, double grain) {
  const auto key = [&](long kind, Vec2 place, double size) {
    return std::array{kind, std::lround(place.x / grain + 0.2371), std::lround(place.y / grain + 0.2371),
                      std::lround(size / grain + 0.2371)};
  };
  const Vec2 start = sight.frame.project(edge.curve.start());
  const Vec2 along = normalized(sight.frame.project(edge.curve.end()) - start);
  if (std::abs(cross(along, sight.frame.project(edge.curve.atShare(0.5)) - start)) < grain / 16) {
    return key(0, start - along * dot(start, along), std::abs(along.x) * 100 * grain);
  }
  if (edge.curve.isConic()) return key(1, sight.frame.project(edge.curve.origin), edge.curve.radius());
  return {2, edge.surfaces.front(), edge.surfaces.back(), edge.surfaces.size() > 1 ? 0 : index};
}

}  // namespace

Chooser::Chooser(const Complex& complex, const Evidence& evidence, const std::vector<Probe>& probes, bool lenient,
                 const Deadline& deadline)
    : complex_(complex),
      evidence_(evidence),
      deadline_(deadline),
      clauses_(deadline),
      lenient_(lenient),
      firstPatch_(clauses_.fresh(complex.patches.size())),
      firstJoint_(clauses_.fresh(complex.joints.size())),
      untidy_(clauses_.fresh()),
      piercingKnown_(complex.wires.edges.size()) {
  addClosure();
  for (const Probe& probe : probes) {
    deadline.check();
    add(probe);
  }
  addMissingLines();
  if (lenient) faultsExceed_ = clauses_.counter(faults_, mostCountedFaults + 1);
}

void Chooser::addClosure() {
  std::vector<Literal> somePatch;
  for (int patch = 0; patch < std::ssize(complex_.patches); ++patch) {
    deadline_.check();
    somePatch.push_back(patchLiteral(patch));
    for (const Loop& loop : complex_.patches[patch].loops) {
      for (const HalfEdge half : loop.halves) {
        std::vector<Literal> closed{-patchLiteral(patch)};
        for (const int joint : complex_.jointsAt[edgeOf(half)]) {
          for (const Border& border : complex_.joints[joint].borders) {
            if (border.patch == patch && border.half == half) closed.push_back(jointLiteral(joint));
          }
        }
        clauses_.add(closed);
      }
    }
  }
  clauses_.add(somePatch);
  // Joined patches agree on which side is outside.
  const Literal firstFlip = clauses_.fresh(complex_.patches.size());
  for (int index = 0; index < std::ssize(complex_.joints); ++index) {
    const Joint& joint = complex_.joints[index];
    const Literal one = firstFlip + joint.borders[0].patch;
    const Literal other = (firstFlip + joint.borders[1].patch) * (joint.agrees() ? 1 : -1);
    for (const int sign : {-1, 1}) clauses_.add({-jointLiteral(index), sign * one, -sign * other});
  }
  for (const int edge : complex_.liveEdges) {
    std::vector<Literal> joints;
    for (const int joint : complex_.jointsAt[edge]) {
      joints.push_back(jointLiteral(joint));
      for (const Border& border : complex_.joints[joint].borders)
        clauses_.add({-joints.back(), patchLiteral(border.patch)});
    }
    clauses_.atMostOne(joints);
  }
}

void Chooser::addMissingLines() {
  for (size_t view = 0; view < evidence_.sights.size(); ++view) {
    if (!has(evidence_.doubted, view)) continue;
    const Sight& sight = evidence_.sights[view];
    std::map<std::array<long, 4>, Literal> lines;
    for (const int index : complex_.liveEdges) {
      const Edge& edge = complex_.wires.edges[index];
      if (!sight.showsAll || sight.flat(edge.box).diagonal() < evidence_.precision.curve ||
          sight.draws(edge.curve, false))
        continue;
      const auto [line, isNew] = lines.emplace(lineKeyOf(index, edge, sight, evidence_.precision.curve), 0);
      if (isNew) faults_.push_back(line->second = clauses_.fresh());
      for (const int joint : complex_.jointsAt[index]) {
        if (has(complex_.joints[joint].shows, view)) clauses_.add({-jointLiteral(joint), line->second});
      }
    }
  }
}

/// A literal that lets the probe's mark be wrong.
Literal Chooser::excuseFor(const Probe& probe) {
  if (!lenient_) return clauses_.never();
  const auto [stray, isNew] = strays_.emplace(std::pair{probe.view, probe.mark}, 0);
  if (isNew) faults_.push_back(stray->second = clauses_.fresh());
  return stray->second;
}

/// A literal for "the section's plane is in material here", or 0 where the probe runs too near an edge to tell.
Literal Chooser::cutFaceAt(const Probe& probe) {
  const Literal stated = !probe.hatched ? 0 : *probe.hatched ? -clauses_.never() : clauses_.never();
  std::vector<Literal> crossed;
  for (const Encounter& encounter : probe.cutAway) {
    if (encounter.kind == Encounter::Kind::Patch) {
      crossed.push_back(patchLiteral(encounter.index));
      continue;
    }
    return stated;
  }
  const Literal odd = clauses_.parityOf(crossed);
  if (stated != 0) clauses_.add({*probe.hatched ? odd : -odd, excuseFor(probe)});
  return odd;
}

void Chooser::addVisibility(const Probe& probe, Literal excuse) {
  const bool visible = probe.shown == Probe::Shown::Visible;
  const Literal cutFace = cutFaceAt(probe);
  if (cutFace == 0 && !visible) return;
  // Whatever would look wrong needs something nearer that looks right; at about the same depth is near enough.
  struct Layer {
    double depth;
    Literal literal;
    bool wrong;
  };
  std::vector<Layer> layers;
  const auto lay = [&](double depth, Literal literal, bool wrong) {
    layers.push_back({wrong ? depth - 2 * evidence_.precision.curve : depth, literal, wrong});
  };
  if (cutFace != 0 && cutFace != clauses_.never())
    lay(evidence_.sights[probe.view].view->section->depth, cutFace, visible);
  for (const Encounter& met : probe.encounters) {
    if (met.kind == Encounter::Kind::Patch || met.kind == Encounter::Kind::CutPatch) {
      lay(met.depth, patchLiteral(met.index), visible && met.kind == Encounter::Kind::Patch);
      continue;
    }
    for (const int index : complex_.jointsAt[met.index]) {
      const Joint& joint = complex_.joints[index];
      const bool wrong = visible ? !joint.mayDraw(probe.view) : has(joint.shows, probe.view);
      lay(met.depth, jointLiteral(index), wrong && met.kind == Encounter::Kind::Edge);
    }
  }
  std::stable_sort(layers.begin(), layers.end(), [](const Layer& a, const Layer& b) { return a.depth > b.depth; });
  std::vector<Literal> nearer;
  for (const Layer& layer : layers) {
    if (layer.wrong) {
      nearer = {clauses_.anyOf(nearer)};
      clauses_.add({-layer.literal, nearer.front(), excuse});
    } else {
      nearer.push_back(layer.literal);
    }
  }
}

void Chooser::add(const Probe& probe) {
  const Literal excuse = excuseFor(probe);
  if (probe.shown != Probe::Shown::Either) addVisibility(probe, excuse);
  if (probe.mark < 0) return;
  std::vector<Literal> explained{excuse};
  for (const Encounter& encounter : probe.encounters) {
    if (encounter.kind == Encounter::Kind::CutPatch) explained.push_back(patchLiteral(encounter.index));
    if (encounter.kind != Encounter::Kind::Edge) continue;
    for (const int joint : complex_.jointsAt[encounter.index]) {
      if (complex_.joints[joint].mayDraw(probe.view)) explained.push_back(jointLiteral(joint));
    }
  }
  clauses_.add(explained);
}

bool Chooser::refute(const Skin& skin) {
  bool refuted = false;
  for (const int edge : complex_.liveEdges) {
    if (skin.jointAt[edge] < 0 || piercingKnown_[edge]) continue;
    deadline_.check();
    piercingKnown_[edge] = true;
    for (const int patch : patchesPiercedBy(edge, complex_, evidence_.precision)) {
      for (const int joint : complex_.jointsAt[edge]) clauses_.add({-jointLiteral(joint), -patchLiteral(patch)});
      refuted = refuted || skin.patches[patch];
    }
  }
  for (const auto& [first, second] :
       refuted ? std::vector<std::pair<int, int>>{} : crossingsOf(skin, complex_, evidence_.precision)) {
    clauses_.add({-patchLiteral(first), -patchLiteral(second)});
    refuted = true;
  }
  if (refuted) return true;
  const auto forbid = [&](std::vector<Literal> literals, bool ifTidy) {
    for (Literal& literal : literals) literal = -literal;
    if (ifTidy) literals.push_back(untidy_);
    clauses_.add(literals);
    metUntidy_ = metUntidy_ || ifTidy;
    refuted = true;
  };
  for (std::vector<int>& joints : untidyAllowed_ ? std::vector<std::vector<int>>{} : pinchesOf(skin, complex_)) {
    for (int& joint : joints) joint = jointLiteral(joint);
    forbid(joints, true);
  }
  const Shells shells = shellsOf(skin, complex_, evidence_);

  std::vector<Literal> all;
  for (size_t i = 0; i < shells.shells.size(); ++i) {
    std::vector<Literal> shell;
    for (const int patch : shells.shells[i].patches) shell.push_back(patchLiteral(patch));
    all.insert(all.end(), shell.begin(), shell.end());
    if (i == 0 || untidyAllowed_) continue;
    // A shell as large as the part may be the whole solid by itself.
    if (shells.shells[i].box.diagonal() > 0.99 * evidence_.box.diagonal()) shell.push_back(all.front());
    forbid(shell, true);
  }
  if (!shells.oneBody && !refuted) forbid(all, false);
  return refuted;
}

std::optional<Skin> Chooser::solve(std::vector<Literal> assumptions) {
  assumptions.push_back(untidyAllowed_ ? untidy_ : -untidy_);
  if (faultsAllowed_ < faultsExceed_.size()) assumptions.push_back(-faultsExceed_[faultsAllowed_]);
  while (clauses_.solve(assumptions)) {
    Skin skin{std::vector<bool>(complex_.patches.size()), std::vector<int>(complex_.wires.edges.size(), -1)};
    for (int patch = 0; patch < std::ssize(skin.patches); ++patch)
      skin.patches[patch] = clauses_.holds(patchLiteral(patch));
    for (int joint = 0; joint < std::ssize(complex_.joints); ++joint) {
      if (clauses_.holds(jointLiteral(joint))) skin.jointAt[complex_.joints[joint].edge] = joint;
    }
    if (!refute(skin)) return skin;
  }
  return {};
}

std::optional<Skin> Chooser::exactly(const std::vector<bool>& patches) {
  std::vector<Literal> assumptions;
  for (int patch = 0; patch < std::ssize(patches); ++patch)
    assumptions.push_back(patchLiteral(patch) * (patches[patch] ? 1 : -1));
  return solve(assumptions);
}

std::optional<Skin> Chooser::differing(const std::vector<bool>& patches, const std::vector<int>& where) {
  std::vector<Literal> changes;
  for (const int patch : where) changes.push_back(patchLiteral(patch) * (patches[patch] ? -1 : 1));
  return solve({clauses_.anyOf(changes)});
}

std::optional<Skin> Chooser::simplerThan(const Skin& skin) {
  std::vector<Literal> assumptions, dropped;
  for (const int edge : complex_.liveEdges) {
    const auto isEdge = [&](int joint) { return joint >= 0 && complex_.joints[joint].kind != Joint::Kind::Inner; };
    const bool wasEdge = isEdge(skin.jointAt[edge]);
    if (wasEdge) dropped.push_back(clauses_.fresh());
    for (const int joint : complex_.jointsAt[edge]) {
      if (!isEdge(joint)) continue;
      if (wasEdge) {
        clauses_.add({-dropped.back(), -jointLiteral(joint)});
      } else {
        assumptions.push_back(-jointLiteral(joint));
      }
    }
  }
  assumptions.push_back(clauses_.anyOf(dropped));
  return solve(assumptions);
}

std::optional<Skin> Chooser::avoiding(const std::vector<bool>& surfaces) {
  std::vector<Literal> assumptions;
  for (int patch = 0; patch < std::ssize(complex_.patches); ++patch) {
    if (surfaces[complex_.patches[patch].surface]) assumptions.push_back(-patchLiteral(patch));
  }
  return solve(assumptions);
}

void Chooser::exclude(const std::vector<int>& patches) {
  std::vector<Literal> clause;
  for (const int patch : patches) clause.push_back(-patchLiteral(patch));
  clauses_.add(clause);
}

}  // namespace sanmen::solver
