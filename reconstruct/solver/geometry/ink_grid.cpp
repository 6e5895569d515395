// Inks the box of each piece of each line, in pieces no wider than a cell across their shorter way.
#include "reconstruct/solver/geometry/ink_grid.hpp"

namespace sanmen::solver {

InkGrid::InkGrid(const std::vector<std::vector<Vec2>>& polylines, double margin) : inked_(side * side) {
  for (const std::vector<Vec2>& line : polylines) {
    for (const Vec2 point : line) bounds_.add(point);
  }
  if (bounds_.empty()) return;
  bounds_ = bounds_.grown(margin);
  density_ = {side / bounds_.size().x, side / bounds_.size().y};
  for (const std::vector<Vec2>& line : polylines) {
    for (size_t i = 1; i < line.size(); ++i) {
      const Vec2 chord = line[i] - line[i - 1];
      const int pieces = 1 + static_cast<int>(std::min(std::abs(chord.x) * density_.x, std::abs(chord.y) * density_.y));
      for (int piece = 0; piece < pieces; ++piece) {
        Box2 box;
        for (const double end : {0.0, 1.0}) box.add(line[i - 1] + chord * ((piece + end) / pieces));
        ink(box.grown(margin));
      }
    }
  }
}

void InkGrid::ink(const Box2& box) {
  const size_t first = cellOf(box.low, 0), last = cellOf(box.high, 0), top = cellOf(box.high, 1);
  for (size_t row = cellOf(box.low, 1); row <= top; ++row) {
    for (size_t column = first; column <= last; ++column) inked_[row * side + column] = true;
  }
}

}  // namespace sanmen::solver
