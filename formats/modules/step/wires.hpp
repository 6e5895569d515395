// A wire as the list of edges that a STEP loop gives.
#pragma once

#include <BRep_Builder.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <algorithm>
#include <vector>

namespace sanmen::step {

/// Head to tail, if the file has them so.
inline std::vector<TopoDS_Edge> edgesOf(const TopoDS_Shape& wire) {
  std::vector<TopoDS_Edge> edges;
  for (TopoDS_Iterator edge(wire); edge.More(); edge.Next()) edges.push_back(TopoDS::Edge(edge.Value()));
  if (wire.Orientation() == TopAbs_REVERSED) std::ranges::reverse(edges);
  return edges;
}

/// In place, so that the wire's face is still the one that its entity was translated to.
inline void setEdges(TopoDS_Shape wire, std::vector<TopoDS_Edge> edges) {
  const BRep_Builder builder;
  wire.Free(true);
  for (const TopoDS_Edge& edge : edgesOf(wire)) builder.Remove(wire, edge);
  if (wire.Orientation() == TopAbs_REVERSED) std::ranges::reverse(edges);
  for (const TopoDS_Edge& edge : edges) builder.Add(wire, edge);
}

}  // namespace sanmen::step
