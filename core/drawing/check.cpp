// Checks a drawing's entities one by one, and its dimensions against the lines on the sheet.
#include "core/drawing/check.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/drawing/flatten.hpp"
#include "core/drawing/graphics.hpp"
#include "core/drawing/nesting.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// Says what has no size, and where; nothing for a sound shape.
struct Degeneracy {
  using Found = std::optional<std::pair<std::string_view, Vec2>>;
  static Found unless(bool sound, std::string_view fault, Vec2 place) {
    return sound ? Found() : Found({fault, place});
  }

  Found operator()(const Curve& curve) const {
    if (const auto* ellipse = std::get_if<EllipseArc>(&curve); ellipse != nullptr && ellipse->ratio <= 0) {
      return {{"has no width", ellipse->centre}};
    }
    return unless(boundsOf(curve).diagonal() > 0, "has no size", pointAt(curve, 0));
  }
  Found operator()(const Polyline& polyline) const {
    const std::vector<Vec2>& points = polyline.points;
    const bool moves = std::adjacent_find(points.begin(), points.end(), std::not_equal_to()) != points.end();
    return unless(moves, "has no two different points", points.empty() ? Vec2{} : points[0]);
  }
  Found operator()(const Clothoid& clothoid) const {
    return unless(clothoid.startLength != clothoid.endLength, "has no length", clothoid.base);
  }
  Found operator()(const Marker& marker) const { return unless(marker.scale > 0, "has no size", marker.position); }
  Found operator()(const Symbol& symbol) const { return unless(symbol.scale > 0, "has no size", symbol.position); }
  Found operator()(const Text& text) const { return unless(text.height > 0, "has no height", text.position); }
  Found operator()(const Leader& leader) const {
    return leader.text ? (*this)(*leader.text) : (*this)(Polyline{leader.points});
  }
  Found operator()(const Insert& insert) const {
    return unless(insert.scale.x * insert.scale.y != 0, "has a scale of 0", insert.position);
  }
  Found operator()(const Dimension& dimension) const {
    if (dimension.kind == Dimension::Kind::OrdinateX || dimension.kind == Dimension::Kind::OrdinateY) return {};
    return (*this)(lineOf(dimension));
  }
  Found operator()(const Hatch& hatch) const {
    for (const HatchLines& lines : hatch.lines) {
      if (cross(unitAt(lines.angle), lines.offset) == 0) return {{"has lines with no spacing", lines.origin}};
    }
    return unless(!hatch.outlines.empty(), "has no boundary", {});
  }
};

void checkEntities(const std::vector<Entity>& entities, Severity severity, Diagnostics& found) {
  for (const Entity& entity : entities) {
    if (const auto fault = entity.visit(Degeneracy{})) {
      found.push_back({severity,
                       "degenerate-geometry",
                       fmt::format("the {} {}", kindOf(entity), fault->first),
                       {.line = entity.line, .sheet = {fault->second}}});
    }
  }
}

void checkOutline(const Outline& outline, Diagnostics& found) {
  const std::vector<Curve> loop = curvesOf(outline);
  if (loop.empty())
    found.push_back({Severity::Error, "open-boundary", "the hatch's boundary is empty", {.line = outline.line}});
  Box2 box;
  for (const Curve& curve : loop) box.add(boundsOf(curve));
  for (size_t i = 0; i < loop.size(); ++i) {
    const Vec2 end = pointAt(loop[i], 1);
    const Vec2 start = pointAt(loop[(i + 1) % loop.size()], 0);
    if (distance(end, start) <= box.diagonal() * tolerances::outlineGapShare) continue;
    found.push_back({Severity::Error,
                     "open-boundary",
                     fmt::format("the hatch's boundary has a gap of {:.4g}", distance(end, start)),
                     {.line = outline.line, .sheet = {end, start}}});
    return;
  }
}

/// A partial drawing is placed once, on the sheet; a group once, and not in a part.
void checkPlacements(const Drawing& drawing, Diagnostics& found) {
  std::vector<bool> placed(drawing.blocks.size());
  const auto checkIn = [&](const std::vector<Entity>& entities, const Block* container) {
    for (const Entity& entity : entities) {
      const auto* insert = entity.as<Insert>();
      if (insert == nullptr || drawing.blocks[insert->block].kind == Block::Kind::Part) continue;
      const Block& block = drawing.blocks[insert->block];
      const bool group = block.kind == Block::Kind::Group;
      const bool misplaced = container != nullptr && (!group || container->kind == Block::Kind::Part);
      if (misplaced || placed[insert->block]) {
        found.push_back(
            {Severity::Error,
             "misplaced-figure",
             fmt::format("the {} {} may be placed {}", group ? "group" : "partial drawing", excerpt(block.name),
                         !misplaced ? "only once"
                         : group    ? "in no part"
                                    : "only on the sheet"),
             {.line = entity.line}});
      }
      placed[insert->block] = true;
    }
  };
  checkIn(drawing.entities, nullptr);
  for (const Block& block : drawing.blocks) checkIn(block.entities, &block);
}

