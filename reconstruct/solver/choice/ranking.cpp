// Scores skins, and compares them.
#include "reconstruct/solver/choice/ranking.hpp"

#include <map>
#include <set>

#include "core/disjoint_sets.hpp"
#include "reconstruct/solver/choice/shells.hpp"

namespace sanmen::solver {
namespace {

constexpr double edgeCost = 0.15, knifeCost = 1.5, strayTangentCost = 1, flatBottomCost = 0.5;
/// Less than any other cost can differ by: symmetry only settles ties.
constexpr double asymmetryCost = 0.04;

double costOf(const Surface& surface) {
  const Vec3 direction = surface.isPlane() ? surface.planeNormal() : surface.frame.z;
  int leaning = -1;
  for (int i = 0; i < 3; ++i) leaning += areSquare(direction, unitAlong(i)) ? 0 : 1;
  constexpr std::array byKind{1.0, 1.1, 1.8, 1.2, 1.3, 1.3, 1.8};
  return byKind[static_cast<size_t>(surface.kind)] + leaning * (surface.isPlane() ? 0.15 : 0.4);
}

/// Whether some mark is drawn by a tangent edge alone.
bool needsTangentEdges(const Skin& skin, const Complex& complex, const std::vector<Probe>& probes) {
  return std::any_of(probes.begin(), probes.end(), [&](const Probe& probe) {
    return probe.mark >= 0 && std::none_of(probe.encounters.begin(), probe.encounters.end(), [&](const Encounter& met) {
             if (met.kind != Encounter::Kind::Edge) return met.kind == Encounter::Kind::CutPatch;
             return skin.jointAt[met.index] >= 0 && has(complex.joints[skin.jointAt[met.index]].shows, probe.view);
           });
  });
}

/// The planes that meet one curved face and nothing else. Where holes in a row share their lines, one of them could end
/// so, but it more likely goes through or ends in a drill's point, as the others do.
double flatBottomsAmong(const std::set<std::pair<int, int>>& neighbours, const Complex& complex) {
  std::map<int, std::vector<int>> around;
  for (const auto& [a, b] : neighbours) {
    around[a].push_back(b);
    around[b].push_back(a);
  }
  return static_cast<double>(std::ranges::count_if(around, [&](const auto& entry) {
    return entry.second.size() == 1 && complex.surfaceOf(entry.first).isPlane() &&
           !complex.surfaceOf(entry.second[0]).isPlane();
  }));
}

Vec3 mirrored(Vec3 point, int axis, const Evidence& evidence) {
  return withCoordinate(point, axis, 2 * evidence.box.centre()[axis] - point[axis]);
}

/// The share of faces that have no mirror image across the part's middle, as far as their boxes tell.
double asymmetryOf(const Skin& skin, const std::vector<int>& faceOf, const Complex& complex, const Evidence& evidence) {
  std::map<int, Box3> boxOfFace;
  for (int patch = 0; patch < std::ssize(faceOf); ++patch) {
    if (skin.patches[patch]) boxOfFace[faceOf[patch]].add(complex.patches[patch].box);
  }
  std::vector<Box3> boxes, centres;
  for (const auto& [face, box] : boxOfFace) {
    boxes.push_back(box);
    centres.push_back(boxAround(box.centre(), 2 * evidence.precision.curve));
  }
  const BoxTree3 index(centres);
  int lone = 0;
  for (const Box3& box : boxes) {
    const auto isAlike = [&](int other) {
      return distance(boxes[other].size(), box.size()) < 4 * evidence.precision.curve;
    };
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3 image = mirrored(box.centre(), axis, evidence);
      lone += index.any({image, image}, isAlike) ? 0 : 1;
    }
  }
  return boxes.empty() ? 0 : lone / (3.0 * static_cast<double>(boxes.size()));
}

}  // namespace

