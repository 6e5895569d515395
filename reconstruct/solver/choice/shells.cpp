// Floods a skin across its joints, then finds the outside by counting the patches along a ray.
#include "reconstruct/solver/choice/shells.hpp"

#include "core/disjoint_sets.hpp"

namespace sanmen::solver {
namespace {

void flood(int start, const Skin& skin, const Complex& complex, std::vector<int>& shellOf, Shells& found) {
  Shell shell{{start}, {}};
  shellOf[start] = start;
  for (size_t next = 0; next < shell.patches.size(); ++next) {
    const int patch = shell.patches[next];
    shell.box.add(complex.patches[patch].box);
    for (const Loop& loop : complex.patches[patch].loops) {
      for (const HalfEdge half : loop.halves) {
        const Joint& joint = complex.joints[skin.jointAt[edgeOf(half)]];
        const int other = joint.borders[joint.borders[0].patch == patch ? 1 : 0].patch;
        if (shellOf[other] >= 0) continue;
        shellOf[other] = start;
        found.flipped[other] = found.flipped[patch] == joint.agrees();
        shell.patches.push_back(other);
      }
    }
  }
  found.shells.push_back(std::move(shell));
}

/// Turns the shell's normals away from the material, and says whether another shell surrounds it.
bool orient(const Shell& shell, const std::vector<int>& shellOf, const Complex& complex, double reach, Shells& found) {
  const int start = *std::max_element(shell.patches.begin(), shell.patches.end(), [&](int a, int b) {
    const auto extent = [&](int patch) {
      const Vec3 size = complex.patches[patch].box.size();
      return size.x * size.y + size.y * size.z + size.z * size.x;
    };
    return extent(a) < extent(b);
  });
  const Vec3 point = complex.patches[start].innerPoint(complex.surfaceOf(start));
  const Vec3 normal = complex.surfaceOf(start).normal(point) * (found.flipped[start] ? -1 : 1);
  int insideVotes = 0, surroundedVotes = 0;
  // A ray may slip between two patches, so three of them vote.
  for (const Vec3 lean : {Vec3{0.131, 0.217, -0.173}, Vec3{-0.239, 0.113, 0.191}, Vec3{0.157, -0.271, 0.101}}) {
    const SpaceCurve ray = SpaceCurve::line(point, normal + lean).over(reach * 1e-5, reach);
    int all = 0, foreign = 0;
    complex.patchIndex.forEach(ray.bounds(), [&](int patch) {
      if (shellOf[patch] < 0) return;
      for (const double t : complex.surfaceOf(patch).hits(ray)) {
        if (!complex.patches[patch].box.contains(ray.at(t))) continue;
        if (!complex.patches[patch].contains(complex.surfaceOf(patch), ray.at(t))) continue;
        ++all;
        foreign += shellOf[patch] != shellOf[start] ? 1 : 0;
      }
    });
    insideVotes += all % 2;
    surroundedVotes += foreign % 2;
  }
  for (const int patch : shell.patches) found.flipped[patch] = found.flipped[patch] != (insideVotes >= 2);
  return surroundedVotes >= 2;
}

}  // namespace

Shells shellsOf(const Skin& skin, const Complex& complex, const Evidence& evidence) {
  Shells found{{}, std::vector<bool>(skin.patches.size())};
  std::vector<int> shellOf(skin.patches.size(), -1);
  for (int patch = 0; patch < std::ssize(shellOf); ++patch) {
    if (skin.patches[patch] && shellOf[patch] < 0) flood(patch, skin, complex, shellOf, found);
  }
  std::stable_sort(found.shells.begin(), found.shells.end(),
                   [](const Shell& a, const Shell& b) { return a.box.diagonal() > b.box.diagonal(); });
  for (size_t i = 0; i < found.shells.size() && found.oneBody; ++i) {
    found.oneBody = orient(found.shells[i], shellOf, complex, evidence.box.diagonal(), found) == (i > 0);
  }
  return found;
}

std::vector<int> facesOf(const Skin& skin, const Complex& complex, const std::function<bool(int)>& isCut) {
  DisjointSets faces(skin.patches.size());
  for (int edge = 0; edge < std::ssize(skin.jointAt); ++edge) {
    const int index = skin.jointAt[edge];
    if (index < 0 || complex.joints[index].kind != Joint::Kind::Inner || (isCut && isCut(edge))) continue;
    faces.unite(complex.joints[index].borders[0].patch, complex.joints[index].borders[1].patch);
  }
  std::vector<int> faceOf(skin.patches.size());
  for (int patch = 0; patch < std::ssize(faceOf); ++patch) faceOf[patch] = faces.find(patch);
  return faceOf;
}

}  // namespace sanmen::solver
