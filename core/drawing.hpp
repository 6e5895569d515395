// The 2D document that every drawing format reads into and writes from. Text is UTF-8, angles are radians.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/curve.hpp"

namespace sanmen {

/// A colour of a drawing, which may be left to the layer or to the insert that places the entity.
struct Ink {
  enum class Source : std::uint8_t { Own, Layer, Block };
  std::uint8_t red = 255, green = 255, blue = 255;  ///< White is the foreground: it prints black.
  Source source = Source::Own;
  bool operator==(const Ink&) const = default;
};

/// Values of `Style::lineType` and `Style::width`.
inline constexpr int byLayer = -1, byBlock = -2;
inline constexpr float unstatedWidth = -3;

struct Style {
  std::int32_t layer = 0;           ///< Index into `Drawing::layers`.
  std::int32_t lineType = byLayer;  ///< Index into `Drawing::lineTypes`.
  Ink colour{.source = Ink::Source::Layer};
  float width = byLayer;  ///< Millimetres on paper.
  float dashScale = 1;
  bool invisible = false;
  bool operator==(const Style&) const = default;
};

struct Layer {
  std::string name;
  Ink colour;
  std::int32_t lineType = 0;
  float width = unstatedWidth;
  bool off = false, frozen = false, locked = false;
};

struct LineType {
  std::string name, description;
  /// Dash, gap, dash, gap..., none negative, a dot being a dash of 0; empty when solid. Inserts do not scale it.
  std::vector<double> pattern;
  bool scalesWithWidth = false;  ///< The pattern is that of a 0.5 mm line, as with SXF's predefined types.
};

struct Font {
  std::string name;           ///< DXF's style name, or SXF's font name.
  std::string file, bigFile;  ///< DXF's font files.
};

struct Polyline {
  std::vector<Vec2> points;
  std::vector<double> bulges;  ///< Empty, or for each point the tangent of a quarter of the sweep to the next.
  double thickness = 0;        ///< In drawing units; 0 for an ordinary line.
  bool closed = false, filled = false;
};

/// Straight at `base`, heading along `angle`; after a length s the heading has turned by s² / (2 parameter²).
struct Clothoid {
  Vec2 base;
  double parameter = 1, angle = 0, startLength = 0, endLength = 0;
  bool clockwise = false;
};

/// These three are numbered as in SXF.
enum class Anchor : std::uint8_t {
  BottomLeft = 1,
  BottomCentre,
  BottomRight,
  MiddleLeft,
  MiddleCentre,
  MiddleRight,
  TopLeft,
  TopCentre,
  TopRight
};
enum class MarkerShape : std::uint8_t { Asterisk = 1, Circle, Dot, Plus, Square, Triangular, Cross };
enum class ArrowShape : std::uint8_t {
  None,
  BlankedArrow,
  BlankedBox,
  BlankedDot,
  Origin,
  FilledBox,
  FilledArrow,
  FilledDot,
  Integral,
  OpenArrow,
  Slash,
  UnfilledArrow
};

/// Where the anchor lies in the text's box: 0, 0.5 or 1 of its width and of its height.
constexpr Vec2 fractionOf(Anchor anchor) {
  const int column = (static_cast<int>(anchor) - 1) % 3;
  const int row = (static_cast<int>(anchor) - 1) / 3;
  return {column / 2.0, row / 2.0};
}

struct Text {
  enum class Kind : std::uint8_t { Line, Paragraph, Attribute, AttributeDefinition };
  std::string string;  ///< Plain, without format codes. Only a paragraph has '\n'.
  std::string tag;     ///< An attribute's name.
  Vec2 position;
  double height = 1;
  double width = 0;  ///< Of the whole string, which is fitted to it; 0 leaves it to the font and `widthFactor`.
  double widthFactor = 1, spacing = 0, angle = 0, slant = 0;
  double wrapWidth = 0, lineSpacing = 1;  ///< Of a paragraph.
  std::int32_t font = 0;                  ///< Index into `Drawing::fonts`.
  Anchor anchor = Anchor::BottomLeft;
  Kind kind = Kind::Line;
  bool vertical = false;
  bool mirrored = false;  ///< Flipped about its base line.
};

struct Marker {
  Vec2 position;
  MarkerShape shape = MarkerShape::Dot;
  double angle = 0, scale = 1;
};

/// A symbol known only by name: its shape is not in the file.
struct Symbol {
  std::string name;
  Vec2 position;
  double angle = 0, scale = 1;
  bool ownColour = true;
};

struct Arrow {
  enum class Side : std::uint8_t { None, Outward, Inward };  ///< Outward is the usual look.
  ArrowShape shape = ArrowShape::FilledArrow;
  Side side = Side::None;
  Vec2 tip;
  double size = 2.5;  ///< Its length in the units of the sheet: inserts do not scale it.
};

struct ExtensionLine {
  bool drawn = false;
  Vec2 base, from, to;  ///< `base` is the measured point.
};

struct Dimension {
  enum class Kind : std::uint8_t { Linear, Angular, ArcLength, Radius, Diameter, OrdinateX, OrdinateY };
  Kind kind = Kind::Linear;
  /// Linear: the dimension line, as long as what is measured. Radius: from the centre to the circle. Diameter: across
  /// the circle. Ordinate: from the feature to the leader's end, with the datum in `extensions[0].base`.
  Segment line;
  Arc arc;  ///< Angular and arc length: the dimension line, anticlockwise.
  std::array<ExtensionLine, 2> extensions;
  std::array<Arrow, 2> arrows;  ///< A radius has only the first.
  std::optional<Text> text;     ///< As shown, such as "2×⌀10".
  /// What the drafter typed, "<>" standing for the measured value. Without "<>" the text is literal.
  std::string textPattern;
  double lengthFactor = 1;    ///< The value shown is the drawn length times this.
  std::int32_t picture = -1;  ///< The block of finished graphics, which is drawn instead where there is one.
};

/// A label, or with a circle a balloon. The arrow is on the first point.
struct Leader {
  std::vector<Vec2> points;
  ArrowShape arrow = ArrowShape::FilledArrow;
  double arrowSize = 2.5;
  std::optional<Text> text;
  std::optional<Arc> balloon;
};

/// One family of parallel lines: line n passes through origin + n offset.
struct HatchLines {
  Style style;
  Vec2 origin, offset;
  double angle = 0;
  std::vector<double> pattern;  ///< Dashes in the hatch's own units, as in `LineType`; else those of `style`.
};

struct Hatch {
  enum class Kind : std::uint8_t { Solid, Lines, Named, Tiles };
  struct Tiling {
    Vec2 origin, scale{1, 1};
    std::array<double, 2> lengths{}, angles{};
    double rotation = 0;
  };
  Kind kind = Kind::Solid;
  std::vector<std::int32_t> outlines;  ///< Indices into `Drawing::outlines`, filled even-odd.
  std::string name;                    ///< Of the pattern, or of the tile's symbol.
  std::vector<HatchLines> lines;
  Tiling tiling;
};

struct Entity;

/// Places a block: position + rotate(angle) (scale (p - base) + (column, row) spacing).
struct Insert {
  std::int32_t block = 0;  ///< Index into `Drawing::blocks`.
  Vec2 position, scale{1, 1};
  double angle = 0;
  std::int32_t columns = 1, rows = 1;
  Vec2 spacing;
  std::vector<Entity> attributes;  ///< Texts, in the same coordinates as the insert itself.
};

/// Keeps a large value on the heap, so that the many small entities stay small.
template <class T>
class Boxed {
 public:
  Boxed(T value) : value_(std::make_unique<T>(std::move(value))) {}  // NOLINT(google-explicit-constructor)
  Boxed(const Boxed& other) : Boxed(*other) {}
  Boxed(Boxed&&) noexcept = default;
  Boxed& operator=(Boxed other) noexcept {
    value_.swap(other.value_);
    return *this;
  }
  ~Boxed() = default;
  const T& operator*() const { return *value_; }

