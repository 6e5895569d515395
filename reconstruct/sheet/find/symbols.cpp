// Sets aside the small triangles that drafters put on and beside a part, which would otherwise pass for its edges.
#include "reconstruct/sheet/find/marks.hpp"
#include "reconstruct/sheet/plane/regions.hpp"

namespace sanmen::sheet {
namespace {

/// Those that lie wholly in `window`.
std::vector<Line*> solidSegmentsIn(const Box2& window, const BoxIndex& index, Marks& marks) {
  std::vector<Line*> found;
  for (const size_t i : index.overlapping(window)) {
    Line& line = marks.lines[i];
    const auto* segment = std::get_if<Segment>(&line.curve);
    if (segment != nullptr && !line.aside && line.kind == LineKind::Solid && window.contains(segment->from) &&
        window.contains(segment->to))
      found.push_back(&line);
  }
  return found;
}

/// The filled triangle of a datum stands on the part, and is often outlined too.
void setAsideOutline(const std::vector<Vec2>& corners, const BoxIndex& index, Marks& marks) {
  Box2 box;
  for (const Vec2 corner : corners) box.add(corner);
  const auto isCorner = [&](Vec2 point) {
    return std::ranges::any_of(corners, [&](Vec2 corner) { return distance(corner, point) <= marks.touch; });
  };
  for (Line* line : solidSegmentsIn(box.grown(marks.touch), index, marks))
    line->aside = isCorner(endOf(line->curve, 0)) && isCorner(endOf(line->curve, 1));
}

/// A revision is marked by its number or letter in a triangle that just holds it.
void setAsideRevisionMark(const Label& label, const BoxIndex& index, Marks& marks) {
  if (label.text.size() > 2) return;
  const auto near = solidSegmentsIn(Box2{label.centre, label.centre}.grown(2.2 * label.height), index, marks);
  if (near.size() != 3) return;
  const auto regions = subdivide({{near[0]->curve}, {near[1]->curve}, {near[2]->curve}}, marks.touch).regions;
  if (regions.size() != 1 || !regions[0].contains(label.centre)) return;
  for (Line* line : near) line->aside = true;
}

/// The short line that closes the V of `left` and `right`, if they make a finish mark: an equal-sided triangle that
/// stands squarely on its point, on a line. Marks in a row may share that short line.
std::optional<size_t> topOfFinishMark(const Segment& left, const Segment& right, const BoxIndex& index,
                                      const Marks& marks) {
  const double side = lengthOf(left);
  const Segment top{left.to, right.to};
  if (distance(left.from, right.from) > marks.touch || std::abs(lengthOf(right) - side) > 0.1 * side ||
      std::abs(lengthOf(top) - side) > 0.1 * side)
    return {};
  const auto lineThrough = [&](Vec2 a, Vec2 b, double longest) -> std::optional<size_t> {
    for (const size_t i : index.near((a + b) / 2, marks.touch)) {
      const Line& line = marks.lines[i];
      if (line.kind == LineKind::Solid && lengthOf(line.curve) <= longest &&
          std::max(distanceFrom(line.curve, a), distanceFrom(line.curve, b)) <= marks.touch)
        return i;
    }
    return {};
  };
  const Vec2 step = (top.to - top.from) / 4;
  return lineThrough(left.from - step, left.from + step, infinity) ? lineThrough(top.from, top.to, 4.4 * side)
                                                                   : std::nullopt;
}

void setAsideFinishMarks(double letter, const BoxIndex& index, Marks& marks) {
  const auto waysAlong = [&](size_t i) {
    const auto* line = std::get_if<Segment>(&marks.lines[i].curve);
    if (line == nullptr || marks.lines[i].kind != LineKind::Solid || lengthOf(*line) < 0.5 * letter ||
        lengthOf(*line) > 2 * letter)
      return std::vector<Segment>{};
    return std::vector<Segment>{*line, {line->to, line->from}};
  };
  for (size_t i = 0; i < marks.lines.size(); ++i) {
    for (const Segment& left : waysAlong(i)) {
      for (const size_t j : index.near(left.from, marks.touch)) {
        for (const Segment& right : waysAlong(j)) {
          if (const auto top = topOfFinishMark(left, right, index, marks))
            marks.lines[i].aside = marks.lines[j].aside = marks.lines[*top].aside = true;
        }
      }
    }
  }
}

}  // namespace

void setAsideSymbols(Marks& marks) {
  if (marks.labels.empty()) return;
  const BoxIndex index = indexOf(marks.lines);
  const double letter = letterHeightOf(marks);
  for (const auto& corners : marks.filledTriangles) {
    if (distance(corners[0], corners[1]) + distance(corners[1], corners[2]) < 4 * letter)
      setAsideOutline(corners, index, marks);
  }
  setAsideFinishMarks(letter, index, marks);
  for (const Label& label : marks.labels) setAsideRevisionMark(label, index, marks);
}

}  // namespace sanmen::sheet
