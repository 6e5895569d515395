// Measures from each triangle of one mesh to the nearest triangles of another.
#include "core/compare/deviation.hpp"

#include <TopoDS_Shape.hxx>
#include <map>

#include "core/box_tree.hpp"
#include "core/diagnostics.hpp"
#include "core/disjoint_sets.hpp"
#include "core/meshing.hpp"
#include "core/projection/polylines.hpp"
#include "core/triangle_corners.hpp"

namespace sanmen {
namespace {

double distanceToTriangle(const Corners& corners, Vec3 point) {
  const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  double toSide = infinity;
  for (size_t i = 0; i < corners.size(); ++i) {
    const Vec3 from = corners[i];
    const Vec3 to = corners[(i + 1) % corners.size()];
    if (dot(cross(to - from, point - from), normal) <= 0)
      toSide = std::min(toSide, projection::distanceToChord(from, to, point));
  }
  return toSide < infinity ? toSide : std::abs(dot(point - corners[0], normalized(normal)));
}

/// Loose edges and points become triangles with no area.
Mesh meshOfShape(const TopoDS_Shape& shape, double deflection) {
  Tessellation found = tessellate(shape, {deflection});
  if (found.failedFaces > 0) throw Error("bad-geometry", "a face cannot be meshed, so the models cannot be compared");
  for (const Vec3 point : found.points) found.wires.push_back({point, point});
  for (const std::vector<Vec3>& wire : found.wires) {
    const auto first = static_cast<uint32_t>(found.mesh.vertices.size());
    found.mesh.vertices.insert(found.mesh.vertices.end(), wire.begin(), wire.end());
    for (uint32_t i = first + 1; i < found.mesh.vertices.size(); ++i) found.mesh.triangles.push_back({i - 1, i, i});
  }
  return std::move(found.mesh);
}

Mesh meshOf(const Model& model, double deflection) {
  Mesh whole;
  for (const PlacedNode& leaf : leavesOf(model)) {
    if (leaf.node->mesh) append(whole, transformed(*leaf.node->mesh, leaf.toWorld));
    if (leaf.node->shape) append(whole, meshOfShape(transformed(*leaf.node->shape, leaf.toWorld), deflection));
  }
  if (whole.triangles.empty()) throw Error("nothing-to-compare", "one of the two models has no geometry");
  return welded(whole);
}

class Target {
 public:
  Target(const Mesh& mesh, double tolerance) : mesh_(mesh), tolerance_(tolerance), tree_(boxesOfTriangles(mesh)) {
    constexpr double probesAcross = 100;
    finest_ = std::max(tolerance, tree_.bounds().diagonal() / probesAcross);
  }

  /// Raises `worst` to the furthest point of the triangle, if that is beyond the tolerance.
  void probe(const Corners& corners, Deviation& worst) {
    for (const Vec3 corner : corners) measure(corner, worst);
    subdivide(corners, worst);
  }

 private:
  /// Leaves in `nearest_` the nearest triangle, or any that is as near as matters.
  void measure(Vec3 point, Deviation& worst) {
    const double enough = std::max(tolerance_, worst.distance);
    double least = distanceToTriangle(cornersOf(mesh_, nearest_), point);
    const auto visit = [&](size_t triangle) {
      if (const double found = distanceToTriangle(cornersOf(mesh_, triangle), point); found < least) {
        least = found;
        nearest_ = triangle;
      }
      return least <= enough;
    };
    if (least <= enough || tree_.any(Box3{point, point}.grown(tolerance_), visit)) return;
    if (!tree_.anyWhere([&](const Box3& box) { return box.grown(least).contains(point); }, visit))
      worst = {least, point};
  }

  void subdivide(Corners corners, Deviation& worst) {
    measure((corners[0] + corners[1] + corners[2]) / 3, worst);
    // The distance to one triangle is convex, so over another it is greatest at a corner.
    const auto near = [&](Vec3 corner) {
      return distanceToTriangle(cornersOf(mesh_, nearest_), corner) <= std::max(tolerance_, worst.distance);
    };
    if (std::ranges::all_of(corners, near)) return;
    const auto side = [&](size_t i) { return distance(corners[i], corners[(i + 1) % corners.size()]); };
    const int longest = side(0) >= std::max(side(1), side(2)) ? 0 : side(1) >= side(2) ? 1 : 2;
    std::rotate(corners.begin(), corners.begin() + longest, corners.end());
    // What is far off is already known to differ, and needs measuring only to a share of that distance.
    if (!(side(0) > std::max(finest_, worst.distance / 2))) return;
    const Vec3 middle = (corners[0] + corners[1]) / 2;
    subdivide({corners[0], middle, corners[2]}, worst);
    subdivide({middle, corners[1], corners[2]}, worst);
  }

  const Mesh& mesh_;
  double tolerance_, finest_ = 0;
  BoxTree3 tree_;
  size_t nearest_ = 0;
};

std::vector<Deviation> deviationsOf(const Mesh& mesh, const Mesh& from, double tolerance) {
  Target target(from, tolerance);
  DisjointSets pieces(mesh.vertices.size());
  std::vector<std::pair<int, Deviation>> found;
  for (size_t i = 0; i < mesh.triangles.size(); ++i) {
    Deviation worst;
    target.probe(cornersOf(mesh, i), worst);
    if (worst.distance == 0) continue;
    const auto [a, b, c] = mesh.triangles[i];
    pieces.unite(static_cast<int>(a), static_cast<int>(b));
    pieces.unite(static_cast<int>(a), static_cast<int>(c));
    found.emplace_back(a, worst);
  }
  std::map<int, Deviation> byPiece;
  for (const auto& [vertex, deviation] : found) {
    Deviation& worst = byPiece[pieces.find(vertex)];
    if (deviation.distance > worst.distance) worst = deviation;
  }
  std::vector<Deviation> deviations;
  deviations.reserve(byPiece.size());
  for (const auto& [piece, deviation] : byPiece) deviations.push_back(deviation);
  std::ranges::stable_sort(deviations, std::greater{}, &Deviation::distance);
  return deviations;
}

}  // namespace

ModelComparison compareModels(const Model& first, const Model& second, double tolerance) {
  const Mesh a = meshOf(first, tolerance / 4);
  const Mesh b = meshOf(second, tolerance / 4);
  return {deviationsOf(a, b, tolerance), deviationsOf(b, a, tolerance)};
}

}  // namespace sanmen
