// A coarse picture of some lines, which tells at a glance that most points are near none of them.
#pragma once

#include <vector>

#include "core/vector.hpp"

namespace sanmen::solver {

class InkGrid {
 public:
  InkGrid() = default;
  InkGrid(const std::vector<std::vector<Vec2>>& polylines, double margin);

  /// True for every point within the margin of a line, and for some others.
  bool mayCover(Vec2 point) const {
    return bounds_.contains(point) && inked_[cellOf(point, 1) * side + cellOf(point, 0)];
  }

 private:
  static constexpr size_t side = 256;

  size_t cellOf(Vec2 point, int axis) const {
    return static_cast<size_t>(std::clamp((point[axis] - bounds_.low[axis]) * density_[axis], 0.0, side - 1.0));
  }
  void ink(const Box2& box);

  Box2 bounds_;
  Vec2 density_;  ///< Cells to a millimetre.
  std::vector<bool> inked_;
};

}  // namespace sanmen::solver
