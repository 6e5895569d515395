// Finds edges that pierce patches, and vertices at which a skin touches itself.
#include "reconstruct/solver/choice/conflicts.hpp"

#include <map>
#include <utility>

#include "core/disjoint_sets.hpp"
#include "reconstruct/solver/edges/intersections.hpp"

namespace sanmen::solver {
namespace {

bool isWellInside(Vec3 point, int index, const Complex& complex, double margin) {
  const Patch& patch = complex.patches[index];
  if (!patch.box.contains(point) || !patch.contains(complex.surfaceOf(index), point)) return false;
  return !complex.edgeIndex.any({point, point}, [&](int live) {
    const int edge = complex.liveEdges[live];
    return complex.bounds(edge, index) && complex.wires.edges[edge].curve.distanceTo(point) < margin;
  });
}

bool pierces(const Edge& edge, int patch, const Complex& complex, const Precision& precision) {
  const Surface& surface = complex.surfaceOf(patch);
  const auto inside = [&](Vec3 point) { return isWellInside(point, patch, complex, precision.curve); };
  const auto offset = [&](double t) { return surface.offset(edge.curve.at(t)); };
  // A corner that rests on a face, though on no edge of it.
  for (const double share : {0.0, 0.5, 1.0}) {
    const Vec3 point = edge.curve.atShare(share);
    if (surface.holds(point, precision.point / 4) && inside(point) &&
        length(cross(surface.normal(point), complex.surfaces[edge.surfaces.front()].normal(point))) +
                length(cross(surface.normal(point), complex.surfaces[edge.surfaces.back()].normal(point))) >
            0.2) {
      return true;
    }
  }
  for (const double t : edge.curve.isLine() ? surface.hits(edge.curve) : rootsAmong(offset, edge.steps)) {
    const Vec3 point = edge.curve.at(t);
    if (std::abs(dot(surface.normal(point), edge.curve.tangent(t))) > tangentAngle && inside(point)) return true;
  }
  return false;
}

}  // namespace

std::vector<int> patchesPiercedBy(int index, const Complex& complex, const Precision& precision) {
  const Edge& edge = complex.wires.edges[index];
  std::vector<int> pierced;
  complex.patchIndex.forEach(edge.box, [&](int patch) {
    if (!complex.bounds(index, patch) && pierces(edge, patch, complex, precision)) pierced.push_back(patch);
  });
  return pierced;
}

std::vector<std::pair<int, int>> crossingsOf(const Skin& skin, const Complex& complex, const Precision& precision) {
  std::vector<std::vector<int>> around(complex.wires.vertices.size());
  for (int patch = 0; patch < std::ssize(skin.patches); ++patch) {
    if (!skin.patches[patch]) continue;
    for (const Loop& loop : complex.patches[patch].loops) {
      for (const HalfEdge half : loop.halves) around[tailOf(complex.wires, half)].push_back(patch);
    }
  }
  std::map<std::pair<int, int>, std::vector<Vec3>> sharedCorners;
  for (size_t vertex = 0; vertex < around.size(); ++vertex) {
    // With three patches at a corner, each two are neighbours there.
    for (size_t i = 1; i < around[vertex].size() && around[vertex].size() > 3; ++i) {
      for (size_t j = 0; j < i; ++j) {
        const int a = around[vertex][j], b = around[vertex][i];
        if (complex.patches[a].surface != complex.patches[b].surface)
          sharedCorners[{a, b}].push_back(complex.wires.vertices[vertex]);
      }
    }
  }
  std::vector<std::pair<int, int>> crossings;
  for (const auto& [pair, corners] : sharedCorners) {
    bool crosses = false;
    for (size_t i = 1; i < corners.size() && !crosses; ++i) {
      const std::optional<Vec3> point =
          nearestCommonPoint(complex.surfaceOf(pair.first), complex.surfaceOf(pair.second),
                             (corners[i - 1] + corners[i]) / 2, precision.point);
      crosses = point && isWellInside(*point, pair.first, complex, precision.curve) &&
                isWellInside(*point, pair.second, complex, precision.curve);
    }
    if (crosses) crossings.push_back(pair);
  }
  return crossings;
}

std::vector<std::vector<int>> pinchesOf(const Skin& skin, const Complex& complex) {
  // The half-edges that leave a vertex are joined by the corners of patches; one sheet joins them all.
  DisjointSets sheets(2 * complex.wires.edges.size());
  for (size_t patch = 0; patch < skin.patches.size(); ++patch) {
    if (!skin.patches[patch]) continue;
    for (const Loop& loop : complex.patches[patch].loops) {
      HalfEdge before = loop.halves.back();
      for (const HalfEdge half : loop.halves) sheets.unite(twinOf(std::exchange(before, half)), half);
    }
  }
  std::vector<std::vector<HalfEdge>> leaving(complex.wires.vertices.size());
  for (HalfEdge half = 0; half < 2 * std::ssize(skin.jointAt); ++half) {
    if (skin.jointAt[edgeOf(half)] >= 0) leaving[tailOf(complex.wires, half)].push_back(half);
  }
  std::vector<std::vector<int>> pinches;
  for (const std::vector<HalfEdge>& star : leaving) {
    if (std::all_of(star.begin(), star.end(), [&](HalfEdge half) { return sheets.find(half) == star.front(); }))
      continue;
    pinches.emplace_back();
    for (const HalfEdge half : star) pinches.back().push_back(skin.jointAt[edgeOf(half)]);
  }
  return pinches;
}

}  // namespace sanmen::solver