 private:
  std::unique_ptr<T> value_;
};

/// Made as in `Entity{Curve{Segment{a, b}}, style}` or `Entity{Text{...}, style}`.
struct Entity {
  std::variant<Curve, Polyline, Clothoid, Marker, Symbol, Boxed<Text>, Boxed<Dimension>, Boxed<Leader>, Boxed<Hatch>,
               Boxed<Insert>>
      shape;
  Style style;
  std::uint32_t line = 0;  ///< Where it starts in a text file, from 1.

  /// The shape, if it is a `T`: `entity.as<Text>()`.
  template <class T>
  const T* as() const {
    if constexpr (std::is_constructible_v<decltype(shape), std::in_place_type_t<T>, T>) {
      return std::get_if<T>(&shape);
    } else {
      const auto* box = std::get_if<Boxed<T>>(&shape);
      return box ? &**box : nullptr;
    }
  }
  /// Calls `visitor` with the shape, out of its box.
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return std::visit(
        [&](const auto& value) -> decltype(auto) {
          if constexpr (requires { *value; }) {
            return visitor(*value);
          } else {
            return visitor(value);
          }
        },
        shape);
  }
};

/// A boundary of hatches, in the coordinates of the hatch that uses it: curves, polylines and clothoids in a loop.
struct Outline {
  std::vector<Entity> members;
  Style style{.invisible = true};
  std::uint32_t line = 0;
};

