// The checks of one face at a time: the kernel's own analysis, put into words, then slivers and tolerances.
#include <fmt/core.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Result.hxx>
#include <BRepGProp.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <set>

#include "core/check/part.hpp"
#include "core/tolerances.hpp"

namespace sanmen::check {
namespace {

struct Wording {
  const char* code;
  const char* message;
};

Wording wordingOf(BRepCheck_Status status) {
  switch (status) {
    case BRepCheck_NotClosed:
    case BRepCheck_NotConnected:
      return {"bad-loop", "a loop is not closed"};
    case BRepCheck_EmptyWire:
      return {"bad-loop", "a loop has no edges"};
    case BRepCheck_RedundantEdge:
    case BRepCheck_RedundantWire:
      return {"bad-loop", "a face lists an edge or a loop twice"};
    case BRepCheck_SelfIntersectingWire:
      return {"bad-loop", "a loop crosses itself"};
    case BRepCheck_IntersectingWires:
      return {"bad-loop", "two loops of a face cross"};
    case BRepCheck_InvalidImbricationOfWires:
      return {"bad-loop", "the loops of a face are not one outline with holes inside it"};
    case BRepCheck_InvalidWire:
    case BRepCheck_BadOrientationOfSubshape:
    case BRepCheck_UnorientableShape:
      return {"bad-loop", "the edges of a loop do not run head to tail"};
    case BRepCheck_InvalidPointOnCurve:
    case BRepCheck_InvalidPointOnCurveOnSurface:
    case BRepCheck_InvalidPointOnSurface:
      return {"bad-geometry", "a vertex lies off its edge"};
    case BRepCheck_InvalidCurveOnSurface:
    case BRepCheck_InvalidCurveOnClosedSurface:
    case BRepCheck_InvalidSameParameterFlag:
      return {"bad-geometry", "an edge lies off its face"};
    case BRepCheck_NoSurface:
      return {"bad-geometry", "a face has no surface"};
    default:
      return {"bad-geometry", "the curve of an edge is missing or unusable"};
  }
}

std::set<BRepCheck_Status> statusesOf(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& shape) {
  const Handle(BRepCheck_Result)& result = analyzer.Result(shape);
  if (result.IsNull()) return {};
  std::set<BRepCheck_Status> statuses;
  for (const BRepCheck_Status status : result->Status()) statuses.insert(status);
  for (result->InitContextIterator(); result->MoreShapeInContext(); result->NextShapeInContext()) {
    for (const BRepCheck_Status status : result->StatusOnShape()) statuses.insert(status);
  }
  statuses.erase(BRepCheck_NoError);
  return statuses;
}

/// STEP has no tolerance for each vertex, so edges that meet at a shallow angle often cross a hair short of it.
bool onlyOvershoots(const TopoDS_Shape& face, const Part& part) {
  const double reach = std::min(tolerances::overshoot, part.size * tolerances::overshootShare);
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(face, false).Shape();
  for (TopExp_Explorer corners(copy, TopAbs_VERTEX); corners.More(); corners.Next())
    BRep_Builder().UpdateVertex(TopoDS::Vertex(corners.Current()), reach);
  return BRepCheck_Analyzer(copy).IsValid();
}

Loops analyse(const TopoDS_Shape& face, const Part& part) {
  const BRepCheck_Analyzer analyzer(face);
  if (analyzer.IsValid()) return Loops::Sound;
  // From the smallest parts up: what is wrong with those is the cause of what the larger ones report.
  for (const TopAbs_ShapeEnum kind : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_WIRE, TopAbs_FACE}) {
    for (TopExp_Explorer each(face, kind); each.More(); each.Next()) {
      const std::set<BRepCheck_Status> statuses = statusesOf(analyzer, each.Current());
      if (statuses.empty()) continue;
      if (kind == TopAbs_FACE && *statuses.begin() == BRepCheck_BadOrientationOfSubshape) return Loops::Backward;
      if (*statuses.begin() == BRepCheck_SelfIntersectingWire && onlyOvershoots(face, part)) return Loops::Sound;
      const Wording wording = wordingOf(*statuses.begin());
      part.error(wording.code, wording.message, each.Current(), face);
      return Loops::Broken;
    }
  }
  part.error("bad-geometry", "the kernel cannot analyse a face", face, face);
  return Loops::Broken;
}

double lengthOf(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::LinearProperties(shape, properties);
  return properties.Mass();
}

void checkWidth(const TopoDS_Shape& face, const Part& part) {
  GProp_GProps properties;
  BRepGProp::SurfaceProperties(face, properties);
  const double width = 2 * std::abs(properties.Mass()) / lengthOf(face);
  if (width < std::min(tolerances::sliver, part.size * tolerances::sliverShare)) {
    part.warning("sliver", fmt::format("a face is only {:.2g} mm wide", width), face, face);
  }
}

void checkTolerance(const TopoDS_Shape& shape, double tolerance, const TopoDS_Shape& face, const Part& part) {
  const std::string message = fmt::format("{} needs a tolerance of {:.2g} mm to close its gaps",
                                          shape.ShapeType() == TopAbs_EDGE ? "an edge" : "a vertex", tolerance);
  if (tolerance > part.size * tolerances::tornShare) {
    part.error("bad-geometry", message, shape, face);
  } else if (tolerance > std::min(tolerances::oversized, part.size * tolerances::oversizedShare)) {
    part.warning("oversized-tolerance", message, shape, face);
  }
}

/// Each edge and vertex is judged with the first face that has it.
void checkTolerances(const TopoDS_Shape& face, TopTools_IndexedMapOfShape& seen, const Part& part) {
  const auto isNew = [&](const TopoDS_Shape& shape) {
    const int count = seen.Extent();
    return seen.Add(shape) > count;
  };
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    if (!isNew(edges.Current())) continue;
    const double tolerance = BRep_Tool::Tolerance(TopoDS::Edge(edges.Current()));
    checkTolerance(edges.Current(), tolerance, face, part);
    for (TopExp_Explorer ends(edges.Current(), TopAbs_VERTEX); ends.More(); ends.Next()) {
      // A vertex inherits the tolerance of its edges, and that is no second fault.
      const double own = BRep_Tool::Tolerance(TopoDS::Vertex(ends.Current()));
      if (isNew(ends.Current()) && own > 2 * tolerance) checkTolerance(ends.Current(), own, face, part);
    }
  }
}

}  // namespace

void checkFaces(Part& part) {
  TopTools_IndexedMapOfShape seen;
  for (int number = 1; number <= part.faces.Extent(); ++number) {
    const TopoDS_Shape& face = part.faces(number);
    part.loops.push_back(analyse(face, part));
    if (part.loops.back() == Loops::Sound) checkWidth(face, part);
    checkTolerances(face, seen, part);
  }
}

}  // namespace sanmen::check
