// The layer, colour, width and dashes of each kind of line in a model's picture.
#include "render/lines/sketch.hpp"

#include "core/drawing/codes.hpp"
#include "core/drawing/transform.hpp"
#include "render/lines/visibility.hpp"
#include "render/paint/painter.hpp"
#include "render/palette.hpp"
#include "render/picture_size.hpp"

namespace sanmen::rendering {
namespace {

/// In the order of painting.
enum SketchLayer : std::uint8_t {
  GridLayer = 1,
  HiddenLayer,
  FacetLayer,
  HatchLayer,
  VisibleLayer,
  AxisLayer,
  NoteLayer
};
constexpr std::int32_t hiddenLineType = 1;

constexpr Colour edgeColour{14, 18, 26};
constexpr double leastContrast = 0.55;

double widthOf(const LineLook& look, double usual) {
  return look.lineWidth >= 1 && look.lineWidth <= std::ssize(standardWidths) ? standardWidths[look.lineWidth - 1]
                                                                             : usual;
}

}  // namespace

Sketch::Sketch(const RenderOptions& options) : options_(options), pixelsPerMillimetre_(pixelsPerMillimetreOf(options)) {
  for (const char* name : {"grid", "hidden", "facets", "hatching", "visible", "axes", "annotations"}) {
    drawing_.layers.push_back({name});
  }
  drawing_.lineTypes.push_back({"hidden", "", {2.0, 1.0}});
  drawing_.millimetresPerUnit = 1;
  drawing_.paper = Paper{"", Vec2{1.0 * options.width, 1.0 * options.height} / pixelsPerMillimetre_};
}

std::int32_t Sketch::lineTypeOf(int code) {
  if (code <= 1 || code > std::ssize(standardLineTypeNames)) return 0;
  const auto [entry, isNew] = lineTypes_.try_emplace(code, drawing_.lineTypes.size());
  if (isNew) drawing_.lineTypes.push_back(standardLineType(code));
  return entry->second;
}

Style Sketch::styleOf(Line::Kind kind, const LineLook& look, bool hidden) {
  const Pixel background = options_.background;
  const bool onFaces = !isLineStyle(options_.style);
  const Colour foreground = isDark(background) ? Colour{255, 255, 255} : Colour{};
  const Colour own = look.colour && *look.colour != Colour{} && *look.colour != Colour{255, 255, 255}
                         ? legible(*look.colour, background, look.highlighted ? 0 : leastContrast)
                         : foreground;
  const Colour edge = onFaces ? edgeColour : own;
  const Colour behind = onFaces ? look.colour.value_or(defaultSurfaceColour) : colourOf(background);
  const auto style = [](SketchLayer layer, Colour colour, double width, std::int32_t lineType = 0) {
    return Style{layer, lineType, inkOf(colour), static_cast<float>(width)};
  };
  const double stated = widthOf(look, 0.42);
  const double edgeWidth = onFaces ? 0.33 : std::max(stated, look.highlighted ? 0.6 : 0);
  if (hidden) return style(HiddenLayer, own, 0.25, hiddenLineType);
  switch (kind) {
    case Line::Kind::Tangent:
      if (onFaces) return style(FacetLayer, mixed(edge, behind, 0.35), 0.22);
      [[fallthrough]];
    case Line::Kind::Edge:
      return style(VisibleLayer, edge, edgeWidth, onFaces ? 0 : lineTypeOf(look.lineType));
    case Line::Kind::Facet:
      return style(FacetLayer, mixed(edge, behind, onFaces ? 0.3 : 0.45), 0.18);
    case Line::Kind::Hatching:
      return style(HatchLayer, mixed(edge, behind, 0.15), 0.18);
    case Line::Kind::Grid:
      return style(GridLayer, mixed(colourOf(background), foreground, 0.22), 0.18);
    case Line::Kind::Axis:
      return style(AxisLayer, look.colour.value_or(foreground), 0.45);
    case Line::Kind::Wire:
      break;
  }
  return style(VisibleLayer, own, stated, lineTypeOf(look.lineType));
}

Style Sketch::annotationStyleOf(const LineLook& look) {
  Style style = styleOf(Line::Kind::Wire, look);
  style.layer = NoteLayer;
  style.width = static_cast<float>(widthOf(look, 0.25));
  return style;
}

void Sketch::add(const Entity& entity) {
  drawing_.entities.push_back(transformed(entity, {{1 / pixelsPerMillimetre_, 0}, {0, 1 / pixelsPerMillimetre_}, {}}));
}

void Sketch::add(std::vector<Entity> entities, const Style& style) {
  for (Entity& entity : entities) {
    entity.style = style;
    add(entity);
  }
}

void Sketch::add(const Path& path, const Style& style, const Box2& window) {
  const Cover inWindow = [&](size_t i) -> std::vector<Stretch> {
    const auto inside = clipSegment(path[i], path[i + 1], window);
    if (!inside) return {};
    return {{inside->first, inside->second}};
  };
  for (Path& piece : split(path, inWindow).covered) add({Polyline{std::move(piece)}, style});
}

Drawing Sketch::finish() && {
  std::ranges::stable_sort(drawing_.entities, {}, [](const Entity& entity) { return entity.style.layer; });
  return std::move(drawing_);
}

}  // namespace sanmen::rendering