/// A DXF block or an SXF figure. An SXF attribute is a group whose name starts with "$$" and holds the data.
struct Block {
  /// Numbered as in SXF. The placement of a partial drawing is its scale; geodetic axes have X up and Y to the right.
  enum class Kind : std::uint8_t { PartialDrawing = 1, GeodeticDrawing, Group, Part };
  std::string name;
  Kind kind = Kind::Part;
  Vec2 base;
  std::vector<Entity> entities;
  std::uint32_t line = 0;
};

/// The paper, from (0, 0) to `size` in millimetres.
struct Paper {
  std::string name;
  Vec2 size;
};

struct TitleBlock {
  std::string project, works, contractClass, title, number, kind, scale, contractor, client;
  int year = 0, month = 0, day = 0;
};

/// A file that travels with the drawing in an archive: attributes or an image.
struct Attachment {
  std::string name, bytes;
};

/// Readers leave every index valid and no block inside itself.
struct Drawing {
  std::vector<Layer> layers{{"0"}};  ///< In a block, what is on layer 0 takes the insert's layer.
  std::vector<LineType> lineTypes{{"Continuous"}};
  std::vector<Font> fonts{{"Standard"}};
  std::vector<Block> blocks;
  std::vector<Outline> outlines;
  std::vector<Entity> entities;
  std::vector<Entity> paperSpace;  ///< DXF's current layout, where model space has entities too.

  double millimetresPerUnit = 0;  ///< 0 where the file does not say.
  double dashScale = 1;
  double resolution = 0;  ///< Above 0 for a printed page: about how far its coordinates were rounded, in its units.
  std::optional<Paper> paper;
  std::optional<TitleBlock> titleBlock;
  std::string author, organisation;
  std::vector<Attachment> attachments;
};

/// "line", "circle", "arc", "ellipse", "polyline", "text", "linear-dimension", "insert"...
std::string_view kindOf(const Entity& entity);
/// How many there are of each kind; a block's entities count once however often it is placed.
std::map<std::string, long> countEntities(const Drawing& drawing);
/// The map from a block's coordinates to those of its insert, for one cell of the array.
Affine2 placementOf(const Insert& insert, const Block& block, int column = 0, int row = 0);
/// The drawn length, in the dimension's own coordinates and without `lengthFactor`, or the angle.
double measurementOf(const Dimension& dimension);
/// Segments and arcs.
std::vector<Curve> curvesOf(const Polyline& polyline);
/// A chain of cubic Béziers that stays within `deviation`.
Spline splineOf(const Clothoid& clothoid, double deviation);
/// The width of one line: as stated, or else half the height for each narrow character and all of it for a wide one.
double widthOf(const Text& text);

}  // namespace sanmen
