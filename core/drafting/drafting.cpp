// Arranges the views of a shape in rows and columns, chooses the scale and draws them.
#include "core/drafting/drafting.hpp"

#include <fmt/core.h>

#include "core/drafting/dimensions.hpp"
#include "core/drafting/frame.hpp"
#include "core/drafting/pens.hpp"
#include "core/shapes.hpp"

namespace sanmen {
namespace {

using drafting::Pen;

// Millimetres on paper.
constexpr double leastGap = 24;
constexpr double widestGap = 45;
constexpr double centreLineOvershoot = 3;
constexpr double usualViewSize = 120;  ///< The diagonal of a part whose dashes and gaps look right at full size.

using Cell = std::array<size_t, 2>;  ///< Column from the left, row from the bottom.
constexpr size_t cellsAcross = 4;

struct Panel {
  std::optional<Side> side;  ///< None for the pictorial view.
  Cell cell;
  std::vector<Stroke> strokes;
  Box2 box;
};

Cell cellOf(Side side, bool firstAngle) {
  constexpr std::array<Cell, 6> thirdAngle{{{1, 1}, {3, 1}, {1, 2}, {1, 0}, {2, 1}, {0, 1}}};
  const Cell cell = thirdAngle[static_cast<size_t>(side)];
  return firstAngle && side != Side::Back ? Cell{2 - cell[0], 2 - cell[1]} : cell;
}

/// Beside the view from above or below, in the column of a side view.
Cell freeCorner(const std::vector<Panel>& panels, bool firstAngle) {
  Cell corner{2, firstAngle ? 0U : 2U};
  const auto inUse = [&](size_t axis, size_t index) {
    return std::ranges::any_of(panels, [&](const Panel& panel) { return panel.cell[axis] == index; });
  };
  for (const size_t axis : {0, 1}) {
    if (!inUse(axis, corner[axis]) && inUse(axis, 2 - corner[axis])) corner[axis] = 2 - corner[axis];
  }
  return corner;
}

std::vector<Panel> panelsOf(const Projector& projector, const Box3& bounds, const DraftingOptions& options) {
  std::vector<Panel> panels;
  for (const Side side : options.sides) {
    const ViewFrame frame = frameOf(side);
    // Every view is placed by the one box of the shape, which keeps them exactly in line.
    Box2 box;
    for (const Vec3 corner : {bounds.low, bounds.high}) box.add(frame.project(corner));
    panels.push_back({side, cellOf(side, options.firstAngle), projector.strokes(frame, options.lines), box});
  }
  if (options.isometric) {
    Panel panel{{},
                freeCorner(panels, options.firstAngle),
                projector.strokes(isometricFrame(), {TangentEdges::Visible, false}),
                {}};
    for (const Stroke& stroke : panel.strokes) panel.box.add(boundsOf(stroke.curve));
    panels.push_back(std::move(panel));
  }
  return panels;
}

/// The columns and rows that the panels fill, at true size.
class Table {
 public:
  explicit Table(const std::vector<Panel>& panels) {
    for (const Panel& panel : panels) {
      for (const int axis : {0, 1}) {
        std::optional<double>& size = sizes_[axis][panel.cell[axis]];
        size = std::max(size.value_or(0), panel.box.size()[axis]);
      }
    }
  }

  /// The room that the columns or rows before `end` take, each with a gap after it.
  double reach(int axis, size_t end, double scale, double gap) const {
    double total = 0;
    for (size_t i = 0; i < end; ++i) {
      if (const std::optional<double> size = sizes_[axis][i]) total += *size * scale + gap;
    }
    return total;
  }
  Vec2 size(double scale, Vec2 gap) const {
    return Vec2{reach(0, cellsAcross, scale, gap.x), reach(1, cellsAcross, scale, gap.y)} - gap;
  }
  Vec2 centreOf(Cell cell, double scale, Vec2 gap) const {
    Vec2 centre;
    for (const int axis : {0, 1}) {
      centre[axis] = reach(axis, cell[axis], scale, gap[axis]) + sizes_[axis][cell[axis]].value_or(0) * scale / 2;
    }
    return centre;
  }

