// Stage 6a: a skin's patches merged into whole faces, and their edges into whole curves, as a person would model them.
#pragma once

#include <set>
#include <vector>

#include "reconstruct/solver/choice/shells.hpp"

namespace sanmen::solver {

struct Boundary {
  struct WholeEdge {
    SpaceCurve curve;
    std::array<int, 2> vertices;  ///< Indices into the wireframe's.
  };
  struct Use {
    int edge = 0;
    bool reversed = false;
    Vec2 nearStart;  ///< Parameters that say in which period of the surface this use begins.
  };
  struct Face {
    int surface = 0;
    bool flipped = false;
    std::vector<std::vector<Use>> loops;  ///< With the face on the left, seen against the surface's normal.
  };
  std::vector<WholeEdge> edges;
  std::vector<std::vector<Face>> shells;
  bool loopsTouch = false;
};

/// A face that goes all the way round its surface keeps one seam, which it uses twice. On the revolutions `halved` it
/// becomes two faces instead.
Boundary boundaryOf(const Skin& skin, const Shells& shells, const Complex& complex, const Precision& precision,
                    std::set<int> halved = {});
/// The revolved surfaces on which a face of the outer shell has a seam.
std::set<int> seamedRevolutionsOf(const Boundary& boundary, const Complex& complex);

/// Edges that meet in a cusp may, by rounding, cross just short of it. This draws the tighter arc of each such pair in
/// by `gap`; wider tolerances would not do, as STEP does not keep them. None if there is no cusp.
std::optional<Boundary> withCuspsOpened(Boundary boundary, double gap);

/// Splines that meet at a fine angle may likewise cross, where they pass beside their vertex. This bends each onto its
/// vertices. None if there is no spline.
std::optional<Boundary> withSplinesPinned(Boundary boundary, const Wireframe& wires);

}  // namespace sanmen::solver
