// A drawing's lines as curves in space, to be swept or asked about.
#include "core/modelling/drawing_curves.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>

#include "core/diagnostics.hpp"
#include "core/drawing/flatten.hpp"
#include "core/drawing/transform.hpp"
#include "core/limits.hpp"
#include "core/modelling/directions.hpp"
#include "core/modelling/kernel_splines.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

gp_Pnt lifted(Vec2 point) { return {point.x, point.y, 0}; }

TopoDS_Shape edgeOf(const Segment& line) { return BRepBuilderAPI_MakeEdge(lifted(line.from), lifted(line.to)); }

TopoDS_Shape edgeOf(const Arc& given) {
  const Arc arc = anticlockwise(given);
  return BRepBuilderAPI_MakeEdge(gp_Circ({lifted(arc.centre), gp::DZ(), gp::DX()}, arc.radius), arc.start,
                                 arc.start + arc.sweep);
}

TopoDS_Shape edgeOf(const EllipseArc& given) {
  EllipseArc arc = anticlockwise(given);
  if (arc.ratio > 1)
    arc = {arc.centre, perpendicular(arc.major) * arc.ratio, 1 / arc.ratio, arc.start - pi / 2, arc.sweep};
  const gp_Elips ellipse({lifted(arc.centre), gp::DZ(), gp_Dir(arc.major.x, arc.major.y, 0)}, length(arc.major),
                         length(arc.major) * arc.ratio);
  return BRepBuilderAPI_MakeEdge(ellipse, arc.start, arc.start + arc.sweep);
}

TopoDS_Shape edgeOf(const Spline& spline) { return BRepBuilderAPI_MakeEdge(toKernel(spline)); }

}  // namespace

Model modelOfCurves(const Drawing& drawing) {
  const FlatDrawing flat = flattenDrawing(drawing, {.hatchLines = false});
  if (flat.curves.size() > limits::curvesFromDrawing) {
    throw Error("over-limit", "a drawing of more than " + std::to_string(limits::curvesFromDrawing) +
                                  " lines cannot be taken as curves; cut it down with convert --select");
  }
  std::vector<TopoDS_Shape> edges;
  for (const PlacedCurve& placed : flat.curves) {
    const double scale = (drawing.millimetresPerUnit > 0 ? drawing.millimetresPerUnit : 1) /
                         flat.placements[placed.from.placement].drawingScale;
    const Curve curve = transformed(placed.curve, {{scale, 0}, {0, scale}, {}});
    if (placed.from.role != Provenance::Role::Geometry || boundsOf(curve).diagonal() < tolerances::smallestFeature)
      continue;
    edges.push_back(std::visit([](const auto& exact) { return edgeOf(exact); }, curve));
  }
  std::vector<std::pair<double, TopoDS_Shape>> wires;
  for (const TopoDS_Shape& wire : wiresOf(gathered(edges))) wires.emplace_back(boundsOf(wire).diagonal(), wire);
  std::ranges::stable_sort(wires, std::greater{}, [](const auto& entry) { return entry.first; });
  Model model;
  for (const auto& [width, wire] : wires) {
    model.root.children.push_back(
        {.name = "curve_" + std::to_string(model.root.children.size() + 1), .shape = share(wire)});
  }
  return model;
}

}  // namespace sanmen
