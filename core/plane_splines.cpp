// Stores the curves in parameters of spline edges on planar faces.
#include "core/plane_splines.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepLib.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace sanmen {

void keepSplinesOnPlanes(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    if (BRepAdaptor_Surface(face, false).GetType() != GeomAbs_Plane) continue;
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (BRepAdaptor_Curve(edge).GetType() == GeomAbs_BSplineCurve) BRepLib::BuildPCurveForEdgeOnPlane(edge, face);
    }
  }
}

}  // namespace sanmen
