// Reads the features of an SFC file. Each drawable one joins a pending list, which the next container takes whole.
// Braced lists are evaluated from left to right, so they take a feature's arguments in order.
#include <fmt/core.h>

#include "core/drawing/transform.hpp"
#include "core/spline.hpp"
#include "core/text_decoding.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/sxf/exchange.hpp"
#include "formats/sxf/sfc_tables.hpp"
#include "formats/sxf/sxf.hpp"

namespace sanmen::sxf {
namespace {

class SfcReader {
 public:
  explicit SfcReader(const Reading& reading) : reading_(reading), tables_(drawing_, reading) {}

  Drawing read() {
    std::string storage;
    const std::string_view text = decodeLargeText(reading_.bytes, {reading_.options.encoding}, storage);
    const size_t dataStart = readHeader(text, drawing_, reading_);
    for (FeatureReader features(text, dataStart); features.next(feature_);) tables_.gather(feature_);
    for (FeatureReader features(text, dataStart); features.next(feature_);) {
      reserveAhead(pending_, features.progress());
      if (!readCurve() && !readAnnotation() && !readHatch() && !readContainer() &&
          !SfcTables::isTableEntry(feature_.name())) {
        dropUnknownRecord(reading_, "SXF", feature_.name());
      }
    }
    if (!drawing_.paper || !pending_.empty()) {
      reading_.fault("missing-sheet", "the last features belong to no drawing_sheet_feature; they are put on the sheet",
                     feature_.place());
      takePendingOntoSheet();
    }
    drawing_.millimetresPerUnit = 1;
    requireSoundNesting(drawing_, reading_);
    return std::move(drawing_);
  }

 private:
  bool is(std::string_view name, size_t arguments) { return feature_.name() == name && feature_.open(arguments) > 0; }
  double number() { return feature_.number(); }
  Vec2 point() { return feature_.point(); }
  double angle() { return tables_.angle(feature_); }
  bool flag() { return feature_.integer() != 0; }
  std::string string() { return tables_.string(feature_); }
  int layer() { return tables_.layer(feature_.integer(), feature_); }
  Ink colour() { return tables_.colour(feature_.integer(), feature_); }
  template <class Code>
  Code choice(std::string_view what, int first, int last) {
    return static_cast<Code>(tables_.choice(what, feature_.integer(), first, last, feature_));
  }

  Style penStyle(int layerIndex, int colourCode, int lineTypeCode, int widthCode) {
    return {layerIndex, tables_.lineType(lineTypeCode, feature_), tables_.colour(colourCode, feature_),
            tables_.width(widthCode, feature_)};
  }
  Style lineStyle(int layerIndex) {
    const std::array<int, 3> codes{feature_.integer(), feature_.integer(), feature_.integer()};
    return penStyle(layerIndex, codes[0], codes[1], codes[2]);
  }
  Style lineStyle() { return lineStyle(layer()); }
  Style plainStyle() { return {layer(), 0, colour(), unstatedWidth}; }

  struct Styled {
    Style style;
    decltype(Entity::shape) shape;
  };
  bool add(Styled styled) {
    countEntity(count_, feature_.line());
    pending_.push_back({std::move(styled.shape), styled.style, feature_.line()});
    return true;
  }

  void compareCount(int announced, size_t found, std::string_view what) {
    if (announced == static_cast<long>(found)) return;
    reading_.fault("count-mismatch", fmt::format("the feature announces {} {} and has {}", announced, what, found),
                   feature_.place());
  }

  std::vector<Vec2> points() {
    const int count = feature_.integer();
    const std::vector<double> xs = feature_.list();
    const std::vector<double> ys = feature_.list();
    compareCount(count, xs.size(), "X values");
    if (ys.size() != xs.size()) compareCount(count, ys.size(), "Y values");
    std::vector<Vec2> all(std::min(xs.size(), ys.size()));
    for (size_t i = 0; i < all.size(); ++i) all[i] = {xs[i], ys[i]};
    return all;
  }

