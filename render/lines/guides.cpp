// Sizes the axes and the grid to the model, and draws them.
#include "render/lines/guides.hpp"

#include "core/drawing/graphics.hpp"
#include "core/tolerances.hpp"
#include "render/palette.hpp"
#include "render/scene/cut.hpp"

namespace sanmen::rendering {
namespace {

constexpr std::array<Colour, 3> axisColours{{{214, 40, 40}, {28, 150, 60}, {30, 90, 220}}};
// In millimetres on paper.
constexpr double arrowSize = 3;
constexpr double labelHeight = 3.2;
constexpr double cornerAxisLength = 12;

double sizeOf(const Box3& box) { return box.diagonal() < tolerances::smallestPicture ? 1 : box.diagonal(); }

Vec3 alongAxis(int axis, double size) {
  Vec3 point;
  point[axis] = size;
  return point;
}

bool axesStandAtOrigin(const Box3& box, const RenderOptions& options) {
  return options.axisLength || box.empty() || box.grown(sizeOf(box)).contains({});
}

/// By default each axis comes out of the model.
Vec3 tipOf(int axis, const Box3& box, const RenderOptions& options) {
  return alongAxis(axis, options.axisLength.value_or(std::max(box.high[axis], 0.0) + 0.15 * sizeOf(box)));
}

/// 1, 2 or 5 times a power of ten, giving some 10 to 25 squares across the model.
double gridSpacingFor(const Box3& box) {
  const double most = sizeOf(box) / 10;
  const double power = std::pow(10, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

/// The floor is z = 0 unless that is far from the model; a view along an axis has its grid behind the model.
std::vector<Line> gridOf(const Box3& box, const ViewFrame& frame) {
  if (box.empty()) return {};
  const double spacing = gridSpacingFor(box);
  int normal = 2;
  double level = box.low.z < sizeOf(box) && box.high.z > -sizeOf(box) ? 0 : box.low.z;
  for (int axis = 0; axis < 3; ++axis) {
    if (std::abs(frame.towardViewer[axis]) < 1 - tolerances::alongSight) continue;
    normal = axis;
    level = frame.towardViewer[axis] > 0 ? box.low[axis] : box.high[axis];
  }
  const auto first = [&](int axis) { return (std::floor(box.low[axis] / spacing + 0.5) - 1) * spacing; };
  const auto count = [&](int axis) { return std::lround((box.high[axis] - first(axis)) / spacing) + 1; };
  std::vector<Line> lines;
  for (const int turn : {1, 2}) {
    const int along = (normal + turn) % 3;
    const int across = 3 - normal - along;
    for (long i = 0; i <= count(across); ++i) {
      const Vec3 start = alongAxis(normal, level) + alongAxis(along, first(along)) +
                         alongAxis(across, first(across) + spacing * static_cast<double>(i));
      lines.push_back(
          {Line::Kind::Grid, {start, start + alongAxis(along, spacing * static_cast<double>(count(along)))}});
    }
  }
  return lines;
}

void sketchAxis(int axis, const std::vector<Vec3>& ends, const Box2& window, const Occluders& occluders,
                const RenderOptions& options, Sketch& sketch) {
  const double millimetre = sketch.pixelsPerMillimetre();
  const Vec2 tip = inPlane(ends.back());
  const Vec2 run = tip - inPlane(ends.front());
  if (length(run) < arrowSize * millimetre / 2) return;  // It points at the viewer.
  const LineLook look{options.axisColour ? colourOf(*options.axisColour) : axisColours[static_cast<size_t>(axis)]};
  const Style style = sketch.styleOf(Line::Kind::Axis, look);
  const SplitLine parts = occluders.hide(ends, nullptr);
  for (const Path& path : parts.clear) sketch.add(path, style, window);
  for (const Path& path : parts.covered) sketch.add(path, sketch.styleOf(Line::Kind::Axis, look, true), window);
  if (!window.contains(tip)) return;
  const Vec2 point = tip + normalized(run) * (arrowSize * millimetre / 2);
  std::vector<Entity> graphics;
  addArrowHead(graphics, ArrowShape::FilledArrow, point, normalized(run), arrowSize * millimetre);
  graphics.push_back({Text{.string = std::string(1, static_cast<char>('X' + axis)),
                           .position = point + normalized(run) * (0.8 * labelHeight * millimetre),
                           .height = labelHeight * millimetre,
                           .anchor = Anchor::MiddleCentre}});
  sketch.add(std::move(graphics), style);
}

}  // namespace

void sketchGuides(const Box3& box, const Viewport& view, const Occluders& occluders, const RenderOptions& options,
                  Sketch& sketch) {
  const auto inFront = [&](const std::vector<Line>& lines) {
    return view.perspective() ? linesBelow(lines, nearPlaneOf(view)) : lines;
  };
  for (const Line& line : inFront(options.grid ? gridOf(box, view.frame) : std::vector<Line>{})) {
    for (const Path& path : occluders.hide(view.project(line.points), nullptr).clear) {
      sketch.add(path, sketch.styleOf(Line::Kind::Grid, {}), view.window);
    }
  }
  for (int axis = 0; options.axes && axis < 3; ++axis) {
    if (axesStandAtOrigin(box, options)) {
      for (const Line& line : inFront({{Line::Kind::Axis, {{}, tipOf(axis, box, options)}}})) {
        sketchAxis(axis, view.project(line.points), view.window, occluders, options, sketch);
      }
      continue;
    }
    const double size = cornerAxisLength * sketch.pixelsPerMillimetre();
    const Vec2 from = view.window.low + Box2::filled(1.6 * size);
    const Vec2 to = from + view.frame.project(alongAxis(axis, size));
    sketchAxis(axis, {{from.x, from.y}, {to.x, to.y}}, view.window, {}, options, sketch);
  }
}

void addExtremesOfGuides(const Box3& box, const ViewFrame& frame, const RenderOptions& options,
                         std::vector<Vec3>& points) {
  constexpr double roomForLabel = 1.08;
  if (options.grid) {
    for (const Line& line : gridOf(box, frame)) points.insert(points.end(), line.points.begin(), line.points.end());
  }
  if (!options.axes || !axesStandAtOrigin(box, options)) return;
  points.emplace_back();
  for (int axis = 0; axis < 3; ++axis) points.push_back(tipOf(axis, box, options) * roomForLabel);
}

}  // namespace sanmen::rendering
