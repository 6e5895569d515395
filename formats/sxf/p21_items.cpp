// Reads the geometry, styles and texts of a P21 file.
#include "formats/sxf/p21_items.hpp"

#include "core/drawing/transform.hpp"
#include "core/spline.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/sxf/codes.hpp"

namespace sanmen::sxf {
namespace {

constexpr std::string_view ownPrefix = "$$SXF_";

/// A trim may be given both as a parameter and as a point.
const Value* pointTrim(const Value& trims) {
  const auto found = std::find_if(trims.items.begin(), trims.items.end(),
                                  [](const Value& trim) { return trim.kind == Value::Kind::Reference; });
  return found != trims.items.end() ? &*found : nullptr;
}

}  // namespace

Vec2 P21Items::point(const Value& reference) {
  const Value read = instances_.follow(reference, "CARTESIAN_POINT");
  return {read[1][0].number(), read[1][1].number()};
}

std::vector<Vec2> P21Items::points(const Value& list) {
  std::vector<Vec2> all;
  all.reserve(list.items.size());
  for (const Value& reference : list.items) all.push_back(point(reference));
  return all;
}

double P21Items::direction(const Value& reference) {
  if (reference.is("$")) return 0;
  const Value read = instances_.follow(reference, "DIRECTION");
  return withinTurn(angleOf({read[1][0].number(), read[1][1].number()}));
}

P21Items::Frame P21Items::frame(const Value& reference) {
  const Value read = instances_.follow(reference, "AXIS2_PLACEMENT_2D");
  return {point(read[1]), direction(read[2])};
}

P21Items::Frame P21Items::target(const Value& reference) {
  const Value read = instances_.follow(reference, "SYMBOL_TARGET");
  const Frame placed = frame(read[1]);
  return {placed.origin, placed.angle, {read[2].number(), read[3].number()}};
}

std::pair<double, double> P21Items::vector(const Value& reference) {
  const Value read = instances_.follow(reference, "VECTOR");
  return {read[2].number(), direction(read[1])};
}

std::optional<Curve> P21Items::conic(const Value& instance) {
  if (const Value* circle = instance.find("CIRCLE")) {
    const Frame placed = frame((*circle)[1]);
    return Arc{placed.origin, std::max((*circle)[2].number(), 0.0), placed.angle};
  }
  const Value* ellipse = instance.find("ELLIPSE");
  if (ellipse == nullptr) return {};
  const Frame placed = frame((*ellipse)[1]);
  const Vec2 radii{(*ellipse)[2].number(), (*ellipse)[3].number()};
  return EllipseArc{placed.origin, unitAt(placed.angle) * radii.x, radii.x > 0 && radii.y > 0 ? radii.y / radii.x : 0};
}

std::optional<Entity> P21Items::trimmedCurve(const Value& trimmed) {
  const Value basis = instances_.follow(trimmed[1]);
  const auto parameter = [&](size_t end) { return trimmed[2 + end].as("PARAMETER_VALUE").number(); };
  if (const Value* line = basis.find("LINE")) {
    const auto endPoint = [&](size_t end) {
      if (const Value* given = pointTrim(trimmed[2 + end])) return point(*given);
      const auto [magnitude, angle] = vector((*line)[2]);
      return point((*line)[1]) + unitAt(angle) * (magnitude * parameter(end));
    };
    return Entity{Curve{Segment{endPoint(0), endPoint(1)}}};
  }
  if (const Value* spiral = basis.find("CLOTHOID")) {
    const Frame placed = frame((*spiral)[1]);
    const Clothoid clothoid{placed.origin, (*spiral)[2].number(), placed.angle,
                            parameter(0),  parameter(1),          (*spiral)[0].text == "1"};
    return isSound(clothoid, reading_, trimmed.place()) ? std::optional(Entity{clothoid}) : std::nullopt;
  }
  const std::optional<Curve> whole = conic(basis);
  if (!whole) {
    dropUnknownRecord(reading_, "P21", basis[0].text);
    return {};
  }
  const auto angleAt = [&](size_t end) {
    const bool byPoint = trimmed[2 + end].find("PARAMETER_VALUE") == nullptr;
    return byPoint ? fullTurn * nearestParameter(*whole, point(trimmed[2 + end][0])) : parameter(end);
  };
  const auto trim = [&](auto arc) {
    arc.start += angleAt(0);
    arc.sweep = trimmed[4].is(".F.") ? -sweepBetween(angleAt(1), angleAt(0)) : sweepBetween(angleAt(0), angleAt(1));
    return Entity{Curve{arc}};
  };
  return std::holds_alternative<Arc>(*whole) ? trim(std::get<Arc>(*whole)) : trim(std::get<EllipseArc>(*whole));
}

std::optional<Entity> P21Items::curve(const Value& reference) {
  const Value instance = instances_.follow(reference);
  if (const Value* trimmed = instance.find("TRIMMED_CURVE")) return trimmedCurve(*trimmed);
  if (const Value* polyline = instance.find("POLYLINE")) return Entity{Polyline{points((*polyline)[1])}};
  if (std::optional<Curve> whole = conic(instance)) return Entity{std::move(*whole)};
  if (const Value* bezier = instance.find("BEZIER_CURVE"); bezier != nullptr && !bezier->items.empty()) {
    std::vector<Vec2> poles = points((*bezier)[2]);
    if ((*bezier)[1].number() == 3 && poles.size() >= 4 && poles.size() % 3 == 1) {
      return Entity{Curve{bezierChain(std::move(poles))}};
    }
    reading_.fault("count-mismatch", "a spline needs the degree 3 and 4, 7, 10... points", instance.place());
  }
  dropUnknownRecord(reading_, "P21", instance[0].text);
  return {};
}

Ink P21Items::colour(const Value& reference) {
  const Value instance = instances_.follow(reference);
  const std::string name = instance[0][0].string();
  const Value* levels = instance.find("COLOUR_RGB");
  const int code = codeOfName(colourNames, name.starts_with(ownPrefix) ? name.substr(ownPrefix.size()) : name);
  if (code != 0 && (levels == nullptr || name.starts_with(ownPrefix))) return colours[code - 1];
  if (levels == nullptr) {
    reading_.fault("undefined-code", "SXF predefines no colour named " + excerpt(name), instance.place());
    return {};
  }
  const auto level = [&](size_t i) {
    return static_cast<std::uint8_t>(std::lround(std::clamp((*levels)[i].number(), 0.0, 1.0) * 255));
  };
  return {level(1), level(2), level(3)};
}

int P21Items::font(const Value& instance) {
  const auto [entry, added] = fonts_.try_emplace(instance[0][0].string(), static_cast<int>(drawing_.fonts.size()));
  if (added) drawing_.fonts.push_back({entry->first});
  return entry->second;
}

int P21Items::lineType(const Value& instance) {
  const Value* own = instance.find("CURVE_STYLE_FONT");
  const std::string name = instance[0][0].string();
  const int code = own != nullptr ? 0 : codeOfName(standardLineTypeNames, name);
  if (code == 1) return 0;
  const std::string key = own != nullptr ? '#' + std::to_string(instance.entity) : name;
  const auto [entry, added] = lineTypes_.try_emplace(key, static_cast<int>(drawing_.lineTypes.size()));
  if (!added) return entry->second;
  LineType type = code != 0 ? standardLineType(code) : LineType{name};
  if (own != nullptr) {
    for (const Value& reference : (*own)[1].items) {
      const Value pair = instances_.follow(reference, "CURVE_STYLE_FONT_PATTERN");
      type.pattern.insert(type.pattern.end(), {std::abs(pair[0].number()), std::abs(pair[1].number())});
    }
  } else if (code == 0) {
    reading_.fault("undefined-code", "SXF predefines no line type named " + excerpt(name), instance.place());
  }
  drawing_.lineTypes.push_back(std::move(type));
  return entry->second;
}

Style P21Items::curveStyle(const Value& reference) {
  const Value style = instances_.follow(reference, "CURVE_STYLE");
  const double width =
      style[2].kind == Value::Kind::Reference ? instances_.follow(style[2])[0][0].number() : style[2].number();
  return {0, lineType(instances_.follow(style[1])), colour(style[3]), static_cast<float>(std::abs(width))};
}

Value P21Items::styleInstanceOf(const Value& occurrence) {
  const Value assignment = instances_.follow(occurrence.as("STYLED_ITEM")[0][0], "PRESENTATION_STYLE_ASSIGNMENT");
  return assignment[0][0].kind == Value::Kind::Reference ? instances_.follow(assignment[0][0]) : Value{};
}

Style P21Items::styleOf(const Value& occurrence) {
  const Value style = styleInstanceOf(occurrence);
  if (style.find("CURVE_STYLE") != nullptr) {
    return curveStyle(instances_.follow(occurrence.as("STYLED_ITEM")[0][0])[0][0][0]);
  }
  const Value* holder = style.find("TEXT_STYLE") != nullptr ? style.find("TEXT_STYLE") : style.find("SYMBOL_STYLE");
  return {0, 0, holder != nullptr ? colour(instances_.follow((*holder)[1])[0][0]) : Ink{}, unstatedWidth};
}

Text P21Items::textOf(const Value& occurrence) {
  const Value literal = instances_.follow(itemOf(occurrence), "TEXT_LITERAL_WITH_EXTENT");
  const Value extent = instances_.follow(literal[6], "PLANAR_EXTENT");
  const Frame placed = frame(literal[2]);
  Text text{literal[1].string()};
  text.width = std::max(extent[1].number(), 0.0);
  text.height = std::max(extent[2].number(), 0.0);
  text.angle = placed.angle;
  text.font = font(instances_.follow(literal[5]));
  text.vertical = literal[4].is(".DOWN.");
  const std::string name = literal[0].string();
  const int anchor =
      codeOfName(anchorNames, name.starts_with(ownPrefix) ? name.substr(ownPrefix.size()) : literal[3].string());
  text.anchor = static_cast<Anchor>(std::max(anchor, 1));
  text.position = placed.origin - offsetInP21(text, drawing_.fonts[text.font].name);

  const Value style = styleInstanceOf(occurrence);
  if (const Value* spacing = style.find("TEXT_STYLE_WITH_SPACING")) text.spacing = (*spacing)[0].number();
  if (const Value* box = style.find("TEXT_STYLE_WITH_BOX_CHARACTERISTICS")) {
    const Value* slant = (*box)[0].find("BOX_SLANT_ANGLE");
    if (slant != nullptr)
      text.slant = std::clamp(std::remainder(slant->number(), fullTurn), -steepestSlant, steepestSlant);
  }
  return text;
}

}  // namespace sanmen::sxf
