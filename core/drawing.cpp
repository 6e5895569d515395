// Names, counts and measures the entities of a drawing.
#include "core/drawing.hpp"

#include "core/drawing/nesting.hpp"
#include "core/spline.hpp"
#include "core/text_decoding.hpp"

namespace sanmen {
namespace {

struct KindName {
  std::string_view operator()(const Curve& curve) const { return std::visit(*this, curve); }
  std::string_view operator()(const Segment& /*line*/) const { return "line"; }
  std::string_view operator()(const Arc& arc) const { return std::abs(arc.sweep) >= fullTurn ? "circle" : "arc"; }
  std::string_view operator()(const EllipseArc& arc) const {
    return std::abs(arc.sweep) >= fullTurn ? "ellipse" : "ellipse-arc";
  }
  std::string_view operator()(const Spline& /*spline*/) const { return "spline"; }
  std::string_view operator()(const Polyline& polyline) const { return polyline.filled ? "filled-shape" : "polyline"; }
  std::string_view operator()(const Clothoid& /*clothoid*/) const { return "clothoid"; }
  std::string_view operator()(const Marker& /*marker*/) const { return "marker"; }
  std::string_view operator()(const Symbol& /*symbol*/) const { return "symbol"; }
  std::string_view operator()(const Text& /*text*/) const { return "text"; }
  std::string_view operator()(const Leader& leader) const { return leader.balloon ? "balloon" : "leader"; }
  std::string_view operator()(const Hatch& /*hatch*/) const { return "hatch"; }
  std::string_view operator()(const Insert& /*insert*/) const { return "insert"; }
  std::string_view operator()(const Dimension& dimension) const {
    constexpr std::array<std::string_view, 7> names{"linear-dimension",  "angular-dimension",  "arc-length-dimension",
                                                    "radius-dimension",  "diameter-dimension", "ordinate-dimension",
                                                    "ordinate-dimension"};
    return names[static_cast<size_t>(dimension.kind)];
  }
};

Curve bulgedSide(Vec2 from, Vec2 to, double bulge) {
  // Flatter than this, an arc's centre is too far away to be of use.
  if (std::abs(bulge) < 1e-9) return Segment{from, to};
  const Vec2 centre = (from + to) / 2 + perpendicular(to - from) * ((1 / bulge - bulge) / 4);
  return Arc{centre, distance(centre, from), angleOf(from - centre), 4 * std::atan(bulge)};
}

Vec2 headingAt(const Clothoid& clothoid, double length) {
  const double turned = length * length / (2 * clothoid.parameter * clothoid.parameter);
  return unitAt(clothoid.angle + (clothoid.clockwise ? -turned : turned));
}

/// The chord between two lengths that are close together, by Gauss's three-point rule.
Vec2 chordOf(const Clothoid& clothoid, double from, double to) {
  const double middle = (from + to) / 2;
  const double reach = (to - from) / 2 * std::sqrt(0.6);
  return (headingAt(clothoid, middle) * 8 +
          (headingAt(clothoid, middle - reach) + headingAt(clothoid, middle + reach)) * 5) *
         ((to - from) / 18);
}

int stepCount(double wanted) {
  constexpr int most = 2000;
  return wanted < most ? 1 + static_cast<int>(wanted) : most;
}

}  // namespace

std::string_view kindOf(const Entity& entity) { return entity.visit(KindName{}); }

std::map<std::string, long> countEntities(const Drawing& drawing) {
  std::map<std::string_view, long> counts;
  const auto count = [&](const std::vector<Entity>& entities) {
    for (const Entity& entity : entities) ++counts[kindOf(entity)];
  };
  count(drawing.entities);
  count(drawing.paperSpace);
  const std::vector<bool> pictures = picturesOfDimensions(drawing);
  for (size_t i = 0; i < drawing.blocks.size(); ++i) {
    if (!pictures[i]) count(drawing.blocks[i].entities);
  }
  return {counts.begin(), counts.end()};
}

Affine2 placementOf(const Insert& insert, const Block& block, int column, int row) {
  const Vec2 along = unitAt(insert.angle);
  Affine2 map{along * insert.scale.x, perpendicular(along) * insert.scale.y, {}};
  if (block.kind == Block::Kind::GeodeticDrawing) std::swap(map.x, map.y);
  map.origin = insert.position + along * (column * insert.spacing.x) + perpendicular(along) * (row * insert.spacing.y) -
               map.linear(block.base);
  return map;
}

double measurementOf(const Dimension& dimension) {
  switch (dimension.kind) {
    case Dimension::Kind::Angular:
      return std::abs(dimension.arc.sweep);
    case Dimension::Kind::ArcLength: {
      const ExtensionLine& extension = dimension.extensions[0];
      const double radius = extension.drawn ? distance(extension.base, dimension.arc.centre) : dimension.arc.radius;
      return std::abs(dimension.arc.sweep) * radius;
    }
    case Dimension::Kind::OrdinateX:
      return std::abs(dimension.line.from.x - dimension.extensions[0].base.x);
    case Dimension::Kind::OrdinateY:
      return std::abs(dimension.line.from.y - dimension.extensions[0].base.y);
    default:
      return distance(dimension.line.from, dimension.line.to);
  }
}

std::vector<Curve> curvesOf(const Polyline& polyline) {
  std::vector<Curve> curves;
  const size_t count = polyline.points.size();
  curves.reserve(count);
  for (size_t i = 0; i + (polyline.closed ? 0 : 1) < count; ++i) {
    const Vec2 from = polyline.points[i];
    const Vec2 to = polyline.points[(i + 1) % count];
    if (from != to) curves.push_back(bulgedSide(from, to, polyline.bulges.empty() ? 0 : polyline.bulges[i]));
  }
  return curves;
}

Spline splineOf(const Clothoid& clothoid, double deviation) {
  const double squared = clothoid.parameter * clothoid.parameter;
  Vec2 point = clothoid.base;
  const int leadIn = stepCount(16 * clothoid.startLength * clothoid.startLength / squared);
  for (int i = 0; i < leadIn; ++i) {
    point = point + chordOf(clothoid, clothoid.startLength * i / leadIn, clothoid.startLength * (i + 1) / leadIn);
  }
  // A Hermite cubic of length h strays by h⁴ / 384 times the fourth derivative.
  const double curvature = std::max(std::abs(clothoid.startLength), std::abs(clothoid.endLength)) / squared;
  const double fourth = curvature * (curvature * curvature + 3 / squared);
  const double total = clothoid.endLength - clothoid.startLength;
  const int pieces = stepCount(std::abs(total) * std::max(std::pow(fourth / (192 * deviation), 0.25), 4 * curvature));
  const double step = total / pieces;
  std::vector<Vec2> poles{point};
  for (int i = 0; i < pieces; ++i) {
    const double from = clothoid.startLength + step * i;
    poles.push_back(point + headingAt(clothoid, from) * (step / 3));
    point = point + chordOf(clothoid, from, from + step);
    poles.push_back(point - headingAt(clothoid, from + step) * (step / 3));
    poles.push_back(point);
  }
  return bezierChain(std::move(poles));
}

double widthOf(const Text& text) {
  if (text.width > 0) return text.width;
  double halves = 0;
  double gaps = -1;
  for (std::string_view rest = text.string; !rest.empty(); ++gaps) {
    const char32_t c = takeCharacter(rest);
    halves += c < 0x370 || (c >= U'｡' && c <= U'ﾟ') ? 1 : 2;
  }
  return halves * text.height / 2 * text.widthFactor + std::max(gaps, 0.0) * text.spacing;
}

}  // namespace sanmen
