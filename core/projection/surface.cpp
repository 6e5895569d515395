// Evaluates, samples and compares surfaces.
#include "core/projection/surface.hpp"

#include "core/projection/polylines.hpp"

namespace sanmen::projection {

SurfacePoint Surface::at(Vec2 uv) const {
  if (kind == Kind::Plane) return {origin + x * uv.x + y * uv.y, x, y};
  const SurfacePoint found = evaluate({uv.x / scale.x, uv.y / scale.y});
  return {found.point, found.alongU / scale.x, found.alongV / scale.y};
}

Vec3 Surface::normalAt(Vec2 uv) const {
  constexpr double degenerate = 1e-9;
  constexpr double inwards = 1e-6;
  const SurfacePoint here = at(uv);
  const Vec3 normal = cross(here.alongU, here.alongV);
  if (length(normal) > degenerate || grid.range.empty()) return normalized(normal);
  const Vec2 middle = grid.range.centre();
  const bool poleAcrossU = length(here.alongU) < length(here.alongV);
  return at(between(uv, poleAcrossU ? Vec2{uv.x, middle.y} : Vec2{middle.x, uv.y}, inwards)).normal();
}

void Surface::fitScale(const Box2& range) {
  Vec2 fastest;
  for (const double u : {0.0, 0.3, 0.6, 1.0}) {
    for (const double v : {0.0, 0.5, 1.0}) {
      const SurfacePoint here = evaluate(range.low + Vec2{range.size().x * u, range.size().y * v});
      fastest = {std::max(fastest.x, length(here.alongU)), std::max(fastest.y, length(here.alongV))};
    }
  }
  if (fastest.x > 0 && fastest.y > 0) scale = fastest;
}

void Surface::fillGrid(const Box2& range, size_t columns, size_t rows) {
  grid = {range, columns, rows, {}, {}, 0};
  for (size_t node = 0; node < columns * rows; ++node) {
    grid.points.push_back(at(grid.parametersOf(node)).point);
    grid.normals.push_back(normalAt(grid.parametersOf(node)));
  }
  const auto bend = [&](size_t node, size_t stride) {
    return length(grid.points[node - stride] + grid.points[node + stride] - 2 * grid.points[node]);
  };
  // A span strays from its chord by an eighth of the second difference; this allows for both directions, twice over.
  for (size_t node = 0; node < columns * rows; ++node) {
    if (node % columns > 0 && node % columns + 1 < columns) grid.sag = std::max(grid.sag, bend(node, 1) / 2);
    if (node >= columns && node / columns + 1 < rows) grid.sag = std::max(grid.sag, bend(node, columns) / 2);
  }
}

bool continues(const Surface& a, const Surface& b, double tolerance) {
  constexpr double parallel = 1e-6;
  if (a.kind != b.kind || a.kind == Surface::Kind::Free) return false;
  const Vec3 offset = b.origin - a.origin;
  if (a.kind == Surface::Kind::Sphere) return length(offset) <= tolerance;
  if (length(cross(a.z, b.z)) > parallel) return false;
  if (a.kind == Surface::Kind::Plane) return true;
  if (a.kind == Surface::Kind::Cone) {
    return length(cross(offset, a.z)) <= tolerance && std::abs(std::abs(a.tilt) - std::abs(b.tilt)) <= parallel;
  }
  return length(offset) <= tolerance && std::abs(a.radius - b.radius) <= tolerance;
}

}  // namespace sanmen::projection