  template <class AnyArc>
  AnyArc withAngles(AnyArc arc, bool clockwise) {
    arc.start = angle();
    const double end = angle();
    arc.sweep = clockwise ? -sweepBetween(end, arc.start) : sweepBetween(arc.start, end);
    return arc;
  }

  Curve ellipse(bool partial) {
    const Vec2 centre = point();
    const Vec2 radii = point();
    const bool clockwise = partial && flag();
    const EllipseArc whole{centre, unitAt(angle()) * radii.x, radii.x > 0 && radii.y > 0 ? radii.y / radii.x : 0};
    return partial ? withAngles(whole, clockwise) : whole;
  }

  bool readSpline() {
    const Style style = lineStyle();
    flag();  // A closed spline repeats its first point anyway.
    std::vector<Vec2> poles = points();
    if (poles.size() < 4 || poles.size() % 3 != 1) {
      reading_.fault("count-mismatch", fmt::format("a spline needs 4, 7, 10... points and has {}", poles.size()),
                     feature_.place());
      reading_.findings.losses.drop("incomplete piece of a spline");
      if (poles.size() < 4) return true;
      poles.resize(poles.size() - (poles.size() - 1) % 3);
    }
    return add({style, Curve{bezierChain(std::move(poles))}});
  }

  bool readClothoid() {
    const Style style = lineStyle();
    const Clothoid head{.base = point(), .parameter = number(), .clockwise = flag()};
    const Clothoid clothoid{head.base, head.parameter, angle(), number(), number(), head.clockwise};
    return isSound(clothoid, reading_, feature_.place()) ? add({style, clothoid}) : true;
  }

  bool readCurve() {
    if (is("line", 8)) return add({lineStyle(), Curve{Segment{point(), point()}}});
    if (is("polyline", 7)) return add({lineStyle(), Polyline{points()}});
    if (is("circle", 7)) return add({lineStyle(), Curve{Arc{point(), std::max(number(), 0.0)}}});
    if (is("arc", 10)) {
      const Style style = lineStyle();
      const Arc circle{point(), std::max(number(), 0.0)};
      return add({style, Curve{withAngles(circle, flag())}});
    }
    if (is("ellipse", 9)) return add({lineStyle(), ellipse(false)});
    if (is("ellipse_arc", 12)) return add({lineStyle(), ellipse(true)});
    if (is("spline", 8)) return readSpline();
    return is("clothoid", 11) && readClothoid();
  }

  Text text() {
    Text read{.font = tables_.font(feature_.integer(), feature_)};
    read.string = string();
    read.position = point();
    read.height = std::max(number(), 0.0);
    read.width = std::max(number(), 0.0);
    read.spacing = number();
    read.angle = angle();
    const double slant = toRadians(number());
    if (std::abs(slant) > steepestSlant) tables_.pastLimit("a text slants by more than 85 degrees", feature_);
    read.slant = std::clamp(slant, -steepestSlant, steepestSlant);
    read.anchor = choice<Anchor>("text anchor", 1, 9);
    read.vertical = choice<int>("text direction", 1, 2) == 2;
    return read;
  }

  /// What follows a flag of 0 may hold anything.
  std::optional<Text> optionalText() { return flag() ? std::optional(text()) : std::nullopt; }

  Arrow arrow() {
    const int shape = feature_.integer();
    const auto side = choice<Arrow::Side>("side of an arrow", 0, 2);
    const int code =
        side == Arrow::Side::None ? std::clamp(shape, 0, 11) : tables_.choice("arrow", shape, 0, 11, feature_);
    return {static_cast<ArrowShape>(code), side, point(), number() * standardArrowSize};
  }

