// Lays a drawing out on a sheet and turns its blocks into figures. SXF has no mirrored placements and no inherited
// styles, so a block gets one figure for each way in which it is placed.
#include "formats/sxf/fit.hpp"

#include "core/drawing/extents.hpp"
#include "core/drawing/nesting.hpp"
#include "core/drawing/pens.hpp"
#include "core/drawing/transform.hpp"
#include "formats/sxf/codes.hpp"
#include "formats/sxf/fit_shapes.hpp"

namespace sanmen::sxf {
namespace {

struct Layout {
  Paper paper;
  std::optional<Insert> placement;  ///< Of a partial drawing that holds everything, where one is needed.
  double scale() const { return placement ? placement->scale.x : 1; }
};

/// The smallest sheet that holds the drawing where it is; else one that holds it centred, at a customary scale.
Layout layoutOf(const Drawing& drawing) {
  if (drawing.paper && millimetresOf(drawing) == 1) return {*drawing.paper};
  Box2 box = extentsOf(drawing);
  box = box.empty() ? Box2{{}, {}} : Box2{box.low * millimetresOf(drawing), box.high * millimetresOf(drawing)};
  const auto sheetHolding = [&](Vec2 size, size_t largest) -> std::optional<Paper> {
    for (size_t code = sheetSizes.size(); code-- > largest;) {
      for (const Vec2 sheet : {sheetSizes[code], Vec2{sheetSizes[code].y, sheetSizes[code].x}}) {
        if (size.x <= sheet.x + 1 && size.y <= sheet.y + 1) return Paper{"Sheet", sheet};
      }
    }
    return {};
  };
  if (const auto paper = sheetHolding(box.high, 0); paper && box.low.x > -1 && box.low.y > -1) return {*paper};
  constexpr double margin = 1.05;
  for (double power = 1; power < limits::drawingNumber; power *= 10) {
    for (const double step : {1, 2, 5}) {
      const double scale = 1 / (power * step);
      if (const auto paper = sheetHolding(box.size() * (scale * margin), 1)) {
        const Vec2 corner = paper->size / 2 - box.centre() * scale;
        return {*paper, Insert{.position = {std::round(corner.x), std::round(corner.y)}, .scale = {scale, scale}}};
      }
    }
  }
  throw Error("over-limit", "the drawing is too large for any sheet");
}

class Fitter {
 public:
  Fitter(const Drawing& source, bool shiftJisOnly, Losses& losses)
      : source_(source),
        losses_(losses),
        layout_(layoutOf(source)),
        unit_(millimetresOf(source)),
        styles_(source, fitted_, unit_ * layout_.scale(), shiftJisOnly, losses),
        shapes_(source, fitted_, styles_, unit_ * layout_.scale(), losses),
        scales_(placedScales(source)),
        inherits_(source.blocks.size()),
        converted_(picturesOfDimensions(source)) {}

  Fitted run() {
    Drawing& drawing = fitted_.drawing;
    const Affine2 toMillimetres{{unit_, 0}, {0, unit_}, {}};
    if (source_.paper) keepOrderOfSxf(toMillimetres);
    std::vector<Entity> top;
    addAll(source_.entities, {{&top, {}, 0, layout_.scale()}, toMillimetres});
    for (int block = 0; block < std::ssize(source_.blocks); ++block) {
      if (!converted_[block]) figureOf(block, false, {});
    }
    if (layout_.placement && !top.empty()) {
      layout_.placement->block = static_cast<int>(drawing.blocks.size());
      drawing.blocks.push_back({styles_.uniqueName(names_, "Model"), Block::Kind::PartialDrawing, {}, std::move(top)});
      drawing.entities.push_back({*layout_.placement});
    } else {
      drawing.entities = std::move(top);
    }
    if (!source_.paper) demoteMisplacedFigures();
    losses_.drop("entity in paper space", std::ssize(source_.paperSpace));
    describe();
    styles_.finish();
    return std::move(fitted_);
  }

