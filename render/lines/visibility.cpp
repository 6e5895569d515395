// Clips segments against triangles and against each other. All lengths here are in pixels.
#include "render/lines/visibility.hpp"

namespace sanmen::rendering {
namespace {

constexpr double overlap = 1e-5;       ///< Triangles are grown by this, so that no line slips between two.
constexpr double ownClearance = 0.02;  ///< A line must be this far behind its own body's faces to be hidden.
/// Bodies that touch are faceted apart, so each may reach into the other.
constexpr double otherClearance = 2 * facetDeviation;
/// Facets turn away up to half a chord before their surface does, and would break an edge short of the silhouette.
constexpr double grazingClearance = 4 * facetDeviation;
constexpr double grazingSine = 0.25;
constexpr double speck = 0.9;
constexpr double doubleDistance = 0.6;  ///< Lines that are this close and nearly parallel are one.
constexpr double doubleSine = 0.2;

Stretch alongside(Vec2 from, Vec2 to, Vec2 start, Vec2 end) {
  const Vec2 direction = normalized(end - start);
  if (start == end || std::abs(cross(direction, normalized(to - from))) > doubleSine) return {0, 0};
  Stretch stretch;
  stretch.keepPositive(dot(from - start, direction), dot(to - start, direction));
  stretch.keepPositive(dot(end - from, direction), dot(end - to, direction));
  for (const Vec2 across : {perpendicular(direction), -perpendicular(direction)}) {
    stretch.keepPositive(doubleDistance + dot(from - start, across), doubleDistance + dot(to - start, across));
  }
  return stretch;
}

template <class Bounds>
bool crosses(const Bounds& box, Vec2 from, Vec2 to) {
  const Vec2 half = (to - from) / 2;
  const Vec2 reach = Vec2{box.high.x - box.low.x, box.high.y - box.low.y} / 2;
  const Vec2 apart = from + half - Vec2{box.low.x, box.low.y} - reach;
  return std::abs(apart.x) <= reach.x + std::abs(half.x) && std::abs(apart.y) <= reach.y + std::abs(half.y) &&
         std::abs(cross(half, apart)) <= reach.x * std::abs(half.y) + reach.y * std::abs(half.x);
}

/// Adds `stretch`, and says whether it covers all, so that no more need be sought.
bool collect(std::vector<Stretch>& stretches, Stretch stretch) {
  if (!stretch.empty()) stretches.push_back(stretch);
  return stretch.from <= 0 && stretch.to >= 1;
}

}  // namespace

void Stretch::keepPositive(double atStart, double atEnd) {
  if (atStart <= 0 && atEnd <= 0) to = 0;
  if (atStart < 0 && atEnd > 0) from = std::max(from, atStart / (atStart - atEnd));
  if (atStart > 0 && atEnd < 0) to = std::min(to, atStart / (atStart - atEnd));
}

SplitLine split(const Path& path, const Cover& cover) {
  SplitLine result;
  const std::vector<Path>* last = nullptr;
  for (size_t i = 0; i + 1 < path.size(); ++i) {
    if (path[i] == path[i + 1]) continue;
    double reached = 0;
    const auto runTo = [&](double end, std::vector<Path>& paths) {
      if (end <= reached) return;
      const auto pointAt = [&](double t) { return path[i] * (1 - t) + path[i + 1] * t; };
      if (last != &paths) paths.push_back({pointAt(reached)});
      if (last == &paths && reached > 0) paths.back().pop_back();
      paths.back().push_back(pointAt(end));
      last = &paths;
      reached = end;
    };
    std::vector<Stretch> stretches = cover(i);
    std::ranges::sort(stretches, {}, &Stretch::from);
    for (const Stretch& stretch : stretches) {
      runTo(stretch.from, result.clear);
      runTo(stretch.to, result.covered);
    }
    runTo(1, result.clear);
  }
  if (!result.covered.empty()) std::erase_if(result.clear, [](const Path& piece) { return lengthOf(piece) < speck; });
  return result;
}

Occluders::Occluders(const std::vector<Body>& bodies, const Viewport& view) {
  for (const Body& body : bodies) {
    const auto first = static_cast<std::uint32_t>(points_.size());
    for (const Vec3 point : body.mesh.vertices) points_.push_back(view.project(point));
    for (const auto& [a, b, c] : body.mesh.triangles) {
      const Vec3 normal = cross(points_[first + b] - points_[first + a], points_[first + c] - points_[first + a]);
      if (!(std::abs(normal.z) > overlap * length(normal))) continue;  // Seen edge on.
      const bool curved =
          body.deflection > 0 && (body.normals[a] != body.normals[b] || body.normals[a] != body.normals[c]);
      const bool grazing = curved && std::abs(normal.z) < grazingSine * length(normal);
      facets_.push_back({{first + a, first + (normal.z > 0 ? b : c), first + (normal.z > 0 ? c : b)}, grazing, &body});
    }
  }
  std::vector<Box3> boxes(facets_.size());
  for (size_t i = 0; i < facets_.size(); ++i) {
    for (const std::uint32_t corner : facets_[i].corners) boxes[i].add(points_[corner]);
    boxes[i] = boxes[i].grown(overlap);
  }
  tree_ = BoxTree3(boxes);
}

Stretch Occluders::hiddenBy(const Facet& facet, Vec3 from, Vec3 to, const Body* owner) const {
  Stretch stretch;
  for (size_t i = 0; i < 3; ++i) {
    const Vec2 corner = inPlane(points_[facet.corners[i]]);
    const Vec2 side = inPlane(points_[facet.corners[(i + 1) % 3]]) - corner;
    const double slack = overlap * (std::abs(side.x) + std::abs(side.y));
    stretch.keepPositive(cross(side, inPlane(from) - corner) + slack, cross(side, inPlane(to) - corner) + slack);
    if (stretch.empty()) return stretch;
  }
  const Vec3 corner = points_[facet.corners[0]];
  const Vec3 normal = normalized(cross(points_[facet.corners[1]] - corner, points_[facet.corners[2]] - corner));
  const double usual = facet.body == owner ? ownClearance : otherClearance;
  const double clearance = facet.grazing ? grazingClearance : usual;
  stretch.keepPositive(dot(corner - from, normal) - clearance, dot(corner - to, normal) - clearance);
  return stretch;
}

SplitLine Occluders::hide(const std::vector<Vec3>& points, const Body* owner) const {
  Path path;
  path.reserve(points.size());
  for (const Vec3 point : points) path.push_back(inPlane(point));
  return split(path, [&](size_t i) {
    std::vector<Stretch> hidden;
    const double depth = std::min(points[i].z, points[i + 1].z) + ownClearance;
    const auto mayHide = [&](const Box3& box) { return box.high.z > depth && crosses(box, path[i], path[i + 1]); };
    tree_.anyWhere(mayHide, [&](size_t index) {
      return collect(hidden, hiddenBy(facets_[index], points[i], points[i + 1], owner));
    });
    return hidden;
  });
}

std::vector<std::vector<Path>> withoutDoubles(const std::vector<Path>& drawn, const std::vector<Path>& paths) {
  std::vector<Segment> segments;
  const auto addSegments = [&](const Path& path) {
    for (size_t i = 1; i < path.size(); ++i) segments.push_back({path[i - 1], path[i]});
  };
  std::ranges::for_each(drawn, addSegments);
  size_t earlier = segments.size();
  std::ranges::for_each(paths, addSegments);
  std::vector<Box2> boxes(segments.size());
  for (size_t i = 0; i < segments.size(); ++i) {
    for (const Vec2 end : {segments[i].from, segments[i].to}) boxes[i].add(Box2{end, end}.grown(doubleDistance));
  }
  const BoxTree2 tree(boxes);
  std::vector<std::vector<Path>> rest;
  for (const Path& path : paths) {
    const Cover cover = [&](size_t i) {
      std::vector<Stretch> doubled;
      tree.anyWhere([&](const Box2& box) { return crosses(box, path[i], path[i + 1]); },
                    [&](size_t index) {
                      return index < earlier + i &&
                             collect(doubled,
                                     alongside(path[i], path[i + 1], segments[index].from, segments[index].to));
                    });
      return doubled;
    };
    rest.push_back(split(path, cover).clear);
    earlier += path.size() - 1;
  }
  return rest;
}

}  // namespace sanmen::rendering
