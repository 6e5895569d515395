// Writes DXF's HATCH or, for R12, its lines.
#include "core/drawing/graphics.hpp"
#include "core/drawing/hatching.hpp"
#include "core/drawing/pens.hpp"
#include "core/drawing/transform.hpp"
#include "formats/dxf/entity_writer.hpp"

namespace sanmen::dxf {
namespace {

/// A clockwise edge has its angles measured clockwise too. An ellipse's are true angles, not parameters.
void putEdgeAngles(Groups& groups, double start, double sweep, double ratio) {
  const double sense = sweep < 0 ? -1 : 1;
  const auto angleAt = [&](double t) { return withinTurn(sense * std::atan2(std::sin(t) * ratio, std::cos(t))); };
  groups.angle(50, angleAt(start));
  groups.angle(51, std::abs(sweep) >= fullTurn ? angleAt(start) + fullTurn : angleAt(start + sweep));
  groups.integer(73, sweep < 0 ? 0 : 1);
}

void putEdge(Groups& groups, const Curve& curve, Version version) {
  if (const auto* line = std::get_if<Segment>(&curve)) {
    groups.integer(72, 1).point(10, line->from).point(11, line->to);
  } else if (const auto* arc = std::get_if<Arc>(&curve)) {
    groups.integer(72, 2).point(10, arc->centre).number(40, arc->radius);
    putEdgeAngles(groups, arc->start, arc->sweep, 1);
  } else if (const auto* spline = std::get_if<Spline>(&curve)) {
    groups.integer(72, 4).integer(94, spline->degree).integer(73, spline->weights.empty() ? 0 : 1).integer(74, 0);
    groups.integer(95, std::ssize(spline->knots)).integer(96, std::ssize(spline->poles));
    for (const double knot : spline->knots) groups.number(40, knot);
    for (size_t i = 0; i < spline->poles.size(); ++i) {
      groups.point(10, spline->poles[i]);
      if (!spline->weights.empty()) groups.number(42, spline->weights[i]);
    }
    if (version == Version::R2013) groups.integer(97, 0);
  } else {
    const EllipseArc ellipse = withLongerAxisFirst(std::get<EllipseArc>(curve));
    groups.integer(72, 3).point(10, ellipse.centre).point(11, ellipse.major).number(40, ellipse.ratio);
    putEdgeAngles(groups, ellipse.start, ellipse.sweep, ellipse.ratio);
  }
}

Style onLayer(Style style, const Style& hatch) {
  style.layer = hatch.layer;
  style.invisible = hatch.invisible;
  return style;
}

}  // namespace

void EntityWriter::put(const Hatch& hatch, const Style& style) {
  std::vector<std::vector<Curve>> loops;
  for (const int index : hatch.outlines) {
    const Outline& outline = output_.drawing.outlines[index];
    if (std::vector<Curve> loop = curvesOf(outline); !loop.empty()) loops.push_back(std::move(loop));
    if (!outline.style.invisible) writeAs(outline.members, onLayer(outline.style, style));
  }
  if (loops.empty()) return output_.losses.drop("hatch without an outline");
  if (hatch.kind == Hatch::Kind::Tiles) output_.losses.approximate("tiled fill", "blank hatch");
  if (hatch.lines.empty()) return putHatch(hatch, loops, style);
  // A HATCH has one style, so each run of families that look alike becomes one.
  Hatch run{hatch.kind, {}, hatch.name};
  for (size_t i = 0; i < hatch.lines.size(); ++i) {
    run.lines.push_back(hatch.lines[i]);
    if (i + 1 < hatch.lines.size() && hatch.lines[i + 1].style == hatch.lines[i].style) continue;
    putHatch(run, loops, onLayer(hatch.lines[i].style, style));
    run.lines.clear();
  }
}

void EntityWriter::putHatch(const Hatch& hatch, const std::vector<std::vector<Curve>>& loops, const Style& style) {
  if (!output_.modern()) return putExplodedHatch(hatch, loops, style);
  const bool solid = hatch.kind == Hatch::Kind::Solid;
  const std::string name = solid                ? "SOLID"
                           : hatch.name.empty() ? "SXF"
                                                : output_.encoded(hatch.name, Output::Escaping::Name);
  begin("HATCH", style, "AcDbHatch").point3(10, {}).point(210, {}).number(230, 1);
  groups_.text(2, name).integer(70, solid ? 1 : 0).integer(71, 0).integer(91, std::ssize(loops));
  for (const std::vector<Curve>& loop : loops) {
    groups_.integer(92, &loop == loops.data() ? 1 : 0).integer(93, std::ssize(loop));
    for (const Curve& edge : loop) putEdge(groups_, edge, output_.version);
    groups_.integer(97, 0);
  }
  constexpr int predefined = 1, custom = 2;
  groups_.integer(75, 0).integer(76, solid ? predefined : custom);
  if (!solid) groups_.number(52, 0).number(41, 1).integer(77, 0).integer(78, std::ssize(hatch.lines));
  for (const HatchLines& lines : hatch.lines) {
    // A HATCH ignores line types, so their dashes become the pattern's own.
    std::vector<double> pattern = lines.pattern;
    if (pattern.empty() && lines.style.lineType > 0) {
      const LineType& type = output_.drawing.lineTypes[lines.style.lineType];
      const double byWidth = dashFactorOf(type, lines.style.width);
      for (const double dash : type.pattern) pattern.push_back(dash * byWidth * space_.sheetUnit);
    }
    groups_.angle(53, withinTurn(lines.angle)).number(43, lines.origin.x).number(44, lines.origin.y);
    groups_.number(45, lines.offset.x)
        .number(46, lines.offset.y)
        .integer(79, std::ssize(pattern))
        .dashes(pattern, false);
  }
  groups_.integer(98, 0);
}

void EntityWriter::putExplodedHatch(const Hatch& hatch, const std::vector<std::vector<Curve>>& loops,
                                    const Style& style) {
  const auto families = hatch.lines.empty() ? std::nullopt : hatchSegments(hatch.lines, loops, output_.hatchBudget);
  output_.losses.approximate(hatch.kind == Hatch::Kind::Solid ? "solid fill" : "hatch",
                             families ? "its lines" : "its outline");
  if (!families) {
    for (const std::vector<Curve>& loop : loops) {
      for (const Curve& edge : loop) put(edge, style);
    }
    return;
  }
  for (const std::vector<Segment>& family : *families) {
    for (const Segment& segment : family) put(Curve{segment}, style);
  }
}

}  // namespace sanmen::dxf
