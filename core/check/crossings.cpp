// Tests pairs of triangles by clipping the trace of one, on the other's plane, to the other's inside.
#include "core/check/crossings.hpp"

#include <optional>
#include "core/triangle_corners.hpp"

namespace sanmen::check {
namespace {

/// Convex, or a segment. Each clip adds a point at most, but for rounding.
struct Polygon {
  std::array<Vec3, 8> points;
  size_t count = 0;

  void add(Vec3 point) {
    if (count < points.size()) points[count++] = point;
  }
};

/// The part of `corners` that lies in a plane: nothing, a point, a segment or all of it.
Polygon traceOn(const Corners& corners, Vec3 origin, Vec3 normal, double margin) {
  std::array<double, 3> heights{};
  for (size_t i = 0; i < 3; ++i) {
    const double height = dot(corners[i] - origin, normal);
    heights[i] = std::abs(height) <= margin ? 0 : height;
  }
  Polygon trace;
  for (size_t i = 0; i < 3; ++i) {
    const size_t next = (i + 1) % 3;
    if (heights[i] == 0) trace.add(corners[i]);
    if (heights[i] * heights[next] < 0) {
      trace.add(corners[i] + (corners[next] - corners[i]) * (heights[i] / (heights[i] - heights[next])));
    }
  }
  return trace;
}

Polygon clipped(const Polygon& polygon, Vec3 origin, Vec3 inward) {
  Polygon result;
  for (size_t i = 0; i < polygon.count; ++i) {
    const Vec3 from = polygon.points[i];
    const Vec3 to = polygon.points[(i + 1) % polygon.count];
    const double fromDepth = dot(from - origin, inward);
    const double toDepth = dot(to - origin, inward);
    if (fromDepth > 0) result.add(from);
    if ((fromDepth > 0) != (toDepth > 0)) result.add(from + (to - from) * (fromDepth / (fromDepth - toDepth)));
  }
  return result;
}

/// A point well inside `host` that is also on `guest`.
std::optional<Vec3> intrusion(const Corners& host, Vec3 normal, const Corners& guest, double margin) {
  if (normal == Vec3{}) return std::nullopt;
  Polygon trace = traceOn(guest, host[0], normal, margin);
  for (size_t i = 0; i < 3 && trace.count > 1; ++i) {
    const Vec3 inward = normalized(cross(normal, host[(i + 1) % 3] - host[i]));
    trace = clipped(trace, host[i] + inward * margin, inward);
  }
  if (trace.count < 2) return std::nullopt;
  Vec3 sum;
  for (size_t i = 0; i < trace.count; ++i) sum = sum + trace.points[i];
  return sum / static_cast<double>(trace.count);
}

/// Whether, seen along X, `point` is inside. Each edge is worked out from its lower end, so that two triangles agree on
/// the side of their common edge that a point is on.
bool covers(const Corners& corners, Vec3 point) {
  bool inside = false;
  for (size_t i = 0; i < 3; ++i) {
    Vec3 low = corners[i];
    Vec3 high = corners[(i + 1) % 3];
    if (low.z > high.z) std::swap(low, high);
    if (low.z > point.z || high.z <= point.z) continue;
    if (low.y + (high.y - low.y) * (point.z - low.z) / (high.z - low.z) > point.y) inside = !inside;
  }
  return inside;
}

}  // namespace

Box3 boxOfVertices(const Mesh& mesh) {
  Box3 box;
  for (const Vec3 vertex : mesh.vertices) box.add(vertex);
  return box;
}

TriangleIndex::TriangleIndex(const Mesh& mesh) : mesh_(mesh), tree_(boxesOfTriangles(mesh)) {}

void TriangleIndex::forEachCrossing(double margin, const std::function<void(int, int, Vec3)>& found) const {
  std::vector<Vec3> normals;
  normals.reserve(mesh_.triangles.size());
  for (const Triangle& triangle : mesh_.triangles) normals.push_back(normalOf(mesh_, triangle));
  for (int first = 0; first < std::ssize(mesh_.triangles); ++first) {
    const Corners one = cornersOf(mesh_, first);
    tree_.forEach(boxOf(one).grown(margin), [&](int second) {
      if (second <= first) return;
      const Corners other = cornersOf(mesh_, second);
      auto point = intrusion(one, normals[first], other, margin);
      if (!point) point = intrusion(other, normals[second], one, margin);
      if (point) found(first, second, *point);
    });
  }
}

std::vector<int> TriangleIndex::beyond(Vec3 point) const {
  std::vector<int> met;
  tree_.forEach({point, {infinity, point.y, point.z}}, [&](int index) {
    const Corners corners = cornersOf(mesh_, index);
    const Vec3 normal = normalOf(mesh_, mesh_.triangles[index]);
    if (covers(corners, point) && dot(corners[0] - point, normal) * normal.x > 0) met.push_back(index);
  });
  return met;
}

}  // namespace sanmen::check
