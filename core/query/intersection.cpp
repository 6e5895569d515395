// Where curves and faces meet.
#include <BRepAdaptor_CompCurve.hxx>
#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Common.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>
#include <set>

#include "core/diagnostics.hpp"
#include "core/measures.hpp"
#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/query/queries.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

std::string kindOf(const TopoDS_Shape& wire) {
  std::set<std::string> kinds;
  for (const TopoDS_Shape& edge : subshapesOf(wire, TopAbs_EDGE)) {
    constexpr std::array names{"line", "circle", "ellipse", "hyperbola", "parabola"};
    const auto type = static_cast<size_t>(BRepAdaptor_Curve(TopoDS::Edge(edge)).GetType());
    kinds.emplace(type < names.size() ? names[type] : "spline");
  }
  if (kinds == std::set<std::string>{"line"} && wire.NbChildren() > 1) return "polyline";
  return kinds.size() == 1 ? *kinds.begin() : "mixed";
}

Intersection::Chain chainOf(const TopoDS_Shape& wire) {
  const BRepAdaptor_CompCurve curve(TopoDS::Wire(wire));
  return {wire,
          kindOf(wire),
          toVec3(curve.Value(curve.FirstParameter())),
          toVec3(curve.Value(curve.LastParameter())),
          BRep_Tool::IsClosed(wire),
          measure(wire).length};
}

bool areTangent(const Site& a, const Site& b) {
  if (a.direction == Vec3{} || b.direction == Vec3{}) return false;
  const bool alike = (a.edge > 0) == (b.edge > 0);
  return (alike ? length(cross(a.direction, b.direction)) : std::abs(dot(a.direction, b.direction))) <
         tolerances::tangentAngle;
}

/// Faces, and the edges and points that are in none.
TopoDS_Shape boundaryOf(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> pieces = subshapesOf(shape, TopAbs_FACE);
  std::ranges::copy(subshapesOf(shape, TopAbs_EDGE, TopAbs_FACE), std::back_inserter(pieces));
  std::ranges::copy(subshapesOf(shape, TopAbs_VERTEX, TopAbs_EDGE), std::back_inserter(pieces));
  return gathered(pieces);
}

template <class Operation>
TopoDS_Shape resultOf(const TopoDS_Shape& a, const TopoDS_Shape& b) {
  Operation operation;
  TopTools_ListOfShape arguments;
  TopTools_ListOfShape tools;
  arguments.Append(a);
  tools.Append(b);
  operation.SetArguments(arguments);
  operation.SetTools(tools);
  operation.SetNonDestructive(true);
  if constexpr (std::is_same_v<Operation, BRepAlgoAPI_Section>) operation.Approximation(true);
  operation.Build();
  if (operation.HasErrors()) throw Error("query-failed", "the kernel could not intersect the two");
  return operation.Shape();
}

}  // namespace

Intersection intersect(const Operand& a, const Operand& b) {
  const TopoDS_Shape first = boundaryOf(shapeOf(a));
  const TopoDS_Shape second = boundaryOf(shapeOf(b));
  const TopoDS_Shape section = resultOf<BRepAlgoAPI_Section>(first, second);

  Intersection found;
  for (const TopoDS_Shape& wire : wiresOf(section)) found.curves.push_back(chainOf(wire));
  for (const TopoDS_Shape& vertex : subshapesOf(section, TopAbs_VERTEX, TopAbs_EDGE)) {
    const Vec3 point = toVec3(BRep_Tool::Pnt(TopoDS::Vertex(vertex)));
    const SitePair sites{siteOf(point, a), siteOf(point, b)};
    found.points.push_back({sites, areTangent(sites.a, sites.b)});
  }
  std::ranges::sort(found.points, {}, [](const Intersection::Point& point) {
    return std::tie(point.sites.a.part, point.sites.a.face, point.sites.a.edge, point.sites.a.parameters);
  });

  const TopoDS_Shape facesA = gathered(subshapesOf(first, TopAbs_FACE));
  const TopoDS_Shape facesB = gathered(subshapesOf(second, TopAbs_FACE));
  if (facesA.NbChildren() > 0 && facesB.NbChildren() > 0) {
    found.sharedArea = measure(resultOf<BRepAlgoAPI_Common>(facesA, facesB)).area;
  }
  return found;
}

}  // namespace sanmen
