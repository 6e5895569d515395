// Traces silhouettes across triangles, or along their edges.
#include "render/lines/silhouettes.hpp"

#include "core/tolerances.hpp"
#include "render/scene/bodies.hpp"

namespace sanmen::rendering {
namespace {

/// Whether the triangle bulges towards its normals when followed along the line of sight.
bool isConvex(const Body& body, const Triangle& triangle, const std::vector<double>& facing, Vec3 towardViewer) {
  const Vec3 normal = normalOf(body.mesh, triangle);
  Vec3 gradient;
  for (size_t i = 0; i < 3; ++i) {
    const Vec3 side = body.mesh.vertices[triangle[(i + 2) % 3]] - body.mesh.vertices[triangle[(i + 1) % 3]];
    gradient = gradient + cross(normal, side) * facing[triangle[i]];
  }
  return dot(gradient, towardViewer) >= 0;
}

std::vector<Chord> acrossTriangles(const Body& body, const Viewport& view) {
  const std::vector<Vec3>& points = body.mesh.vertices;
  std::vector<double> facing;
  facing.reserve(points.size());
  // The offset keeps a face that is seen exactly edge on wholly on one side.
  for (size_t i = 0; i < points.size(); ++i) {
    facing.push_back(dot(body.normals[i], view.towardViewer(points[i])) - tolerances::alongSight);
  }
  std::vector<Chord> chords;
  for (const Triangle& triangle : body.mesh.triangles) {
    const auto faces = [&](size_t corner) { return facing[triangle[corner % 3]] > 0; };
    if (faces(0) == faces(1) && faces(1) == faces(2)) continue;
    const bool outward = body.closed || isConvex(body, triangle, facing, view.towardViewer(points[triangle[0]]));
    const double lift = outward ? body.deflection : -body.deflection;
    Chord& chord = chords.emplace_back();
    for (size_t i = 0; i < 3; ++i) {
      if (faces(i) == faces(i + 1)) continue;
      const std::uint32_t front = triangle[(faces(i) ? i : i + 1) % 3];
      const std::uint32_t back = triangle[(faces(i) ? i + 1 : i) % 3];
      const double share = facing[front] / (facing[front] - facing[back]);
      const Vec3 normal = body.normals[front] * (1 - share) + body.normals[back] * share;
      chord[faces(i) ? 0 : 1] = points[front] * (1 - share) + points[back] * share + normal * lift;
    }
  }
  return chords;
}

std::vector<Chord> alongEdges(const Body& body, const Viewport& view) {
  std::vector<Chord> chords;
  for (const SmoothEdge& edge : body.smoothEdges) {
    const Vec3 from = body.mesh.vertices[edge.from];
    const Vec3 to = body.mesh.vertices[edge.to];
    const Vec3 towardViewer = view.towardViewer(from);
    const auto faces = [&](Vec3 normal) { return dot(normal, towardViewer) > tolerances::alongSight * length(normal); };
    if (faces(cross(to - from, body.mesh.vertices[edge.opposite[0]] - from)) !=
        faces(cross(body.mesh.vertices[edge.opposite[1]] - from, to - from))) {
      chords.push_back({from, to});
    }
  }
  return chords;
}

}  // namespace

std::vector<Line> silhouettesOf(const Body& body, const Viewport& view) {
  return chained(body.deflection > 0 ? acrossTriangles(body, view) : alongEdges(body, view), Line::Kind::Edge);
}

}  // namespace sanmen::rendering
