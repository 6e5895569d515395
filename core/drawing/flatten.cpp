// Walks a drawing's entities through its inserts, placing each on the sheet with its style resolved.
#include "core/drawing/flatten.hpp"

#include "core/drawing/extents.hpp"
#include "core/drawing/graphics.hpp"
#include "core/drawing/hatching.hpp"
#include "core/drawing/nesting.hpp"
#include "core/drawing/pens.hpp"
#include "core/drawing/transform.hpp"
#include "core/large_buffers.hpp"
#include "core/limits.hpp"

namespace sanmen {
namespace {

using Role = Provenance::Role;

/// What an entity is drawn with, and what a block's entities inherit from their insert.
struct Context {
  Affine2 map;
  bool moved = false;     ///< Otherwise the map is skipped, which keeps every value exact.
  bool geodetic = false;  ///< Swapped axes mirror the map, but not the letters.
  bool frozen = false;    ///< Hides all within, whatever its own layer.
  Pen pen;
  Provenance from;

  template <class Shape>
  Shape placed(const Shape& shape) const {
    return moved ? transformed(shape, map) : shape;
  }
  /// For graphics that are in sheet coordinates already.
  Context onSheet() const {
    Context context = *this;
    context.moved = false;
    return context;
  }
  Context as(Role role) const {
    Context context = *this;
    if (from.role == Role::Geometry) context.from.role = role;
    return context;
  }
};

class Flattener {
 public:
  Flattener(const Drawing& drawing, const FlattenOptions& options)
      : drawing_(drawing),
        options_(options),
        millimetresPerUnit_(drawing.millimetresPerUnit > 0 ? drawing.millimetresPerUnit : 1) {}

  FlatDrawing run() {
    const std::vector<Entity>& entities = options_.paperSpace ? drawing_.paperSpace : drawing_.entities;
    flat_.placements.emplace_back();
    // Room that is never touched costs nothing, and polylines and blocks bring more curves than there are entities.
    reserveLarge(flat_.curves, 2 * entities.size());
    addAll(entities, {});
    return std::move(flat_);
  }

  Box2 measure() {
    measuring_ = true;
    flat_.placements.emplace_back();
    addAll(drawing_.entities, {});
    return extents_;
  }

 private:
  void measureAndForget() {
    extents_.add(boundsOf(flat_));
    flat_.curves.clear();
    flat_.texts.clear();
    flat_.fills.clear();
    flat_.dimensions.clear();
  }

  void addAll(const std::vector<Entity>& entities, const Context& outer) {
    for (const Entity& entity : entities) {
      Context context = outer;
      if (entity.style.layer != 0) context.from.layer = entity.style.layer;
      if (outer.from.role == Role::Geometry) context.from.entity = &entity;
      const Layer& layer = drawing_.layers[context.from.layer];
      context.frozen = outer.frozen || layer.frozen || entity.style.invisible;
      context.from.shown = !context.frozen && !layer.off;
      const bool mayShow = context.from.shown || (!context.frozen && entity.as<Insert>() != nullptr);
      if (!mayShow && !options_.keepUnshown) continue;
      context.pen = penOf(drawing_, entity.style, context.from.layer, outer.pen);
      entity.visit([&](const auto& shape) { this->add(shape, context); });
      if (measuring_) measureAndForget();
    }
  }

  void addGraphics(const std::vector<Entity>& graphics, const Context& context) {
    for (const Entity& part : graphics) {
      if (const auto* curve = part.as<Curve>()) add(*curve, context);
      if (const auto* polyline = part.as<Polyline>()) add(*polyline, context);
      if (const auto* text = part.as<Text>()) add(*text, context);
    }
  }

  void add(const Curve& curve, const Context& context) {
    flat_.curves.push_back({context.placed(curve), context.pen, context.from});
  }

  void add(const Polyline& polyline, Context context) {
    std::vector<Curve> curves = curvesOf(polyline);
    if (polyline.thickness > 0) {
      context.pen.width = static_cast<float>(polyline.thickness * scaleOf(context.map) * millimetresPerUnit_);
    }
    for (Curve& curve : curves) curve = context.placed(curve);
    if (polyline.filled) {
      if (!curves.empty()) flat_.fills.push_back({{std::move(curves)}, true, context.pen.colour, context.from});
      return;
    }
    for (Curve& curve : curves) flat_.curves.push_back({std::move(curve), context.pen, context.from});
  }

  void add(const Clothoid& clothoid, const Context& context) { add(Curve{drawnSplineOf(clothoid)}, context); }

  void add(const Marker& marker, const Context& context) {
    if (context.from.role == Role::Dimension) return;  // A definition point, which is never printed.
    Context solid = context.onSheet().as(Role::Marker);
    solid.pen.lineType = 0;
    addGraphics(graphicsOf(context.placed(marker), 1 / millimetresPerUnit_), solid);
  }

  /// Its shape is unknown, so only its place is marked.
  void add(const Symbol& symbol, const Context& context) {
    add(Marker{symbol.position, MarkerShape::Cross, symbol.angle}, context);
  }

