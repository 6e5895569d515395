// Works out mass properties and counts topology.
#include "core/measures.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <math_Jacobi.hxx>

#include "core/features/numbering.hpp"
#include "core/moments.hpp"

namespace sanmen {
namespace {

using Tensor = std::array<Vec3, 3>;

/// Adds the inertia of a point mass at `offset`.
void addPointMass(Tensor& tensor, Vec3 offset, double mass) {
  for (int row = 0; row < 3; ++row) {
    tensor[row] = tensor[row] - offset * (offset[row] * mass);
    tensor[row][row] += dot(offset, offset) * mass;
  }
}

/// The highest dimension in which there is anything, and how much there is of it.
std::pair<int, double> weightOf(const Measures& measures) {
  if (measures.volume != 0) return {3, measures.volume};
  if (measures.area != 0) return {2, measures.area};
  return {measures.length != 0 ? 1 : 0, measures.length};
}

/// `moments` are about the centre of the bounds.
void takeMoments(const Moments& moments, Measures& measures) {
  const Vec3 offset = moments.first / moments.mass;
  measures.centroid = measures.bounds.centre() + offset;
  for (int row = 0; row < 3; ++row) {
    measures.inertia[row] = -moments.second[row];
    measures.inertia[row][row] += moments.second[0].x + moments.second[1].y + moments.second[2].z;
  }
  addPointMass(measures.inertia, offset, -moments.mass);
}

Measures measurePiece(const Mesh& mesh) {
  Measures result;
  for (const Vec3 vertex : mesh.vertices) result.bounds.add(vertex);
  const Vec3 origin = result.bounds.centre();  // Sums about a far origin would cancel.
  const bool closed = isWatertight(mesh);
  Vec3 moment;
  for (const Triangle& triangle : mesh.triangles) {
    const Vec3 a = mesh.vertices[triangle[0]] - origin;
    const Vec3 b = mesh.vertices[triangle[1]] - origin;
    const Vec3 c = mesh.vertices[triangle[2]] - origin;
    const double area = length(cross(b - a, c - a)) / 2;
    const double mass = closed ? dot(a, cross(b, c)) / 6 : area;
    result.area += area;
    if (closed) result.volume += mass;
    // A simplex of n corners has the second moments of masses m / (n (n + 1)) at its corners and at their sum.
    const double corners = closed ? 4 : 3;
    moment = moment + (a + b + c) * (mass / corners);
    for (const Vec3 p : {a, b, c, a + b + c}) addPointMass(result.inertia, p, mass / (corners * (corners + 1)));
  }
  const double mass = weightOf(result).second;
  const Vec3 offset = mass == 0 ? Vec3{} : moment / mass;
  addPointMass(result.inertia, offset, -mass);
  result.centroid = origin + offset;
  return result;
}

TopTools_IndexedMapOfShape allOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  TopTools_IndexedMapOfShape map;
  TopExp::MapShapes(shape, type, map);
  return map;
}

/// The edge at a cone's apex or a sphere's pole is only the kernel's way of closing a loop, and is not counted.
Topology countsOf(const TopoDS_Shape& shape) {
  Topology counts;
  counts.vertices = allOf(shape, TopAbs_VERTEX).Extent();
  const TopTools_IndexedMapOfShape edges = allOf(shape, TopAbs_EDGE);
  for (int i = 1; i <= edges.Extent(); ++i) counts.edges += BRep_Tool::Degenerated(TopoDS::Edge(edges(i))) ? 0 : 1;
  const TopTools_IndexedMapOfShape faces = allOf(shape, TopAbs_FACE);
  counts.faces = faces.Extent();
  for (int i = 1; i <= faces.Extent(); ++i) counts.loops += allOf(faces(i), TopAbs_WIRE).Extent();
  return counts;
}

long genusOfClosedShell(const Topology& t) { return 1 - (t.vertices - t.edges + 2 * t.faces - t.loops) / 2; }

}  // namespace

Measures measure(const TopoDS_Shape& shape) {
  Measures result;
  result.bounds = boundsOf(shape);
  if (result.bounds.empty()) return result;
  result.centroid = result.bounds.centre();
  const auto [wires, faces, solids] = momentsOf(shape, result.bounds);
  result.length = wires.mass;
  result.area = faces.mass;
  result.volume = solids.mass;
  const int dimension = weightOf(result).first;
  if (dimension == 1) takeMoments(wires, result);
  if (dimension == 2) takeMoments(faces, result);
  if (dimension == 3) takeMoments(solids, result);
  return result;
}

Measures measure(const Mesh& mesh) {
  Measures total;
  for (const Mesh& piece : piecesOf(mesh)) total = total + measurePiece(piece);
  return total;
}

