// Reads DXF's HATCH, whose groups mean different things in different places and so are taken in order.
#include "core/drawing/transform.hpp"
#include "core/spline.hpp"
#include "core/tolerances.hpp"
#include "formats/dxf/codes.hpp"
#include "formats/dxf/escapes.hpp"
#include "formats/dxf/shapes.hpp"

namespace sanmen::dxf {
namespace {

/// The groups from each one with `code` up to the next, as records of their own.
std::vector<Record> splitAt(int code, const Record& whole, size_t from, size_t to) {
  std::vector<Record> parts;
  for (size_t i = from; i < to; ++i) {
    if (whole.groups[i].code == code) parts.push_back({whole.type, whole.groups[i].line});
    if (!parts.empty()) parts.back().groups.push_back(whole.groups[i]);
  }
  return parts;
}

/// A clockwise edge has its angles measured clockwise too.
template <class AnyArc>
AnyArc withEdgeAngles(AnyArc arc, const Record& edge, double ratio) {
  const auto parameter = [&](int code) {
    return ratio == 1 ? edge.angle(code) : std::atan2(std::sin(edge.angle(code)), std::cos(edge.angle(code)) * ratio);
  };
  const double sense = edge.integer(73, 1) != 0 ? 1 : -1;
  arc.start = sense * parameter(50);
  arc.sweep = sense * sweepBetween(parameter(50), parameter(51));
  return arc;
}

std::optional<Curve> edgeOf(const Record& edge, const Source& source) {
  enum Type : std::uint8_t { Line = 1, Circular, Elliptic, Nurbs };
  const int type = edge.integer(72);
  if (type == Line) return Segment{edge.point(10), edge.point(11)};
  if (type == Circular) return withEdgeAngles(Arc{edge.point(10), std::abs(edge.number(40))}, edge, 1);
  if (type == Elliptic) {
    const double ratio = std::abs(edge.number(40, 1));
    return withEdgeAngles(EllipseArc{edge.point(10), edge.point(11), ratio}, edge, ratio);
  }
  if (type != Nurbs) throw Error("bad-syntax", "a hatch's edge has an unknown type", {.line = edge.line});
  Spline spline{edge.integer(94, 3)};
  for (const Group& group : edge.groups) {
    if (group.code == 10) spline.poles.push_back({group.number(), 0});
    if (group.code == 20 && !spline.poles.empty()) spline.poles.back().y = group.number();
    if (group.code == 40) spline.knots.push_back(group.number());
    if (group.code == 42) spline.weights.push_back(group.number());
  }
  return soundSpline(std::move(spline), edge, source);
}

Outline outlineOf(const Record& path, const Source& source) {
  Outline outline{.line = path.line};
  constexpr int polylinePath = 2;
  if ((path.integer(92) & polylinePath) != 0) {
    Polyline polyline = lightPolylineOf(path, source);
    polyline.closed = true;
    source.compareCount(path, path.find(93), polyline.points.size(), "vertices");
    outline.members.push_back({std::move(polyline), {}, path.line});
    return outline;
  }
  const std::vector<Record> edges = splitAt(72, path, 0, path.groups.size());
  source.compareCount(path, path.find(93), edges.size(), "edges");
  for (const Record& edge : edges) {
    if (std::optional<Curve> curve = edgeOf(edge, source))
      outline.members.push_back({std::move(*curve), {}, edge.line});
  }
  return outline;
}

/// LibreCAD puts an island's edges into the same path as those of the outline around it.
std::vector<Outline> splitWhereClosed(Outline path) {
  std::vector<Outline> loops;
  bool closed = true;
  Vec2 start;
  Box2 box;
  for (Entity& member : path.members) {
    const auto* curve = member.as<Curve>();
    if (closed) {
      loops.push_back({.line = member.line});
      start = curve != nullptr ? pointAt(*curve, 0) : Vec2{};
      box = {};
    }
    if (curve != nullptr) {
      box.add(boundsOf(*curve));
      closed = distance(pointAt(*curve, 1), start) < box.diagonal() * tolerances::outlineGapShare;
    }
    loops.back().members.push_back(std::move(member));
  }
  return loops;
}

HatchLines linesOf(const Record& family, Style style) {
  std::vector<double> elements;
  for (const Group& group : family.groups) {
    if (group.code == 49) elements.push_back(group.number());
  }
  style.lineType = 0;
  HatchLines lines{style,
                   {family.number(43), family.number(44)},
                   {family.number(45), family.number(46)},
                   family.angle(53),
                   dashesOf(elements)};
  // The pattern starts with its first dash, so the origin moves to where that begins.
  double shift = 0;
  for (size_t i = 0; i < elements.size() && elements[i] < 0; ++i) shift -= elements[i];
  for (size_t i = elements.size(); shift <= 0 && !lines.pattern.empty() && elements[--i] >= 0;) shift -= elements[i];
  lines.origin = lines.origin + unitAt(lines.angle) * shift;
  return lines;
}

}  // namespace

Hatch hatchOf(const Record& record, const Style& style, const Source& source) {
  const size_t size = record.groups.size();
  const auto positionOf = [&](int code) {
    return record.find(code) != nullptr ? static_cast<size_t>(record.find(code) - record.groups.data()) : size;
  };
  const size_t pathsEnd = std::min({positionOf(75), positionOf(76), positionOf(78), positionOf(98)});
  const Plane plane = planeOf(record, record.number(30));
  Hatch hatch{.name = plainName(record.text(2))};
  const std::vector<Record> paths = splitAt(92, record, positionOf(91), pathsEnd);
  for (const Record& path : paths) {
    Outline outline = outlineOf(path, source);
    for (Entity& member : outline.members) {
      if (plane.turned) member = transformed(member, plane.toWorld);
    }
    for (Outline& loop : splitWhereClosed(std::move(outline))) {
      hatch.outlines.push_back(static_cast<int>(source.drawing.outlines.size()));
      source.drawing.outlines.push_back(std::move(loop));
    }
  }
  source.compareCount(record, record.find(91), paths.size(), "boundaries");
  if (record.integer(450) != 0) source.losses().approximate("gradient", "solid fill");
  if (record.integer(70) != 0) return hatch;
  for (const Record& family : splitAt(53, record, pathsEnd, size)) hatch.lines.push_back(linesOf(family, style));
  hatch.kind = hatch.lines.empty() ? Hatch::Kind::Named : Hatch::Kind::Lines;
  return plane.turned ? transformed(std::move(hatch), plane.toWorld) : hatch;
}

}  // namespace sanmen::dxf
