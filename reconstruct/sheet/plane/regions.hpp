// The regions into which curves cut the plane.
#pragma once

#include <vector>

#include "core/views.hpp"

namespace sanmen::sheet {

using sanmen::boundsOf;

struct Loop {
  std::vector<Stroke> pieces;   ///< In order round the loop, though each may run either way.
  std::vector<bool> backwards;  ///< Which of them run against it.
  std::vector<Vec2> points;     ///< A fine polygon that follows it.
  double area = 0;              ///< Positive.
};

Box2 boundsOf(const Loop& loop);

struct Region {
  Loop outer;
  std::vector<Loop> holes;
  Vec2 inside;  ///< A point well within it.
  bool contains(Vec2 point) const;
};

struct Subdivision {
  std::vector<Region> regions;
  std::vector<Loop> outlines;  ///< The outer boundary of each connected set of curves, largest first.
};

/// Curves that bound nothing are left out. None may overlap another along its length. Points within `tolerance` are
/// one.
Subdivision subdivide(const std::vector<Stroke>& strokes, double tolerance);

/// The pieces of `strokes` between the places where they cross or touch.
std::vector<Stroke> splitAtCrossings(const std::vector<Stroke>& strokes, double tolerance);

}  // namespace sanmen::sheet
