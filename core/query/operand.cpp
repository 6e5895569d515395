// One side of a geometric question: pieces of a model, which remember their names and numbers.
#include "core/query/operand.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopoDS.hxx>
#include <gp_Pln.hxx>

#include "core/diagnostics.hpp"
#include "core/meshing.hpp"
#include "core/model.hpp"
#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/modelling/wires.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// How far `value` is through the range, after whole periods are taken off.
double fractionOf(double value, double first, double last, double period) {
  if (period > 0) value -= period * std::floor((value - first + tolerances::touching) / period);
  return std::clamp((value - first) / (last - first), 0.0, 1.0);
}

void describeOnEdge(Site& site, const TopoDS_Edge& edge) {
  const BRepAdaptor_Curve curve(edge);
  gp_Pnt foot;
  double parameter = 0;
  ShapeAnalysis_Curve().Project(curve, toKernel(site.point), tolerances::kernel, foot, parameter, false);
  const double t =
      fractionOf(parameter, curve.FirstParameter(), curve.LastParameter(), curve.IsPeriodic() ? curve.Period() : 0);
  const bool reversed = edge.Orientation() == TopAbs_REVERSED;
  site.parameters = {reversed ? 1 - t : t};
  site.direction = normalized(toVec3(curve.DN(parameter, 1))) * (reversed ? -1 : 1);
}

void describeOnFace(Site& site, const TopoDS_Face& face) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  const gp_Pnt2d uv = ShapeAnalysis_Surface(surface).ValueOfUV(toKernel(site.point), tolerances::kernel);
  Box2 range;
  BRepTools::UVBounds(face, range.low.x, range.high.x, range.low.y, range.high.y);
  site.parameters = {fractionOf(uv.X(), range.low.x, range.high.x, surface->IsUPeriodic() ? surface->UPeriod() : 0),
                     fractionOf(uv.Y(), range.low.y, range.high.y, surface->IsVPeriodic() ? surface->VPeriod() : 0)};
  // At a pole the normal is taken from just beside it.
  const auto inset = [&](int i) {
    return std::lerp(range.low[i], range.high[i], std::clamp(site.parameters[static_cast<size_t>(i)], 1e-8, 1 - 1e-8));
  };
  gp_Pnt point;
  gp_Vec normal;
  BRepGProp_Face(face).Normal(inset(0), inset(1), point, normal);
  site.direction = normalized(toVec3(normal));
}

Operand typed(const TopoDS_Shape& shape) { return {{"", shape, shape}}; }

}  // namespace

Operand piecesOf(const Model& model) {
  Operand pieces;
  for (const PlacedNode& leaf : leavesOf(model)) {
    if (!leaf.node->shape && !leaf.node->mesh) continue;
    const TopoDS_Shape shape = leaf.node->shape ? transformed(*leaf.node->shape, leaf.toWorld)
                                                : facetedShape(transformed(*leaf.node->mesh, leaf.toWorld));
    pieces.push_back({leaf.path, shape, shape, leaf.node->name, leaf.visible});
  }
  return pieces;
}

Operand solidsAmong(Operand parts, Diagnostics& diagnostics) {
  for (const Piece& piece : parts) {
    if (subshapesOf(piece.shape, TopAbs_FACE, TopAbs_SOLID).empty()) continue;
    diagnostics.push_back({Severity::Warning, "not-solid",
                           fmt::format("the open surfaces of '{}' have no inside, and were left out", piece.part)});
  }
  std::erase_if(parts, [](const Piece& piece) { return subshapesOf(piece.shape, TopAbs_SOLID).empty(); });
  if (parts.empty()) throw Error("nothing-selected", "there is no closed solid to ask about");
  return parts;
}

void narrow(Piece& piece, TopAbs_ShapeEnum type, int number) {
  const std::vector<TopoDS_Shape> all = subshapesOf(piece.whole, type);
  if (number < 1 || static_cast<size_t>(number) > all.size()) {
    throw Error("nothing-selected", fmt::format("'{}' has no {} {}: it has {}", piece.part,
                                                type == TopAbs_FACE ? "face" : "edge", number, all.size()));
  }
  piece.shape = all[static_cast<size_t>(number - 1)];
}

TopoDS_Shape shapeOf(const Operand& operand) {
  std::vector<TopoDS_Shape> shapes;
  for (const Piece& piece : operand) shapes.push_back(piece.shape);
  return gathered(shapes);
}

int numberOf(const TopoDS_Shape& subshape, const Piece& piece) {
  const std::vector<TopoDS_Shape> all = subshapesOf(piece.whole, subshape.ShapeType());
  const auto found = std::ranges::find_if(all, [&](const TopoDS_Shape& other) { return other.IsSame(subshape); });
  return static_cast<int>(found - all.begin()) + 1;
}

Site siteOf(Vec3 point, const Operand& operand) {
  const TopoDS_Shape vertex = BRepBuilderAPI_MakeVertex(toKernel(point));
  const Piece* holder = &operand.at(0);
  TopoDS_Shape nearest;
  double least = tolerances::onShape;
  for (const Piece& piece : operand) {
    std::vector<TopoDS_Shape> candidates = subshapesOf(piece.shape, TopAbs_FACE);
    std::ranges::copy(subshapesOf(piece.shape, TopAbs_EDGE, TopAbs_FACE), std::back_inserter(candidates));
    for (const TopoDS_Shape& candidate : candidates) {
      if (!looseBoundsOf(candidate).grown(least).contains(point)) continue;
      const BRepExtrema_DistShapeShape gap(vertex, candidate);
      if (!gap.IsDone() || gap.Value() > least - tolerances::kernel) continue;
      least = gap.Value();
      nearest = candidate;
      holder = &piece;
    }
  }
  Site site{point, holder->part, holder->name};
  if (nearest.IsNull()) return site;
  if (nearest.ShapeType() == TopAbs_EDGE) {
    site.edge = numberOf(nearest, *holder);
    describeOnEdge(site, TopoDS::Edge(nearest));
  } else {
    site.face = numberOf(nearest, *holder);
    describeOnFace(site, TopoDS::Face(nearest));
  }
  return site;
}

Operand pointOperand(Vec3 point) { return typed(BRepBuilderAPI_MakeVertex(toKernel(point))); }

Operand lineOperand(Vec3 from, Vec3 to) { return typed(primitive::polyline({from, to})); }

Operand planeOperand(Vec3 point, Vec3 normal, const Box3& reach) {
  if (length(normal) < tolerances::kernel) throw Error("bad-shape", "a plane's normal must not be zero");
  const double half = 1 + (reach.empty() ? 0 : reach.diagonal() + distance(point, reach.centre()));
  return typed(BRepBuilderAPI_MakeFace(gp_Pln(toKernel(point), toDirection(normal)), -half, half, -half, half));
}

}  // namespace sanmen
