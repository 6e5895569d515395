// Stage 4: all that a solid may be made of: patches, and the joints by which two of them may meet along an edge.
#pragma once

#include <vector>

#include "reconstruct/solver/faces/patches.hpp"

namespace sanmen::solver {

/// One side of a patch's boundary.
struct Border {
  int patch = 0;
  HalfEdge half = 0;
};

struct Joint {
  enum class Kind {
    Inner,    ///< Within one face: no edge of the solid.
    Tangent,  ///< May be drawn or not.
    Sharp,
    Knife,  ///< The faces touch and fold back.
  };
  int edge = 0;
  std::array<Border, 2> borders;
  Kind kind = Kind::Sharp;
  ViewSet shows = 0;  ///< Where it makes a line.

  bool mayDraw(size_t view) const { return kind != Kind::Inner || has(shows, view); }
  /// Whether the two patches' normals point to the same side of the solid's skin.
  bool agrees() const { return isReversed(borders[0].half) != isReversed(borders[1].half); }
};

struct Complex {
  std::vector<Surface> surfaces;
  Wireframe wires;
  std::vector<Patch> patches;  ///< Only those that have a joint all the way round.
  std::vector<Joint> joints;
  std::vector<std::vector<int>> jointsAt;  ///< For each edge.
  BoxTree3 patchIndex;
  std::vector<int> liveEdges;  ///< Those with a joint.
  BoxTree3 edgeIndex;          ///< Over `liveEdges`.

  const Surface& surfaceOf(int patch) const { return surfaces[patches[patch].surface]; }
  /// Whether the edge is on the patch's boundary.
  bool bounds(int edge, int patch) const;
};

Complex buildComplex(std::vector<Surface> surfaces, const Evidence& evidence, const Deadline& deadline);

/// A choice of patches that closes up: each edge has one joint, or none.
struct Skin {
  std::vector<bool> patches;
  std::vector<int> jointAt;  ///< For each edge; -1 for none.
  bool operator==(const Skin&) const = default;
};

}  // namespace sanmen::solver
