// Hidden-line projection: the lines that a drafter would draw of a shape, seen along any direction.
#pragma once

#include <memory>
#include <vector>

#include "core/views.hpp"

class TopoDS_Shape;

namespace sanmen {

namespace projection {
struct Body;
}

/// Which of the edges between faces that meet smoothly are drawn.
enum class TangentEdges { None, Visible, All };

struct ProjectionOptions {
  TangentEdges tangentEdges = TangentEdges::None;
  bool hiddenLines = true;
};

/// A shape made ready to be projected many times. Any faces hide what is behind them; they need not form a solid.
/// Edges that belong to no face are drawn too. Faces need exact surfaces: a bare triangulation is passed over.
/// One thread at a time may use it.
class Projector {
 public:
  explicit Projector(const TopoDS_Shape& shape);

  /// The shape's edges and silhouettes in the coordinates that `frame.project` gives; the frame must be orthonormal.
  /// Lines, arcs and ellipses are exact, and other curves are splines. Lines that continue each other are joined, no
  /// stretch is given twice, and a visible line wins over a hidden one. Seams are never drawn.
  std::vector<Stroke> strokes(const ViewFrame& frame, const ProjectionOptions& options = {}) const;

  /// The centre lines of holes, bosses and other round features, each reaching up to `overshoot` past its feature.
  /// They give way to the lines that are already `drawn`.
  std::vector<Curve> centreLines(const ViewFrame& frame, double overshoot, const std::vector<Stroke>& drawn) const;

 private:
  std::shared_ptr<const projection::Body> body_;
};

/// The views of `shape` from `sides`, in the shape's own coordinates.
Views viewsOf(const TopoDS_Shape& shape, const std::vector<Side>& sides = {Side::Front, Side::Top, Side::Right},
              const ProjectionOptions& options = {});

}  // namespace sanmen
