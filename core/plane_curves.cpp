// Stores the curves in parameters of the edges of planar faces.
#include "core/plane_curves.hpp"

#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Plane.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace sanmen {

void keepCurvesOnPlanes(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    TopLoc_Location location;
    if (Handle(Geom_Plane)::DownCast(BRep_Tool::Surface(face, location)).IsNull()) continue;
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      try {
        BRepLib::BuildPCurveForEdgeOnPlane(TopoDS::Edge(edges.Current()), face);
      } catch (const Standard_Failure&) {
        // An edge that has no projection is for whoever needs one to report.
      }
    }
  }
}

}  // namespace sanmen