 private:
  /// How the entities of one figure are taken from the source.
  struct Scope {
    Target target;  ///< Its pen and layer are those of the insert.
    Affine2 map;
    bool inBlock = false;
    bool frozen = false;  ///< The insert's layer hides all, so all goes onto that layer.
  };

  /// Outlines and figures that came from SXF stay in their order, unused ones too.
  void keepOrderOfSxf(const Affine2& map) {
    for (int i = 0; i < std::ssize(source_.outlines) && isIdentity(map); ++i) shapes_.addOutline(i, map, {});
    for (int block = 0; block < std::ssize(source_.blocks); ++block) {
      if (!converted_[block] && !inherits(block)) figureOf(block, false, {});
    }
  }

  void describe() {
    Drawing& drawing = fitted_.drawing;
    const Vec2 size = layout_.paper.size;
    const bool named = !withoutBlanks(layout_.paper.name).empty();
    drawing.paper = {named ? styles_.string(layout_.paper.name) : "Sheet", {std::ceil(size.x), std::ceil(size.y)}};
    drawing.author = source_.author;
    drawing.organisation = source_.organisation;
    drawing.titleBlock = source_.titleBlock;
    if (std::optional<TitleBlock>& title = drawing.titleBlock) {
      for (std::string* field : fieldsOf(*title)) *field = styles_.string(*field);
    }
  }

  bool inherits(int block) {
    if (!inherits_[block]) {
      const std::vector<Entity>& entities = source_.blocks[block].entities;
      inherits_[block] = std::any_of(entities.begin(), entities.end(), [&](const Entity& entity) {
        const Style& style = entity.style;
        const auto* insert = entity.as<Insert>();
        if (insert != nullptr && insert->attributes.empty() && !inherits(insert->block)) return false;
        return style.layer == 0 || style.lineType == byBlock || style.width == byBlock ||
               style.colour.source == Ink::Source::Block;
      });
    }
    return *inherits_[block];
  }

  Affine2 mapInto(int block, bool mirrored) const {
    Affine2 map{{unit_, 0}, {0, mirrored ? -unit_ : unit_}, {}};
    map.origin = -map.linear(source_.blocks[block].base);
    return map;
  }

  /// Its index among the fitted blocks, or -1 where it would be empty.
  int figureOf(int block, bool mirrored, Scope scope) {
    if (!inherits(block) && !scope.frozen) scope = {};
    const Pen& pen = scope.target.pen;
    const std::array<double, 9> key{1.0 * block,
                                    mirrored ? 1.0 : 0.0,
                                    scope.frozen ? 1.0 : 0.0,
                                    1.0 * pen.colour.red,
                                    1.0 * pen.colour.green,
                                    1.0 * pen.colour.blue,
                                    pen.width,
                                    1.0 * scope.target.layer,
                                    1.0 * pen.lineType};
    if (const auto known = figures_.find(key); known != figures_.end()) return known->second;
    const Block& given = source_.blocks[block];
    Block figure{.kind = given.kind};
    scope.target.features = &figure.entities;
    scope.target.scale = scales_[block] * layout_.scale();
    addAll(given.entities, {scope.target, mapInto(block, mirrored), true, scope.frozen});
    if (figure.entities.empty()) {
      losses_.drop("empty block");
    } else {
      if (converted_[block]) losses_.approximate("mirrored or restyled use of a block", "a figure of its own");
      figure.name = styles_.uniqueName(names_, given.name);
    }
    converted_[block] = true;
    if (figure.entities.empty()) return figures_[key] = -1;
    fitted_.drawing.blocks.push_back(std::move(figure));
    return figures_[key] = static_cast<int>(fitted_.drawing.blocks.size()) - 1;
  }

