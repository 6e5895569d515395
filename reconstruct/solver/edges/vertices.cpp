// Finds where carriers cross. Tangent contacts are ill-conditioned and make no vertex of their own: at a true vertex
// some third edge crosses both curves.
#include <utility>

#include "reconstruct/solver/edges/wireframe.hpp"

namespace sanmen::solver {
namespace {

constexpr double leastSine = 0.02;
constexpr size_t mostCrossings = 4'000'000;

struct Crossing {
  Vec3 point;
  double sine = 1;     ///< Of the angle between the curves.
  double quality = 0;  ///< The best of a cluster places the vertex.
  int first = -1, second = -1;
};

/// Newton's method for the closest points of two curves, from `s` on the first and `t` on the second.
std::optional<Crossing> crossingNear(const SpaceCurve& a, double s, const SpaceCurve& b, double t, double tolerance) {
  const bool straight = a.isLine() && b.isLine();
  for (int i = 0; i < 12; ++i) {
    const Vec3 alongA = a.derivative(s), alongB = b.derivative(t), gap = b.at(t) - a.at(s),
               normal = cross(alongA, alongB);
    const double square = dot(normal, normal), sine = std::sqrt(square / (dot(alongA, alongA) * dot(alongB, alongB)));
    if (!(sine > (straight ? leastSine / 10 : leastSine))) return {};
    const double stepA = dot(cross(gap, alongB), normal) / square, stepB = dot(cross(gap, alongA), normal) / square;
    s += stepA;
    t += stepB;
    if (!straight && std::abs(stepA) * length(alongA) + std::abs(stepB) * length(alongB) > tolerance / 100) continue;
    const Vec3 point = a.at(s);
    if (distance(point, b.at(t)) > 1.5 * tolerance || a.distanceTo(point) > tolerance ||
        b.distanceTo(point) > 2 * tolerance)
      return {};
    const auto exactness = [](const SpaceCurve& c) { return c.kind == SpaceCurve::Kind::Spline ? 0.3 : 1; };
    return Crossing{point, sine, sine * exactness(a) * exactness(b)};
  }
  return {};
}

/// Parameters of `b` from which to look for crossings with `a`, the simpler of the two.
std::vector<double> startsOn(const SpaceCurve& a, const SpaceCurve& b, const Box3& boxOfA, double tolerance) {
  if (b.isLine()) return {b.from};
  std::vector<double> starts;
  if (a.isLine()) {
    const Frame frame = Frame::about(a.origin, a.a);
    for (const Vec3 normal : {frame.x, frame.y}) {
      for (const double t : b.crossings(normal, dot(normal, a.origin))) {
        if (a.distanceTo(b.at(t)) < 20 * tolerance) starts.push_back(t);
      }
    }
    return starts;
  }
  if (a.isCircle() && b.isCircle() && areParallel(normalized(cross(a.a, a.b)), normalized(cross(b.a, b.b)))) {
    const Vec3 apart = withoutComponent(a.origin - b.origin, normalized(cross(a.a, a.b)));
    if (length(apart) < tolerance) return starts;
    return b.crossings(apart, dot(apart, b.origin) + (dot(apart, apart) + dot(b.a, b.a) - dot(a.a, a.a)) / 2);
  }
  const std::vector<double> steps = b.steps(infinity);
  for (size_t i = 0; i < steps.size(); ++i) {
    const Vec3 point = b.at(steps[i]);
    const double before = steps[i > 0 ? i - 1 : i], after = steps[std::min(i + 1, steps.size() - 1)];
    const double reach = 0.7 * std::max(distance(point, b.at(before)), distance(point, b.at(after))) + tolerance;
    if (boxOfA.grown(reach).contains(point) && a.distanceTo(point) < reach) starts.push_back(steps[i]);
  }
  return starts;
}

/// For each carrier, the longest that covers it, which is often itself. Many surfaces may share one curve.
std::vector<int> hostsOf(const std::vector<Carrier>& carriers, double tolerance, const Deadline& deadline) {
  std::vector<std::pair<double, int>> longestFirst;
  std::vector<Box3> boxes, middles;
  for (const Carrier& carrier : carriers) {
    longestFirst.emplace_back(-carrier.curve.roughLength(), static_cast<int>(boxes.size()));
    boxes.push_back(carrier.curve.bounds().grown(tolerance));
    middles.push_back(boxAround(carrier.curve.atShare(0.47), 0));
  }
  std::sort(longestFirst.begin(), longestFirst.end());
  const BoxTree3 index(middles);
  std::vector<int> hosts(carriers.size(), -1);
  for (const auto& entry : longestFirst) {
    const int host = entry.second;
    if (hosts[host] >= 0) continue;
    deadline.check();
    hosts[host] = host;
    const SpaceCurve& cover = carriers[host].curve;
    index.forEach(boxes[host], [&](int other) {
      const SpaceCurve& curve = carriers[other].curve;
      if (hosts[other] >= 0 || curve.kind != cover.kind || cover.distanceTo(middles[other].low) > tolerance / 2) return;
      for (const double share : {0.0, 0.21, 0.77, 1.0}) {
        if (cover.distanceTo(curve.atShare(share)) > tolerance / 2) return;
      }
      hosts[other] = host;
    });
  }
  return hosts;
}

std::vector<Crossing> crossingsOf(const std::vector<Carrier>& carriers, double tolerance, const Deadline& deadline) {
  std::vector<Box3> boxes;
  for (const Carrier& carrier : carriers) boxes.push_back(carrier.curve.bounds().grown(tolerance));
  const BoxTree3 index(boxes);
  std::vector<Crossing> crossings;
  for (int i = 0; i < std::ssize(carriers); ++i) {
    deadline.check();
    if (crossings.size() > mostCrossings) throw OutOfBudget{};
    const SpaceCurve& a = carriers[i].curve;
    index.forEach(boxes[i], [&](int j) {
      if (j <= i) return;
      const SpaceCurve& b = carriers[j].curve;
      for (const double t : startsOn(a, b, boxes[i], tolerance)) {
        std::optional<Crossing> crossing = crossingNear(a, a.nearest(b.at(t)), b, t, tolerance);
        if (!crossing) continue;
        crossing->first = i;
        crossing->second = j;
        crossings.push_back(*crossing);
      }
    });
    // A closed curve needs vertices, though nothing cross it.
    if (a.kind == SpaceCurve::Kind::Spline && distance(a.start(), a.end()) < tolerance) {
      for (const double share : {0.0, 0.5}) crossings.push_back({a.atShare(share), 1, 0});
    }
  }
  return crossings;
}

/// One vertex for each cluster of crossings, at the best of them, and on the carriers of them all.
Vertices clustered(std::vector<Crossing> crossings, const std::vector<Carrier>& carriers, double tolerance,
                   const Deadline& deadline) {
  std::stable_sort(crossings.begin(), crossings.end(),
                   [](const Crossing& a, const Crossing& b) { return a.quality > b.quality; });
  const double reach = vertexReach * tolerance;
  std::vector<Box3> boxes;
  for (const Crossing& crossing : crossings)
    boxes.push_back(boxAround(crossing.point, std::max(reach, 2 * tolerance / crossing.sine)));
  const BoxTree3 index(boxes);
  std::vector<bool> absorbed(crossings.size());
  Vertices vertices{{}, std::vector<std::vector<int>>(carriers.size())};
  for (size_t i = 0; i < crossings.size(); ++i) {
    if (absorbed[i]) continue;
    deadline.check();
    const Vec3 point = crossings[i].point;
    index.forEach({point, point}, [&](int j) {
      const Crossing& other = crossings[j];
      const auto passes = [&](int carrier) {
        return carrier >= 0 && carriers[carrier].curve.distanceTo(point) <= 2 * tolerance;
      };
      if (absorbed[j] || (distance(other.point, point) > reach && !(passes(other.first) && passes(other.second))))
        return;
      absorbed[j] = true;
      for (const int carrier : {other.first, other.second}) {
        if (carrier >= 0) vertices.onCarrier[carrier].push_back(static_cast<int>(vertices.points.size()));
      }
    });
    vertices.points.push_back(point);
  }
  return vertices;
}

/// Adds the vertices that a carrier passes through without crossing anything there.
void addPassedVertices(const std::vector<Carrier>& carriers, double tolerance, const Deadline& deadline,
                       Vertices& vertices) {
  const double reach = 1.8 * tolerance;  // Less than half of the least distance between vertices.
  std::vector<Box3> boxes;
  for (const Vec3 point : vertices.points) boxes.push_back({point, point});
  const BoxTree3 index(boxes);
  for (size_t i = 0; i < carriers.size(); ++i) {
    const SpaceCurve& curve = carriers[i].curve;
    deadline.check();
    std::vector<int>& passed = vertices.onCarrier[i];
    index.forEach(curve.bounds().grown(reach), [&](int vertex) {
      const Vec3 point = vertices.points[vertex];
      if (curve.isCircle() && std::abs(distance(point, curve.origin) - curve.radius()) > reach) return;
      if (curve.distanceTo(point) <= reach) passed.push_back(vertex);
    });
    std::sort(passed.begin(), passed.end());
    passed.erase(std::unique(passed.begin(), passed.end()), passed.end());
  }
}

}  // namespace

Vertices findVertices(const std::vector<Carrier>& all, const std::vector<Surface>& surfaces, const Precision& precision,
                      const Deadline& deadline) {
  const std::vector<int> hosts = hostsOf(all, precision.point, deadline);
  std::vector<Carrier> carriers;
  std::vector<size_t> places(all.size());
  for (int i = 0; i < std::ssize(all); ++i) {
    places[i] = carriers.size();
    if (hosts[i] == i) carriers.push_back(all[i]);
  }
  std::vector<Crossing> crossings = crossingsOf(carriers, precision.point, deadline);
  for (const Surface& surface : surfaces) {
    for (const Vec3 pole : surface.poles()) {
      if (surface.box.contains(pole)) crossings.push_back({pole, 1, 2});
    }
  }
  Vertices vertices = clustered(std::move(crossings), carriers, precision.point, deadline);
  addPassedVertices(carriers, precision.point, deadline, vertices);
  const std::vector<std::vector<int>> onHost = std::exchange(vertices.onCarrier, {});
  for (const int host : hosts) vertices.onCarrier.push_back(onHost[places[host]]);
  return vertices;
}

}  // namespace sanmen::solver
