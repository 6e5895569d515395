// Integrates 1, p and the products of p's coordinates over edges, faces and the space that faces enclose.
#pragma once

#include <array>

#include "core/vector.hpp"

class TopoDS_Shape;

namespace sanmen {

struct Moments {
  double mass = 0;
  Vec3 first;
  std::array<Vec3, 3> second{};
};

struct ShapeMoments {
  Moments length;  ///< Of the edges that bound no face.
  Moments area;
  Moments volume;  ///< Of the solids.
};

/// About the centre of `bounds`, which must hold the shape. The kernel's own routines are off by as much as 0.05% on an
/// ellipse and 0.01% on a Bézier patch, whatever precision they are asked for.
ShapeMoments momentsOf(const TopoDS_Shape& shape, const Box3& bounds);

}  // namespace sanmen
