// Traces intersections that have no closed form. The drawing gives the seeds and says where to stop; the curve itself
// comes from the two surfaces, so it is exact where the drawing only approximates it.
#include <map>

#include "reconstruct/solver/edges/carriers.hpp"
#include "reconstruct/solver/edges/intersections.hpp"

namespace sanmen::solver {
namespace {

constexpr double widestTurn = 0.2;  ///< Radians in one step.
constexpr size_t mostSteps = 600;
/// Sines between the surfaces: from which a trace looks out for a place where they touch, and at such a place.
constexpr double closingIn = 0.3, touching = 0.06;

class Tracer {
 public:
  Tracer(const Surface& a, const Surface& b, const Evidence& evidence) : a_(a), b_(b), evidence_(evidence) {}

  /// The nearest point of both surfaces, with the unit tangent there on the side of `heading`.
  std::optional<SplineNode> settle(Vec3 point, Vec3 heading) const {
    const std::optional<Vec3> settled = nearestCommonPoint(a_, b_, point, evidence_.precision.point);
    if (!settled) return {};
    const Vec3 along = normalized(cross(a_.normal(*settled), b_.normal(*settled)));
    return SplineNode{0, *settled, dot(along, heading) < 0 ? -along : along};
  }

  std::optional<SpaceCurve> trace(const SplineNode& seed) const {
    std::vector<SplineNode> ahead{seed}, behind{{0, seed.point, -seed.derivative}};
    if (!march(ahead)) march(behind);
    std::vector<SplineNode> nodes;
    for (size_t i = behind.size() - 1; i > 0; --i)
      nodes.push_back({-behind[i].t, behind[i].point, -behind[i].derivative});
    nodes.insert(nodes.end(), ahead.begin(), ahead.end());
    if (nodes.size() < 4) return {};
    return SpaceCurve::spline(std::move(nodes));
  }

 private:
  /// The next node, if a cubic reaches it without leaving the surfaces.
  std::optional<SplineNode> stepFrom(const SplineNode& last, double step) const {
    std::optional<SplineNode> next = settle(last.point + last.derivative * step, last.derivative);
    if (!next || distance(next->derivative, last.derivative) > widestTurn) return {};
    if (distance(next->point, last.point + last.derivative * step) > widestTurn * step) return {};
    next->t = last.t + arcLengthBetween(last, *next);
    const Vec3 middle =
        (last.point + next->point) / 2 + (last.derivative - next->derivative) * ((next->t - last.t) / 8);
    if (std::max(std::abs(a_.offset(middle)), std::abs(b_.offset(middle))) > evidence_.precision.point / 8) return {};
    return next;
  }

  double sineAt(Vec3 point) const { return length(cross(a_.normal(point), b_.normal(point))); }

  /// Where the surfaces touch, the least error in either sends their intersection astray. The drawing knows better:
  /// this is the corner of it ahead at which they touch, if a cubic reaches that without leaving them.
  std::optional<SplineNode> landing(const SplineNode& last, double reach) const {
    if (sineAt(last.point) > closingIn) return {};
    const double tolerance = evidence_.precision.point;
    const auto isOnBoth = [&](Vec3 p) { return a_.holds(p, tolerance) && b_.holds(p, tolerance); };
    for (const Vec3 corner : evidence_.cornersWithin(boxAround(last.point, reach))) {
      const Vec3 chord = normalized(corner - last.point);
      if (distance(chord, last.derivative) > widestTurn / 2 || !isOnBoth(corner) || sineAt(corner) > touching) continue;
      SplineNode end{0, corner, chord * (2 * dot(chord, last.derivative)) - last.derivative};
      end.t = last.t + arcLengthBetween(last, end);
      const SpaceCurve rest = SpaceCurve::spline({last, end});
      const auto fits = [&](double share) {
        return isOnBoth(rest.atShare(share)) && evidence_.allows(rest.atShare(share), true);
      };
      if (std::ranges::all_of(std::array{0.3, 0.55, 0.8}, fits)) return end;
    }
    return {};
  }

  /// A last straight step goes past the vertex that is likely to be there.
  bool stopAtTouch(std::vector<SplineNode>& nodes) const {
    const SplineNode last = nodes.back();
    const double reach = evidence_.precision.curve;
    nodes.push_back({last.t + reach, last.point + last.derivative * reach, last.derivative});
    return false;
  }

