// Pairs patches into joints, and prunes the patches that cannot be closed up.
#include "reconstruct/solver/faces/complex.hpp"

namespace sanmen::solver {
namespace {

constexpr size_t mostJoints = 3'000'000;

Joint jointOf(int edge, Border a, Border b, const Complex& complex, const Evidence& evidence) {
  Joint joint{edge, {a, b}, Joint::Kind::Inner, 0};
  const Patch &first = complex.patches[a.patch], &second = complex.patches[b.patch];
  if (first.surface != second.surface) {
    const SpaceCurve& curve = complex.wires.edges[edge].curve;
    const auto isFitted = [&](Border border) {
      return complex.surfaceOf(border.patch).profile.kind == SpaceCurve::Kind::Spline;
    };
    const double crease = isFitted(a) || isFitted(b) ? tangentAngle : evidence.precision.crease;
    double bend = 0, alignment = 0;
    for (const double share : {0.5, 0.15, 0.85}) {
      const Vec3 point = curve.atShare(share);
      const Vec3 one = complex.surfaceOf(a.patch).normal(point), other = complex.surfaceOf(b.patch).normal(point);
      bend = std::max(bend, length(cross(one, other)));
      alignment += dot(one, other);
      if (bend > crease) break;
    }
    joint.kind = bend > crease                       ? Joint::Kind::Sharp
                 : (alignment > 0) == joint.agrees() ? Joint::Kind::Tangent
                                                     : Joint::Kind::Knife;
  }
  for (size_t i = 0; i < evidence.sights.size(); ++i) {
    const int axis = evidence.sights[i].axis;
    const bool turnsAway = first.facing[axis] * second.facing[axis] * (joint.agrees() ? 1 : -1) <= 0;
    if (joint.kind >= Joint::Kind::Sharp || turnsAway) joint.shows |= 1U << i;
  }
  return joint;
}

/// An edge that passes through a cutting plane must do so on the outline of the cut.
bool fitsSections(const Edge& edge, const Evidence& evidence) {
  for (const Sight& sight : evidence.sights) {
    if (!sight.view->section || evidence.doubted != 0) continue;
    const Section& section = *sight.view->section;
    const double margin = evidence.precision.curve;
    const auto [near, far] = std::minmax({sight.frame.depth(edge.box.low), sight.frame.depth(edge.box.high)});
    if (near > section.depth - margin || far < section.depth + margin) continue;
    for (const double t : edge.curve.crossings(sight.frame.towardViewer, section.depth)) {
      const Vec3 point = edge.curve.at(t);
      if (section.window.grown(-margin).contains(sight.frame.project(point)) && !sight.draws(point, true)) return false;
    }
  }
  return true;
}

std::vector<Joint> possibleJoints(const Complex& complex, const Evidence& evidence, const Deadline& deadline) {
  std::vector<std::vector<Border>> bordersAt(complex.wires.edges.size());
  for (int patch = 0; patch < std::ssize(complex.patches); ++patch) {
    for (const Loop& loop : complex.patches[patch].loops) {
      for (const HalfEdge half : loop.halves) bordersAt[edgeOf(half)].push_back({patch, half});
    }
  }
  std::vector<Joint> joints;
  for (int edge = 0; edge < std::ssize(bordersAt); ++edge) {
    const std::vector<Border>& borders = bordersAt[edge];
    if (borders.size() < 2 || !fitsSections(complex.wires.edges[edge], evidence)) continue;
    deadline.check();
    if (joints.size() > mostJoints) throw OutOfBudget{};
    for (size_t i = 1; i < borders.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        const Joint joint = jointOf(edge, borders[j], borders[i], complex, evidence);
        if (evidence.suffices(complex.wires.edges[edge].drawn, joint.shows)) joints.push_back(joint);
      }
    }
  }
  return joints;
}

void indexJoints(Complex& complex) {
  complex.jointsAt.assign(complex.wires.edges.size(), {});
  for (int i = 0; i < std::ssize(complex.joints); ++i) complex.jointsAt[complex.joints[i].edge].push_back(i);
}

/// Which patches are left when those with an open border have been dropped, again and again.
std::vector<bool> closablePatches(const Complex& complex, const Deadline& deadline) {
  std::vector<bool> alive(complex.patches.size(), true);
  std::vector<Border> pending;
  const auto forEachHalf = [&](int patch, auto visit) {
    for (const Loop& loop : complex.patches[patch].loops) std::for_each(loop.halves.begin(), loop.halves.end(), visit);
  };
  for (int patch = 0; patch < std::ssize(alive); ++patch)
    forEachHalf(patch, [&](HalfEdge half) { pending.push_back({patch, half}); });
  while (!pending.empty()) {
    const Border border = pending.back();
    pending.pop_back();
    const auto closes = [&](int index) {
      const auto& [a, b] = complex.joints[index].borders;
      return (a.patch == border.patch || b.patch == border.patch) && alive[a.patch] && alive[b.patch];
    };
    const std::vector<int>& joints = complex.jointsAt[edgeOf(border.half)];
    if (!alive[border.patch] || std::any_of(joints.begin(), joints.end(), closes)) continue;
    deadline.check();
    alive[border.patch] = false;
    forEachHalf(border.patch, [&](HalfEdge half) {
      for (const int index : complex.jointsAt[edgeOf(half)]) {
        const auto& [a, b] = complex.joints[index].borders;
        if (a.patch == border.patch || b.patch == border.patch) pending.push_back(a.patch == border.patch ? b : a);
      }
    });
  }
  return alive;
}

void keepPatches(const std::vector<bool>& alive, Complex& complex) {
  std::vector<int> renumbered(alive.size());
  std::vector<Patch> kept;
  for (size_t i = 0; i < alive.size(); ++i) {
    renumbered[i] = static_cast<int>(kept.size());
    if (alive[i]) kept.push_back(std::move(complex.patches[i]));
  }
  complex.patches = std::move(kept);
  std::erase_if(complex.joints,
                [&](const Joint& j) { return !alive[j.borders[0].patch] || !alive[j.borders[1].patch]; });
  for (Joint& joint : complex.joints) {
    for (Border& border : joint.borders) border.patch = renumbered[border.patch];
  }
  indexJoints(complex);
}

}  // namespace

bool Complex::bounds(int edge, int patch) const {
  return std::any_of(jointsAt[edge].begin(), jointsAt[edge].end(), [&](int joint) {
    return joints[joint].borders[0].patch == patch || joints[joint].borders[1].patch == patch;
  });
}

Complex buildComplex(std::vector<Surface> surfaces, const Evidence& evidence, const Deadline& deadline) {
  Complex complex;
  complex.surfaces = std::move(surfaces);
  complex.wires = buildWireframe(complex.surfaces, evidence, deadline);
  complex.patches = findPatches(complex.surfaces, complex.wires, evidence, deadline);
  complex.joints = possibleJoints(complex, evidence, deadline);
  indexJoints(complex);
  keepPatches(closablePatches(complex, deadline), complex);
  std::vector<Box3> boxes;
  for (const Patch& patch : complex.patches) boxes.push_back(patch.box);
  complex.patchIndex = BoxTree3(boxes);
  boxes.clear();
  for (int edge = 0; edge < std::ssize(complex.jointsAt); ++edge) {
    if (complex.jointsAt[edge].empty()) continue;
    complex.liveEdges.push_back(edge);
    boxes.push_back(complex.wires.edges[edge].box.grown(2 * evidence.precision.curve));
  }
  complex.edgeIndex = BoxTree3(boxes);
  return complex;
}

}  // namespace sanmen::solver