  Dimension dimension(Dimension::Kind kind) {
    using enum Dimension::Kind;
    Dimension read{kind};
    if (kind == Angular || kind == ArcLength) {
      read.arc = withAngles(Arc{point(), std::max(number(), 0.0)}, false);
    } else {
      read.line = {point(), point()};
    }
    if (kind != Radius && kind != Diameter) {
      for (ExtensionLine& line : read.extensions) line = {flag(), point(), point(), point()};
    }
    read.arrows[0] = arrow();
    if (kind != Radius) read.arrows[1] = arrow();
    read.text = optionalText();
    if (read.text) read.textPattern = read.text->string;
    return read;
  }

  Leader leader(bool balloon) {
    Leader read{points()};
    if (balloon) read.balloon = Arc{point(), std::max(number(), 0.0)};
    read.arrow = choice<ArrowShape>("arrow", 0, 11);
    read.arrowSize = number() * standardArrowSize;
    read.text = optionalText();
    return read;
  }

  bool readSymbol() {
    const int layerIndex = layer();
    const bool ownColour = flag();
    const int code = feature_.integer();
    return add({{layerIndex, 0, ownColour ? tables_.colour(code, feature_) : Ink{}, unstatedWidth},
                Symbol{string(), point(), angle(), number(), ownColour}});
  }

  bool readAnnotation() {
    using enum Dimension::Kind;
    if (is("text_string", 13)) return add({plainStyle(), text()});
    if (is("point_marker", 7)) {
      return add({plainStyle(), Marker{point(), choice<MarkerShape>("marker", 1, 7), angle(), number()}});
    }
    if (is("linear_dim", 44)) return add({lineStyle(), dimension(Linear)});
    if (is("angular_dim", 45)) return add({lineStyle(), dimension(Angular)});
    if (is("curve_dim", 45)) return add({lineStyle(), dimension(ArcLength)});
    if (is("radius_dim", 25)) return add({lineStyle(), dimension(Radius)});
    if (is("diameter_dim", 30)) return add({lineStyle(), dimension(Diameter)});
    if (is("label", 21)) return add({lineStyle(), leader(false)});
    if (is("balloon", 24)) return add({lineStyle(), leader(true)});
    return (is("externally_defined_symbol", 8) || is("symbol_externally_defined", 8)) && readSymbol();
  }

  /// Takes the boundaries, which end every kind of hatch.
  bool addHatch(const Style& style, Hatch hatch) {
    const std::optional<int> outer = tables_.outline(feature_.integer(), feature_);
    const int count = feature_.integer();
    const std::vector<double> holes = feature_.list();
    // Some programs write (0) for no holes.
    if (count != 0 || holes != std::vector<double>{0}) {
      compareCount(count, holes.size(), "holes");
      for (const double hole : holes) {
        if (const auto index = tables_.outline(feature_.integerOf(hole), feature_)) hatch.outlines.push_back(*index);
      }
    }
    if (!outer) {
      reading_.findings.losses.drop("hatch without an outline");
      return true;
    }
    hatch.outlines.insert(hatch.outlines.begin(), *outer);
    return add({style, std::move(hatch)});
  }

  bool readHatching() {
    const size_t families = feature_.open(6, 5 + mostFamilies) - 5;
    const int layerIndex = layer();
    compareCount(feature_.integer(), families, "families of lines");
    Hatch hatch{Hatch::Kind::Lines};
    for (size_t i = 0; i < families; ++i) {
      const std::vector<double> values = feature_.list();
      if (values.size() != 7) throw Error("bad-syntax", "a family of hatch lines needs 7 values", feature_.place());
      const double radians = toRadians(values[6]);
      hatch.lines.push_back({penStyle(layerIndex, feature_.integerOf(values[0]), feature_.integerOf(values[1]),
                                      feature_.integerOf(values[2])),
                             {values[3], values[4]},
                             perpendicular(unitAt(radians)) * values[5],
                             radians});
    }
    const Style style = hatch.lines[0].style;
    return addHatch(style, std::move(hatch));
  }

