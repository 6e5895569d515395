// Draws the frame of ISO 5457, a title block and the projection symbol of ISO 5456. Lengths are millimetres on paper.
#include "core/drafting/frame.hpp"

#include "core/drafting/pens.hpp"

namespace sanmen::drafting {
namespace {

constexpr double filingMargin = 20;
constexpr double margin = 10;
constexpr Vec2 blockSize{180, 24};
constexpr double rowHeight = blockSize.y / 2;
constexpr double symbolCellWidth = 48;
constexpr double padding = 2;

Box2 frameOf(const Paper& paper) { return {{filingMargin, margin}, paper.size - Vec2{margin, margin}}; }

void write(Drawing& drawing, std::string words, Vec2 at, double height, double room, Anchor anchor) {
  Text text{.string = std::move(words), .position = at, .height = height, .anchor = anchor};
  // The estimate is for a narrow font, and capitals in others run wider.
  constexpr double widest = 1.6;
  text.height *= std::min(1.0, room / (widest * widthOf(text)));
  drawing.entities.push_back({std::move(text), styleOf(Pen::Title)});
}

/// A cell of the title block with its left side drawn, a small caption and its value.
void addField(Drawing& drawing, Vec2 corner, double width, const std::string& caption, const std::string& value) {
  constexpr double captionHeight = 1.8;
  constexpr double valueHeight = 3.5;
  const double room = width - 2 * padding;
  draw(drawing, Segment{corner, corner + Vec2{0, rowHeight}}, Pen::Title);
  write(drawing, caption, corner + Vec2{padding, rowHeight - padding - captionHeight}, captionHeight, room,
        Anchor::BottomLeft);
  if (!value.empty()) write(drawing, value, corner + Vec2{padding, padding}, valueHeight, room, Anchor::BottomLeft);
}

/// A cone that points left, and its view from the small end: on that side in third angle, on the other in first.
void addSymbol(Drawing& drawing, Vec2 centre, bool firstAngle) {
  constexpr double radius = 4.5;
  constexpr double apart = 7;
  constexpr double overshoot = 1.5;
  const Vec2 cone = centre + Vec2{firstAngle ? -apart : apart, 0};
  const Vec2 circles = 2 * centre - cone;
  const std::array<Vec2, 4> corners{
      {{-radius, -radius / 2}, {radius, -radius}, {radius, radius}, {-radius, radius / 2}}};
  for (size_t i = 0; i < corners.size(); ++i) {
    draw(drawing, Segment{cone + corners[i], cone + corners[(i + 1) % corners.size()]}, Pen::Title);
  }
  for (const double size : {radius, radius / 2}) draw(drawing, Arc{circles, size}, Pen::Title);
  const Vec2 along{apart + radius + overshoot, 0};
  const Vec2 across{0, radius + overshoot};
  draw(drawing, Segment{centre - along, centre + along}, Pen::Centre);
  draw(drawing, Segment{circles - across, circles + across}, Pen::Centre);
}

}  // namespace

Box2 drawingAreaOf(const Paper& paper) {
  constexpr double clearance = 8;
  Box2 area = frameOf(paper).grown(-clearance);
  area.low.y += blockSize.y;
  return area;
}

void addFrame(Drawing& drawing, const Paper& paper, const DraftingOptions& options, double scale) {
  drawing.paper = paper;
  drawing.titleBlock = TitleBlock{.title = options.title, .scale = scaleText(scale)};
  const Box2 frame = frameOf(paper);
  const Polyline border{.points = {frame.low, {frame.high.x, frame.low.y}, frame.high, {frame.low.x, frame.high.y}},
                        .closed = true};
  drawing.entities.push_back({border, styleOf(Pen::Frame)});

  const Vec2 corner{frame.high.x - blockSize.x, frame.low.y};
  draw(drawing, Segment{corner, corner + Vec2{0, blockSize.y}}, Pen::Frame);
  draw(drawing, Segment{corner + Vec2{0, blockSize.y}, corner + blockSize}, Pen::Frame);
  addSymbol(drawing, corner + Vec2{symbolCellWidth / 2, 15}, options.firstAngle);
  write(drawing, options.firstAngle ? "FIRST ANGLE PROJECTION" : "THIRD ANGLE PROJECTION",
        corner + Vec2{symbolCellWidth / 2, 3}, 2.5, symbolCellWidth - 2 * padding, Anchor::BottomCentre);

  const Vec2 fields = corner + Vec2{symbolCellWidth, 0};
  const double width = blockSize.x - symbolCellWidth;
  draw(drawing, Segment{fields + Vec2{0, rowHeight}, fields + Vec2{width, rowHeight}}, Pen::Title);
  addField(drawing, fields + Vec2{0, rowHeight}, width, "TITLE", options.title);
  addField(drawing, fields, width / 3, "SCALE", scaleText(scale));
  addField(drawing, fields + Vec2{width / 3, 0}, width / 3, "UNITS", "mm");
  addField(drawing, fields + Vec2{2 * width / 3, 0}, width / 3, "SIZE", paper.name);
}

}  // namespace sanmen::drafting
