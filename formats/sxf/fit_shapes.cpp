// Fits curves, texts, annotations and hatches to SXF's features.
#include "formats/sxf/fit_shapes.hpp"

#include "core/drawing/graphics.hpp"
#include "core/drawing/hatching.hpp"
#include "core/drawing/pens.hpp"
#include "core/drawing/transform.hpp"
#include "core/spline.hpp"
#include "core/tolerances.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/sxf/codes.hpp"

namespace sanmen::sxf {
namespace {

constexpr double smallest = tolerances::sxfResolution;

bool hasSize(const Curve& curve) {
  if (const auto* ellipse = std::get_if<EllipseArc>(&curve)) {
    if (length(ellipse->major) * std::min(ellipse->ratio, 1.0) < smallest) return false;
  } else if (const auto* arc = std::get_if<Arc>(&curve)) {
    if (arc->radius < smallest) return false;
  }
  return std::holds_alternative<Spline>(curve) || length(derivativeAt(curve, 0)) >= smallest * std::numbers::sqrt2;
}

bool isWhole(const Curve& curve) { return kindOf({curve}) == "circle" || kindOf({curve}) == "ellipse"; }

/// Whether a composite curve may have it as it is.
bool isPlainMember(const Entity& member) {
  const auto* polyline = member.as<Polyline>();
  if (polyline != nullptr) return polyline->bulges.empty() && !polyline->closed && polyline->points.size() >= 2;
  return member.as<Clothoid>() != nullptr;
}

/// Runs of segments become polylines, and other curves stay.
std::vector<Entity> joinSegments(const std::vector<Curve>& curves) {
  std::vector<Entity> joined;
  for (const Curve& curve : curves) {
    const auto* line = std::get_if<Segment>(&curve);
    auto* run = joined.empty() ? nullptr : std::get_if<Polyline>(&joined.back().shape);
    if (line == nullptr) {
      joined.push_back({curve});
    } else if (run != nullptr && distance(run->points.back(), line->from) < smallest) {
      run->points.push_back(line->to);
    } else {
      joined.push_back({Polyline{{line->from, line->to}}});
    }
  }
  return joined;
}

/// The same box, with the letters the right way round.
Text unmirrored(Text text) {
  const int index = static_cast<int>(text.anchor) - 1;
  const bool backwards = std::cos(text.angle) < 0;
  const int column = backwards ? 2 - index % 3 : index % 3;
  const int row = backwards ? index / 3 : 2 - index / 3;
  text.anchor = static_cast<Anchor>(1 + column + 3 * row);
  text.angle += backwards ? pi : 0;
  text.mirrored = false;
  return text;
}

}  // namespace

void ShapeFitter::push(Entity feature, const Target& target) {
  countEntity(count_, 0);
  target.features->push_back(std::move(feature));
}

void ShapeFitter::addGraphics(const std::vector<Entity>& graphics, const Target& target) {
  for (const Entity& part : graphics) {
    if (const auto* curve = part.as<Curve>()) add(*curve, target);
    if (const auto* polyline = part.as<Polyline>()) add(*polyline, target);
    if (const auto* text = part.as<Text>()) add(*text, target);
  }
}

std::optional<Curve> ShapeFitter::fittedCurve(const Curve& curve, const Target& target) {
  if (!hasSize(curve)) {
    losses_.drop("curve of no size");
    return {};
  }
  const auto* spline = std::get_if<Spline>(&curve);
  if (spline == nullptr) return curve;
  if (!isPiecewiseCubic(*spline)) {
    losses_.approximate("rational or high-degree spline", "cubic spline", tolerances::writtenCurve);
  }
  return bezierChain(cubicBezierPoles(*spline, tolerances::writtenCurve / std::max(target.scale, 1.0)));
}

void ShapeFitter::add(const Curve& curve, const Target& target) {
  if (std::optional<Curve> kept = fittedCurve(curve, target)) {
    push({std::move(*kept), styles_.lineStyle(target.pen, target.layer)}, target);
  }
}

void ShapeFitter::add(const Polyline& polyline, Target target) {
  if (polyline.filled) {
    const int outline = addLoop({{polyline}}, {.invisible = true}, target);
    if (outline >= 0) push({Hatch{.outlines = {outline}}, styles_.plainStyle(target.pen, target.layer)}, target);
    return;
  }
  if (polyline.points.size() < 2) return losses_.drop("curve of no size");
  if (polyline.thickness > 0) {
    losses_.approximate("wide polyline", "polyline with a line width");
    target.pen.width = static_cast<float>(std::round(polyline.thickness * target.scale * 100) / 100);
  }
  const Style style = styles_.lineStyle(target.pen, target.layer);
  if (polyline.bulges.empty()) {
    Polyline open{polyline.points};
    if (polyline.closed && open.points.front() != open.points.back()) open.points.push_back(open.points.front());
    return push({std::move(open), style}, target);
  }
  losses_.approximate("polyline with arcs", "separate polylines and arcs");
  for (Entity& piece : joinSegments(curvesOf(polyline))) {
    if (piece.as<Curve>() == nullptr || hasSize(*piece.as<Curve>())) push({std::move(piece.shape), style}, target);
  }
}

void ShapeFitter::add(const Clothoid& clothoid, const Target& target) {
  push({clothoid, styles_.lineStyle(target.pen, target.layer)}, target);
}

void ShapeFitter::add(const Marker& marker, const Target& target) {
  if (marker.scale <= 0) return losses_.drop("marker of no size");
  push({marker, styles_.plainStyle(target.pen, target.layer)}, target);
}

void ShapeFitter::add(Symbol symbol, const Target& target) {
  symbol.name = styles_.string(symbol.name);
  push({std::move(symbol), styles_.plainStyle(target.pen, target.layer)}, target);
}

Text ShapeFitter::fittedText(Text line) {
  if (line.mirrored) {
    losses_.approximate("mirrored text", "readable text");
    line = unmirrored(std::move(line));
  }
  line.string = styles_.characters(line.string);
  line.height = std::max(line.height, smallest);
  line.width = std::max(widthOf(line), smallest);
  line.slant = std::clamp(line.slant, -steepestSlant, steepestSlant);
  line.font = styles_.font(line.font);
  return line;
}

void ShapeFitter::add(const Text& text, const Target& target) {
  const std::vector<Text> lines = linesOf(text);
  if (text.string.empty()) return losses_.drop("empty text");
  if (lines.size() > 1) losses_.approximate("paragraph", "single lines");
  if (text.kind == Text::Kind::Attribute) losses_.approximate("attribute of a block", "text");
  for (const Text& line : lines) {
    const Text whole = fittedText(line);
    const Style style = styles_.plainStyle(target.pen, target.layer);
    const auto bytes = static_cast<double>(shiftJisLength(whole.string));
    if (bytes <= mostStringBytes) {
      push({whole, style}, target);
      continue;
    }
    losses_.approximate("long text", "several texts in a row");
    Text piece = whole;
    piece.position = cornersOf(whole)[0];
    piece.anchor = Anchor::BottomLeft;
    for (std::string_view rest = whole.string; !rest.empty(); rest.remove_prefix(piece.string.size())) {
      piece.string = withinStringLimit(rest);
      piece.width = whole.width * static_cast<double>(shiftJisLength(piece.string)) / bytes;
      push({piece, style}, target);
      piece.position = piece.position + unitAt(piece.angle) * piece.width;
    }
  }
}

std::optional<Text> ShapeFitter::singleLineOf(const std::optional<Text>& text) {
  if (!text || text->string.empty()) return {};
  Text line = *text;
  if (line.string.find('\n') != std::string::npos) losses_.approximate("paragraph of an annotation", "one line");
  std::replace(line.string.begin(), line.string.end(), '\n', ' ');
  line.string = styles_.string(line.string);
  line.kind = Text::Kind::Line;
  return fittedText(std::move(line));
}

void ShapeFitter::add(Dimension dimension, const Target& target) {
  for (Arrow& arrow : dimension.arrows) arrow.size *= paperUnit_;
  const bool ordinate = dimension.kind == Dimension::Kind::OrdinateX || dimension.kind == Dimension::Kind::OrdinateY;
  if (ordinate || !hasSize(lineOf(dimension))) {
    losses_.approximate(ordinate ? "ordinate dimension" : "dimension of no size", "its lines and text");
    return addGraphics(graphicsOf(dimension, 1 / target.scale), target);
  }
  if (dimension.textPattern.find("<>") != std::string::npos && !source_.paper) {
    losses_.approximate("measuring dimension", "dimension with a fixed text");
  }
  dimension.text = singleLineOf(dimension.text);
  dimension.picture = -1;
  push({std::move(dimension), styles_.lineStyle(target.pen, target.layer)}, target);
}

void ShapeFitter::add(Leader leader, const Target& target) {
  leader.arrowSize *= paperUnit_;
  if (leader.points.size() < 2) {
    losses_.approximate("leader without a line", "its text");
    return addGraphics(graphicsOf(leader), target);
  }
  leader.text = singleLineOf(leader.text);
  push({std::move(leader), styles_.lineStyle(target.pen, target.layer)}, target);
}

int ShapeFitter::addLoop(const std::vector<Entity>& members, Style style, const Target& target) {
  const Pen pen = penOf(source_, style, target.layer, target.pen);
  Outline outline{{}, styles_.penStyle(pen)};
  outline.style.invisible = style.invisible;
  const bool asGiven = std::all_of(members.begin(), members.end(), [&](const Entity& member) {
    return isPlainMember(member) || (source_.paper && member.as<Curve>() != nullptr && kindOf(member) != "line");
  });
  for (const Entity& member : asGiven ? members : joinSegments(curvesOf(Outline{members}))) {
    countEntity(count_, 0);
    const auto* curve = member.as<Curve>();
    if (curve == nullptr) {
      outline.members.push_back({member.shape});
    } else if (std::optional<Curve> kept = fittedCurve(*curve, target); kept && isWhole(*kept)) {
      outline.members.push_back({trimmed(*kept, 0, 0.5)});
      outline.members.push_back({trimmed(*kept, 0.5, 1)});
    } else if (kept) {
      outline.members.push_back({std::move(*kept)});
    }
  }
  if (outline.members.empty()) {
    losses_.drop("empty outline of a hatch");
    return -1;
  }
  fitted_.drawing.outlines.push_back(std::move(outline));
  return static_cast<int>(fitted_.drawing.outlines.size()) - 1;
}

int ShapeFitter::addOutline(int sourceIndex, const Affine2& map, const Target& target) {
  const Outline& outline = source_.outlines[sourceIndex];
  if (!isIdentity(map)) {
    std::vector<Entity> members;
    for (const Entity& member : outline.members) members.push_back(transformed(member, map));
    return addLoop(members, outline.style, target);
  }
  const auto [entry, added] = unmovedOutlines_.try_emplace(sourceIndex);
  if (added) entry->second = addLoop(outline.members, outline.style, target);
  return entry->second;
}

void ShapeFitter::addHatchLines(const Hatch& hatch, const Target& target) {
  const auto styleOf = [&](const HatchLines& lines) {
    return styles_.lineStyle(penOf(source_, lines.style, target.layer, target.pen), target.layer);
  };
  // SXF cannot say where the dashes of a pattern fall, and that is what makes the pattern.
  if (std::any_of(hatch.lines.begin(), hatch.lines.end(),
                  [](const HatchLines& lines) { return !lines.pattern.empty(); })) {
    std::vector<std::vector<Curve>> loops;
    for (const int outline : hatch.outlines) loops.push_back(curvesOf(fitted_.drawing.outlines[outline]));
    const auto families = hatchSegments(hatch.lines, loops, hatchBudget_);
    losses_.approximate("hatch with dashes", families ? "its lines" : "hatch with solid lines");
    for (size_t i = 0; families && i < families->size(); ++i) {
      const Style style = styleOf(hatch.lines[i]);
      for (const Segment& dash : (*families)[i]) {
        push(hasSize(dash) ? Entity{Curve{dash}, style} : Entity{Marker{dash.from}, style}, target);
      }
    }
    if (families) return;
  }
  Hatch part{Hatch::Kind::Lines, hatch.outlines};
  for (const HatchLines& lines : hatch.lines) {
    if (std::abs(cross(unitAt(lines.angle), lines.offset)) < smallest) {
      losses_.drop("family of hatch lines with no spacing");
    } else {
      part.lines.push_back({styleOf(lines), lines.origin, lines.offset, lines.angle});
    }
    if (part.lines.empty() || (part.lines.size() < mostFamilies && &lines != &hatch.lines.back())) continue;
    push({part, part.lines[0].style}, target);
    part.lines.clear();
  }
}

void ShapeFitter::addHatch(const Hatch& hatch, const Affine2& map, const Target& target) {
  Hatch placed = isIdentity(map) ? hatch : transformed(hatch, map);
  for (int& outline : placed.outlines) outline = addOutline(outline, map, target);
  std::erase(placed.outlines, -1);
  if (placed.outlines.empty()) return losses_.drop("hatch without an outline");
  if (placed.kind == Hatch::Kind::Lines) return addHatchLines(placed, target);
  placed.name = styles_.string(placed.name);
  const bool coloured = placed.kind != Hatch::Kind::Named;
  push(
      {std::move(placed), coloured ? styles_.plainStyle(target.pen, target.layer) : Style{styles_.layer(target.layer)}},
      target);
}

}  // namespace sanmen::sxf
