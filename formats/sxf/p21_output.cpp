// Writes the geometry, styles and occurrences of a P21 file. An instance's parts are written in statements of their
// own, as the order in which a call's arguments are evaluated would decide their numbers.
#include "formats/sxf/p21_output.hpp"

#include "core/drawing/transform.hpp"
#include "formats/drawing_writing.hpp"
#include "formats/sxf/codes.hpp"

namespace sanmen::sxf {

using step::Id;
using step::stringOf;

std::string real(double value) {
  requireWritable(value);
  return step::real(value);
}

P21Output::P21Output(const Fitted& fitted)
    : fitted_(fitted),
      millimetre_(complex({"LENGTH_UNIT()", "NAMED_UNIT(*)", "SI_UNIT(.MILLI.,.METRE.)"})),
      source_(add("EXTERNAL_SOURCE(IDENTIFIER('scadec'))")) {
  constexpr int lastOfStandard = 8;
  for (const auto& [code, ink] : fitted.colours) {
    const std::string name = code < firstUserColour ? fmt::format("$$SXF_{}", colourNames[code - 1]) : " ";
    colours_[code] = code <= lastOfStandard ? add("DRAUGHTING_PRE_DEFINED_COLOUR('{}')", colourNames[code - 1])
                                            : add("COLOUR_RGB('{}',{},{},{})", name, real(ink.red / 255.0),
                                                  real(ink.green / 255.0), real(ink.blue / 255.0));
  }
  for (int code = 1; code < std::ssize(fitted.drawing.lineTypes); ++code) {
    const LineType& type = fitted.drawing.lineTypes[code];
    if (code < firstUserLineType) {
      if (!type.name.empty()) lineTypes_[code] = add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('{}')", type.name);
      continue;
    }
    std::vector<Id> pairs;
    for (size_t i = 0; i < type.pattern.size(); i += 2) {
      pairs.push_back(add("CURVE_STYLE_FONT_PATTERN({},{})", real(type.pattern[i]), real(type.pattern[i + 1])));
    }
    lineTypes_[code] = add("CURVE_STYLE_FONT({},{})", stringOf(type.name), step::list(pairs));
  }
  for (const auto& [code, width] : fitted.widths) {
    widths_[code] = add("LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE({:.6f}),#{})", width, millimetre_);
  }
  for (int code = 1; code < std::ssize(fitted.drawing.fonts); ++code) {
    fonts_[code] =
        add("EXTERNALLY_DEFINED_TEXT_FONT(IDENTIFIER({}),#{})", stringOf(fitted.drawing.fonts[code].name), source_);
  }
}

Id P21Output::complex(std::vector<std::string> parts) {
  std::sort(parts.begin(), parts.end());
  std::string lines;
  for (const std::string& part : parts) lines.append(part) += '\n';
  return add("(\n{})", lines);
}

Id P21Output::context() {
  const Id radian = complex({"NAMED_UNIT(*)", "PLANE_ANGLE_UNIT()", "SI_UNIT($,.RADIAN.)"});
  return complex({"GEOMETRIC_REPRESENTATION_CONTEXT(2)",
                  fmt::format("GLOBAL_UNIT_ASSIGNED_CONTEXT((#{},#{}))", radian, millimetre_),
                  "REPRESENTATION_CONTEXT('ID1','2D')"});
}

Id P21Output::frame(Vec2 origin, double angle) {
  const Id location = point(origin);
  if (angle == 0) return add("AXIS2_PLACEMENT_2D(' ',#{},$)", location);
  const Id axis = add("DIRECTION(' ',({},{}))", real(std::cos(angle)), real(std::sin(angle)));
  return add("AXIS2_PLACEMENT_2D(' ',#{},#{})", location, axis);
}

Id P21Output::vector(double magnitude, double angle) {
  const Id along = add("DIRECTION(' ',({},{}))", real(std::cos(angle)), real(std::sin(angle)));
  return add("VECTOR(' ',#{},{})", along, real(magnitude));
}

Id P21Output::target(Vec2 origin, double angle, Vec2 scale) {
  return add("SYMBOL_TARGET(' ',#{},{},{})", frame(origin, angle), real(scale.x), real(scale.y));
}

Id P21Output::line(const Segment& segment, Vec2 base, std::string_view name) {
  const Id to = point(segment.to);
  const Id from = point(segment.from);
  const Id along = vector(1, angleOf(segment.to - segment.from));
  const Id basis = add("LINE(' ',#{},#{})", base == segment.from ? from : point(base), along);
  return add("TRIMMED_CURVE({},#{},(#{}),(#{}),.T.,.CARTESIAN.)", name, basis, from, to);
}

Id P21Output::trimmed(Id basis, double from, double to, bool forward, std::string_view name) {
  return add("TRIMMED_CURVE({},#{},(PARAMETER_VALUE({})),(PARAMETER_VALUE({})),{},.PARAMETER.)", name, basis,
             real(from), real(to), step::flag(forward));
}

std::string P21Output::points(const std::vector<Vec2>& all) {
  std::vector<Id> ids;
  ids.reserve(all.size());
  for (const Vec2 each : all) ids.push_back(point(each));
  return step::list(ids);
}

Id P21Output::plainCurve(const Curve& shape) {
  if (const auto* segment = std::get_if<Segment>(&shape)) return line(*segment, segment->from);
  if (const auto* spline = std::get_if<Spline>(&shape)) {
    return add("BEZIER_CURVE(' ',3,{},.UNSPECIFIED.,{},.U.)", points(spline->poles),
               step::flag(spline->poles.front() == spline->poles.back()));
  }
  const auto partOf = [&](Id whole, double start, double sweep) {
    return std::abs(sweep) >= fullTurn ? whole
                                       : trimmed(whole, withinTurn(start), withinTurn(start + sweep), sweep > 0);
  };
  if (const auto* arc = std::get_if<Arc>(&shape)) return partOf(circle(*arc), arc->start, arc->sweep);
  const auto& arc = std::get<EllipseArc>(shape);
  const Id ellipse = add("ELLIPSE(' ',#{},{},{})", frame(arc.centre, angleOf(arc.major)), real(length(arc.major)),
                         real(length(arc.major) * arc.ratio));
  return partOf(ellipse, arc.start, arc.sweep);
}

Id P21Output::curve(const Entity& entity) {
  if (const auto* polyline = entity.as<Polyline>()) return add("POLYLINE(' ',{})", points(polyline->points));
  if (const auto* clothoid = entity.as<Clothoid>()) {
    const Id basis = add("CLOTHOID('{}',#{},{})", clothoid->clockwise ? 1 : 0, frame(clothoid->base, clothoid->angle),
                         real(clothoid->parameter));
    return trimmed(basis, clothoid->startLength, clothoid->endLength, true);
  }
  return plainCurve(std::get<Curve>(entity.shape));
}

Id P21Output::curveStyle(const Style& style) {
  return add("CURVE_STYLE(' ',#{},#{},#{})", lineTypes_.at(style.lineType),
             widths_.at(codeIn(fitted_.widths, style.width)), colour(style.colour));
}

Id P21Output::occurrence(std::vector<std::string> parts, Id styles, Id item, std::string_view name) {
  parts.insert(parts.end(), {"ANNOTATION_OCCURRENCE()", "DRAUGHTING_ANNOTATION_OCCURRENCE()",
                             "GEOMETRIC_REPRESENTATION_ITEM()", fmt::format("REPRESENTATION_ITEM({})", stringOf(name)),
                             fmt::format("STYLED_ITEM((#{}),#{})", styles, item)});
  return complex(std::move(parts));
}

Id P21Output::curveOccurrence(Id item, const Style& style, std::string_view role, std::string_view name) {
  std::vector<std::string> parts{"ANNOTATION_CURVE_OCCURRENCE()"};
  if (!role.empty()) parts.emplace_back(role);
  return occurrence(std::move(parts), assignment(curveStyle(style)), item, name);
}

Id P21Output::textOccurrence(const Text& text, Ink ink, std::string_view name) {
  const Id extent = add("PLANAR_EXTENT(' ',{},{})", real(text.width), real(text.height));
  const Id placed = frame(text.position + offsetInP21(text, fitted_.drawing.fonts[text.font].name), text.angle);
  const size_t anchor = static_cast<size_t>(text.anchor) - 1;
  const Id literal =
      add("TEXT_LITERAL_WITH_EXTENT('$$SXF_{}',{},#{},'{}',{},#{},#{})", anchorNames[anchor], stringOf(text.string),
          placed, anchorNames[anchor % 3], text.vertical ? ".DOWN." : ".RIGHT.", fonts_.at(text.font), extent);
  const Id appearance = add("TEXT_STYLE_FOR_DEFINED_FONT(#{})", colour(ink));
  const Id style =
      complex({fmt::format("TEXT_STYLE(' ',#{})", appearance),
               fmt::format("TEXT_STYLE_WITH_BOX_CHARACTERISTICS((BOX_HEIGHT({}),BOX_WIDTH({}),BOX_SLANT_ANGLE({}),"
                           "BOX_ROTATE_ANGLE({})))",
                           real(text.height), real(text.height * 0.8), real(text.slant), real(withinTurn(text.angle))),
               fmt::format("TEXT_STYLE_WITH_SPACING(LENGTH_MEASURE({}))", real(text.spacing))});
  return occurrence({"ANNOTATION_TEXT_OCCURRENCE()"}, assignment(style), literal, name);
}

Id P21Output::symbolOccurrence(Id definition, Id placed, std::optional<Ink> ink, std::vector<std::string> parts,
                               std::string_view name) {
  const Id symbol = add("DEFINED_SYMBOL(' ',#{},#{})", definition, placed);
  const Id styles =
      ink ? assignment(add("SYMBOL_STYLE(' ',#{})", add("SYMBOL_COLOUR(#{})", colour(*ink)))) : nullAssignment();
  parts.emplace_back("ANNOTATION_SYMBOL_OCCURRENCE()");
  return occurrence(std::move(parts), styles, symbol, name);
}

}  // namespace sanmen::sxf
