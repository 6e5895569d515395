// Takes a shape through the stages of its check.
#include "core/check/part.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace sanmen::check {
namespace {

/// Asks as little as it can of geometry that may be broken: a face's middle is the mean of its edges' middles.
Vec3 middleOf(const TopoDS_Shape& shape) {
  Vec3 sum;
  double count = 0;
  for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
    if (!BRep_Tool::IsGeometric(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    sum = sum + toVec3(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2));
    ++count;
  }
  if (count > 0) return sum / count;
  const TopExp_Explorer vertex(shape, TopAbs_VERTEX);
  return vertex.More() ? toVec3(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current()))) : Vec3{};
}

}  // namespace

void Part::error(const char* code, std::string message, const TopoDS_Shape& at, const TopoDS_Shape& face) const {
  faults.error(code, std::move(message), middleOf(at), numberOf(face));
}

void Part::warning(const char* code, std::string message, const TopoDS_Shape& at, const TopoDS_Shape& face) const {
  faults.warning(code, std::move(message), middleOf(at), numberOf(face));
}

void checkShape(const TopoDS_Shape& shape, bool mayBeOpen, Faults& faults) {
  // From the edges where there are any, since a face with a backward loop has no bounds.
  Bnd_Box box;
  for (TopExp_Explorer edges(shape, TopAbs_EDGE); edges.More(); edges.Next())
    BRepBndLib::Add(edges.Current(), box, false);
  if (box.IsVoid()) BRepBndLib::Add(shape, box, false);
  Part part{faults, box.IsVoid() ? 0 : std::sqrt(box.SquareExtent())};
  TopExp::MapShapes(shape, TopAbs_FACE, part.faces);
  checkFaces(part);

  using Kinds = std::pair<TopAbs_ShapeEnum, TopAbs_ShapeEnum>;
  for (const auto& [kind, notWithin] :
       {Kinds{TopAbs_SOLID, TopAbs_SHAPE}, Kinds{TopAbs_SHELL, TopAbs_SOLID}, Kinds{TopAbs_FACE, TopAbs_SHELL}}) {
    for (TopExp_Explorer body(shape, kind, notWithin); body.More(); body.Next()) {
      if (checkShells(body.Current(), mayBeOpen, part)) checkSelfIntersection(body.Current(), part);
    }
  }
}

}  // namespace sanmen::check