 private:
  std::array<std::array<std::optional<double>, cellsAcross>, 2> sizes_;
};

struct Layout {
  double scale = 1;
  Vec2 origin, gap;
  double magnification = 1;  ///< Of dashes and overshoots, where no paper sets their size.
};

/// The largest of 1, 2 and 5 times a power of ten that is at most `most`.
double standardStep(double most) {
  const double decade = std::pow(10.0, std::floor(std::log10(most)));
  return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
}

Layout layoutOnPaper(const Table& table, const Paper& paper, std::optional<double> wanted) {
  Box2 area = drafting::drawingAreaOf(paper);
  area.low = area.low + Box2::filled(drafting::dimensionRoom);
  const Vec2 views = table.size(1, {});
  const Vec2 gaps = table.size(0, {1, 1});
  const Vec2 room = area.size() - gaps * leastGap;
  const double most = std::min(room.x / views.x, room.y / views.y);
  if (wanted && *wanted > most) {
    throw Error("does-not-fit", fmt::format("at {} the views do not fit on {}; take a larger sheet, or --scale {}",
                                            scaleText(*wanted), paper.name, scaleText(standardStep(most))));
  }
  Layout layout{wanted.value_or(standardStep(most))};
  for (const int axis : {0, 1}) {
    const double spare = area.size()[axis] - views[axis] * layout.scale;
    layout.gap[axis] = std::clamp(spare / (gaps[axis] + 2), leastGap, widestGap);
  }
  layout.origin = area.centre() - table.size(layout.scale, layout.gap) / 2;
  return layout;
}

Layout bareLayout(double diagonal, double scale) {
  const double magnification = diagonal * scale / usualViewSize;
  return {scale, {}, Box2::filled(standardStep(2 * leastGap * magnification)), standardStep(1.5 * magnification)};
}

/// Each of the part's three sizes is given once, on the first view that shows it.
void addDimensions(Drawing& drawing, const std::vector<Curve>& outline, Side side, double scale, Vec3& given) {
  for (const int axis : {0, 1}) {
    const Vec3 direction = axis == 0 ? frameOf(side).right : frameOf(side).up;
    if (dot(given, direction) != 0) continue;
    given = given + direction;
    if (std::optional<Dimension> dimension = drafting::overallDimension(outline, axis, scale)) {
      drawing.entities.push_back({std::move(*dimension), drafting::styleOf(Pen::Dimensions)});
    }
  }
}

}  // namespace

std::optional<Paper> standardPaper(std::string_view name) {
  constexpr std::array<double, 6> sides{1189, 841, 594, 420, 297, 210};
  if (name.size() != 2 || (name[0] != 'A' && name[0] != 'a') || name[1] < '0' || name[1] > '4') return std::nullopt;
  const auto number = static_cast<size_t>(name[1] - '0');
  return Paper{fmt::format("A{}", number), {sides[number], sides[number + 1]}};
}

std::string scaleText(double scale) {
  return scale >= 1 ? fmt::format("{:.10g}:1", scale) : fmt::format("1:{:.10g}", 1 / scale);
}

Draft draftOf(const TopoDS_Shape& shape, const DraftingOptions& options) {
  const Projector projector(shape);
  const Box3 bounds = boundsOf(shape);
  const std::vector<Panel> panels = panelsOf(projector, bounds, options);
  if (std::ranges::all_of(panels, [](const Panel& panel) { return panel.strokes.empty(); })) {
    throw Error("nothing-to-project", "the model has no face or edge that shows in these views");
  }
  const Table table(panels);
  const Layout layout = options.paper ? layoutOnPaper(table, *options.paper, options.scale)
                                      : bareLayout(bounds.diagonal(), options.scale.value_or(1));
  const double scale = layout.scale;
  Drawing drawing = drafting::blankDrawing(layout.magnification);
  Vec3 dimensioned;
  for (const Panel& panel : panels) {
    const Vec2 centre = layout.origin + table.centreOf(panel.cell, scale, layout.gap);
    const Affine2 toSheet{{scale, 0}, {0, scale}, centre - panel.box.centre() * scale};
    std::vector<Curve> outline;
    for (const Stroke& stroke : panel.strokes) {
      outline.push_back(transformed(stroke.curve, toSheet));
      drafting::draw(drawing, outline.back(),
                     !panel.side     ? Pen::Pictorial
                     : stroke.hidden ? Pen::Hidden
                                     : Pen::Visible);
    }
    if (!panel.side) continue;
    if (options.centreLines) {
      const double overshoot = centreLineOvershoot * layout.magnification / scale;
      for (const Curve& line : projector.centreLines(frameOf(*panel.side), overshoot, panel.strokes)) {
        drafting::draw(drawing, transformed(line, toSheet), Pen::Centre);
      }
    }
    if (options.paper) addDimensions(drawing, outline, *panel.side, scale, dimensioned);
  }
  if (options.paper) drafting::addFrame(drawing, *options.paper, options, scale);
  return {std::move(drawing), scale};
}

}  // namespace sanmen
