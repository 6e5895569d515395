// Nearest points, clashes, and what a ray meets first.
#include <fmt/core.h>

#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Tool.hxx>
#include <IntCurvesFace_ShapeIntersector.hxx>
#include <TopoDS.hxx>
#include <gp_Lin.hxx>

#include "core/diagnostics.hpp"
#include "core/measures.hpp"
#include "core/modelling/boolean.hpp"
#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/query/queries.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

struct Gap {
  Vec3 from, to;
  const Piece *a, *b;
  double length() const { return distance(from, to); }
};

double distanceBetween(const Box3& a, const Box3& b) {
  Vec3 gap;
  for (int i = 0; i < 3; ++i) gap[i] = std::max({0.0, a.low[i] - b.high[i], b.low[i] - a.high[i]});
  return length(gap);
}

/// A vertex of `shape` that is inside a solid of `holder`.
std::optional<Vec3> vertexInside(const TopoDS_Shape& shape, const TopoDS_Shape& holder) {
  Containment containment(holder);
  for (const TopoDS_Shape& vertex : subshapesOf(shape, TopAbs_VERTEX)) {
    const Vec3 point = toVec3(BRep_Tool::Pnt(TopoDS::Vertex(vertex)));
    if (containment.of(point) == Whereabouts::Inside) return point;
  }
  return std::nullopt;
}

std::vector<Gap> gapsBetween(const Piece& a, const Piece& b) {
  for (const auto& inner : {vertexInside(a.shape, b.shape), vertexInside(b.shape, a.shape)}) {
    if (inner) return {{*inner, *inner, &a, &b}};
  }
  const BRepExtrema_DistShapeShape nearest(a.shape, b.shape);
  if (!nearest.IsDone()) throw Error("query-failed", "the kernel could not find the distance between the two");
  std::vector<Gap> gaps;
  for (int i = 1; i <= nearest.NbSolution(); ++i) {
    gaps.push_back({toVec3(nearest.PointOnShape1(i)), toVec3(nearest.PointOnShape2(i)), &a, &b});
  }
  return gaps;
}

std::vector<Box3> boxesOf(const Operand& operand) {
  std::vector<Box3> boxes;
  for (const Piece& piece : operand) boxes.push_back(looseBoundsOf(piece.shape));
  return boxes;
}

TopoDS_Shape commonOf(const Piece& a, const Piece& b) {
  try {
    return combine(Operation::Intersection, a.shape, {b.shape});
  } catch (const Error& error) {
    throw Error("query-failed", fmt::format("between '{}' and '{}', {}", a.part, b.part, error.what()));
  }
}

}  // namespace

TopoDS_Shape shapeOf(const SitePair& pair) {
  return shapeOf(pair.length() < tolerances::onShape ? pointOperand(pair.a.point)
                                                     : lineOperand(pair.a.point, pair.b.point));
}

std::vector<SitePair> nearestPoints(const Operand& a, const Operand& b) {
  const std::vector<Box3> boxesA = boxesOf(a);
  const std::vector<Box3> boxesB = boxesOf(b);
  std::vector<std::tuple<double, size_t, size_t>> pairs;
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < b.size(); ++j) pairs.emplace_back(distanceBetween(boxesA[i], boxesB[j]), i, j);
  }
  std::ranges::sort(pairs);

  std::vector<Gap> gaps;
  double least = infinity;
  for (const auto& [bound, i, j] : pairs) {
    if (bound > least + tolerances::kernel) break;
    for (const Gap& gap : gapsBetween(a[i], b[j])) {
      least = std::min(least, gap.length());
      gaps.push_back(gap);
    }
  }
  std::vector<SitePair> nearest;
  for (const Gap& gap : gaps) {
    const bool known = std::ranges::any_of(nearest, [&](const SitePair& pair) {
      return distance(pair.a.point, gap.from) + distance(pair.b.point, gap.to) < tolerances::onShape;
    });
    if (!known && gap.length() <= least + tolerances::kernel) {
      nearest.push_back({siteOf(gap.from, {*gap.a}), siteOf(gap.to, {*gap.b})});
    }
  }
  if (nearest.empty()) throw Error("query-failed", "there is no geometry to measure between");
  return nearest;
}

std::vector<Clash> clashesAmong(const Operand& parts) {
  const std::vector<Box3> boxes = boxesOf(parts);
  std::vector<Clash> clashes;
  for (size_t i = 0; i < parts.size(); ++i) {
    for (size_t j = i + 1; j < parts.size(); ++j) {
      if (!boxes[i].grown(-tolerances::touching).overlaps(boxes[j])) continue;
      const TopoDS_Shape common = commonOf(parts[i], parts[j]);
      const Measures measures = measure(common);
      if (measures.volume > measures.area * tolerances::touching) {
        clashes.push_back({parts[i].part, parts[j].part, common, measures.volume, measures.centroid});
      }
    }
  }
  std::ranges::stable_sort(clashes, std::greater{}, &Clash::volume);
  return clashes;
}

std::optional<Site> firstHit(Vec3 origin, Vec3 direction, const Operand& parts) {
  std::optional<Piece> hit;
  double reach = Precision::Infinite();
  for (const Piece& piece : parts) {
    IntCurvesFace_ShapeIntersector faces;
    faces.Load(piece.shape, tolerances::kernel);
    faces.Perform(gp_Lin(toKernel(origin), toDirection(direction)), 0, reach);
    for (int i = 1; faces.IsDone() && i <= faces.NbPnt(); ++i) {
      if (faces.WParameter(i) >= reach) continue;
      reach = faces.WParameter(i);
      hit = Piece{piece.part, piece.whole, faces.Face(i), piece.name};
    }
  }
  if (!hit) return std::nullopt;
  return siteOf(origin + direction * reach, {*hit});
}

}  // namespace sanmen
