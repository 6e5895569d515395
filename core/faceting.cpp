// Makes a shape of planar faces from a mesh, with no search for neighbours: the mesh already says which they are.
#include <fmt/core.h>

#include <BRep_Builder.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Precision.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <unordered_map>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "core/measures.hpp"
#include "core/meshing.hpp"
#include "core/modelling/directions.hpp"

namespace sanmen {
namespace {

/// A triangle whose corners lie in a line makes no face. Its neighbour across the long side is split instead, which
/// keeps the mesh closed.
void removeFlatTriangles(Mesh& mesh) {
  const auto isFlat = [&](const Triangle& triangle) { return normalOf(mesh, triangle) == Vec3{}; };
  std::erase_if(mesh.triangles, [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; });
  if (std::ranges::none_of(mesh.triangles, isFlat)) return;
  std::map<std::pair<uint32_t, uint32_t>, size_t> owners;
  const auto own = [&](size_t index) {
    const Triangle& t = mesh.triangles[index];
    for (size_t i = 0; i < 3; ++i) owners[{t[i], t[(i + 1) % 3]}] = index;
  };
  for (size_t i = 0; i < mesh.triangles.size(); ++i) own(i);
  for (bool changed = true; std::exchange(changed, false);) {
    for (size_t i = 0; i < mesh.triangles.size(); ++i) {
      Triangle flat = mesh.triangles[i];
      if (!isFlat(flat)) continue;
      const auto side = [&](size_t a, size_t b) { return distance(mesh.vertices[flat[a]], mesh.vertices[flat[b]]); };
      while (side(0, 1) < std::max(side(1, 2), side(2, 0))) std::rotate(flat.begin(), flat.begin() + 1, flat.end());
      const auto across = owners.find({flat[1], flat[0]});
      if (across == owners.end() || isFlat(mesh.triangles[across->second])) continue;
      const size_t neighbour = across->second;
      const Triangle other = mesh.triangles[neighbour];
      const uint32_t apex = *std::ranges::find_if(other, [&](uint32_t v) { return v != flat[0] && v != flat[1]; });
      const Triangle left{flat[1], flat[2], apex};
      const Triangle right{flat[2], flat[0], apex};
      if (isFlat(left) || isFlat(right)) continue;
      mesh.triangles[i] = left;
      mesh.triangles[neighbour] = right;
      owners.erase(across);
      own(i);
      own(neighbour);
      changed = true;
    }
  }
  std::erase_if(mesh.triangles, isFlat);
}

TopoDS_Shell shellOf(const Mesh& mesh) {
  const BRep_Builder builder;
  std::vector<TopoDS_Vertex> vertices(mesh.vertices.size());
  for (size_t i = 0; i < vertices.size(); ++i) {
    builder.MakeVertex(vertices[i], toKernel(mesh.vertices[i]), Precision::Confusion());
  }
  std::unordered_map<uint64_t, TopoDS_Edge> edges;
  const auto edgeBetween = [&](uint64_t from, uint64_t to) {
    const auto [low, high] = std::minmax(from, to);
    TopoDS_Edge& edge = edges[low << 32U | high];
    if (edge.IsNull()) {
      const Vec3 along = mesh.vertices[high] - mesh.vertices[low];
      builder.MakeEdge(edge, new Geom_Line(toKernel(mesh.vertices[low]), toDirection(along)), Precision::Confusion());
      builder.Add(edge, vertices[low].Oriented(TopAbs_FORWARD));
      builder.Add(edge, vertices[high].Oriented(TopAbs_REVERSED));
      builder.Range(edge, 0, length(along));
    }
    return edge.Oriented(from < to ? TopAbs_FORWARD : TopAbs_REVERSED);
  };
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (const Triangle& triangle : mesh.triangles) {
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (size_t i = 0; i < 3; ++i) builder.Add(wire, edgeBetween(triangle[i], triangle[(i + 1) % 3]));
    wire.Closed(true);
    TopoDS_Face face;
    builder.MakeFace(face, new Geom_Plane(toKernel(mesh.vertices[triangle[0]]), toDirection(normalOf(mesh, triangle))),
                     Precision::Confusion());
    builder.Add(face, wire);
    builder.Add(shell, face);
  }
  return shell;
}

/// By the solid angle that the triangles subtend.
bool encloses(const Mesh& mesh, Vec3 point) {
  double halfAngle = 0;
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 a = normalized(mesh.vertices[triangle[0]] - point);
    const Vec3 b = normalized(mesh.vertices[triangle[1]] - point);
    const Vec3 c = normalized(mesh.vertices[triangle[2]] - point);
    halfAngle += std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return halfAngle > pi;
}

}  // namespace

TopoDS_Shape facetedShape(const Mesh& mesh) {
  if (mesh.triangles.size() > limits::facetedTriangles) {
    throw Error("over-limit", fmt::format("a mesh of {} triangles is too large to become a solid: the limit is {}",
                                          mesh.triangles.size(), limits::facetedTriangles));
  }
  Mesh clean = welded(mesh);
  removeFlatTriangles(clean);
  struct Body {
    Mesh mesh;
    Measures measures;
    TopoDS_Solid solid;
  };
  std::vector<TopoDS_Shape> shapes;
  std::vector<Body> bodies;
  for (Mesh& piece : piecesOf(clean)) {
    const Measures measures = measure(piece);
    if (measures.volume == 0) {
      shapes.push_back(shellOf(piece));
    } else {
      bodies.push_back({std::move(piece), measures, {}});
    }
  }
  // From the largest down, so that a cavity finds the smallest solid round it.
  std::ranges::stable_sort(bodies, {}, [](const Body& body) { return -std::abs(body.measures.volume); });
  const BRep_Builder builder;
  for (auto body = bodies.begin(); body != bodies.end(); ++body) {
    const bool inward = body->measures.volume < 0;
    const Vec3 point = body->mesh.vertices.front();
    const auto host = std::find_if(std::make_reverse_iterator(body), bodies.rend(), [&](const Body& other) {
      return inward && !other.solid.IsNull() && other.measures.bounds.contains(point) && encloses(other.mesh, point);
    });
    if (inward && host == bodies.rend()) {
      for (Triangle& triangle : body->mesh.triangles) std::swap(triangle[1], triangle[2]);
    }
    TopoDS_Shell shell = shellOf(body->mesh);
    shell.Closed(true);
    if (host == bodies.rend()) {
      builder.MakeSolid(body->solid);
      shapes.push_back(body->solid);
    }
    builder.Add(host == bodies.rend() ? body->solid : host->solid, shell);
  }
  return gathered(shapes);
}

}  // namespace sanmen
