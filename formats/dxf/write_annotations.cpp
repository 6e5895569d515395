// Writes DXF's texts, dimensions and leaders.
#include <utility>

#include "core/drawing/flatten.hpp"
#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "core/text_decoding.hpp"
#include "core/tolerances.hpp"
#include "formats/dxf/codes.hpp"
#include "formats/dxf/entity_writer.hpp"

namespace sanmen::dxf {
namespace {

using Escaping = Output::Escaping;
using Kind = Dimension::Kind;

int columnOf(Anchor anchor) { return (static_cast<int>(anchor) - 1) % 3; }
int rowOf(Anchor anchor) { return (static_cast<int>(anchor) - 1) / 3; }

/// The factor that brings the letters' own width to that of the text.
double widthFactorOf(const Text& text) {
  if (text.width <= 0 && text.spacing == 0) return text.widthFactor;
  const double natural = widthOf(Text{.string = text.string, .height = text.height});
  return natural > 0 ? std::clamp(widthOf(text) / natural, 0.01, 100.0) : 1;
}

/// The point that a linear dimension measures at one end: the extension line's base, if that is square to the end.
Vec2 measuredPoint(const Dimension& dimension, size_t end) {
  const Vec2 foot = end == 0 ? dimension.line.from : dimension.line.to;
  const ExtensionLine& extension = dimension.extensions[end];
  const double aside = dot(extension.base - foot, normalized(dimension.line.to - dimension.line.from));
  return std::abs(aside) < 10 * tolerances::sxfResolution ? extension.base : foot;
}

/// Likewise for an angle.
Vec2 measuredRay(const Dimension& dimension, size_t end) {
  const Vec2 centre = dimension.arc.centre;
  const Vec2 ray = pointAt(dimension.arc, static_cast<double>(end)) - centre;
  const ExtensionLine& extension = dimension.extensions[end];
  const double reach = dot(extension.base - centre, normalized(ray));
  return centre + (extension.drawn && reach > tolerances::sxfResolution ? normalized(ray) * reach : ray);
}

int typeOf(Kind kind, Version version) {
  constexpr std::array<int, 7> types{0, 5, 8, 4, 3, 6 + 64, 6};
  return kind == Kind::ArcLength && version != Version::R2013 ? 5 : types[static_cast<size_t>(kind)];
}

int decimalsShown(const Dimension& dimension) {
  const std::string_view shown = dimension.text ? std::string_view(dimension.text->string) : "";
  const size_t point = shown.find_first_of(".,");
  if (point == std::string_view::npos) return 0;
  const size_t end = std::min(shown.find_first_not_of("0123456789", point + 1), shown.size());
  return static_cast<int>(std::min<size_t>(end - point - 1, 8));
}

}  // namespace

void EntityWriter::put(Text text, const Style& style, bool ofInsert) {
  if (text.kind == Text::Kind::Paragraph && !ofInsert) {
    if (output_.modern() && text.mirrored == space_.geodetic) return putParagraph(text, style);
    output_.losses.approximate("paragraph", "single lines");
    for (const Text& line : linesOf(text)) put(line, style);
    return;
  }
  if (text.vertical) output_.losses.approximate("vertical text", "horizontal text");
  if (text.spacing != 0) output_.losses.approximate("spaced text", "wider letters");
  text.mirrored = text.mirrored != space_.geodetic;
  const bool definition = !ofInsert && text.kind == Text::Kind::AttributeDefinition;
  const bool fitted = text.width > 0 && text.anchor == Anchor::BottomLeft;
  const std::array<Vec2, 4> corners = cornersOf(text);
  begin(ofInsert ? "ATTRIB" : definition ? "ATTDEF" : "TEXT", style, "AcDbText");
  groups_.point3(10, corners[0]).number(40, text.height).text(1, output_.encoded(text.string, Escaping::Line));
  if (text.angle != 0) groups_.angle(50, withinTurn(text.angle));
  if (const double factor = widthFactorOf(text); factor != 1) groups_.number(41, factor);
  if (text.slant != 0) groups_.angle(51, text.slant);
  if (text.font != 0) groups_.text(7, output_.fontNames[text.font]);
  constexpr int upsideDown = 4, fit = 5;
  if (text.mirrored) groups_.integer(71, upsideDown);
  if (fitted) groups_.integer(72, fit).point3(11, corners[1]);
  if (text.anchor != Anchor::BottomLeft) groups_.integer(72, columnOf(text.anchor)).point3(11, text.position);
  const int vertical = rowOf(text.anchor) == 0 ? 0 : rowOf(text.anchor) + 1;
  if (!ofInsert && !definition) {
    groups_.subclass("AcDbText");
    if (vertical != 0) groups_.integer(73, vertical);
    return;
  }
  groups_.subclass(ofInsert ? "AcDbAttribute" : "AcDbAttributeDefinition");
  if (definition) groups_.text(3, "");
  groups_.text(2, text.tag.empty() ? "TEXT" : output_.encoded(text.tag, Escaping::Name));
  groups_.integer(70, style.invisible ? 1 : 0).integer(74, vertical);
}

void EntityWriter::putParagraph(const Text& text, const Style& style) {
  begin("MTEXT", style, "AcDbMText").point3(10, text.position).number(40, text.height).number(41, text.wrapWidth);
  groups_.integer(71, 1 + columnOf(text.anchor) + 3 * (2 - rowOf(text.anchor))).integer(72, 1);
  // A group holds 250 bytes at most, and a character or an escape is never cut.
  constexpr size_t full = 236;
  std::string piece;
  for (std::string_view rest = text.string; !rest.empty();) {
    if (piece.size() >= full) groups_.text(3, std::exchange(piece, {}));
    const std::string_view before = rest;
    const bool percent = takeCharacter(rest) == U'%';
    const bool startsCode = percent && (rest.starts_with('%') || rest.starts_with("⌀"));
    piece += startsCode ? "%%%" : output_.encoded(before.substr(0, before.size() - rest.size()), Escaping::Paragraph);
  }
  groups_.text(1, piece).text(7, output_.fontNames[text.font]);
  if (text.angle != 0) groups_.point3(11, unitAt(text.angle));
  if (text.lineSpacing != 1) groups_.integer(73, 1).number(44, std::clamp(text.lineSpacing, 0.25, 4.0));
}

BlockRecord EntityWriter::madeBlock(std::string_view name, const std::vector<Entity>& graphics, bool geodetic) {
  BlockRecord record = output_.addBlockRecord(name);
  output_.beginBlock(output_.madeBlocks, record, {});
  EntityWriter(output_, output_.madeBlocks, {record.handle, space_.sheetUnit, false, geodetic})
      .writeAs(graphics, {0, byBlock, {.source = Ink::Source::Block}, byBlock});
  output_.endBlock(output_.madeBlocks, record);
  return record;
}

void EntityWriter::putArrowOverride(int code, ArrowShape shape) {
  if (shape == ArrowShape::FilledArrow) return;
  BlockRecord& record = output_.arrowBlocks[static_cast<size_t>(shape)];
  if (record.name.empty()) {
    std::vector<Entity> graphics;
    addArrowHead(graphics, shape, {}, {1, 0}, 1);
    const BlockRecord* existing = output_.findBlockRecord(nameOfArrow(shape));
    record = existing != nullptr ? *existing : madeBlock(nameOfArrow(shape), graphics, false);
  }
  constexpr int namesBeforeHandles = 337;  // R12 has the groups 6 and 7 where later versions have 343 and 344.
  if (output_.modern()) {
    groups_.integer(1070, code).handle(1005, record.handle);
  } else {
    groups_.integer(1070, code - namesBeforeHandles).text(1000, record.name);
  }
}

void EntityWriter::putDefinitionPoints(const Dimension& dimension) {
  const Segment& line = dimension.line;
  if (dimension.kind == Kind::Linear) {
    groups_.subclass("AcDbAlignedDimension").point3(13, measuredPoint(dimension, 0));
    groups_.point3(14, measuredPoint(dimension, 1)).angle(50, withinTurn(angleOf(line.to - line.from)));
    groups_.subclass("AcDbRotatedDimension");
  } else if (liesOnArc(dimension)) {
    const bool alongArc = dimension.kind == Kind::ArcLength && output_.version == Version::R2013;
    groups_.subclass(alongArc ? "AcDbArcDimension" : "AcDb3PointAngularDimension");
    groups_.point3(13, measuredRay(dimension, 0))
        .point3(14, measuredRay(dimension, 1))
        .point3(15, dimension.arc.centre);
    if (alongArc) groups_.number(40, dimension.arc.start).number(41, dimension.arc.start + dimension.arc.sweep);
  } else if (dimension.kind == Kind::Radius || dimension.kind == Kind::Diameter) {
    groups_.subclass(dimension.kind == Kind::Radius ? "AcDbRadialDimension" : "AcDbDiametricDimension");
    groups_.point3(15, line.to).number(40, 0);
  } else {
    groups_.subclass("AcDbOrdinateDimension").point3(13, line.from).point3(14, line.to);
  }
}

/// What a CAD program needs to draw the dimension alike once it has been edited.
void EntityWriter::putOverrides(const Dimension& dimension) {
  const auto setNumber = [&](int code, double value) { groups_.integer(1070, code).number(1040, value); };
  const auto setInteger = [&](int code, int value) { groups_.integer(1070, code).integer(1070, value); };
  groups_.text(1001, "ACAD").text(1000, "DSTYLE").text(1002, "{");
  setNumber(41, dimension.arrows[dimension.arrows[0].side == Arrow::Side::None ? 1 : 0].size * space_.sheetUnit);
  if (dimension.text) setNumber(140, dimension.text->height);
  if (dimension.lengthFactor != 1) setNumber(144, dimension.lengthFactor);
  if (output_.modern() && decimalsShown(dimension) > 2) setInteger(271, decimalsShown(dimension));
  setInteger(173, 1);
  for (const int end : {0, 1}) {
    const Arrow& arrow = dimension.arrows[dimension.kind == Kind::Radius ? 0 : end];
    putArrowOverride(343 + end, arrow.side == Arrow::Side::None ? ArrowShape::None : arrow.shape);
    if (!dimension.extensions[end].drawn) setInteger(75 + end, 1);
  }
  if (const ExtensionLine& line = dimension.extensions[0]; line.drawn) {
    setNumber(42, distance(line.base, line.from));
    setNumber(44, distance(line.to, liesOnArc(dimension) ? pointAt(dimension.arc, 0) : dimension.line.from));
  }
  groups_.text(1002, "}");
}

void EntityWriter::put(const Dimension& dimension, const Style& style) {
  const std::string picture = dimension.picture >= 0
                                  ? output_.blockRecords[dimension.picture].name
                                  : madeBlock("*D", graphicsOf(dimension, space_.sheetUnit), space_.geodetic).name;
  const bool asAngle = dimension.kind == Kind::ArcLength && output_.version != Version::R2013;
  if (asAngle) output_.losses.approximate("arc-length dimension", "angular dimension with the same text");
  const Vec2 defining = liesOnArc(dimension)               ? pointAt(dimension.arc, 0.5)
                        : dimension.kind == Kind::Linear   ? dimension.line.to
                        : dimension.kind < Kind::OrdinateX ? dimension.line.from
                                                           : dimension.extensions[0].base;
  Vec2 middle = defining;
  std::string_view shown = " ";
  if (dimension.text) {
    const std::array<Vec2, 4> corners = cornersOf(*dimension.text);
    middle = (corners[0] + corners[2]) / 2;
    shown = dimension.textPattern.empty() || asAngle ? dimension.text->string : dimension.textPattern;
  }
  constexpr int ownsPicture = 32, textPlacedByHand = 128;
  begin(dimension.kind == Kind::ArcLength && !asAngle ? "ARC_DIMENSION" : "DIMENSION", style, "AcDbDimension");
  groups_.text(2, picture).text(3, "Standard").point3(10, defining).point3(11, middle);
  groups_.integer(70,
                  typeOf(dimension.kind, output_.version) + (output_.modern() ? ownsPicture : 0) + textPlacedByHand);
  if (output_.modern()) groups_.integer(71, 5);
  groups_.text(1, output_.encoded(shown, Escaping::Paragraph));
  putDefinitionPoints(dimension);
  putOverrides(dimension);
}

void EntityWriter::put(const Leader& leader, const Style& style) {
  if (!output_.modern() || leader.points.size() < 2) {
    output_.losses.approximate("leader", "its lines and text");
    return writeAs(graphicsOf(leader, space_.sheetUnit), style);
  }
  constexpr int noAnnotation = 3;
  begin("LEADER", style, "AcDbLeader").text(3, "Standard").integer(71, leader.arrow == ArrowShape::None ? 0 : 1);
  groups_.integer(72, 0).integer(73, noAnnotation).integer(75, 0).integer(76, std::ssize(leader.points));
  for (const Vec2 point : leader.points) groups_.point3(10, point);
  groups_.text(1001, "ACAD").text(1000, "DSTYLE").text(1002, "{");
  groups_.integer(1070, 41).number(1040, leader.arrowSize * space_.sheetUnit);
  if (leader.arrow != ArrowShape::None) putArrowOverride(341, leader.arrow);
  groups_.text(1002, "}");
  if (leader.text || leader.balloon) output_.losses.approximate("label or balloon", "leader with separate text");
  if (leader.balloon) put(Curve{*leader.balloon}, style);
  if (leader.text) put(*leader.text, style);
}

}  // namespace sanmen::dxf
