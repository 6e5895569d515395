// The steps that turn the lines found for each view into exact geometry. They run in this order.
#pragma once

#include <array>
#include <vector>

#include "core/views.hpp"

namespace sanmen::sheet {

/// A view while it is cleaned: in millimetres, and mirrored where need be so that both coordinates are the model's own.
struct Draft {
  std::array<int, 2> axes{0, 2};  ///< Which of X, Y and Z its two coordinates are.
  std::vector<Stroke> strokes;    ///< A polyline comes in as a spline of degree 1.
  Affine2 toSheet;
};

/// How far lines may be from where they were meant to be, in millimetres.
struct Roughness {
  double exact = 0;          ///< Differences below this come from rounding alone.
  double across = 0;         ///< Of a line, sideways.
  double along = 0;          ///< Of its ends, lengthways.
  bool slips = false;        ///< Most is exact, and a few things are off: two true parallels are then never made one.
  bool mostlyExact = false;  ///< What two views agree on to within `exact` is then right, and stays as it is.
  bool rough() const { return along > exact; }
};

Box2 boundsOf(const Draft& draft);
/// Moves the strokes, keeping `toSheet` true.
void shift(Draft& draft, Vec2 by);

/// Gives polylines and splines their simplest form. A run of short lines stays a polygon if other lines start from its
/// corners. `resolution` is the grid that a printed page was rounded to, or 0.
/// Returns about how far the splines put through polylines may be from the curves that those stood for.
double refitCurves(std::vector<Draft>& drafts, double exact, double resolution);

/// Tells from tilted lines and loose ends how roughly the whole was drawn. A few of them leave it exact, unless
/// `evenIfRare`.
Roughness measureRoughness(const std::vector<Draft>& drafts, double exact, bool evenIfRare);

/// The most, up to `largest`, by which an end just misses a line or a view the extent of the first; 0 for no slip.
double largestSlip(const std::vector<Draft>& drafts, double exact, double largest);

/// Joins the pieces of each line, drops doubles, and drops hidden lines under visible ones.
void mergeStrokes(std::vector<Stroke>& strokes, const Roughness& roughness);

/// Shifts each draft so that most of its coordinates agree with those before it. They must be nearly aligned already.
void alignDrafts(std::vector<Draft>& drafts, const Roughness& roughness);

/// What healing did.
struct Healing {
  size_t moved = 0;     ///< Strokes that moved by more than rounding.
  double farthest = 0;  ///< The largest move.
  size_t draft = 0;     ///< Where that was.
  Vec2 place;
  double residue = 0;  ///< How far what should meet still fails to.
};

/// Makes shared coordinates equal, ends meet, and tangents, parallels and concentric arcs exact.
Healing healDrafts(std::vector<Draft>& drafts, const Roughness& roughness);

}  // namespace sanmen::sheet
