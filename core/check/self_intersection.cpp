// Finds faces of one body that cross. A mesh proposes the pairs, and the exact faces confirm them.
#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Section.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Tool.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "core/check/crossings.hpp"
#include "core/check/part.hpp"
#include "core/meshing.hpp"
#include "core/tolerances.hpp"

namespace sanmen::check {
namespace {

/// One point for each pair of faces, by their numbers in `shape`, whose triangles cross.
std::map<std::pair<int, int>, Vec3> suspectsIn(const TopoDS_Shape& shape, const MeshOptions& options, double size) {
  const Tessellation tessellation = tessellate(shape, options);
  std::map<std::pair<int, int>, Vec3> suspects;
  TriangleIndex(tessellation.mesh).forEachCrossing(size * tolerances::meshContactShare, [&](int a, int b, Vec3 point) {
    suspects.try_emplace({tessellation.faces[a], tessellation.faces[b]}, point);
  });
  return suspects;
}

bool isFarFrom(const gp_Pnt& point, const std::vector<TopoDS_Shape>& shapes, double margin) {
  return shapes.empty() ||
         BRepExtrema_DistShapeShape(BRepBuilderAPI_MakeVertex(point).Vertex(), gathered(shapes)).Value() > margin;
}

/// A point that two faces share, away from the edges and vertices where they are meant to meet.
std::optional<Vec3> crossingOf(const TopoDS_Shape& one, const TopoDS_Shape& other, Vec3 suspected, double size) {
  TopTools_IndexedMapOfShape partsOfOne;
  TopExp::MapShapes(one, partsOfOne);
  std::vector<TopoDS_Shape> common;
  for (const TopAbs_ShapeEnum kind : {TopAbs_EDGE, TopAbs_VERTEX}) {
    for (TopExp_Explorer each(other, kind); each.More(); each.Next()) {
      if (partsOfOne.Contains(each.Current())) common.push_back(each.Current());
    }
  }
  const double tolerance = ShapeAnalysis_ShapeTolerance().Tolerance(gathered({one, other}), 1);
  const double margin = std::max(size * tolerances::crossingShare, 2 * tolerance);

  BRepAlgoAPI_Section section(one, other, false);
  section.SetNonDestructive(true);
  section.Build();
  if (!section.IsDone()) return std::nullopt;
  for (TopExp_Explorer edges(section.Shape(), TopAbs_EDGE); edges.More(); edges.Next()) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edges.Current()))) continue;
    const BRepAdaptor_Curve curve(TopoDS::Edge(edges.Current()));
    const gp_Pnt middle = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
    if (isFarFrom(middle, common, margin)) return toVec3(middle);
  }
  // Faces that lie on each other have no section but their common edges.
  const gp_Pnt point = toKernel(suspected);
  const bool onBoth = !isFarFrom(point, {one}, tolerance) && !isFarFrom(point, {other}, tolerance);
  return onBoth && isFarFrom(point, common, margin) ? std::optional(suspected) : std::nullopt;
}

/// The kernel cannot intersect a face with itself, so a fold counts if a much finer mesh still has it.
std::optional<Vec3> foldOf(const TopoDS_Shape& face, double size) {
  constexpr double finer = 4;
  const MeshOptions options{size * tolerances::defaultDeflection / (finer * finer), MeshOptions{}.angle / finer};
  const auto suspects = suspectsIn(BRepBuilderAPI_Copy(face).Shape(), options, size);
  return suspects.empty() ? std::nullopt : std::optional(suspects.begin()->second);
}

}  // namespace

void checkSelfIntersection(const TopoDS_Shape& body, const Part& part) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(body, TopAbs_FACE, faces);
  for (const auto& [pair, suspected] : suspectsIn(body, {}, part.size)) {
    const TopoDS_Shape& one = faces(pair.first);
    const TopoDS_Shape& other = faces(pair.second);
    const bool alone = pair.first == pair.second;
    if (const auto point = alone ? foldOf(one, part.size) : crossingOf(one, other, suspected, part.size)) {
      part.faults.error(
          "self-intersection",
          alone ? "a face passes through itself"
                : fmt::format("a face meets face {} away from any edge that they share", part.numberOf(other)),
          *point, part.numberOf(one));
    }
  }
}

}  // namespace sanmen::check
