// Meshes each distinct part once.
#include "formats/mesh/mesher.hpp"

#include "core/tolerances.hpp"

namespace sanmen {

const Tessellation& Mesher::of(const Node& node, const Affine3& toWorld) {
  const double scale = isRigid(toWorld) ? 1 : std::max({length(toWorld.x), length(toWorld.y), length(toWorld.z)});
  const void* source = node.shape ? static_cast<const void*>(node.shape.get()) : node.mesh.get();
  const auto [entry, isNew] = known_.try_emplace({source, scale});
  Tessellation& facets = entry->second;
  if (isNew && node.shape) facets = tessellate(*node.shape, {options_.deflection / scale, options_.angle});
  if (isNew && node.mesh) facets.mesh = *node.mesh;

  Losses& losses = findings_.losses;
  losses.approximate("curved face", "triangles", facets.deflection * scale, facets.curvedFaces);
  losses.drop("face that cannot be meshed", facets.failedFaces);
  if (facets.torn) losses.approximate("closed solid", "a mesh with holes");
  if (curves_ == Curves::Polylines)
    losses.approximate("curve", "polyline", facets.deflection * scale, facets.curvedWires);
  if (curves_ == Curves::Dropped) {
    losses.drop("curve", std::ssize(facets.wires));
    losses.drop("point", std::ssize(facets.points));
  }
  return facets;
}

std::map<std::optional<Colour>, std::vector<size_t>> trianglesByColour(const Tessellation& facets, const Node& node,
                                                                       std::optional<Colour> inherited) {
  std::map<std::optional<Colour>, std::vector<size_t>> groups;
  for (size_t i = 0; i < facets.mesh.triangles.size(); ++i) {
    const auto own = facets.faces.empty() ? node.faceColours.end() : node.faceColours.find(facets.faces[i]);
    groups[own == node.faceColours.end() ? inherited : own->second].push_back(i);
  }
  return groups;
}

void countRounding(const std::vector<Vec3>& vertices, Losses& losses) {
  long count = 0;
  double worst = 0;
  for (const Vec3 v : vertices) {
    const double moved = distance(v, {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)});
    count += moved > tolerances::writtenCurve ? 1 : 0;
    worst = std::max(worst, moved);
  }
  losses.approximate("far vertex", "single precision", worst, count);
}

}  // namespace sanmen
