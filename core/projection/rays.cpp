// Meets rays with planes and quadrics in closed form, and with other surfaces by Newton's method from their grid.
#include "core/projection/rays.hpp"

namespace sanmen::projection {

RayTarget::RayTarget(const Face& face, const ViewFrame& frame, double resolution)
    : face_(face), surface_(face.surface), frame_(frame), resolution_(resolution) {
  if (surface_.kind != Surface::Kind::Torus && surface_.kind != Surface::Kind::Free) return;
  const Grid& grid = surface_.grid;
  std::vector<Box2> boxes(grid.points.size() - grid.columns);
  for (size_t node = 0; node < boxes.size(); ++node) {
    if (node % grid.columns + 1 == grid.columns) continue;
    for (const size_t corner : {node, node + 1, node + grid.columns, node + grid.columns + 1}) {
      boxes[node].add(frame.project(grid.points[corner]));
    }
    boxes[node] = boxes[node].grown(grid.sag + resolution);
  }
  cells_ = BoxTree2(boxes);
}

Cover RayTarget::cover(Vec3 point, double clearance) const {
  const Ray ray{point, clearance};
  if (surface_.kind == Surface::Kind::Plane) return coverOnPlane(ray);
  if (surface_.kind == Surface::Kind::Cone || surface_.kind == Surface::Kind::Sphere) return coverOnQuadric(ray);
  return coverOnGrid(ray);
}

Cover RayTarget::coverAt(const Ray& ray, double reach, Vec3 normal, Vec2 uv) const {
  return reach * std::abs(frame_.depth(normal)) > ray.clearance ? face_.region.cover(uv) : Cover::Outside;
}

Cover RayTarget::coverOnPlane(const Ray& ray) const {
  const Vec3 offset = ray.from - surface_.origin;
  const double reach = -dot(offset, surface_.z) / frame_.depth(surface_.z);
  const Vec3 hit = offset + frame_.towardViewer * reach;
  return coverAt(ray, reach, surface_.z, {dot(hit, surface_.x), dot(hit, surface_.y)});
}

Cover RayTarget::coverOnQuadric(const Ray& ray) const {
  // In the surface's own frame it is x² + y² + k z² - 2 m z = radius².
  const ViewFrame own{surface_.x, surface_.y, surface_.z};
  const auto local = [&](Vec3 v) { return Vec3{own.project(v).x, own.project(v).y, own.depth(v)}; };
  const bool sphere = surface_.kind == Surface::Kind::Sphere;
  const double slope = std::tan(surface_.tilt);
  const double k = sphere ? 1 : -slope * slope;
  const double m = surface_.radius * slope;
  const auto gradient = [&](Vec3 p) { return Vec3{p.x, p.y, k * p.z - m}; };
  const Vec3 from = local(ray.from - surface_.origin);
  const Vec3 along = local(frame_.towardViewer);
  const double a = along.x * along.x + along.y * along.y + k * along.z * along.z;
  const double b = dot(gradient(from), along);
  const double c = dot(gradient(from), from) - m * from.z - surface_.radius * surface_.radius;
  if (b * b <= a * c) return Cover::Outside;
  const double q = -(b + std::copysign(std::sqrt(b * b - a * c), b));
  const Box2 range = face_.region.bounds().grown(resolution_);
  const double period = fullTurn * surface_.scale.x;
  Cover best = Cover::Outside;
  for (const double reach : {q / a, c / q}) {
    if (!(reach > ray.clearance && reach < infinity)) continue;
    const Vec3 hit = from + along * reach;
    const Vec2 around = Vec2{hit.x, hit.y} * (surface_.radius + slope * hit.z < 0 ? -1 : 1);
    const double v = sphere ? std::atan2(hit.z, length(around)) : hit.z / std::cos(surface_.tilt);
    const Vec2 uv = surface_.scaled({angleOf(around), v});
    const double first = uv.x + period * std::ceil((range.low.x - uv.x) / period);
    const Vec3 normal = normalized(gradient(hit));
    for (const double u : {first, first + period}) {
      if (!range.contains({u, uv.y})) continue;
      best = std::max(best, coverAt(ray, reach, own.lift({normal.x, normal.y}, normal.z), {u, uv.y}));
    }
  }
  return best;
}

Cover RayTarget::coverOnGrid(const Ray& ray) const {
  const Grid& grid = surface_.grid;
  const Vec2 target = frame_.project(ray.from);
  Cover best = Cover::Outside;
  cells_.any({target, target}, [&](size_t node) {
    const std::array<size_t, 4> corners{node, node + 1, node + grid.columns, node + grid.columns + 1};
    Box3 cell;  // Depth, facing, and nothing.
    for (const size_t corner : corners) {
      cell.add(Vec3{frame_.depth(grid.points[corner]), frame_.depth(grid.normals[corner]), 0});
    }
    if (cell.high.x + grid.sag < frame_.depth(ray.from)) return false;
    const Vec2 middle = grid.parametersOf(node) + grid.step() / 2;
    best = std::max(best, coverFromSeed(ray, middle));
    // Near a silhouette the ray has two hits close together, and each is found from its own side.
    const bool nearFold = std::min(std::abs(cell.low.y), std::abs(cell.high.y)) <= cell.size().y;
    for (const size_t corner : corners) {
      if (!nearFold || best == Cover::Inside) break;
      best = std::max(best, coverFromSeed(ray, between(grid.parametersOf(corner), middle, 0.02)));
    }
    return best == Cover::Inside;
  });
  return best;
}

Cover RayTarget::coverFromSeed(const Ray& ray, Vec2 uv) const {
  constexpr int mostSteps = 16;
  const Box2& range = surface_.grid.range;
  const Vec2 longest = surface_.grid.step();
  const Box2 neighbourhood{uv - 1.5 * longest, uv + 1.5 * longest};
  for (int step = 1; neighbourhood.contains(uv); ++step) {
    const SurfacePoint here = surface_.at(uv);
    const Vec2 miss = frame_.project(ray.from - here.point);
    const Affine2 jacobian{frame_.project(here.alongU), frame_.project(here.alongV), {}};
    Vec2 next = uv;
    if (jacobian.determinant() != 0) {
      const Vec2 move = inverse(jacobian)(miss);
      next = uv + move / std::max({1.0, std::abs(move.x) / longest.x, std::abs(move.y) / longest.y});
      for (const int axis : {0, 1}) next[axis] = std::clamp(next[axis], range.low[axis], range.high[axis]);
    }
    // A hit just beyond the face's range ends as a small miss on its border, and still counts.
    if (step == mostSteps || !(distance(next, uv) > resolution_ / 100)) {
      if (!(length(miss) <= resolution_ / 4)) return Cover::Outside;
      return coverAt(ray, frame_.depth(here.point - ray.from), here.normal(), uv);
    }
    uv = next;
  }
  return Cover::Outside;  // A hit further off is found from its own cell.
}

}  // namespace sanmen::projection