Measures measure(const Node& node, const Affine3& parentToWorld) {
  const Affine3 toWorld = parentToWorld * node.placement;
  Measures total;
  if (node.shape) total = measure(transformed(*node.shape, toWorld));
  if (node.mesh) total = measure(transformed(*node.mesh, toWorld));
  for (const Node& child : node.children) total = total + measure(child, toWorld);
  return total;
}

Measures operator+(const Measures& a, const Measures& b) {
  Measures sum{a.bounds, a.volume + b.volume, a.area + b.area, a.length + b.length};
  sum.bounds.add(b.bounds);
  const auto [dimension, mass] = weightOf(sum);
  if (dimension == 0) {
    if (!sum.bounds.empty()) sum.centroid = sum.bounds.centre();
    return sum;
  }
  for (const Measures* part : {&a, &b}) {
    const auto [partDimension, partMass] = weightOf(*part);
    if (partDimension == dimension) sum.centroid = sum.centroid + part->centroid * (partMass / mass);
  }
  for (const Measures* part : {&a, &b}) {
    const auto [partDimension, partMass] = weightOf(*part);
    if (partDimension != dimension) continue;
    for (size_t row = 0; row < 3; ++row) sum.inertia[row] = sum.inertia[row] + part->inertia[row];
    addPointMass(sum.inertia, part->centroid - sum.centroid, partMass);
  }
  return sum;
}

Vec3 principalMoments(const Measures& measures) {
  math_Matrix matrix(1, 3, 1, 3);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) matrix(row + 1, column + 1) = measures.inertia[row][column];
  }
  const math_Jacobi jacobi(matrix);
  std::array<double, 3> moments{jacobi.Value(1), jacobi.Value(2), jacobi.Value(3)};
  std::ranges::sort(moments);
  return {moments[0], moments[1], moments[2]};
}

Topology topologyOf(const TopoDS_Shape& shape) {
  // In the order of GeomAbs_SurfaceType.
  constexpr std::array names{"plane", "cylinder",   "cone",      "sphere", "torus", "bezier",
                             "nurbs", "revolution", "extrusion", "offset", "other"};
  Topology result = countsOf(shape);
  result.solids = allOf(shape, TopAbs_SOLID).Extent();
  const TopTools_IndexedMapOfShape shells = allOf(shape, TopAbs_SHELL);
  result.shells = shells.Extent();
  for (int i = 1; i <= shells.Extent(); ++i) {
    if (BRep_Tool::IsClosed(shells(i))) result.genus += genusOfClosedShell(countsOf(shells(i)));
  }
  const TopTools_IndexedMapOfShape faces = allOf(shape, TopAbs_FACE);
  for (int i = 1; i <= faces.Extent(); ++i) {
    ++result.surfaces[names.at(BRepAdaptor_Surface(TopoDS::Face(faces(i)), false).GetType())];
  }
  return result;
}

Topology topologyOf(const Mesh& mesh) {
  Topology total;
  long outward = 0;
  long inward = 0;
  for (const Mesh& piece : piecesOf(mesh)) {
    std::vector<uint64_t> edges;
    for (const Triangle& triangle : piece.triangles) {
      for (size_t i = 0; i < 3; ++i) {
        const auto [low, high] = std::minmax(triangle[i], triangle[(i + 1) % 3]);
        edges.push_back(uint64_t{low} << 32U | high);
      }
    }
    std::ranges::sort(edges);
    Topology counts{.vertices = std::ssize(piece.vertices), .shells = 1};
    counts.edges = std::unique(edges.begin(), edges.end()) - edges.begin();
    counts.loops = counts.faces = counts.surfaces["triangle"] = std::ssize(piece.triangles);
    if (const double volume = measurePiece(piece).volume; volume != 0) {
      counts.genus = genusOfClosedShell(counts);
      ++(volume > 0 ? outward : inward);
    }
    total = total + counts;
  }
  total.solids = outward > 0 ? outward : inward;  // Inward pieces are cavities, unless the whole is inside out.
  return total;
}

Topology topologyOf(const Node& node) {
  if (node.mesh) return topologyOf(*node.mesh);
  if (!node.shape) return {};
  Topology result = topologyOf(*node.shape);
  if (node.feature) {
    const Numbering numbering = numberingOf(node);
    result.vertices = std::ssize(numbering.vertices);
    result.edges = numbering.edges;
    result.loops = result.faces = numbering.faces;
  }
  return result;
}

Topology operator+(Topology a, const Topology& b) {
  a.vertices += b.vertices;
  a.edges += b.edges;
  a.loops += b.loops;
  a.faces += b.faces;
  a.shells += b.shells;
  a.solids += b.solids;
  a.genus += b.genus;
  for (const auto& [kind, count] : b.surfaces) a.surfaces[kind] += count;
  return a;
}

}  // namespace sanmen
