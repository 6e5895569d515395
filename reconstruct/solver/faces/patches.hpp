// Stage 3: the regions into which the edges cut each surface. A face of the solid is a union of patches.
#pragma once

#include <vector>

#include "reconstruct/solver/edges/wireframe.hpp"

namespace sanmen::solver {

/// A closed run of half-edges, with its patch on the left as seen against the surface's normal.
struct Loop {
  std::vector<HalfEdge> halves;
  std::vector<Vec2> middles;  ///< For each half-edge, parameters near its middle.
  std::vector<Vec2> polygon;  ///< In the surface's parameters, within the first period.
  Box2 box;
};

/// No silhouette crosses a patch, so each view sees one side of it only, or sees it edge-on.
struct Patch {
  int surface = 0;
  std::vector<Loop> loops;  ///< The outer one first.
  BoxTree2 holeIndex;       ///< Over the others.
  Box3 box;
  std::array<int, 3> facing{};  ///< The sign of the normal's component along each axis that a view looks along.

  /// Whether a point of the surface is within the patch.
  bool contains(const Surface& on, Vec3 point) const;
  /// A point well inside.
  Vec3 innerPoint(const Surface& on) const;
};

std::vector<Patch> findPatches(const std::vector<Surface>& surfaces, const Wireframe& wires, const Evidence& evidence,
                               const Deadline& deadline);

}  // namespace sanmen::solver
