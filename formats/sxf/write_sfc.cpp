// Writes a fitted drawing as SFC, in the spellings and the order that the reference library accepts.
#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "core/transcoder.hpp"
#include "formats/drawing_writing.hpp"
#include "formats/sxf/codes.hpp"
#include "formats/sxf/exchange.hpp"
#include "formats/sxf/fit.hpp"
#include "formats/sxf/sxf.hpp"

namespace sanmen::sxf {
namespace {

constexpr int lengthDecimals = 6;

/// Angles and scales have fifteen digits in all.
void appendPrecise(std::string& text, double value) {
  int decimals = 14;
  for (double rest = std::abs(value) * (1 + 1e-15); rest >= 10 && decimals > 0; rest /= 10) --decimals;
  appendNumber(text, value, decimals);
}

double degreesWithinTurn(double radians) {
  const double degrees = toDegrees(withinTurn(radians));
  constexpr double rounding = 2e-13;
  return degrees < rounding || degrees > 360 - rounding ? 0 : degrees;
}

/// Writes one feature, argument by argument, and closes it when it goes out of scope.
class Record {
 public:
  Record(std::string& file, Transcoder& encoder, long id, std::string_view name, std::string_view tag)
      : file_(file), encoder_(encoder), tag_(tag) {
    file_.append("\r\n/*").append(tag).append("\r\n#").append(std::to_string(id));
    file_.append(" = ").append(name).append("_feature(");
  }
  Record(const Record&) = delete;
  Record& operator=(const Record&) = delete;
  ~Record() {
    file_.back() = ')';
    file_.append("\r\n").append(tag_).append("*/\r\n");
  }

  /// `fill` appends what stands between the quotes.
  template <class Fill>
  Record& argument(const Fill& fill) {
    file_ += '\'';
    fill(file_);
    file_ += "',";
    return *this;
  }
  Record& integer(long value) {
    return argument([&](std::string& text) { text += std::to_string(value); });
  }
  template <class Code>
  Record& code(Code value) {
    return integer(static_cast<long>(value));
  }
  Record& length(double value) {
    return argument([&](std::string& text) { appendNumber(text, value, lengthDecimals); });
  }
  Record& precise(double value) {
    return argument([&](std::string& text) { appendPrecise(text, value); });
  }
  Record& angle(double radians) { return precise(degreesWithinTurn(radians)); }
  Record& angles(double start, double sweep) { return angle(start).angle(start + sweep); }
  Record& point(Vec2 value) { return length(value.x).length(value.y); }
  Record& string(std::string_view utf8) {
    file_ += "\\'";
    encoder_.append(utf8, file_);
    file_ += "\\',";
    return *this;
  }
  template <class Items, class Append>
  Record& list(const Items& items, const Append& append) {
    return argument([&](std::string& text) {
      text += '(';
      for (const auto& item : items) {
        if (text.back() != '(') text += ',';
        append(text, item);
      }
      text += ')';
    });
  }
  Record& points(const std::vector<Vec2>& all) {
    integer(std::ssize(all));
    for (const int axis : {0, 1})
      list(all, [&](std::string& text, Vec2 p) { appendNumber(text, p[axis], lengthDecimals); });
    return *this;
  }

 private:
  std::string& file_;
  Transcoder& encoder_;
  std::string_view tag_;
};

class SfcWriter {
 public:
  explicit SfcWriter(const Fitted& fitted) : fitted_(fitted), drawing_(fitted.drawing) {}

  std::string write(const std::string& name) {
    file_ = headerOf(drawing_, name, "feature_mode");
    putTables();
    for (const Outline& outline : drawing_.outlines) {
      putAll(outline.members, true);
      Record record = begin("composite_curve_org");
      pen(record, outline.style).code(!outline.style.invisible);
    }
    for (const Block& block : drawing_.blocks) {
      putAll(block.entities);
      begin("sfig_org").string(block.name).code(block.kind);
    }
    putAll(drawing_.entities);
    if (drawing_.titleBlock) putTitleBlock(*drawing_.titleBlock);
    const Paper paper = drawing_.paper.value_or(Paper{});
    begin("drawing_sheet")
        .string(paper.name)
        .integer(codeOfSheet(paper.size))
        .code(paper.size.x >= paper.size.y)
        .integer(std::lround(paper.size.x))
        .integer(std::lround(paper.size.y));
    for (size_t i = 1; i < drawing_.layers.size(); ++i) {
      begin("layer").string(drawing_.layers[i].name).code(!drawing_.layers[i].off);
    }
    return std::move(file_.append(trailer));
  }

 private:
  Record begin(std::string_view name, std::string_view tag = "SXF") { return {file_, encoder_, id_ += 10, name, tag}; }

