// Proposes the planes that no view sees edge-on, from pairs of slanting edges that meet.
#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

/// The lines in space that run along no principal axis and are drawn in every view.
std::vector<SpaceCurve> slantingEdges(const Evidence& evidence, const Deadline& deadline) {
  std::vector<SpaceCurve> edges;
  for (const Sight& sight : evidence.sights) {
    for (const Mark& mark : sight.marks) {
      if (!mark.curve.isLine() || !canBeProfile(mark, false)) continue;
      deadline.check();
      Box3 column = mark.box;
      column.low[sight.axis] = evidence.box.low[sight.axis];
      column.high[sight.axis] = evidence.box.high[sight.axis];
      for (const Sight& other : evidence.sights) {
        if (other.axis == sight.axis) continue;
        const int shared = 3 - sight.axis - other.axis;
        other.forEachNear(column, [&](int index) {
          const Mark& partner = other.marks[index];
          const double low = std::max(mark.box.low[shared], partner.box.low[shared]);
          const double high = std::min(mark.box.high[shared], partner.box.high[shared]);
          if (!partner.curve.isLine() || high - low < 4 * evidence.precision.line) return;
          const auto pointAt = [&](double place) {
            const auto on = [&](const SpaceCurve& line) {
              return line.at((place - line.origin[shared]) / line.a[shared]);
            };
            return withCoordinate(on(mark.curve), sight.axis, on(partner.curve)[sight.axis]);
          };
          const SpaceCurve line = SpaceCurve::segment(pointAt(low), pointAt(high));
          for (const SpaceCurve& edge : evidence.drawnStretches(line, evidence.box, evidence.all))
            edges.push_back(edge);
        });
      }
    }
  }
  return edges;
}

void dropDoubles(std::vector<SpaceCurve>& edges, double tolerance) {
  std::stable_sort(edges.begin(), edges.end(),
                   [](const auto& a, const auto& b) { return a.to - a.from > b.to - b.from; });
  std::vector<Box3> boxes;
  for (const SpaceCurve& edge : edges) boxes.push_back(edge.bounds().grown(tolerance));
  const BoxTree3 index(boxes);
  std::vector<SpaceCurve> single;
  for (int i = 0; i < std::ssize(edges); ++i) {
    const auto covers = [&](int j) {
      return j < i && edges[j].distanceTo(edges[i].start()) < tolerance &&
             edges[j].distanceTo(edges[i].end()) < tolerance;
    };
    if (!index.any(boxAround(edges[i].start(), 0), covers)) single.push_back(edges[i]);
  }
  edges = std::move(single);
}

}  // namespace

void proposeObliquePlanes(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline) {
  const Precision& precision = evidence.precision;
  std::vector<SpaceCurve> edges = slantingEdges(evidence, deadline);
  dropDoubles(edges, precision.line);
  std::vector<Box3> boxes;
  for (const SpaceCurve& edge : edges) boxes.push_back(edge.bounds().grown(precision.line));
  const BoxTree3 index(boxes);
  struct Corner {
    int first, second;
    double area;
  };
  std::vector<Corner> corners;
  for (int i = 0; i < std::ssize(edges); ++i) {
    deadline.check();
    index.forEach(boxes[i], [&](int j) {
      const SpaceCurve &a = edges[i], &b = edges[j];
      const Vec3 normal = cross(a.a, b.a);
      if (j <= i || length(normal) < 0.01) return;
      const double t = dot(cross(b.origin - a.origin, b.a), normal) / dot(normal, normal);
      if (t < a.from || t > a.to || b.distanceTo(a.at(t)) > precision.line) return;
      corners.push_back({i, j, length(normal) * (a.to - a.from) * (b.to - b.from)});
    });
  }
  // Large corners place their plane best, so they go first and small ones join them.
  std::stable_sort(corners.begin(), corners.end(), [](const Corner& a, const Corner& b) { return a.area > b.area; });
  for (const Corner& corner : corners) {
    const SpaceCurve &a = edges[corner.first], &b = edges[corner.second];
    const Surface plane = Surface::plane(a.atShare(0.5), cross(a.a, b.a));
    const double doubt = precision.line / std::min(a.to - a.from, b.to - b.from);
    const auto seesEdgeOn = [&](const Sight& sight) {
      return sight.showsAll && std::abs(plane.planeNormal()[sight.axis]) < doubt;
    };
    if (evidence.doubted == 0 && std::any_of(evidence.sights.begin(), evidence.sights.end(), seesEdgeOn)) continue;
    Box3 box = boxes[corner.first];
    box.add(boxes[corner.second]);
    set.add(plane, a, box.grown(box.diagonal() / 4));
  }
}

}  // namespace sanmen::solver
