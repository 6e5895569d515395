// Crosses chords, and indexes those of many polylines.
#include "core/projection/polylines.hpp"

namespace sanmen::projection {

std::optional<Vec2> crossingOf(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
  constexpr double parallel = 1e-14;  // The squared sine below which rounding decides where they cross.
  constexpr double overhang = 1e-9;   // So that a crossing exactly at a joint is found on one side at least.
  const Vec2 first = b - a;
  const Vec2 second = d - c;
  const double area = cross(first, second);
  if (!(area * area > parallel * dot(first, first) * dot(second, second))) return std::nullopt;
  const Vec2 fractions = Vec2{cross(c - a, second), cross(c - a, first)} / area;
  if (!Box2{{0, 0}, {1, 1}}.grown(overhang).contains(fractions)) return std::nullopt;
  return Vec2{std::clamp(fractions.x, 0.0, 1.0), std::clamp(fractions.y, 0.0, 1.0)};
}

ChordIndex::ChordIndex(std::vector<std::span<const Vec2>> lines) : lines_(std::move(lines)) {
  constexpr size_t chordsPerRun = 8;
  std::vector<Box2> boxes;
  for (size_t line = 0; line < lines_.size(); ++line) {
    const std::span<const Vec2> points = lines_[line];
    for (size_t first = 0; first + 1 < points.size(); first += chordsPerRun) {
      const size_t last = std::min(first + chordsPerRun, points.size() - 1);
      runs_.push_back({line, first, last});
      Box2& box = boxes.emplace_back();
      for (size_t i = first; i <= last; ++i) box.add(points[i]);
    }
  }
  tree_ = BoxTree2(boxes);
}

bool ChordIndex::encloses(Vec2 point) const {
  const bool leftwards = point.x < bounds().centre().x;
  bool inside = false;
  forEachIn(boxAround(point, {leftwards ? -infinity : infinity, point.y}), [&](const Chord& chord) {
    if ((chord.from.y > point.y) == (chord.to.y > point.y)) return;
    const double x = between(chord.from.x, chord.to.x, (point.y - chord.from.y) / (chord.to.y - chord.from.y));
    if ((x < point.x) == leftwards) inside = !inside;
  });
  return inside;
}

}  // namespace sanmen::projection