  void putTables() {
    for (const auto& [code, ink] : fitted_.colours) {
      if (code < firstUserColour) {
        begin("pre_defined_colour").string(colourNames[code - 1]);
      } else {
        begin("user_defined_colour").integer(ink.red).integer(ink.green).integer(ink.blue);
      }
    }
    for (int code = 1; code < std::ssize(drawing_.lineTypes); ++code) {
      const LineType& type = drawing_.lineTypes[code];
      if (code >= firstUserLineType) {
        begin("user_defined_font")
            .string(type.name)
            .integer(std::ssize(type.pattern))
            .list(type.pattern, [](std::string& text, double dash) { appendNumber(text, dash, lengthDecimals); });
      } else if (!type.name.empty()) {
        begin("pre_defined_font").string(type.name);
      }
    }
    for (const auto& row : fitted_.widths) begin("width").length(row.second);
    for (size_t i = 1; i < drawing_.fonts.size(); ++i) begin("text_font").string(drawing_.fonts[i].name);
  }

  void putTitleBlock(const TitleBlock& title) {
    Record record = begin("drawing_attribute", "SXF3");
    record.string(title.project).string(title.works).string(title.contractClass).string(title.title);
    record.string(title.number).string(title.kind).string(title.scale);
    record.integer(title.year).integer(title.month).integer(title.day).string(title.contractor).string(title.client);
  }

  Record& pen(Record& record, const Style& style) {
    return record.integer(codeIn(fitted_.colours, style.colour))
        .integer(style.lineType)
        .integer(codeIn(fitted_.widths, style.width));
  }
  /// These two take a record that has just been begun, and that lasts to the end of the caller's statement.
  Record& styled(Record&& record, const Style& style) { return pen(record.integer(style.layer), style); }
  Record& coloured(Record&& record, const Style& style) {
    return record.integer(style.layer).integer(codeIn(fitted_.colours, style.colour));
  }

  /// The members of a composite curve have 0 for every code.
  void putAll(const std::vector<Entity>& entities, bool members = false) {
    for (const Entity& entity : entities) {
      entity.visit([&](const auto& shape) { this->put(shape, members ? Style{0, 0} : entity.style); });
    }
  }

  void put(const Curve& curve, const Style& style) {
    std::visit([&](const auto& shape) { this->put(shape, style); }, curve);
  }
  void put(const Segment& line, const Style& style) { styled(begin("line"), style).point(line.from).point(line.to); }
  void put(const Polyline& polyline, const Style& style) { styled(begin("polyline"), style).points(polyline.points); }
  void put(const Spline& spline, const Style& style) {
    styled(begin("spline"), style).code(spline.poles.front() != spline.poles.back()).points(spline.poles);
  }

  void put(const Arc& arc, const Style& style) {
    const bool whole = std::abs(arc.sweep) >= fullTurn;
    Record record = begin(whole ? "circle" : "arc");
    pen(record.integer(style.layer), style).point(arc.centre).length(arc.radius);
    if (!whole) record.code(arc.sweep < 0).angles(arc.start, arc.sweep);
  }

  void put(const EllipseArc& arc, const Style& style) {
    const bool whole = std::abs(arc.sweep) >= fullTurn;
    Record record = begin(whole ? "ellipse" : "ellipse_arc");
    pen(record.integer(style.layer), style).point(arc.centre).point(Vec2{1, arc.ratio} * length(arc.major));
    if (!whole) record.code(arc.sweep < 0);
    record.angle(angleOf(arc.major));
    if (!whole) record.angles(arc.start, arc.sweep);
  }

  void put(const Clothoid& clothoid, const Style& style) {
    styled(begin("clothoid", "SXF3.1"), style)
        .point(clothoid.base)
        .length(clothoid.parameter)
        .code(clothoid.clockwise)
        .angle(clothoid.angle)
        .length(clothoid.startLength)
        .length(clothoid.endLength);
  }

  void put(const Marker& marker, const Style& style) {
    coloured(begin("point_marker"), style)
        .point(marker.position)
        .code(marker.shape)
        .angle(marker.angle)
        .precise(marker.scale);
  }

  void put(const Symbol& symbol, const Style& style) {
    Record record = begin("externally_defined_symbol");
    record.integer(style.layer).code(symbol.ownColour).integer(codeIn(fitted_.colours, style.colour));
    record.string(symbol.name).point(symbol.position).angle(symbol.angle).precise(symbol.scale);
  }

