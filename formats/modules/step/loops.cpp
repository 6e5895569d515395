// Follows each loop of a STEP file from vertex to vertex.
#include "formats/modules/step/loops.hpp"

#include <fmt/core.h>

#include <StepGeom_CartesianPoint.hxx>
#include <StepShape_EdgeLoop.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_VertexPoint.hxx>

#include "core/tolerances.hpp"

namespace sanmen::step {
namespace {

Handle(StepGeom_CartesianPoint) pointOf(const Handle(StepShape_Vertex) & vertex) {
  const auto placed = Handle(StepShape_VertexPoint)::DownCast(vertex);
  return placed.IsNull() ? nullptr : Handle(StepGeom_CartesianPoint)::DownCast(placed->VertexGeometry());
}

/// Some exporters write a vertex anew for each of its edges.
bool meet(const Handle(StepShape_Vertex) & one, const Handle(StepShape_Vertex) & other) {
  const auto a = pointOf(one);
  const auto b = pointOf(other);
  if (one == other || a.IsNull() || b.IsNull()) return true;
  for (int axis = 1; axis <= std::min(a->NbCoordinates(), b->NbCoordinates()); ++axis) {
    if (std::abs(a->CoordinatesValue(axis) - b->CoordinatesValue(axis)) > tolerances::repeatedVertex) return false;
  }
  return true;
}

}  // namespace

void reportBrokenLoops(const StepData_StepModel& model, const Reading& reading) {
  constexpr int mostReported = 20;
  int reported = 0;
  for (int number = 1; number <= model.NbEntities() && reported < mostReported; ++number) {
    const auto loop = Handle(StepShape_EdgeLoop)::DownCast(model.Value(number));
    for (int i = 1; !loop.IsNull() && i <= loop->NbEdgeList(); ++i) {
      const Handle(StepShape_OrientedEdge) edge = loop->EdgeListValue(i);
      const Handle(StepShape_OrientedEdge) next = loop->EdgeListValue(i % loop->NbEdgeList() + 1);
      if (edge.IsNull() || next.IsNull() || meet(edge->EdgeEnd(), next->EdgeStart())) continue;
      reading.fault("bad-loop",
                    fmt::format("edge #{} of a loop does not start where #{} ends", model.IdentLabel(next),
                                model.IdentLabel(edge)),
                    {.entity = model.IdentLabel(loop)});
      ++reported;
      break;
    }
  }
}

}  // namespace sanmen::step