/// A point that a dimension measures, which should have a line, or the centre of an arc, within `reach`.
struct Probe {
  Vec2 point;
  double reach = 0;
  size_t dimension = 0;
};

std::vector<Probe> probesOf(const FlatDrawing& flat) {
  std::vector<Probe> probes;
  for (size_t i = 0; i < flat.dimensions.size(); ++i) {
    const Dimension& dimension = flat.dimensions[i].dimension;
    const Curve path = lineOf(dimension);
    // Drafters leave about a letter's height between a part and its extension lines.
    const double reach = 2 * (dimension.text ? dimension.text->height : dimension.arrows[0].size);
    for (const size_t end : {0, 1}) {
      probes.push_back({pointAt(path, static_cast<double>(end)), reach, i});
      if (dimension.kind < Dimension::Kind::Radius) probes.push_back({dimension.extensions[end].base, reach, i});
    }
  }
  std::sort(probes.begin(), probes.end(), [](const Probe& a, const Probe& b) { return a.point.x < b.point.x; });
  return probes;
}

/// Whether some curve reaches exactly as far as an end of a linear dimension. The overall size of a round part is often
/// taken from the corners of its box, where no line lies.
bool isLevelWithACurve(const Dimension& dimension, const FlatDrawing& flat) {
  const double size = measurementOf(dimension);
  if (dimension.kind != Dimension::Kind::Linear || size <= 0) return false;
  const Vec2 along = normalized(dimension.line.to - dimension.line.from);
  const Affine2 toDimension = inverse({along, perpendicular(along), dimension.line.from});
  const auto isAtEnd = [&](double x) {
    return std::min(std::abs(x), std::abs(x - size)) <= size * tolerances::outlineGapShare;
  };
  return std::any_of(flat.curves.begin(), flat.curves.end(), [&](const PlacedCurve& placed) {
    if (placed.from.role == Provenance::Role::Dimension) return false;
    const Box2 box = boundsOf(transformed(placed.curve, toDimension));
    return isAtEnd(box.low.x) || isAtEnd(box.high.x);
  });
}

void checkDimensions(const Drawing& drawing, Diagnostics& found) {
  const FlatDrawing flat = flattenDrawing(drawing, {.keepUnshown = true, .hatchLines = false});
  const std::vector<Probe> probes = probesOf(flat);
  double longestReach = 0;
  for (const Probe& probe : probes) longestReach = std::max(longestReach, probe.reach);
  std::vector<bool> tied(flat.dimensions.size());
  const auto tieTo = [&](const Curve& curve) {
    const Box2 box = boundsOf(curve);
    auto probe = std::partition_point(probes.begin(), probes.end(),
                                      [&](const Probe& each) { return each.point.x < box.low.x - longestReach; });
    for (; probe != probes.end() && probe->point.x <= box.high.x + longestReach; ++probe) {
      if (tied[probe->dimension] || !box.grown(probe->reach).contains(probe->point)) continue;
      tied[probe->dimension] =
          distance(pointAt(curve, nearestParameter(curve, probe->point)), probe->point) <= probe->reach;
    }
  };
  for (const PlacedCurve& placed : flat.curves) {
    if (placed.from.role == Provenance::Role::Dimension || probes.empty()) continue;
    tieTo(placed.curve);
    if (const auto* arc = std::get_if<Arc>(&placed.curve)) tieTo(Segment{arc->centre, arc->centre});
  }
  constexpr int mostListed = 100;  // Each costs a pass over all the curves.
  int listed = 0;
  for (size_t i = 0; i < tied.size() && listed < mostListed; ++i) {
    if (tied[i] || isLevelWithACurve(flat.dimensions[i].dimension, flat)) continue;
    ++listed;
    const auto& [dimension, from] = flat.dimensions[i];
    const Curve path = lineOf(dimension);
    found.push_back(
        {Severity::Warning,
         "loose-dimension",
         "no line lies at either end of the dimension " + excerpt(dimension.text ? dimension.text->string : ""),
         {.line = from.entity->line, .sheet = {pointAt(path, 0), pointAt(path, 1)}}});
  }
}

}  // namespace

Diagnostics checkDrawing(const Drawing& drawing) {
  Diagnostics found;
  // SXF's reference library refuses what other formats put up with.
  const Severity degenerate = drawing.paper ? Severity::Error : Severity::Warning;
  checkEntities(drawing.entities, degenerate, found);
  checkEntities(drawing.paperSpace, degenerate, found);
  const std::vector<bool> pictures = picturesOfDimensions(drawing);
  for (size_t i = 0; i < drawing.blocks.size(); ++i) {
    if (!pictures[i]) checkEntities(drawing.blocks[i].entities, degenerate, found);
  }
  for (const Outline& outline : drawing.outlines) checkOutline(outline, found);
  if (drawing.paper) checkPlacements(drawing, found);
  checkDimensions(drawing, found);
  return found;
}

}  // namespace sanmen
