// Finds where carriers cross. Tangent contacts are ill-conditioned and make no vertex of their own: at a true vertex
// some third edge crosses both curves.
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

}  // namespace

std::vector<Vec3> findVertices(const std::vector<Carrier>& carriers, const std::vector<Surface>& surfaces,
                               const Precision& precision, const Deadline& deadline) {
  std::vector<Crossing> crossings = crossingsOf(carriers, precision.point, deadline);
  for (const Surface& surface : surfaces) {
    for (const Vec3 pole : surface.poles()) {
      if (surface.box.contains(pole)) crossings.push_back({pole, 1, 2});
    }
  }
  std::stable_sort(crossings.begin(), crossings.end(),
                   [](const Crossing& a, const Crossing& b) { return a.quality > b.quality; });
  const double reach = (vertexReach - 1) * precision.point;
  std::vector<Box3> boxes;
  for (const Crossing& crossing : crossings) boxes.push_back(boxAround(crossing.point, reach / crossing.sine));
  const BoxTree3 index(boxes);
  std::vector<bool> absorbed(crossings.size());
  std::vector<Vec3> vertices;
  for (size_t i = 0; i < crossings.size(); ++i) {
    if (absorbed[i]) continue;
    const Vec3 vertex = crossings[i].point;
    vertices.push_back(vertex);
    index.forEach({vertex, vertex}, [&](int j) {
      const Crossing& other = crossings[j];
      absorbed[j] = absorbed[j] || distance(other.point, vertex) <= reach ||
                    (other.first >= 0 && carriers[other.first].curve.distanceTo(vertex) <= reach &&
                     carriers[other.second].curve.distanceTo(vertex) <= reach);
    });
  }
  return vertices;
}

}  // namespace sanmen::solver
