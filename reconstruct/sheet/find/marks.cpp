// Sorts a drawing's entities into lines of each kind, labels, dimensions, arrowheads and hatching.
#include "reconstruct/sheet/find/marks.hpp"

#include <fmt/core.h>

#include <functional>
#include <map>

#include "core/limits.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/sheet/find/notes.hpp"

namespace sanmen::sheet {
namespace {

using Role = Provenance::Role;

LineKind kindByName(std::string_view name, LineKind otherwise) {
  if (mentions(name, {"HIDDEN", "VERDECKT", "UNSICHTBAR", "隠", "かくれ", "カクレ", "陰線", "破線", "虚线"})) {
    return LineKind::Hidden;
  }
  return mentions(name, {"CENTER", "CENTRE", "PHANTOM", "MITTE", "ACHSE", "中心", "鎖線", "想像"}) ? LineKind::Chain
                                                                                                   : otherwise;
}

LineKind kindOf(const LineType& type) {
  double shortest = infinity;
  double longest = 0;
  double widestGap = 0;
  for (size_t i = 0; i + 1 < type.pattern.size(); i += 2) {
    shortest = std::min(shortest, type.pattern[i]);
    longest = std::max(longest, type.pattern[i]);
    widestGap = std::max(widestGap, type.pattern[i + 1]);
  }
  if (widestGap == 0) {
    if (mentions(type.name, {"DASHDOT"})) return LineKind::Chain;
    return kindByName(type.name, mentions(type.name, {"DASH"}) ? LineKind::Hidden : LineKind::Solid);
  }
  if (longest < 0.2 * widestGap) return LineKind::Dotted;
  return shortest < 0.6 * longest ? LineKind::Chain : LineKind::Hidden;
}

struct LayerUse {
  bool ignored = false, hidden = false, annotation = false;
  LineKind named = LineKind::Solid;
};

std::vector<LayerUse> layerUses(const Drawing& drawing, const SheetOptions& options) {
  std::vector<LayerUse> uses;
  for (const Layer& layer : drawing.layers) {
    uses.push_back(
        {.ignored = mentions(layer.name, {"DEFPOINTS"}),
         .annotation = mentions(layer.name, {"DIM", "BEMA", "寸法", "标注", "HATCH", "SCHRAFF", "ハッチ", "TEXT",
                                             "文字", "NOTE", "ANNO", "CONSTR", "HILFS", "補助", "AUX", "THIN", "細線"}),
         .named = kindByName(layer.name, LineKind::Solid)});
  }
  const auto mark = [&](const std::vector<std::string>& names, bool LayerUse::*flag) {
    for (const std::string& name : names) {
      bool found = false;
      std::string all;
      for (size_t i = 0; i < uses.size(); ++i) {
        if (i < 30) all += (i > 0 ? ", " : "") + drawing.layers[i].name;
        if (upperCase(drawing.layers[i].name) == upperCase(name)) uses[i].*flag = found = true;
      }
      if (!found) throw Error("unknown-layer", fmt::format("the drawing has no layer '{}'; it has {}", name, all));
    }
  };
  mark(options.ignoredLayers, &LayerUse::ignored);
  mark(options.hiddenLayers, &LayerUse::hidden);
  return uses;
}

void addFill(const PlacedFill& fill, Marks& marks) {
  Box2 box;
  for (const auto& loop : fill.loops) {
    for (const Curve& curve : loop) box.add(boundsOf(curve));
  }
  if (box.diagonal() == 0) return;
  const double fine = tolerances::roughestEnd * box.diagonal();
  Outlines outlines;
  for (const auto& loop : fill.loops) {
    auto& points = outlines.emplace_back();
    for (const Curve& curve : loop) {
      for (const Vec2 point : flatten(curve, fine)) {
        if (points.empty() || distance(point, points.back()) > fine) points.push_back(point);
      }
    }
    if (points.size() > 1 && distance(points.front(), points.back()) <= fine) points.pop_back();
  }
  if (!fill.solid) {
    marks.hatches.push_back(std::move(outlines));
    return;
  }
  for (const auto& points : outlines) {
    if (points.size() > 8) marks.dots.push_back(box.centre());
    if (points.size() == 3) marks.filledTriangles.push_back(points);
    for (size_t i = 0; points.size() == 3 && i < 3; ++i) {
      const Vec2 left = points[(i + 1) % 3];
      const Vec2 right = points[(i + 2) % 3];
      const Arrowhead head{points[i], (left + right) / 2};
      const Vec2 axis = head.tip - head.base;
      if (distance(left, right) < 0.9 * length(axis) &&
          std::abs(dot(normalized(axis), normalized(left - right))) < 0.15) {
        marks.arrowheads.push_back(head);
      }
    }
  }
}

/// "⌀20", "M10", or "⌀<>" where the file fills the number in.
bool namesDiameter(std::string text) {
  std::ranges::replace(text, '<', '1');
  text = plainText(text);
  return dimensionValue(text).value_or(DimensionValue{}).diameter || threadDiameter(text);
}

void addMeasure(const Dimension& dimension, Marks& marks) {
  using Kind = Dimension::Kind;
  if (dimension.kind != Kind::Linear && dimension.kind != Kind::Diameter && dimension.kind != Kind::Radius) return;
  const double drawn = lengthOf(dimension.line);
  if (drawn == 0) return;
  const bool computed =
      dimension.textPattern.find("<>") != std::string::npos || (dimension.textPattern.empty() && !dimension.text);
  const std::string shown = plainText(dimension.text ? dimension.text->string : dimension.textPattern);
  const auto value = dimensionValue(shown);
  const bool diameter =
      dimension.kind == Kind::Linear && (namesDiameter(shown) || namesDiameter(dimension.textPattern));
  if (computed) {
    marks.measures.push_back({dimension.line, drawn * std::abs(dimension.lengthFactor), 0, diameter});
  } else if (value) {
    marks.measures.push_back({dimension.line, value->value, value->rounding, diameter});
  } else if (const auto thread = threadDiameter(shown); thread && diameter) {
    marks.measures.push_back({dimension.line, *thread, 0.05, true, false});
  }
}

bool samePen(const Line& a, const Line& b) {
  return a.layer == b.layer && a.pen.colour == b.pen.colour && a.pen.width == b.pen.width;
}

void addLines(const Drawing& drawing, FlatDrawing& flat, const std::vector<LayerUse>& uses, bool showAll,
              Marks& marks) {
  std::vector<LineKind> kinds;
  kinds.reserve(drawing.lineTypes.size());
  for (const LineType& type : drawing.lineTypes) kinds.push_back(kindOf(type));
  std::map<double, size_t> partialScales;
  marks.lines.reserve(flat.curves.size());
  for (PlacedCurve& placed : flat.curves) {
    const LayerUse& use = uses[placed.from.layer];
    if (!placed.from.shown && !showAll) continue;
    if (placed.from.role == Role::Marker) {
      if (!use.ignored) marks.dots.push_back(boundsOf(placed.curve).centre());
      continue;
    }
    Line line{std::move(placed.curve), kinds[placed.pen.lineType], placed.pen, placed.from.layer, placed.from.entity};
    if (line.kind == LineKind::Solid) line.kind = use.named;
    if (use.hidden) line.kind = LineKind::Hidden;
    line.aside = use.ignored || placed.from.role != Role::Geometry;
    if (use.annotation && !use.hidden) line.doubt = Doubt::AnnotationPen;
    if (placed.from.role == Role::Dimension &&
        (marks.dimensionPens.empty() || !samePen(marks.dimensionPens.back(), line))) {
      marks.dimensionPens.push_back(line);
    }
    if (line.mayBePart()) ++partialScales[flat.placements[placed.from.placement].drawingScale];
    marks.lines.push_back(std::move(line));
  }
  if (!partialScales.empty()) {
    marks.partialScale =
        std::ranges::max_element(partialScales, {}, [](const auto& entry) { return entry.second; })->first;
  }
  // Dots stand for hidden lines only where no dashes do.
  if (std::ranges::none_of(marks.lines, [](const Line& line) { return line.kind == LineKind::Hidden; })) {
    for (Line& line : marks.lines) {
      if (line.kind != LineKind::Dotted) continue;
      line.kind = LineKind::Hidden;
      line.doubt = Doubt::AnnotationPen;
    }
  }
}

}  // namespace

Marks collectMarks(const Drawing& drawing, const SheetOptions& options, Diagnostics& diagnostics) {
  FlatDrawing flat = flattenDrawing(drawing, {.keepUnshown = true, .hatchLines = false});
  if (flat.curves.size() > limits::sheetLines) {
    throw Error("over-limit", fmt::format("the drawing has {} lines; at most {} can be reconstructed",
                                          flat.curves.size(), limits::sheetLines));
  }
  const auto uses = layerUses(drawing, options);
  const bool showAll = !flat.curves.empty() && std::ranges::none_of(flat.curves, [&](const PlacedCurve& placed) {
    return placed.from.shown && !uses[placed.from.layer].ignored;
  });
  if (showAll) {
    diagnostics.push_back({Severity::Note, "layers-off", "every layer with lines is switched off, so all were read"});
  }
  const auto counts = [&](const Provenance& from) { return (from.shown || showAll) && !uses[from.layer].ignored; };
  Marks marks;
  addLines(drawing, flat, uses, showAll, marks);
  for (const PlacedText& placed : flat.texts) {
    if (!counts(placed.from)) continue;
    if (const auto diameter = threadDiameter(plainText(placed.text.string))) marks.threadDiameters.push_back(*diameter);
    if (placed.from.role == Role::Dimension) continue;
    const auto corners = cornersOf(placed.text);
    Label label{plainText(placed.text.string), (corners[0] + corners[2]) / 2, placed.text.height,
                distance(corners[0], corners[1]), placed.text.angle};
    if (!label.text.empty()) marks.labels.push_back(std::move(label));
  }
  for (const PlacedFill& fill : flat.fills) {
    if (counts(fill.from) && fill.from.role != Role::Dimension && fill.from.role != Role::Leader) addFill(fill, marks);
  }
  for (const PlacedDimension& placed : flat.dimensions) {
    if (counts(placed.from)) addMeasure(placed.dimension, marks);
  }
  Box2 box;
  for (const Line& line : marks.lines) {
    if (line.mayBePart()) box.add(boundsOf(line.curve));
  }
  marks.touch = std::max(tolerances::sheetTouch * box.diagonal(), 1.5 * drawing.resolution);
  std::erase_if(marks.lines, [](const Line& line) { return boundsOf(line.curve).diagonal() == 0; });
  return marks;
}

double letterHeightOf(const Marks& marks) {
  std::vector<double> heights;
  heights.reserve(marks.labels.size());
  for (const Label& label : marks.labels) heights.push_back(label.height);
  return quantile(std::move(heights), 0.5);
}

bool touchesOther(const Marks& marks, const BoxIndex& index, Vec2 point, const std::vector<size_t>& except) {
  auto near = index.near(point, marks.touch);
  std::erase_if(near, [&](size_t i) { return !marks.lines[i].mayBePart() || std::ranges::count(except, i) > 0; });
  const auto isSpline = [&](size_t i) { return std::holds_alternative<Spline>(marks.lines[i].curve); };
  std::partition(near.begin(), near.end(), std::not_fn(isSpline));  // The cheap ones first.
  return std::ranges::any_of(near, [&](size_t i) { return distanceFrom(marks.lines[i].curve, point) <= marks.touch; });
}

void findLooseEnds(Marks& marks) {
  const BoxIndex index = indexOf(marks.lines);
  for (size_t i = 0; i < marks.lines.size(); ++i) {
    Line& line = marks.lines[i];
    if (!line.mayBePart()) continue;
    const bool closed = !std::holds_alternative<Segment>(line.curve) &&
                        distance(endOf(line.curve, 0), endOf(line.curve, 1)) <= marks.touch;
    for (int end = 0; end < 2; ++end)
      line.loose[end] = !closed && !touchesOther(marks, index, endOf(line.curve, end), {i});
  }
}

void findCentreMarks(Marks& marks) {
  std::vector<Box2> centres;
  std::vector<double> diameters;  // Infinite for what is no whole circle.
  for (const Line& line : marks.lines) {
    if (const auto* arc = std::get_if<Arc>(&line.curve); arc != nullptr && line.mayBePart()) {
      centres.push_back({arc->centre, arc->centre});
      diameters.push_back(isWhole(*arc) ? 2 * arc->radius : infinity);
    } else if (line.mayBePart() && line.loose[0] && line.loose[1] && axisAlong(line.curve, marks.touch) == 0) {
      // On a printed page circles are not arcs yet, so the cross alone must tell.
      centres.push_back({pointAt(line.curve, 0.5), pointAt(line.curve, 0.5)});
      diameters.push_back(infinity);
    }
  }
  std::vector<std::array<std::vector<Line*>, 2>> arms(centres.size());
  const BoxIndex index(std::move(centres));
  for (Line& line : marks.lines) {
    const int along = axisAlong(line.curve, marks.touch);
    if (along < 0 || !line.mayBePart()) continue;
    // A cross must end in the open, unless it was drawn in dashes. A dashed one must also be centred.
    const bool dashed = line.kind == LineKind::Hidden;
    if (line.entity != nullptr && !(line.loose[0] && line.loose[1])) continue;
    const Box2 box = boundsOf(line.curve);
    for (const size_t i : index.overlapping((dashed ? Box2{box.centre(), box.centre()} : box).grown(marks.touch)))
      arms[i][along].push_back(&line);
  }
  for (const auto& cross : arms) {
    if (cross[0].empty() || cross[1].empty()) continue;
    for (const auto& lines : cross) {
      for (Line* line : lines) line->kind = LineKind::Chain;
    }
  }
  // Holes in a row or on a circle share one arm, and each has only a stroke across it.
  for (Line& line : marks.lines) {
    if (!std::holds_alternative<Segment>(line.curve) || line.kind != LineKind::Solid || !line.loose[0] ||
        !line.loose[1])
      continue;
    const auto crosses = [&](size_t i) { return lengthOf(line.curve) > diameters[i]; };
    if (std::ranges::any_of(index.near(pointAt(line.curve, 0.5), marks.touch), crosses)) line.kind = LineKind::Chain;
  }
}

void doubtPens(Marks& marks) {
  constexpr float usualWidth = 0.25F;
  const auto widthOfLine = [&](const Line& line) { return line.pen.width < 0 ? usualWidth : line.pen.width; };
  float thinnest = std::numeric_limits<float>::max();
  float thickest = 0;
  for (const Line& line : marks.lines) {
    if (line.kind != LineKind::Solid) continue;
    thinnest = std::min(thinnest, widthOfLine(line));
    if (!line.aside) thickest = std::max(thickest, widthOfLine(line));
  }
  float thin = thinnest;
  for (const Line& pen : marks.dimensionPens) thin = std::max(thin, widthOfLine(pen));
  if (1.2F * thin > thickest) thin = thinnest;
  for (Line& line : marks.lines) {
    if (line.kind != LineKind::Solid || line.doubt != Doubt::None) continue;
    if (1.2F * thin < thickest && widthOfLine(line) <= 1.1F * thin) {
      line.doubt = Doubt::Thin;
    } else if (std::ranges::any_of(marks.dimensionPens, [&](const Line& pen) { return samePen(pen, line); })) {
      line.doubt = Doubt::AnnotationPen;
    }
  }
}

}  // namespace sanmen::sheet
