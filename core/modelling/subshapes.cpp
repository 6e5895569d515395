// Takes shapes apart and puts them together.
#include "core/modelling/subshapes.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <Bnd_Box.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_HSequenceOfShape.hxx>
#include <TopTools_MapOfShape.hxx>

#include "core/modelling/directions.hpp"
#include "core/tolerances.hpp"

namespace sanmen {

std::vector<TopoDS_Shape> subshapesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type, TopAbs_ShapeEnum outside) {
  std::vector<TopoDS_Shape> found;
  TopTools_MapOfShape seen;
  for (TopExp_Explorer explorer(shape, type, outside); explorer.More(); explorer.Next()) {
    if (seen.Add(explorer.Current())) found.push_back(explorer.Current());
  }
  return found;
}

std::vector<TopoDS_Shape> wiresOf(const TopoDS_Shape& shape) {
  Handle(TopTools_HSequenceOfShape) edges = new TopTools_HSequenceOfShape;
  // Joining alters vertices, so it is done on copies.
  for (const TopoDS_Shape& edge : subshapesOf(shape, TopAbs_EDGE)) edges->Append(BRepBuilderAPI_Copy(edge).Shape());
  if (edges->IsEmpty()) return {};
  Handle(TopTools_HSequenceOfShape) wires;
  ShapeAnalysis_FreeBounds::ConnectEdgesToWires(edges, tolerances::smallestFeature, false, wires);
  return {wires->begin(), wires->end()};
}

Box3 looseBoundsOf(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return box.IsVoid() ? Box3{} : Box3{toVec3(box.CornerMin()), toVec3(box.CornerMax())};
}

}  // namespace sanmen