  bool readTiles() {
    Style style{layer(), 0};
    Hatch hatch{.kind = Hatch::Kind::Tiles, .name = string()};
    style.colour = colour();
    hatch.tiling.origin = point();
    for (size_t i = 0; i < 2; ++i) {
      hatch.tiling.lengths[i] = number();
      hatch.tiling.angles[i] = angle();
    }
    hatch.tiling.scale = point();
    hatch.tiling.rotation = angle();
    return addHatch(style, std::move(hatch));
  }

  bool readHatch() {
    if (feature_.name() == "fill_area_style_hatching") return readHatching();
    if (is("fill_area_style_colour", 5)) return addHatch(plainStyle(), {});
    if (is("externally_defined_hatch", 5)) {
      const Style style{layer(), 0, Ink{}, unstatedWidth};
      return addHatch(style, {.kind = Hatch::Kind::Named, .name = string()});
    }
    return (is("fill_area_style_tiles", 15) || is("fill_area_style_tiles_hatching", 15)) && readTiles();
  }

  void takePendingOntoSheet() {
    if (drawing_.entities.empty()) return drawing_.entities.swap(pending_);
    for (Entity& entity : pending_) drawing_.entities.push_back(std::move(entity));
    pending_.clear();
  }

  void readSheet() {
    if (drawing_.paper) reading_.fault("duplicate-name", "a second sheet is laid over the first", feature_.place());
    Paper paper{string()};
    const int code = feature_.integer();
    const bool landscape = flag();
    paper.size = {std::max(number(), 1.0), std::max(number(), 1.0)};
    if (code != freeSheet) {
      const Vec2 size = sheetSizes[tables_.choice("sheet size", code, 0, 4, feature_)];
      paper.size = landscape ? size : Vec2{size.y, size.x};
    }
    drawing_.paper = std::move(paper);
    takePendingOntoSheet();
  }

  void readOutline() {
    feature_.open(4);
    Outline outline{{}, lineStyle(0), feature_.line()};
    outline.style.invisible = !flag();
    for (Entity& member : pending_) {
      if (member.as<Curve>() != nullptr || member.as<Polyline>() != nullptr || member.as<Clothoid>() != nullptr) {
        outline.members.push_back(std::move(member));
      } else {
        reading_.findings.losses.drop("member of a composite curve that is no curve");
      }
    }
    pending_.clear();
    drawing_.outlines.push_back(std::move(outline));
  }

  void readPlacement() {
    const Style style{layer(), 0, Ink{}, unstatedWidth};
    const std::optional<int> block = tables_.figure(feature_.text(), feature_);
    Insert insert{.block = block.value_or(0), .position = point(), .angle = angle()};
    insert.scale = point();
    if (insert.scale.x <= 0 || insert.scale.y <= 0) tables_.pastLimit("a figure's ratios must be above 0", feature_);
    if (block) add({style, std::move(insert)});
  }

  void readTitleBlock() {
    TitleBlock title{string(), string(), string(), string(), string(), string(), string()};
    for (int* part : {&title.year, &title.month, &title.day}) *part = feature_.integer();
    title.contractor = string();
    title.client = string();
    drawing_.titleBlock = std::move(title);
  }

  bool readContainer() {
    if (feature_.name() == "sfig_org") {
      drawing_.blocks[figures_++].entities.swap(pending_);
    } else if (SfcTables::isCompositeCurve(feature_.name())) {
      readOutline();
    } else if (is("sfig_locate", 7)) {
      readPlacement();
    } else if (is("drawing_sheet", 5)) {
      readSheet();
    } else if (is("drawing_attribute", 12)) {
      readTitleBlock();
    } else {
      return false;
    }
    return true;
  }

  const Reading& reading_;
  Drawing drawing_;
  SfcTables tables_;
  Feature feature_;
  std::vector<Entity> pending_;
  size_t figures_ = 0, count_ = 0;
};

}  // namespace

Drawing parseSfc(const Reading& reading) { return SfcReader(reading).read(); }

}  // namespace sanmen::sxf
