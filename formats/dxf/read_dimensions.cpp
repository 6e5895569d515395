// Reads DXF's dimensions: works out their lines from the definition points and the style, and takes what the drafter
// saw from the block that pictures them.
#include <fmt/core.h>

#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "formats/dxf/escapes.hpp"
#include "formats/dxf/shapes.hpp"

namespace sanmen::dxf {
namespace {

using Kind = Dimension::Kind;

/// The low bits of group 70.
enum Type : std::uint8_t { Rotated, Aligned, TwoLines, Diameter, Radius, ThreePoints, Ordinate, AlongArc = 8 };

void setExtension(Dimension& dimension, size_t end, Vec2 base, Vec2 foot, const DimensionStyle& style) {
  const Vec2 step = normalized(foot - base) * style.scale;
  dimension.extensions[end] = {style.extensions[end] && foot != base, base, base + step * style.offset,
                               foot + step * style.overshoot};
}

void setLinear(Dimension& dimension, const Record& record, Vec2 along, const DimensionStyle& style) {
  const Vec2 onLine = record.point(10);
  // An oblique dimension's extension lines lean.
  Vec2 reach = perpendicular(along);
  if (const Vec2 leaning = unitAt(record.angle(52)); record.angle(52) != 0) {
    const Vec2 turned = along * leaning.x + reach * leaning.y;
    if (std::abs(leaning.y) > 1e-3) reach = turned;
  }
  const auto foot = [&](Vec2 base) { return base + reach * (cross(along, onLine - base) / cross(along, reach)); };
  dimension.line = {foot(record.point(13)), foot(record.point(14))};
  setExtension(dimension, 0, record.point(13), dimension.line.from, style);
  setExtension(dimension, 1, record.point(14), dimension.line.to, style);
}

/// The arc through `onArc` between the rays from the centre through two points.
void setAngular(Dimension& dimension, Vec2 centre, std::array<Vec2, 2> bases, Vec2 onArc, const DimensionStyle& style) {
  const auto sweepTo = [&](Vec2 point) { return withinTurn(angleOf(point - centre) - angleOf(bases[0] - centre)); };
  if (sweepTo(onArc) > sweepTo(bases[1])) std::swap(bases[0], bases[1]);
  dimension.arc = {centre, distance(centre, onArc), angleOf(bases[0] - centre), sweepTo(bases[1])};
  setExtension(dimension, 0, bases[0], pointAt(dimension.arc, 0), style);
  setExtension(dimension, 1, bases[1], pointAt(dimension.arc, 1), style);
}

void setBetweenLines(Dimension& dimension, const Record& record, Vec2 onArc, const DimensionStyle& style) {
  const std::array<Segment, 2> lines{{{record.point(13), record.point(14)}, {record.point(15), record.point(10)}}};
  const Vec2 first = normalized(lines[0].to - lines[0].from);
  const Vec2 second = normalized(lines[1].to - lines[1].from);
  const double sine = cross(first, second);
  if (std::abs(sine) < 1e-12) return setAngular(dimension, lines[0].from, {lines[0].to, lines[0].to}, onArc, style);
  const Vec2 centre = lines[0].from + first * (cross(lines[1].from - lines[0].from, second) / sine);
  // Of the four angles, the one that holds the arc's point is meant.
  const auto baseOn = [&](const Segment& line, Vec2 ray) {
    const double reach = std::max(dot(line.from - centre, ray), dot(line.to - centre, ray));
    return centre + ray * (reach > 1e-6 * distance(centre, onArc) ? reach : distance(centre, onArc));
  };
  setAngular(dimension, centre,
             {baseOn(lines[0], first * std::copysign(1.0, cross(onArc - centre, second) / sine)),
              baseOn(lines[1], second * std::copysign(1.0, cross(first, onArc - centre) / sine))},
             onArc, style);
}

void setGeometry(Dimension& dimension, const Record& record, const Plane& plane, const DimensionStyle& style) {
  const int flags = record.integer(70);
  const int type = record.type == "ARC_DIMENSION" ? AlongArc : flags & 15;
  if (type == TwoLines) {
    dimension.kind = Kind::Angular;
    setBetweenLines(dimension, record, plane.toWorld(record.point(16)), style);
  } else if (type == ThreePoints || type == AlongArc) {
    dimension.kind = type == AlongArc ? Kind::ArcLength : Kind::Angular;
    setAngular(dimension, record.point(15), {record.point(13), record.point(14)}, record.point(10), style);
  } else if (type == Diameter || type == Radius) {
    dimension.kind = type == Radius ? Kind::Radius : Kind::Diameter;
    dimension.line = {record.point(10), record.point(15)};
  } else if (type == Ordinate) {
    dimension.kind = (flags & 64) != 0 ? Kind::OrdinateX : Kind::OrdinateY;
    dimension.line = {record.point(13), record.point(14)};
    dimension.extensions[0].base = record.point(10);
  } else {
    const double angle = type == Aligned ? angleOf(record.point(14) - record.point(13))
                                         : angleOf(plane.toWorld.linear(unitAt(record.angle(50))));
    setLinear(dimension, record, unitAt(angle), style);
  }
}

void setArrows(Dimension& dimension, const DimensionStyle& style) {
  if (dimension.kind == Kind::OrdinateX || dimension.kind == Kind::OrdinateY) return;
  const Curve path = lineOf(dimension);
  const bool radius = dimension.kind == Kind::Radius;
  for (size_t end = 0; end < (radius ? 1 : 2); ++end) {
    Arrow& arrow = dimension.arrows[end];
    arrow.shape = style.tickSize > 0 ? ArrowShape::Slash : style.separateArrows ? style.arrows[end] : style.arrow;
    arrow.size = (style.tickSize > 0 ? 2 * style.tickSize : style.arrowSize) * style.scale;
    arrow.tip = pointAt(path, radius ? 1 : static_cast<double>(end));
    if (arrow.shape == ArrowShape::None || arrow.size <= 0) continue;
    arrow.side = length(derivativeAt(path, 0)) < arrow.size ? Arrow::Side::Inward : Arrow::Side::Outward;
  }
}

std::string measuredText(const Dimension& dimension, const DimensionStyle& style) {
  const bool angular = dimension.kind == Kind::Angular;
  const double value = angular ? toDegrees(measurementOf(dimension)) : measurementOf(dimension) * style.lengthFactor;
  std::string number = fmt::format("{:.{}f}", value, angular ? style.angleDecimals : style.decimals);
  if (!style.trailingZeros && number.find('.') != std::string::npos) {
    number.erase(number.find_last_not_of('0') + 1);
    if (number.ends_with('.')) number.pop_back();
  }
  if (style.comma) std::replace(number.begin(), number.end(), '.', ',');
  if (angular) return number + "°";
  std::string pattern = plainParagraph(style.pattern).text;
  if (const size_t at = pattern.find("<>"); at != std::string::npos) return pattern.replace(at, 2, number);
  return (dimension.kind == Kind::Radius ? "R" : dimension.kind == Kind::Diameter ? "⌀" : "") + number + pattern;
}

/// The text as the style would set it.
Text generatedText(const Dimension& dimension, std::optional<Vec2> middle, const DimensionStyle& style) {
  Text text{dimension.textPattern};
  if (const size_t at = text.string.find("<>"); at != std::string::npos) {
    text.string.replace(at, 2, measuredText(dimension, style));
  }
  const Curve path = lineOf(dimension);
  text.height = style.textHeight * style.scale;
  text.anchor = Anchor::MiddleCentre;
  text.kind = Text::Kind::Paragraph;
  // Read from below or from the right.
  text.angle = std::remainder(angleOf(derivativeAt(path, 0.5)) - toRadians(1), pi) + toRadians(1);
  const double lift = style.textAbove ? text.height / 2 + style.gap * style.scale : 0;
  text.position = middle.value_or(pointAt(path, 0.5) + perpendicular(unitAt(text.angle)) * lift);
  return text;
}

/// Takes the text and the exact ends of the extension lines from the picture.
void followPicture(Dimension& dimension, const std::vector<Entity>& picture) {
  constexpr size_t mostParts = 64;
  const std::array<ExtensionLine, 2> styled = dimension.extensions;
  for (size_t i = 0; i < std::min(picture.size(), mostParts); ++i) {
    if (const auto* text = picture[i].as<Text>()) {
      if (dimension.text) {
        dimension.text->string += " " + text->string;
      } else {
        dimension.text = *text;
      }
    }
    const auto* curve = picture[i].as<Curve>();
    const auto* line = curve != nullptr ? std::get_if<Segment>(curve) : nullptr;
    for (size_t end = 0; line != nullptr && end < 2; ++end) {
      const Vec2 along = normalized(styled[end].to - styled[end].base);
      const auto aside = [&](Vec2 point) { return std::abs(cross(along, point - styled[end].base)); };
      if (!styled[end].drawn || aside(line->from) + aside(line->to) >= 1e-4 * distance(line->from, line->to)) continue;
      const bool forward = dot(line->to - line->from, along) > 0;
      dimension.extensions[end].from = forward ? line->from : line->to;
      dimension.extensions[end].to = forward ? line->to : line->from;
    }
  }
}

}  // namespace

Dimension dimensionOf(const Record& record, const Source& source) {
  const DimensionStyle style = source.tables.dimensionStyleOf(record);
  const Plane plane = planeOf(record, 0);
  Dimension dimension;
  setGeometry(dimension, record, plane, style);
  setArrows(dimension, style);
  dimension.lengthFactor = style.lengthFactor;
  dimension.textPattern = record.text(1).empty() ? "<>" : plainParagraph(record.text(1)).text;

  // A picture that is turned or shifted is not in the dimension's coordinates, so the dimension is drawn afresh.
  const std::optional<int> picture = source.tables.definedBlock(record.text(2));
  if (picture && !source.drawing.blocks[*picture].entities.empty() && !plane.turned && record.point(12) == Vec2{}) {
    dimension.picture = *picture;
    followPicture(dimension, source.drawing.blocks[*picture].entities);
  } else {
    const std::optional<Vec2> middle =
        record.point(11) != Vec2{} ? std::optional(plane.toWorld(record.point(11))) : std::nullopt;
    dimension.text = generatedText(dimension, middle, style);
  }
  return dimension;
}

}  // namespace sanmen::dxf
