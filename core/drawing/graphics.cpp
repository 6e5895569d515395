// Draws dimensions, leaders, arrow heads and markers, and sets paragraphs in lines.
#include "core/drawing/graphics.hpp"

#include "core/tolerances.hpp"

namespace sanmen {
namespace {

constexpr double markerSize = 2.5;
constexpr double arrowHalfWidth = 1.0 / 6;
constexpr double linePitch = 5.0 / 3;  ///< Of a paragraph, in text heights.

/// Adds shapes given in a small frame of their own.
struct Sketch {
  std::vector<Entity>& graphics;
  Affine2 frame;

  void line(Vec2 from, Vec2 to) const { graphics.push_back({Curve{Segment{frame(from), frame(to)}}}); }
  void circle(double radius) const { graphics.push_back({Curve{Arc{frame.origin, radius * length(frame.x)}}}); }
  void path(std::vector<Vec2> points, bool closed, bool filled = false, std::vector<double> bulges = {}) const {
    for (Vec2& point : points) point = frame(point);
    graphics.push_back({Polyline{std::move(points), std::move(bulges), 0, closed, filled}});
  }
  void square(double half, bool filled) const {
    path({{-half, -half}, {half, -half}, {half, half}, {-half, half}}, true, filled);
  }
};

/// Breaks at spaces, where a line would grow wider than the paragraph.
void addWrapped(std::vector<Text>& lines, const Text& blank, std::string_view rest) {
  const double limit = blank.wrapWidth > 0 ? blank.wrapWidth : infinity;
  Text word = blank;
  double used = 0;
  lines.push_back(blank);
  while (!rest.empty()) {
    word.string = rest.substr(0, rest.find(' ', 1));
    rest.remove_prefix(word.string.size());
    if (used > 0 && used + widthOf(word) > limit) {
      lines.push_back(blank);
      word.string.erase(0, 1);
      used = 0;
    }
    lines.back().string += word.string;
    used += widthOf(word);
  }
}

Curve backwards(Curve curve) {
  if (auto* line = std::get_if<Segment>(&curve)) {
    std::swap(line->from, line->to);
  } else if (auto* arc = std::get_if<Arc>(&curve)) {
    *arc = {arc->centre, arc->radius, arc->start + arc->sweep, -arc->sweep};
  } else if (auto* oval = std::get_if<EllipseArc>(&curve)) {
    *oval = {oval->centre, oval->major, oval->ratio, oval->start + oval->sweep, -oval->sweep};
  } else if (auto* spline = std::get_if<Spline>(&curve)) {
    std::reverse(spline->poles.begin(), spline->poles.end());
    std::reverse(spline->weights.begin(), spline->weights.end());
    std::reverse(spline->knots.begin(), spline->knots.end());
    for (double& knot : spline->knots) knot = -knot;
  }
  return curve;
}

/// Files give the members of a loop in order, but not always in one direction.
void turnHeadToTail(std::vector<Curve>& loop) {
  if (loop.size() < 2) return;
  Box2 box;
  for (const Curve& curve : loop) box.add(boundsOf(curve));
  const double slack = box.diagonal() * tolerances::outlineGapShare;
  const auto gapToSecond = [&](double t) {
    const Vec2 end = pointAt(loop[0], t);
    return std::min(distance(end, pointAt(loop[1], 0)), distance(end, pointAt(loop[1], 1)));
  };
  if (gapToSecond(0) + slack < gapToSecond(1)) loop[0] = backwards(loop[0]);
  for (size_t i = 1; i < loop.size(); ++i) {
    const Vec2 end = pointAt(loop[i - 1], 1);
    if (distance(end, pointAt(loop[i], 1)) + slack < distance(end, pointAt(loop[i], 0))) loop[i] = backwards(loop[i]);
  }
}

/// The dimension line, less what blanked heads at its ends cover.
Curve drawnLineOf(const Dimension& dimension, double sheetUnit) {
  const bool onArc = liesOnArc(dimension);
  const Curve whole = onArc ? Curve{dimension.arc} : Curve{dimension.line};
  const double span = length(derivativeAt(whole, 0));
  std::array<double, 2> blanks{};
  for (const Arrow& arrow : dimension.arrows) {
    const double blank = arrow.side == Arrow::Side::Outward ? blankedLength(arrow.shape, arrow.size * sheetUnit) : 0;
    for (const int end : {0, 1}) {
      if (distance(arrow.tip, pointAt(whole, end)) < blank / 2) blanks[end] = blank;
    }
  }
  const double blanked = blanks[0] + blanks[1];
  return blanked > 0 && blanked < span ? trimmed(whole, blanks[0] / span, 1 - blanks[1] / span) : whole;
}

}  // namespace

void addArrowHead(std::vector<Entity>& graphics, ArrowShape shape, Vec2 tip, Vec2 pointing, double size) {
  const Sketch sketch{graphics, {pointing * size, perpendicular(pointing) * size, tip}};
  switch (shape) {
    case ArrowShape::None:
      return;
    case ArrowShape::BlankedArrow:
    case ArrowShape::UnfilledArrow:
    case ArrowShape::FilledArrow:
    case ArrowShape::OpenArrow:
      return sketch.path({{-1, arrowHalfWidth}, {0, 0}, {-1, -arrowHalfWidth}}, shape != ArrowShape::OpenArrow,
                         shape == ArrowShape::FilledArrow);
    case ArrowShape::BlankedBox:
    case ArrowShape::FilledBox:
      return sketch.square(0.25, shape == ArrowShape::FilledBox);
    case ArrowShape::BlankedDot:
    case ArrowShape::Origin:
      return sketch.circle(0.25);
    case ArrowShape::FilledDot:
      return sketch.path({{-0.25, 0}, {0.25, 0}}, true, true, {1, 1});
    case ArrowShape::Integral:
      return sketch.path({{-0.4, -0.4}, {0, 0}, {0.4, 0.4}}, false, false, {0.4, -0.4, 0});
    case ArrowShape::Slash:
      return sketch.line({-0.5, -0.5}, {0.5, 0.5});
  }
}

double blankedLength(ArrowShape shape, double size) {
  if (shape == ArrowShape::BlankedArrow) return size;
  return shape == ArrowShape::BlankedBox || shape == ArrowShape::BlankedDot ? size / 4 : 0;
}

Vec2 outwardDirection(const Dimension& dimension, size_t arrow) {
  const Vec2 tip = dimension.arrows[arrow].tip;
  const Curve path = lineOf(dimension);
  const Vec2 forward = liesOnArc(dimension) ? perpendicular(tip - dimension.arc.centre) : derivativeAt(path, 0);
  if (forward == Vec2{}) return {arrow == 0 ? -1.0 : 1.0, 0};
  if (dimension.kind == Dimension::Kind::Radius) return normalized(forward);
  const double nearerStart = distance(tip, pointAt(path, 1)) - distance(tip, pointAt(path, 0));
  return normalized(forward) * (nearerStart > 0 || (nearerStart == 0 && arrow == 0) ? -1 : 1);
}

std::vector<Entity> graphicsOf(const Dimension& dimension, double sheetUnit) {
  std::vector<Entity> graphics{{drawnLineOf(dimension, sheetUnit)}};
  for (const ExtensionLine& line : dimension.extensions) {
    if (line.drawn) graphics.push_back({Curve{Segment{line.from, line.to}}});
  }
  for (size_t i = 0; i < dimension.arrows.size(); ++i) {
    const Arrow& arrow = dimension.arrows[i];
    if (arrow.side == Arrow::Side::None) continue;
    const Vec2 pointing = outwardDirection(dimension, i) * (arrow.side == Arrow::Side::Outward ? 1 : -1);
    addArrowHead(graphics, arrow.shape, arrow.tip, pointing, arrow.size * sheetUnit);
  }
  if (dimension.text) graphics.push_back({*dimension.text});
  return graphics;
}

std::vector<Entity> graphicsOf(const Leader& leader, double sheetUnit) {
  std::vector<Entity> graphics;
  if (leader.points.size() >= 2) {
    Polyline line{leader.points};
    const Vec2 first = line.points[1] - line.points[0];
    const double blank = std::min(blankedLength(leader.arrow, leader.arrowSize * sheetUnit), length(first));
    line.points[0] = line.points[0] + normalized(first) * blank;
    graphics.push_back({std::move(line)});
    addArrowHead(graphics, leader.arrow, leader.points[0], unitAt(angleOf(leader.points[0] - leader.points[1])),
                 leader.arrowSize * sheetUnit);
  }
  if (leader.balloon) graphics.push_back({Curve{*leader.balloon}});
  if (leader.text) graphics.push_back({*leader.text});
  return graphics;
}

std::vector<Entity> graphicsOf(const Marker& marker, double millimetre) {
  std::vector<Entity> graphics;
  const Vec2 radius = unitAt(marker.angle) * (markerSize / 2 * marker.scale * millimetre);
  const Sketch sketch{graphics, {radius, perpendicular(radius), marker.position}};
  const auto spokes = [&](std::initializer_list<double> degrees) {
    for (const double angle : degrees) sketch.line(unitAt(toRadians(angle)), -unitAt(toRadians(angle)));
  };
  switch (marker.shape) {
    case MarkerShape::Asterisk:
      spokes({30, 90, 150});
      break;
    case MarkerShape::Circle:
      sketch.circle(1);
      break;
    case MarkerShape::Dot:
      sketch.line({}, {});
      break;
    case MarkerShape::Plus:
      spokes({0, 90});
      break;
    case MarkerShape::Square:
      sketch.square(1, false);
      break;
    case MarkerShape::Triangular:
      sketch.path({unitAt(toRadians(90)), unitAt(toRadians(210)), unitAt(toRadians(330))}, true);
      break;
    case MarkerShape::Cross:
      spokes({45, 135});
      break;
  }
  return graphics;
}

std::vector<Text> linesOf(const Text& text) {
  if (text.kind != Text::Kind::Paragraph) return {text};
  Text blank = text;
  blank.string = {};
  blank.kind = Text::Kind::Line;
  std::vector<Text> lines;
  for (size_t start = 0; start <= text.string.size();) {
    const size_t end = std::min(text.string.find('\n', start), text.string.size());
    addWrapped(lines, blank, std::string_view(text.string).substr(start, end - start));
    start = end + 1;
  }
  const Vec2 up = perpendicular(unitAt(text.angle)) * (text.height * linePitch * text.lineSpacing);
  double rise = static_cast<double>(lines.size() - 1) * (1 - fractionOf(text.anchor).y);
  for (Text& line : lines) {
    line.position = text.position + up * (text.mirrored ? -rise : rise);
    line.wrapWidth = 0;
    rise -= 1;
  }
  std::erase_if(lines, [](const Text& line) { return line.string.empty(); });
  return lines;
}

Spline drawnSplineOf(const Clothoid& clothoid) {
  return splineOf(clothoid, tolerances::drawnCurveShare * std::abs(clothoid.endLength - clothoid.startLength));
}

std::vector<Curve> curvesOf(const Outline& outline) {
  std::vector<Curve> curves;
  for (const Entity& member : outline.members) {
    if (const auto* curve = member.as<Curve>()) {
      curves.push_back(*curve);
    } else if (const auto* polyline = member.as<Polyline>()) {
      for (Curve& side : curvesOf(*polyline)) curves.push_back(std::move(side));
    } else if (const auto* clothoid = member.as<Clothoid>()) {
      curves.emplace_back(drawnSplineOf(*clothoid));
    }
  }
  turnHeadToTail(curves);
  return curves;
}

}  // namespace sanmen
