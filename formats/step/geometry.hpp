// Writes the kernel's curves and surfaces as those of ISO 10303-42.
#pragma once

#include <optional>

#include "core/losses.hpp"
#include "formats/step/part21.hpp"

class TopoDS_Edge;
class TopoDS_Face;

namespace sanmen::step {

/// STEP has only right-handed frames and widening cones, and measures a cone along its axis, so a surface's
/// parameters may differ from the kernel's.
struct Surface {
  Id id = 0;
  Affine2 parameters;  ///< From the kernel's to STEP's. The normal is reversed where this is a mirror.
  bool needsCurvesInParameters = true;
};

class GeometryWriter {
 public:
  GeometryWriter(Instances& out, Losses& losses) : out_(out), losses_(losses) {}

  Surface surfaceOf(const TopoDS_Face& face);
  /// A curve that runs as the forward edge does, and may be longer.
  Id curveOf(const TopoDS_Edge& edge);
  /// A curve that ends where the edge does, in the edge's own direction.
  Id boundedCurveOf(const TopoDS_Edge& edge);
  /// The edge in the parameters of the face's surface; none where the reader is better left to work that out.
  std::optional<Id> parameterCurveOf(const TopoDS_Edge& edge, const TopoDS_Face& face, const Surface& surface);

 private:
  Instances& out_;
  Losses& losses_;
  Id parameterContext_ = 0;
};

}  // namespace sanmen::step
