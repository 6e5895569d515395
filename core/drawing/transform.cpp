// Maps the entities of a drawing.
#include "core/drawing/transform.hpp"

#include "core/drawing/graphics.hpp"

namespace sanmen {
namespace {

double mappedAngle(double angle, const Affine2& map) { return angleOf(map.linear(unitAt(angle))); }
bool mirrors(const Affine2& map) { return map.determinant() < 0; }

Arc mappedCircle(const Arc& arc, const Affine2& map) {
  return anticlockwise(Arc{map(arc.centre), arc.radius * scaleOf(map), mappedAngle(arc.start, map),
                           mirrors(map) ? -arc.sweep : arc.sweep});
}

/// How a map turns and stretches a frame whose first axis lies at `angle`. `scale.y` is negative in a mirror.
struct MappedFrame {
  double angle = 0, shear = 0;
  Vec2 scale;
};

MappedFrame mappedFrame(double angle, const Affine2& map) {
  const Vec2 along = map.linear(unitAt(angle));
  const Vec2 across = map.linear(perpendicular(unitAt(angle)));
  const Vec2 unit = normalized(along);
  return {angleOf(along), dot(across, unit), {length(along), cross(unit, across)}};
}

}  // namespace

Polyline transformed(Polyline polyline, const Affine2& map) {
  for (Vec2& point : polyline.points) point = map(point);
  for (double& bulge : polyline.bulges) bulge = mirrors(map) ? -bulge : bulge;
  polyline.thickness *= scaleOf(map);
  return polyline;
}

Clothoid transformed(Clothoid clothoid, const Affine2& map) {
  const double scale = scaleOf(map);
  return {map(clothoid.base),           clothoid.parameter * scale, mappedAngle(clothoid.angle, map),
          clothoid.startLength * scale, clothoid.endLength * scale, clothoid.clockwise != mirrors(map)};
}

Marker transformed(Marker marker, const Affine2& map) {
  marker.position = map(marker.position);
  marker.angle = mappedAngle(marker.angle, map);
  return marker;
}

Symbol transformed(Symbol symbol, const Affine2& map) {
  symbol.position = map(symbol.position);
  symbol.angle = mappedAngle(symbol.angle, map);
  return symbol;
}

Text transformed(Text text, const Affine2& map) {
  const MappedFrame frame = mappedFrame(text.angle, map);
  const double tall = std::abs(frame.scale.y);
  text.position = map(text.position);
  text.angle = frame.angle;
  text.height *= tall;
  text.width *= frame.scale.x;
  text.wrapWidth *= frame.scale.x;
  text.spacing *= frame.scale.x;
  if (tall > 0) {
    text.widthFactor *= frame.scale.x / tall;
    text.slant = std::atan((std::tan(text.slant) * frame.scale.x + (text.mirrored ? -1 : 1) * frame.shear) / tall);
  }
  text.mirrored = text.mirrored != mirrors(map);
  return text;
}

Dimension transformed(Dimension dimension, const Affine2& map) {
  dimension.line = {map(dimension.line.from), map(dimension.line.to)};
  dimension.arc = mappedCircle(dimension.arc, map);
  for (ExtensionLine& line : dimension.extensions) line = {line.drawn, map(line.base), map(line.from), map(line.to)};
  for (Arrow& arrow : dimension.arrows) arrow.tip = map(arrow.tip);

  if (liesOnArc(dimension) && mirrors(map)) {
    std::swap(dimension.extensions[0], dimension.extensions[1]);
    std::swap(dimension.arrows[0], dimension.arrows[1]);
  }
  if (dimension.text) dimension.text = transformed(*dimension.text, map);
  return dimension;
}

Leader transformed(Leader leader, const Affine2& map) {
  for (Vec2& point : leader.points) point = map(point);
  if (leader.text) leader.text = transformed(*leader.text, map);
  if (leader.balloon) leader.balloon = mappedCircle(*leader.balloon, map);
  return leader;
}

Hatch transformed(Hatch hatch, const Affine2& map) {
  for (HatchLines& lines : hatch.lines) {
    const MappedFrame frame = mappedFrame(lines.angle, map);
    lines.origin = map(lines.origin);
    lines.offset = map.linear(lines.offset);
    lines.angle = frame.angle;
    for (double& dash : lines.pattern) dash *= frame.scale.x;
  }
  Hatch::Tiling& tiling = hatch.tiling;
  tiling.origin = map(tiling.origin);
  tiling.rotation = mappedAngle(tiling.rotation, map);
  for (double& angle : tiling.angles) angle = mappedAngle(angle, map);
  for (double& step : tiling.lengths) step *= scaleOf(map);
  return hatch;
}

Insert transformed(Insert insert, const Affine2& map) {
  const MappedFrame frame = mappedFrame(insert.angle, map);
  insert.position = map(insert.position);
  insert.angle = frame.angle;
  insert.scale = {insert.scale.x * frame.scale.x, insert.scale.y * frame.scale.y};
  insert.spacing = {insert.spacing.x * frame.scale.x, insert.spacing.y * frame.scale.y};
  return insert;
}

Entity transformed(const Entity& entity, const Affine2& map) {
  return entity.visit([&](const auto& shape) { return Entity{transformed(shape, map), entity.style, entity.line}; });
}

}  // namespace sanmen
