// The views as the solver consults them: strokes laid in space and indexed, to answer "is this drawn?".
#pragma once

#include <cstdint>
#include <vector>

#include "core/box_tree.hpp"
#include "core/views.hpp"
#include "reconstruct/solver/geometry/ink_grid.hpp"
#include "reconstruct/solver/geometry/space_curve.hpp"

namespace sanmen::solver {

/// The lengths, in millimetres, and the angle below which one attempt tells nothing apart.
struct Precision {
  double point = 0;   ///< Between points, curves and surfaces that are the same.
  double line = 0;    ///< Between an edge and the line or arc that draws it.
  double curve = 0;   ///< The same where the drawing can only approximate the edge.
  double crease = 0;  ///< Radians between exact surfaces, up to which their edge may be left undrawn.
};

/// A set of views, a bit for each.
using ViewSet = std::uint32_t;
inline bool has(ViewSet set, size_t view) { return ((set >> view) & 1U) != 0; }

/// A stroke in space, with 0 for the coordinate that its view looks along.
struct Mark {
  SpaceCurve curve;
  Box3 box;
  std::array<Vec3, 2> ends;
  bool hidden = false;
  bool guessed = false;  ///< Not in the drawing: a line that may have been lost from it.
};

class Sight {
 public:
  /// `guesses` are lines that may have been lost from the view.
  Sight(const View& view, const std::vector<Curve>& guesses, const Precision& precision);

  const View* view;
  ViewFrame frame;
  int axis;       ///< The principal axis that the view looks along.
  bool showsAll;  ///< Every sharp edge and silhouette is drawn here.
  std::vector<Mark> marks;

  Vec3 flat(Vec3 point) const { return withCoordinate(point, axis, 0); }
  Box3 flat(const Box3& box) const { return {flat(box.low), flat(box.high)}; }
  /// Calls `visit` with the index of each mark that may pass through the box's projection.
  template <class Visitor>
  void forEachNear(const Box3& box, Visitor&& visit) const {
    index_.forEach(flat(box), visit);
  }
  /// How near a mark must be to draw an exact edge.
  double toleranceOf(const Mark& mark) const;
  /// `loosely` is for points of curves that any drawing approximates. Guessed marks count if `orGuessed`.
  bool draws(Vec3 point, bool loosely = false, bool orGuessed = true) const;
  /// Whether the curve, sampled at a few points, lies on marks.
  bool draws(const SpaceCurve& curve, bool orGuessed = true) const;

 private:
  Precision precision_;
  BoxTree3 index_;
  InkGrid ink_;
};

struct Evidence {
  /// An edge may be missing from one of the views `doubted`, and the lines that they seem to have lost are guessed at.
  Evidence(const Views& views, const Precision& precision, ViewSet doubted);

  Precision precision;
  ViewSet doubted;
  std::vector<Sight> sights;
  Box3 box;  ///< Holds the part.
  ViewSet all = 0, showingAll = 0;

  /// Whether an edge that shows in the views `showing` may be drawn in only `drawn`.
  bool suffices(ViewSet drawn, ViewSet showing) const;
  /// Whether a sharp edge may pass through the point.
  bool allows(Vec3 point, bool loosely = false) const;
  ViewSet drawing(const SpaceCurve& curve) const;
  /// The points of the box at which marks end in two views, and through which a sharp edge may pass.
  std::vector<Vec3> cornersWithin(const Box3& within) const;
  /// The line of sight through a point, from the viewer's side of the part to the far one.
  SpaceCurve rayThrough(Vec3 point, const Sight& sight) const;
  /// The stretches of `curve` within `within` that are drawn as an edge showing in `showing` must be. Each is a little
  /// too long, so that it surely reaches the vertices at its ends.
  std::vector<SpaceCurve> drawnStretches(const SpaceCurve& curve, const Box3& within, ViewSet showing) const;
};

/// Whether the curve's projections are lines and arcs, which drawings give exactly.
bool isDrawnExactly(const SpaceCurve& curve);

/// The box that the views' extents leave for the part.
Box3 extentOf(const Views& views);

}  // namespace sanmen::solver
