// Proposes the cones that show no profile, from the curves in which they meet known surfaces. A drawn curve that no
// edge explains is put on each surface where the other views draw it too; then a cone is sought through it.
#include "reconstruct/solver/surfaces/hubs.hpp"
#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

constexpr size_t sampleCount = 7, middle = sampleCount / 2;

/// Points along a curve that lies on one known surface.
struct LooseEdge {
  std::array<Vec3, sampleCount> points;
  bool exact = false;  ///< Otherwise only the ends are, and the rest is fitted.
};

/// The mark put on the sheet of the surface that passes through `start`, which the mark's middle shows.
std::optional<LooseEdge> lifted(const Mark& mark, const Sight& sight, const Surface& surface, Vec3 start,
                                const Evidence& evidence) {
  LooseEdge edge{{}, mark.curve.isConic()};
  edge.points[middle] = start;
  for (const int sense : {-1, 1}) {
    for (size_t i = middle + sense; i < sampleCount; i += sense) {
      const double share = static_cast<double>(i) / (sampleCount - (mark.curve.isClosed() ? 0 : 1));
      const SpaceCurve ray = evidence.rayThrough(mark.curve.atShare(share), sight);
      const std::vector<double> hits = surface.hits(ray);
      if (hits.empty()) return {};
      const auto gap = [&](double t) { return distance(ray.at(t), edge.points[i - sense]); };
      edge.points[i] = ray.at(std::ranges::min(hits, {}, gap));
      if (!surface.box.contains(edge.points[i]) || !evidence.allows(edge.points[i], true)) return {};
    }
  }
  return edge;
}

std::vector<LooseEdge> looseEdgesOf(const Evidence& evidence, const std::vector<MarkIndex>& marks,
                                    const std::vector<Surface>& surfaces, const Deadline& deadline) {
  std::vector<LooseEdge> edges;
  for (const auto& [view, index] : marks) {
    deadline.check();
    const Sight& sight = evidence.sights[view];
    const Mark& mark = sight.marks[index];
    const SpaceCurve ray =
        evidence.rayThrough(mark.curve.atShare(mark.curve.isClosed() ? double{middle} / sampleCount : 0.5), sight);
    for (const Surface& surface : surfaces) {
      if (!surface.box.overlaps(ray.bounds())) continue;
      for (const double t : surface.hits(ray)) {
        if (!surface.box.contains(ray.at(t)) || !evidence.allows(ray.at(t), true)) continue;
        if (const auto edge = lifted(mark, sight, surface, ray.at(t), evidence)) edges.push_back(*edge);
      }
    }
  }
  const auto span = [](const LooseEdge& edge) { return distance(edge.points.front(), edge.points.back()); };
  // Long edges place their surface best, so they go first and short ones join them.
  std::ranges::stable_sort(edges, std::greater(), span);
  return edges;
}

bool liesOn(const LooseEdge& edge, const Surface& surface, const Precision& precision) {
  const auto isNear = [&](Vec3 p) { return surface.holds(p, edge.exact ? precision.line : precision.curve / 2); };
  return surface.holds(edge.points.front(), precision.line) && surface.holds(edge.points.back(), precision.line) &&
         std::ranges::all_of(edge.points, isNear);
}

/// Any short edge lies on some cone about any axis, so a second edge must bear the cone out.
void proposeCone(const LooseEdge& edge, const Hub& hub, const std::vector<LooseEdge>& edges, const Precision& precision,
                 SurfaceSet& set) {
  const Frame frame = Frame::about(hub.centre, unitAlong(hub.sight->axis));
  const Vec3 start = frame.around(edge.points.front()), end = frame.around(edge.points.back());
  if (std::min(std::abs(end.x - start.x), std::abs(end.y - start.y)) < 4 * precision.curve) return;
  const SpaceCurve meridian = SpaceCurve::segment(start, end).mapped(frame.meridian(frame.x));
  const Surface cone = Surface::revolved(meridian, frame.origin, frame.z);
  const auto bearsOut = [&](const LooseEdge& other) {
    const auto isNew = [&](Vec3 point) {
      return std::min(distance(frame.around(point), start), distance(frame.around(point), end)) > 4 * precision.curve;
    };
    return (isNew(other.points.front()) || isNew(other.points.back())) && liesOn(other, cone, precision);
  };
  if (liesOn(edge, cone, precision) && std::ranges::any_of(edges, bearsOut))
    set.addRevolved(meridian, frame.origin, frame.z);
}

}  // namespace

void proposeThroughLooseEdges(const Evidence& evidence, const std::vector<MarkIndex>& marks, SurfaceSet& set,
                              const Deadline& deadline) {
  const std::vector<LooseEdge> edges = looseEdgesOf(evidence, marks, set.surfaces, deadline);
  const std::vector<Hub> hubs = hubsOf(evidence);
  for (const LooseEdge& edge : edges) {
    deadline.check();
    for (const Hub& hub : hubs) proposeCone(edge, hub, edges, evidence.precision, set);
  }
}

}  // namespace sanmen::solver
