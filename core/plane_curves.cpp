// Stores and removes the curves in parameters of the edges of planar faces.
#include "core/plane_curves.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Plane.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace sanmen {
namespace {

template <class Visit>
void forEachEdgeOnPlane(const TopoDS_Shape& shape, Visit visit) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    TopLoc_Location location;
    if (Handle(Geom_Plane)::DownCast(BRep_Tool::Surface(face, location)).IsNull()) continue;
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      double first = 0, last = 0;
      if (!BRep_Tool::Curve(edge, location, first, last).IsNull()) visit(edge, face);
    }
  }
}

void keep(const TopoDS_Edge& edge, const TopoDS_Face& face) {
  try {
    BRepLib::BuildPCurveForEdgeOnPlane(edge, face);
  } catch (const Standard_Failure&) {
    // An edge that has no projection is for whoever needs one to report.
  }
}

}  // namespace

void keepCurvesOnPlanes(const TopoDS_Shape& shape) { forEachEdgeOnPlane(shape, keep); }

void dropCurvesOnPlanes(const TopoDS_Shape& shape) {
  forEachEdgeOnPlane(shape, [](const TopoDS_Edge& edge, const TopoDS_Face& face) {
    BRep_Builder().UpdateEdge(edge, Handle(Geom2d_Curve)(), face, 0);
  });
}

void keepSplinesOnPlanes(const TopoDS_Shape& shape) {
  forEachEdgeOnPlane(shape, [](const TopoDS_Edge& edge, const TopoDS_Face& face) {
    if (BRepAdaptor_Curve(edge).GetType() == GeomAbs_BSplineCurve) keep(edge, face);
  });
}

}  // namespace sanmen