  /// Goes on until one step past the drawing. True if the curve closes.
  bool march(std::vector<SplineNode>& nodes) const {
    const SplineNode first = nodes.front();
    const double shortest = evidence_.precision.point / 2;
    double step = evidence_.precision.curve;
    while (nodes.size() < mostSteps) {
      const SplineNode last = nodes.back();
      if (const std::optional<SplineNode> end = landing(last, evidence_.box.diagonal() / 40)) {
        nodes.push_back(*end);
        return stopAtTouch(nodes);
      }
      std::optional<SplineNode> next = stepFrom(last, step);
      if (!next) {
        step /= 2;
        if (step > shortest) continue;
        return stopAtTouch(nodes);
      }
      const double toStart = dot(first.point - last.point, last.derivative);
      if (nodes.size() > 8 && toStart > 0 && toStart < 1.1 * step &&
          distance(first.point, last.point) < 1.05 * toStart && dot(first.derivative, last.derivative) > 0.9) {
        nodes.push_back({last.t + arcLengthBetween(last, first), first.point, first.derivative});
        return true;
      }
      nodes.push_back(*next);
      if (!evidence_.allows(next->point, true) || !a_.box.contains(next->point) || !b_.box.contains(next->point)) break;
      step = std::min(step * 1.7, evidence_.box.diagonal() / 16);
    }
    return false;
  }

  const Surface &a_, &b_;
  const Evidence& evidence_;
};

/// Points on the marks that may draw a traced edge. Such an edge is bent or slanting in some view.
std::vector<Vec3> seedsOf(const Sight& sight) {
  std::vector<Vec3> seeds;
  for (const Mark& mark : sight.marks) {
    if (mark.curve.isLine() && principalAxisOf(mark.curve.a) >= 0) continue;
    seeds.push_back(mark.curve.atShare(0.47));
    if (mark.curve.isLine()) continue;
    for (const double share : {0.08, 0.29, 0.68, 0.93}) seeds.push_back(mark.curve.atShare(share));
  }
  return seeds;
}

}  // namespace

std::vector<Carrier> traceCarriers(const std::vector<Surface>& surfaces, const std::set<std::pair<int, int>>& pairs,
                                   const Evidence& evidence, const Deadline& deadline) {
  std::vector<Carrier> carriers;
  if (pairs.empty()) return carriers;
  std::vector<std::vector<int>> partners(surfaces.size());
  for (const auto& [i, j] : pairs) {
    partners[i].push_back(j);
    partners[j].push_back(i);
  }
  std::vector<Box3> boxes;
  for (const Surface& surface : surfaces) boxes.push_back(surface.box);
  const BoxTree3 index(boxes);
  std::map<std::pair<int, int>, std::vector<SpaceCurve>> traced;
  const double near = 2 * evidence.precision.curve;

  const auto traceThrough = [&](Vec3 point, int i, int j) {
    if (!boxes[j].contains(point) || !surfaces[j].holds(point, near)) return;
    if (length(cross(surfaces[i].normal(point), surfaces[j].normal(point))) < tangentAngle) return;
    const Tracer tracer(surfaces[i], surfaces[j], evidence);
    const std::optional<SplineNode> seed = tracer.settle(point, {});
    if (!seed || !evidence.allows(seed->point, true)) return;
    std::vector<SpaceCurve>& known = traced[std::minmax(i, j)];
    const auto passes = [&](const SpaceCurve& curve) {
      return curve.distanceTo(seed->point) < evidence.precision.curve;
    };
    if (std::any_of(known.begin(), known.end(), passes)) return;
    if (const std::optional<SpaceCurve> curve = tracer.trace(*seed)) {
      known.push_back(*curve);
      carriers.push_back({*curve, {i, j}, evidence.all});
    }
  };
  for (const Sight& sight : evidence.sights) {
    for (const Vec3 seed : seedsOf(sight)) {
      deadline.check();
      const SpaceCurve ray = evidence.rayThrough(seed, sight);
      index.forEach(ray.bounds(), [&](int i) {
        if (partners[i].empty() || surfaces[i].isPlane()) return;
        for (const double t : surfaces[i].hits(ray)) {
          if (!boxes[i].contains(ray.at(t)) || !evidence.allows(ray.at(t), true)) continue;
          for (const int j : partners[i]) traceThrough(ray.at(t), i, j);
        }
      });
    }
  }
  return carriers;
}

}  // namespace sanmen::solver
