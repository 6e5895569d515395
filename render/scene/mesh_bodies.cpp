// Finds the creases of a mesh, averages normals between them, and joins loose chords into lines.
#include <numeric>

#include "core/disjoint_sets.hpp"
#include "render/scene/bodies.hpp"

namespace sanmen::rendering {
namespace {

/// Corner c is corner c % 3 of triangle c / 3. It also names the side that leaves it.
using Corner = int;

Corner nextOf(Corner corner) { return corner % 3 == 2 ? corner - 2 : corner + 1; }

struct KeyedSide {
  std::uint64_t ends = 0;
  Corner corner = 0;
};

std::uint32_t vertexAt(const Mesh& mesh, Corner corner) { return mesh.triangles[corner / 3][corner % 3]; }

Chord chordOf(const Mesh& mesh, Corner corner) {
  return {mesh.vertices[vertexAt(mesh, corner)], mesh.vertices[vertexAt(mesh, nextOf(corner))]};
}

/// Calls `visit` for each edge with the first two of its sides and their number.
template <class Visit>
void forEachEdge(const Mesh& mesh, const Visit& visit) {
  std::vector<KeyedSide> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (Corner corner = 0; corner < 3 * std::ssize(mesh.triangles); ++corner) {
    const auto [a, b, c] = mesh.triangles[corner / 3];
    if (a == b || b == c || c == a) continue;
    const std::uint64_t from = vertexAt(mesh, corner);
    const std::uint64_t to = vertexAt(mesh, nextOf(corner));
    sides.push_back({std::min(from, to) << 32U | std::max(from, to), corner});
  }
  std::ranges::stable_sort(sides, {}, &KeyedSide::ends);
  for (size_t first = 0, last = 0; first < sides.size(); first = last) {
    while (last < sides.size() && sides[last].ends == sides[first].ends) ++last;
    visit(sides[first].corner, sides[std::min(first + 1, last - 1)].corner, last - first);
  }
}

/// A facet counts towards a vertex's normal by its angle there, so that how a face was split does not show.
double angleAt(const Mesh& mesh, Corner corner) {
  const auto [at, next] = chordOf(mesh, corner);
  const Vec3 last = mesh.vertices[vertexAt(mesh, nextOf(nextOf(corner)))];
  return std::atan2(length(cross(next - at, last - at)), dot(next - at, last - at));
}

}  // namespace

Body bodyOf(const Mesh& mesh, double creaseAngle, const FaceColour& colourOf) {
  std::vector<Vec3> facetNormals;
  facetNormals.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) facetNormals.push_back(normalOf(mesh, triangle));
  const auto colourAt = [&](Corner corner) { return colourOf(corner / 3 + 1); };

  Body body{.closed = true};
  DisjointSets fans(3 * mesh.triangles.size());  // The corners round a vertex that no crease parts.
  std::vector<Chord> creases;
  std::vector<std::array<Corner, 2>> smoothSides;
  const double leastCosine = std::cos(toRadians(creaseAngle));
  forEachEdge(mesh, [&](Corner one, Corner other, size_t count) {
    const bool opposed = vertexAt(mesh, one) != vertexAt(mesh, other);
    if (count % 2 == 1 || (count == 2 && !opposed)) body.closed = false;
    const Vec3 first = facetNormals[one / 3];
    const Vec3 second = facetNormals[other / 3];
    if (count == 2 && (first == Vec3{} || second == Vec3{})) return;
    if (count != 2 || !opposed || dot(first, second) < leastCosine || colourAt(one) != colourAt(other)) {
      creases.push_back(chordOf(mesh, one));
      return;
    }
    fans.unite(one, nextOf(other));
    fans.unite(nextOf(one), other);
    smoothSides.push_back({one, other});
  });

  body.mesh.triangles.resize(mesh.triangles.size());
  for (Corner corner = 0; corner < 3 * std::ssize(mesh.triangles); ++corner) {
    const Corner leader = fans.find(corner);
    const std::uint32_t vertex = leader == corner
                                     ? body.addVertex(mesh.vertices[vertexAt(mesh, corner)], {}, colourAt(corner))
                                     : vertexAt(body.mesh, leader);
    body.mesh.triangles[corner / 3][corner % 3] = vertex;
    body.normals[vertex] = body.normals[vertex] + facetNormals[corner / 3] * angleAt(mesh, corner);
  }
  for (Vec3& normal : body.normals) normal = normalized(normal);
  body.smoothEdges.reserve(smoothSides.size());
  for (const auto& [one, other] : smoothSides) {
    const auto opposite = [&](Corner side) { return vertexAt(body.mesh, nextOf(nextOf(side))); };
    body.smoothEdges.push_back(
        {vertexAt(body.mesh, one), vertexAt(body.mesh, other), {opposite(one), opposite(other)}});
  }
  body.lines = chained(creases, Line::Kind::Edge);
  return body;
}

std::vector<Line> facetLinesOf(const Mesh& mesh) {
  std::vector<Chord> chords;
  forEachEdge(mesh, [&](Corner side, Corner, size_t) { chords.push_back(chordOf(mesh, side)); });
  return chained(chords, Line::Kind::Facet);
}

std::vector<Line> chained(const std::vector<Chord>& chords, Line::Kind kind) {
  // End e is end e % 2 of chord e / 2. Sorted by place, ends that coincide are neighbours, and are paired off.
  const auto pointOf = [&](size_t end) { return chords[end / 2][end % 2]; };
  std::vector<size_t> ends(2 * chords.size());
  std::iota(ends.begin(), ends.end(), 0);
  std::vector<size_t> partners = ends;
  std::ranges::stable_sort(ends, comesBefore, pointOf);
  for (size_t i = 1; i < ends.size(); ++i) {
    if (partners[ends[i - 1]] != ends[i - 1] || pointOf(ends[i - 1]) != pointOf(ends[i])) continue;
    std::swap(partners[ends[i - 1]], partners[ends[i]]);
  }
  std::vector<Line> lines;
  std::vector<bool> used(chords.size());
  for (const bool loopsToo : {false, true}) {
    for (size_t start = 0; start < ends.size(); ++start) {
      if (used[start / 2] || (!loopsToo && partners[start] != start)) continue;
      Line& line = lines.emplace_back(Line{kind, {pointOf(start)}});
      for (size_t end = start; !used[end / 2]; end = partners[end ^ 1U]) {
        used[end / 2] = true;
        line.points.push_back(pointOf(end ^ 1U));
      }
    }
  }
  return lines;
}

}  // namespace sanmen::rendering