  void add(const Text& text, const Context& context) {
    // Within a block an attribute's definition is only a template.
    if (text.kind == Text::Kind::AttributeDefinition && context.from.placement != 0) return;
    for (const Text& line : linesOf(text)) {
      if (line.string.empty()) continue;
      flat_.texts.push_back({context.placed(line), context.pen.colour, context.from});
      if (context.geodetic) flat_.texts.back().text.mirrored = !flat_.texts.back().text.mirrored;
    }
  }

  void add(const Dimension& dimension, const Context& outer) {
    const Context context = outer.as(Role::Dimension);
    flat_.dimensions.push_back({context.placed(dimension), context.from});
    if (dimension.picture >= 0) {
      addAll(drawing_.blocks[dimension.picture].entities, context);
    } else {
      addGraphics(graphicsOf(flat_.dimensions.back().dimension), context.onSheet());
    }
  }

  void add(const Leader& leader, const Context& context) {
    addGraphics(graphicsOf(context.placed(leader)), context.onSheet().as(Role::Leader));
  }

  void add(const Hatch& hatch, const Context& context) {
    PlacedFill fill{{}, hatch.kind == Hatch::Kind::Solid, context.pen.colour, context.from};
    for (const int index : hatch.outlines) {
      const Outline& outline = drawing_.outlines[index];
      std::vector<Curve> loop = curvesOf(outline);
      for (Curve& curve : loop) curve = context.placed(curve);
      if (!outline.style.invisible) {
        const Pen pen = penOf(drawing_, outline.style, context.from.layer, context.pen);
        for (const Curve& curve : loop) flat_.curves.push_back({curve, pen, context.as(Role::HatchOutline).from});
      }
      if (!loop.empty()) fill.loops.push_back(std::move(loop));
    }
    if (hatch.kind == Hatch::Kind::Lines && options_.hatchLines) addHatchLines(context.placed(hatch), fill, context);
    if (!fill.loops.empty()) flat_.fills.push_back(std::move(fill));
  }

  void addHatchLines(const Hatch& hatch, const PlacedFill& fill, const Context& context) {
    const auto families = hatchSegments(hatch.lines, fill.loops, hatchBudget_);
    if (!families) {
      ++flat_.crowdedHatches;
      return;
    }
    const Provenance from = context.as(Role::HatchLine).from;
    for (size_t i = 0; i < families->size(); ++i) {
      const Pen pen = penOf(drawing_, hatch.lines[i].style, from.layer, context.pen);
      for (const Segment& segment : (*families)[i]) flat_.curves.push_back({segment, pen, from});
    }
  }

  void add(const Insert& insert, const Context& context) {
    const Block& block = drawing_.blocks[insert.block];
    if (isBackground(block)) return;
    const bool partial = block.kind == Block::Kind::PartialDrawing || block.kind == Block::Kind::GeodeticDrawing;
    const double outerScale = flat_.placements[context.from.placement].drawingScale;
    for (int row = 0; row < insert.rows; ++row) {
      for (int column = 0; column < insert.columns; ++column) {
        Context inner = context;
        inner.map = context.map * placementOf(insert, block, column, row);
        inner.moved = true;
        if (!(length(inner.map.x) + length(inner.map.y) + length(inner.map.origin) < limits::drawingNumber)) {
          throw Error("over-limit", "the block's scale or position comes out at 1e15 or more",
                      {.line = context.from.entity->line});
        }
        inner.geodetic = context.geodetic != (block.kind == Block::Kind::GeodeticDrawing);
        inner.from.placement = static_cast<int>(flat_.placements.size());
        flat_.placements.push_back(
            {&block, context.from.placement, inner.map, partial ? scaleOf(inner.map) : outerScale});
        addAll(block.entities, inner);
      }
    }
    addAll(insert.attributes, context);
  }

  const Drawing& drawing_;
  const FlattenOptions& options_;
  double millimetresPerUnit_;
  double hatchBudget_ = limits::hatchCrossingsInAll;
  FlatDrawing flat_;
  bool measuring_ = false;
  Box2 extents_;
};

}  // namespace

FlatDrawing flattenDrawing(const Drawing& drawing, const FlattenOptions& options) {
  requireBoundedExpansion(drawing);
  return Flattener(drawing, options).run();
}

Box2 extentsOf(const Drawing& drawing) {
  requireBoundedExpansion(drawing);
  return Flattener(drawing, {.hatchLines = false}).measure();
}

std::array<Vec2, 4> cornersOf(const Text& text) {
  const Vec2 along = unitAt(text.angle) * widthOf(text);
  const Vec2 up = perpendicular(unitAt(text.angle)) * (text.mirrored ? -text.height : text.height);
  const Vec2 start = text.position - along * fractionOf(text.anchor).x - up * fractionOf(text.anchor).y;
  return {start, start + along, start + along + up, start + up};
}

Box2 boundsOf(const FlatDrawing& flat) {
  Box2 box;
  for (const PlacedCurve& placed : flat.curves) box.add(boundsOf(placed.curve));
  for (const PlacedText& placed : flat.texts) {
    for (const Vec2 corner : cornersOf(placed.text)) box.add(corner);
  }
  for (const PlacedFill& fill : flat.fills) {
    for (const std::vector<Curve>& loop : fill.loops) {
      for (const Curve& curve : loop) box.add(boundsOf(curve));
    }
  }
  return box;
}

}  // namespace sanmen
