// Tells from its first corner which way a loop of two seams runs.
#include "formats/modules/step/torus.hpp"

#include <ShapeAnalysis_Edge.hxx>
#include <ShapeFix_Edge.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt2d.hxx>
#include <gp_Vec2d.hxx>

#include "formats/modules/step/wires.hpp"

namespace sanmen::step {
namespace {

gp_Vec2d headingOf(const TopoDS_Edge& seam, const TopoDS_Face& face) {
  ShapeFix_Edge().FixAddPCurve(seam, face, true);
  gp_Pnt2d from;
  gp_Pnt2d to;
  ShapeAnalysis_Edge().BoundUV(seam, face, from, to);
  return {from, to};
}

}  // namespace

void orientTorusOutlines(const TopoDS_Shape& shape) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face face = TopoDS::Face(faces.Current().Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
      const std::vector<TopoDS_Edge> edges = edgesOf(wires.Current());
      if (edges.size() != 4 || edges[0] != edges[2].Reversed() || edges[1] != edges[3].Reversed()) continue;
      if (headingOf(edges[0], face).Crossed(headingOf(edges[1], face)) < 0)
        setEdges(wires.Current(), {edges[0], edges[3], edges[2], edges[1]});
    }
  }
}

}  // namespace sanmen::step