double implausibility(const Skin& skin, const Complex& complex, const Evidence& evidence,
                      const std::vector<Probe>& probes) {
  const std::vector<int> faceOf = facesOf(skin, complex);
  double cost = 0;
  for (int patch = 0; patch < std::ssize(faceOf); ++patch) {
    if (skin.patches[patch] && faceOf[patch] == patch) cost += costOf(complex.surfaceOf(patch));
  }
  std::set<std::pair<int, int>> neighbours, knives, undrawnTangents;
  for (const int index : skin.jointAt) {
    if (index < 0 || complex.joints[index].kind == Joint::Kind::Inner) continue;
    const Joint& joint = complex.joints[index];
    const std::pair<int, int> faces = std::minmax(faceOf[joint.borders[0].patch], faceOf[joint.borders[1].patch]);
    neighbours.insert(faces);
    if (joint.kind == Joint::Kind::Knife) knives.insert(faces);
    if (joint.kind == Joint::Kind::Tangent && (evidence.showingAll & ~complex.wires.edges[joint.edge].drawn) != 0) {
      undrawnTangents.insert(faces);
    }
  }
  if (!undrawnTangents.empty() && needsTangentEdges(skin, complex, probes)) {
    cost += strayTangentCost * static_cast<double>(undrawnTangents.size());
  }
  cost += flatBottomCost * flatBottomsAmong(neighbours, complex) +
          asymmetryCost * asymmetryOf(skin, faceOf, complex, evidence);
  return cost + edgeCost * static_cast<double>(neighbours.size()) + knifeCost * static_cast<double>(knives.size());
}

std::optional<std::vector<bool>> mirrorImageOf(const Skin& skin, int axis, const Complex& complex,
                                               const Evidence& evidence) {
  const double near = 4 * evidence.precision.curve;
  std::vector<bool> images(skin.patches.size());
  for (int patch = 0; patch < std::ssize(images); ++patch) {
    if (!skin.patches[patch]) continue;
    const Box3& box = complex.patches[patch].box;
    const Vec3 centre = mirrored(box.centre(), axis, evidence);
    const Vec3 inner = mirrored(complex.patches[patch].innerPoint(complex.surfaceOf(patch)), axis, evidence);
    const bool found = complex.patchIndex.any({inner, inner}, [&](int other) {
      const Box3& otherBox = complex.patches[other].box;
      if (distance(otherBox.centre(), centre) > near || distance(otherBox.size(), box.size()) > near) return false;
      if (!complex.surfaceOf(other).holds(inner, evidence.precision.curve)) return false;
      images[other] = true;
      return true;
    });
    if (!found) return {};
  }
  return images;
}

std::vector<Change> changesBetween(const Skin& a, const Skin& b, const Complex& complex, const Precision& precision) {
  const auto changed = [&](int patch) { return a.patches[patch] != b.patches[patch]; };
  DisjointSets groups(a.patches.size());
  for (const int edge : complex.liveEdges) {
    if (a.jointAt[edge] == b.jointAt[edge]) continue;
    int first = -1;
    for (const int joint : {a.jointAt[edge], b.jointAt[edge]}) {
      for (size_t side = 0; side < 2 && joint >= 0; ++side) {
        const int patch = complex.joints[joint].borders[side].patch;
        if (!changed(patch)) continue;
        if (first < 0) first = patch;
        groups.unite(first, patch);
      }
    }
  }
  const auto hasStandIn = [&](int patch) {
    const Vec3 point = complex.patches[patch].innerPoint(complex.surfaceOf(patch));
    return complex.patchIndex.any(boxAround(point, precision.curve), [&](int other) {
      return changed(other) && a.patches[other] != a.patches[patch] &&
             complex.patches[other].surface != complex.patches[patch].surface &&
             complex.surfaceOf(other).holds(point, 1.5 * precision.curve);
    });
  };
  std::map<int, Change> byGroup;
  for (int patch = 0; patch < std::ssize(a.patches); ++patch) {
    if (!changed(patch)) continue;
    Change& change = byGroup.try_emplace(groups.find(patch), Change{{}, {}, false}).first->second;
    change.patches.push_back(patch);
    change.box.add(complex.patches[patch].box.grown(-precision.curve));
    change.noticeable = change.noticeable || !hasStandIn(patch);
  }
  std::vector<Change> changes;
  for (auto& entry : byGroup) changes.push_back(std::move(entry.second));
  return changes;
}

}  // namespace sanmen::solver
