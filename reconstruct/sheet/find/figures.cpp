// Groups lines into figures, and tells frames, tables and the projection symbol from what may be views.
#include "reconstruct/sheet/find/layout.hpp"
#include "reconstruct/sheet/find/notes.hpp"

namespace sanmen::sheet {
namespace {

bool holds(const Box2& outer, const Box2& inner) { return outer.contains(inner.low) && outer.contains(inner.high); }

void absorb(Figure& figure, const Figure& part) {
  figure.lines.insert(figure.lines.end(), part.lines.begin(), part.lines.end());
  figure.box.add(part.box);
  figure.core.add(part.core);
  figure.ink += part.ink;
  figure.solid = figure.solid || part.solid;
  figure.plain = figure.plain && part.plain && figure.ink <= 2.05 * (figure.box.size().x + figure.box.size().y);
}

/// Gives each figure what lies in its box, and drops those with too little ink to enclose anything.
std::vector<Figure> withContents(std::vector<Figure> clusters, double touch) {
  std::vector<Box2> boxes;
  boxes.reserve(clusters.size());
  for (const Figure& cluster : clusters) boxes.push_back(cluster.box);
  const BoxIndex index(boxes);
  std::vector<bool> taken(clusters.size());
  std::vector<Figure> figures;
  for (size_t i = 0; i < clusters.size(); ++i) {
    Figure& figure = clusters[i];
    // An outline with a side missing is still a view; the corner marks of a sheet are not.
    if (taken[i] || (figure.lines.size() < 3 && figure.ink < 2 * figure.box.diagonal()) ||
        figure.core.diagonal() < figure.box.diagonal() / 5)
      continue;
    for (const size_t j : index.overlapping(boxes[i])) {
      if (j == i || taken[j] ||
          !(j > i ? boxes[i].contains(boxes[j].centre()) : holds(boxes[i].grown(touch), boxes[j])))
        continue;
      absorb(figure, clusters[j]);
      taken[j] = true;
    }
    taken[i] = true;
    if (!figure.solid) continue;
    std::ranges::sort(figure.lines);
    if (std::min(figure.box.size().x, figure.box.size().y) > 0) figures.push_back(std::move(figure));
  }
  return figures;
}

/// The box of a figure's four longest sides if they make most of a rectangle; ticks and stray lines may stick out.
std::optional<Box2> rectangleOf(const Marks& marks, const Figure& figure) {
  const Box2 box = figure.core;
  const double slack = 0.04 * box.diagonal();
  std::array<double, 4> covered{};
  for (const size_t i : figure.lines) {
    const Curve& curve = marks.lines[i].curve;
    const int along = axisAlong(curve, marks.touch);
    if (along < 0) continue;
    const double level = endOf(curve, 0)[1 - along];
    if (std::abs(level - box.low[1 - along]) < slack) covered[along] += lengthOf(curve) / box.size()[along];
    if (std::abs(level - box.high[1 - along]) < slack) covered[2 + along] += lengthOf(curve) / box.size()[along];
  }
  return std::ranges::min(covered) > 0.85 ? std::optional(box) : std::nullopt;
}

size_t wordsIn(const Marks& marks, const Box2& box) {
  return std::ranges::count_if(marks.labels, [&](const Label& label) {
    return box.contains(label.centre) && label.text.size() > 2 && !dimensionValue(label.text);
  });
}

/// Whether a dimension gives its width or height, as none does a frame's or a table's.
bool isDimensioned(const Marks& marks, const Figure& figure) {
  return std::ranges::any_of(marks.measures, [&](const Measure& measure) {
    const int along = axisAlong(measure.span, marks.touch);
    const Box2 span = boundsOf(measure.span);
    return along >= 0 && std::abs(span.low[along] - figure.core.low[along]) <= marks.touch &&
           std::abs(span.high[along] - figure.core.high[along]) <= marks.touch;
  });
}

/// Ruled cells with words in them.
bool isTable(const Marks& marks, const Figure& figure) {
  double ruled = 0;
  for (const size_t i : figure.lines) {
    const Line& line = marks.lines[i];
    if (line.kind == LineKind::Hidden) return false;
    if (axisAlong(line.curve, marks.touch) >= 0) ruled += lengthOf(line.curve);
  }
  const size_t words = wordsIn(marks, figure.box);
  const auto fills = [&](const Label& label) {
    return figure.box.contains(label.centre) && 3 * label.height > figure.box.size().y;
  };
  return ruled > 0.9 * figure.ink && !isDimensioned(marks, figure) &&
         ((words >= 3 && !figure.plain) || (words > 0 && std::ranges::any_of(marks.labels, fills)));
}

bool isFrame(const Marks& marks, const std::vector<Figure>& clusters, size_t which, bool plate) {
  const Figure& figure = clusters[which];
  const auto rectangle = rectangleOf(marks, figure);
  if (!rectangle || isDimensioned(marks, figure)) return false;
  std::vector<Figure> inside;
  std::vector<Figure> outside{figure};
  for (size_t i = 0; i < clusters.size(); ++i) {
    if (i != which) (holds(*rectangle, clusters[i].box) ? inside : outside).push_back(clusters[i]);
  }
  if (inside.empty()) return false;
  const bool ruled =
      std::ranges::none_of(figure.lines, [&](size_t i) { return marks.lines[i].kind == LineKind::Hidden; });
  const size_t words = wordsIn(marks, *rectangle);
  if (ruled && words >= 6) return true;
  const Layout around = arrange(withContents(std::move(outside), marks.touch), false);
  if (std::ranges::any_of(around.panels,
                          [&](const Panel& panel) { return holds(panel.box.grown(marks.touch), *rectangle); }))
    return false;
  // What dimensions measure from outside is a part.
  const auto within = [&](const Measure& measure) { return rectangle->contains(middleOf(measure.span)); };
  if (!std::ranges::all_of(marks.measures, within))
    return words >= 3 && 2 * std::ranges::count_if(marks.measures, within) > std::ssize(marks.measures);
  if (words >= 3 || marks.measures.size() >= 2) return true;
  const size_t loose = inside.size();
  const auto figures = withContents(std::move(inside), marks.touch);
  if (figures.empty()) return false;
  if (plate) return figures.size() < loose && figures[0].lines.size() > 4 && !figures[0].plain;
  if (!figures[0].plain && rectangleOf(marks, figures[0]) && figures[0].box.diagonal() > 0.85 * rectangle->diagonal())
    return true;
  const Layout layout = arrange(figures, false);
  return std::ranges::any_of(layout.panels, [&](const Panel& panel) {
    const auto isPanel = [&](const Figure& view) { return view.lines == panel.lines && !view.plain; };
    const auto straight = [&](size_t i) { return std::holds_alternative<Segment>(marks.lines[i].curve); };
    return std::ranges::any_of(figures, isPanel) && std::ranges::any_of(panel.lines, straight);
  });
}

/// The heights of a trapezium at its two ends along `axis`, if the figure is one.
std::optional<Vec2> taperOf(const Marks& marks, const Figure& figure, int axis) {
  Vec2 heights;
  int slanted = 0;
  const double slack = 0.03 * figure.box.diagonal();
  for (const size_t i : figure.lines) {
    const Curve& curve = marks.lines[i].curve;
    if (!std::holds_alternative<Segment>(curve)) return {};
    const int along = axisAlong(curve, slack / 4);
    if (along < 0) ++slanted;
    if (along == 1 - axis) heights[endOf(curve, 0)[axis] < figure.core.centre()[axis] ? 0 : 1] = lengthOf(curve);
  }
  const auto [narrow, wide] = std::minmax(heights.x, heights.y);
  return slanted == 2 && narrow > 0.3 * wide && narrow < 0.8 * wide ? std::optional(heights) : std::nullopt;
}

}  // namespace

std::vector<Figure> clustersOf(const Marks& marks, const std::vector<size_t>& lines) {
  std::vector<Box2> boxes;
  boxes.reserve(lines.size());
  for (const size_t line : lines) boxes.push_back(boundsOf(marks.lines[line].curve));
  const BoxIndex index(boxes);
  Partition partition(lines.size());
  for (size_t i = 0; i < lines.size(); ++i) {
    for (const size_t j : index.overlapping(boxes[i].grown(marks.touch))) partition.join(j, i);
  }
  std::vector<Figure> figures;
  for (const auto& members : partition.sets()) {
    Figure& figure = figures.emplace_back();
    for (const size_t i : members) {
      const Line& line = marks.lines[lines[i]];
      figure.lines.push_back(lines[i]);
      figure.box.add(boxes[i]);
      figure.ink += lengthOf(line.curve);
      figure.solid = figure.solid || line.kind == LineKind::Solid;
      figure.plain = figure.plain && line.kind == LineKind::Solid;
      if (!line.loose[0] && !line.loose[1]) figure.core.add(boxes[i]);
      for (int end = 0; end < 2; ++end) {
        if (!line.loose[end]) figure.core.add(endOf(line.curve, end));
      }
    }
    absorb(figure, {});
  }
  std::ranges::stable_sort(figures, std::greater{}, [](const Figure& figure) { return figure.box.diagonal(); });
  return figures;
}

std::vector<Figure> findFigures(const Marks& marks, const std::vector<size_t>& lines, bool plate) {
  std::vector<Figure> clusters = clustersOf(marks, lines);
  constexpr size_t mostFrames = 6;
  double frame = 0;
  for (size_t i = 0, tried = 0; i < clusters.size() && tried < mostFrames; ++tried) {
    // What is much smaller than a frame is no second frame, however many notes stand in it.
    if (clusters[i].box.diagonal() > 0.75 * frame && isFrame(marks, clusters, i, plate)) {
      frame = clusters[i].box.diagonal();
      clusters.erase(clusters.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      const Box2 box = clusters[i].box;
      while (i < clusters.size() && holds(box, clusters[i].box)) ++i;
    }
  }
  std::erase_if(clusters, [&](const Figure& cluster) {
    return !marks.labels.empty() && cluster.lines.size() >= 4 && isTable(marks, cluster);
  });
  return withContents(std::move(clusters), marks.touch);
}

std::optional<ProjectionAngle> takeProjectionSymbol(const Marks& marks, std::vector<Figure>& figures) {
  // A sheet with nothing else on it shows a part of that shape.
  for (size_t cone = 1; cone < figures.size() && figures.size() > 2; ++cone) {
    for (int axis = 0; axis < 2 && figures[cone].lines.size() <= 6; ++axis) {
      const auto heights = taperOf(marks, figures[cone], axis);
      for (size_t rings = 1; heights && rings < figures.size(); ++rings) {
        const Box2& box = figures[rings].core;
        const double wide = std::max(heights->x, heights->y);
        const Vec2 offset = box.centre() - figures[cone].core.centre();
        const auto curved = [&](size_t i) { return axisAlong(marks.lines[i].curve, marks.touch) < 0; };
        if (rings == cone || distance(box.size(), {wide, wide}) > 0.1 * wide ||
            std::abs(offset[1 - axis]) > 0.1 * wide || std::abs(offset[axis]) > 3 * wide || figures[rings].plain ||
            std::ranges::count_if(figures[rings].lines, curved) < 2) {
          continue;
        }
        // So does one with a third view in line with these two.
        const auto inLine = [&](const Figure& other) {
          return std::ranges::any_of(std::array{cone, rings}, [&](size_t own) {
            return &other != &figures[own] &&
                   std::abs(other.box.low[axis] - figures[own].box.low[axis]) < marks.touch &&
                   std::abs(other.box.high[axis] - figures[own].box.high[axis]) < marks.touch;
          });
        };
        if (std::ranges::any_of(figures, inLine)) continue;
        figures.erase(figures.begin() + static_cast<std::ptrdiff_t>(std::max(cone, rings)));
        figures.erase(figures.begin() + static_cast<std::ptrdiff_t>(std::min(cone, rings)));
        // In third angle the rings, which show the narrow end, stand next to that end.
        return (heights->y < heights->x) == (offset[axis] > 0) ? ProjectionAngle::Third : ProjectionAngle::First;
      }
    }
  }
  return {};
}

}  // namespace sanmen::sheet