  static void putText(Record& record, const Text& text) {
    record.integer(text.font).string(text.string).point(text.position).length(text.height).length(text.width);
    record.length(text.spacing).angle(text.angle).precise(toDegrees(text.slant));
    record.code(text.anchor).integer(text.vertical ? 2 : 1);
  }
  static void putOptionalText(Record& record, const std::optional<Text>& text) {
    putText(record.code(text.has_value()), text.value_or(Text{.height = 0, .font = -1}));
  }
  void put(const Text& text, const Style& style) { putText(coloured(begin("text_string"), style), text); }

  void put(const Dimension& dimension, const Style& style) {
    using enum Dimension::Kind;
    constexpr std::array<std::string_view, 5> names{"linear_dim", "angular_dim", "curve_dim", "radius_dim",
                                                    "diameter_dim"};
    Record record = begin(names[static_cast<size_t>(dimension.kind)], dimension.kind == ArcLength ? "SXF3.1" : "SXF");
    pen(record.integer(style.layer), style);
    if (liesOnArc(dimension)) {
      record.point(dimension.arc.centre).length(dimension.arc.radius).angles(dimension.arc.start, dimension.arc.sweep);
    } else {
      record.point(dimension.line.from).point(dimension.line.to);
    }
    if (dimension.kind != Radius && dimension.kind != Diameter) {
      for (const ExtensionLine& line : dimension.extensions) {
        record.code(line.drawn).point(line.base).point(line.from).point(line.to);
      }
    }
    for (size_t i = 0; i < (dimension.kind == Radius ? 1 : 2); ++i) {
      const Arrow& arrow = dimension.arrows[i];
      record.code(arrow.shape).code(arrow.side).point(arrow.tip).precise(arrow.size / standardArrowSize);
    }
    putOptionalText(record, dimension.text);
  }

  void put(const Leader& leader, const Style& style) {
    Record record = begin(leader.balloon ? "balloon" : "label");
    pen(record.integer(style.layer), style).points(leader.points);
    if (leader.balloon) record.point(leader.balloon->centre).length(leader.balloon->radius);
    putOptionalText(record.code(leader.arrow).precise(leader.arrowSize / standardArrowSize), leader.text);
  }

  void putFamily(Record& record, const HatchLines& lines) {
    record.argument([&](std::string& text) {
      text += '(';
      for (const int code : {codeIn(fitted_.colours, lines.style.colour), lines.style.lineType,
                             codeIn(fitted_.widths, lines.style.width)}) {
        text.append(std::to_string(code)) += ',';
      }
      for (const double value : {lines.origin.x, lines.origin.y, std::abs(cross(unitAt(lines.angle), lines.offset))}) {
        appendNumber(text, value, lengthDecimals);
        text += ',';
      }
      appendPrecise(text, degreesWithinTurn(lines.angle));
      text += ')';
    });
  }

  void put(const Hatch& hatch, const Style& style) {
    using enum Hatch::Kind;
    constexpr std::array<std::string_view, 4> names{"fill_area_style_colour", "fill_area_style_hatching",
                                                    "externally_defined_hatch", "fill_area_style_tiles"};
    Record record = begin(names[static_cast<size_t>(hatch.kind)]);
    record.integer(style.layer);
    if (hatch.kind == Named || hatch.kind == Tiles) record.string(hatch.name);
    if (hatch.kind == Solid || hatch.kind == Tiles) record.integer(codeIn(fitted_.colours, style.colour));
    if (hatch.kind == Lines) record.integer(std::ssize(hatch.lines));
    for (const HatchLines& lines : hatch.lines) putFamily(record, lines);
    if (hatch.kind == Tiles) {
      const Hatch::Tiling& tiling = hatch.tiling;
      record.point(tiling.origin).length(tiling.lengths[0]).angle(tiling.angles[0]).length(tiling.lengths[1]);
      record.angle(tiling.angles[1]).precise(tiling.scale.x).precise(tiling.scale.y).angle(tiling.rotation);
    }
    const std::vector<int> holes(hatch.outlines.begin() + 1, hatch.outlines.end());
    record.integer(hatch.outlines[0] + 1).integer(std::ssize(holes));
    record.list(holes, [](std::string& text, int hole) { text += std::to_string(hole + 1); });
  }

  void put(const Insert& insert, const Style& style) {
    Record record = begin("sfig_locate");
    record.integer(style.layer).string(drawing_.blocks[insert.block].name).point(insert.position).angle(insert.angle);
    record.precise(insert.scale.x).precise(insert.scale.y);
  }

  const Fitted& fitted_;
  const Drawing& drawing_;
  Transcoder encoder_{"UTF-8", "CP932"};
  std::string file_;
  long id_ = 0;
};

}  // namespace

std::string formatSfc(const Drawing& drawing, const std::string& name, Losses& losses) {
  const Fitted fitted = fitToSxf(drawing, true, losses);
  return SfcWriter(fitted).write(name);
}

}  // namespace sanmen::sxf
