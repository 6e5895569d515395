// A kernel shape turned into the plain data that projection works on, whatever the direction of view.
#pragma once

#include <vector>

#include "core/projection/region.hpp"
#include "core/projection/space_curve.hpp"
#include "core/projection/surface.hpp"

class TopoDS_Shape;

namespace sanmen::projection {

enum class Crease {
  Sharp,    ///< Always drawn. Silhouettes are of this kind too.
  Faint,    ///< So nearly smooth that drafters and their programs disagree.
  Tangent,  ///< Between two surfaces that meet smoothly.
  Seam,     ///< Within one surface: never drawn, except where it is a silhouette.
};

struct Edge {
  SpaceCurve curve;
  Crease crease = Crease::Sharp;
  std::vector<Vec3> normals;  ///< Along an edge that is not sharp, to tell when it is a silhouette.
  double tolerance = 0;       ///< How far it may be from its faces.
  double gap = 0;             ///< How far it was found to be.
  int solid = 0;
};

struct Face {
  Surface surface;
  Region region;
  std::vector<size_t> edges;
  double tolerance = 0;  ///< The largest of its edges'.
  int solid = 0;         ///< Faces and edges of one solid cannot pierce each other.
};

struct Body {
  std::vector<Face> faces;
  std::vector<Edge> edges;
  double size = 0;        ///< About the diagonal of its box.
  double deviation = 0;   ///< Of every polyline from its curve.
  double resolution = 0;  ///< Things nearer to each other than this are at the same place.
};

/// Throws Error where the shape's geometry is missing or not finite.
Body bodyOf(const TopoDS_Shape& shape);

}  // namespace sanmen::projection