  void addAll(const std::vector<Entity>& entities, const Scope& outer) {
    for (const Entity& entity : entities) {
      const auto* text = entity.as<Text>();
      if (text != nullptr && text->kind == Text::Kind::AttributeDefinition && outer.inBlock) {
        losses_.drop("definition of an attribute");
      } else if (entity.style.invisible) {
        losses_.drop("invisible entity");
      } else {
        Scope scope = outer;
        if (entity.style.layer != 0 && !outer.frozen) scope.target.layer = entity.style.layer;
        scope.target.pen = penOf(source_, entity.style, scope.target.layer, outer.target.pen);
        entity.visit([&](const auto& shape) { this->add(shape, scope); });
      }
    }
  }

  template <class Shape>
  void add(const Shape& shape, const Scope& scope) {
    shapes_.add(isIdentity(scope.map) ? shape : transformed(shape, scope.map), scope.target);
  }

  void add(const Hatch& hatch, const Scope& scope) { shapes_.addHatch(hatch, scope.map, scope.target); }

  void add(const Insert& insert, Scope scope) {
    addAll(insert.attributes, scope);
    const Block& block = source_.blocks[insert.block];
    const bool geodetic = block.kind == Block::Kind::GeodeticDrawing;
    const bool mirrored = (scope.map.determinant() < 0) != (insert.scale.x * insert.scale.y < 0);
    scope.frozen = source_.layers[scope.target.layer].frozen;
    const int figure = figureOf(insert.block, mirrored, scope);
    if (figure < 0) return;
    if (insert.rows > 1 || insert.columns > 1) losses_.approximate("array of blocks", "single placements");
    const Style style{scope.target.layer == 0 ? 0 : styles_.layer(scope.target.layer)};
    for (int row = 0; row < insert.rows; ++row) {
      for (int column = 0; column < insert.columns; ++column) {
        Affine2 map = scope.map * placementOf(insert, block, column, row) * inverse(mapInto(insert.block, mirrored));
        if (geodetic) std::swap(map.x, map.y);
        if (length(map.x) * length(map.y) < 1e-24) return losses_.drop("placement of no size");
        Insert placed{figure, map.origin, {length(map.x), length(map.y)}, angleOf(map.x)};
        shapes_.push({std::move(placed), style}, scope.target);
      }
    }
  }

  /// Partial drawings and groups have rules on where and how often they are placed. Parts have none.
  void demoteMisplacedFigures() {
    std::vector<Block>& figures = fitted_.drawing.blocks;
    std::vector<int> uses(figures.size());
    const auto countIn = [&](const std::vector<Entity>& entities, std::optional<Block::Kind> container) {
      for (const Entity& entity : entities) {
        const auto* insert = entity.as<Insert>();
        if (insert == nullptr) continue;
        const Block& figure = figures[insert->block];
        const bool allowed = figure.kind == Block::Kind::Group
                                 ? container != Block::Kind::Part && isIdentity(placementOf(*insert, figure))
                                 : !container;
        uses[insert->block] += allowed ? 1 : 2;
      }
    };
    countIn(fitted_.drawing.entities, {});
    for (size_t i = figures.size(); i-- > 0;) {
      if (uses[i] != 1) figures[i].kind = Block::Kind::Part;
      countIn(figures[i].entities, figures[i].kind);
    }
  }

  const Drawing& source_;
  Losses& losses_;
  Layout layout_;
  double unit_;
  Fitted fitted_;
  StyleFitter styles_;
  ShapeFitter shapes_;
  std::vector<double> scales_;
  std::vector<std::optional<bool>> inherits_;
  std::vector<bool> converted_;  ///< Or not wanted, as the pictures of dimensions are.
  std::map<std::array<double, 9>, int> figures_;
  UniqueNames names_{true};
};

}  // namespace

Fitted fitToSxf(const Drawing& source, bool shiftJisOnly, Losses& losses) {
  return Fitter(source, shiftJisOnly, losses).run();
}

}  // namespace sanmen::sxf
