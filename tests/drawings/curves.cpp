// Curves against closed forms, and seeded properties of mapping, trimming and flattening.
#include <catch2/catch.hpp>
#include <random>

#include "core/drawing/hatching.hpp"
#include "core/spline.hpp"
#include "tests/drawings/helpers.hpp"

using namespace sanmen;
using test::near;

namespace {

Curve randomCurve(std::mt19937& random) {
  const auto any = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  const auto point = [&] { return Vec2{any(-50, 50), any(-50, 50)}; };
  const unsigned kind = random() % 6;
  if (kind == 0) return Segment{point(), point()};
  if (kind == 1) return Arc{point(), any(1, 30), any(-7, 7), any(-6, 6)};
  if (kind == 2) return EllipseArc{point(), point(), any(0.05, 2), any(-7, 7), any(-6, 6)};
  Spline spline{static_cast<int>(1 + random() % 5)};
  const size_t count = spline.degree + 1 + random() % 6;
  for (size_t i = 0; i < count; ++i) spline.poles.push_back(point());
  for (size_t i = 0; i < count && kind == 3; ++i) spline.weights.push_back(any(0.5, 2));
  for (size_t i = 0; i <= count + spline.degree; ++i) {
    const bool clamped = kind != 5 && (i <= static_cast<size_t>(spline.degree) || i > count);
    spline.knots.push_back(i == 0 ? 3 : spline.knots.back() + (clamped ? 0 : any(0.2, 2)));
  }
  return spline;
}

double distanceTo(const Curve& curve, Vec2 point) {
  return distance(point, pointAt(curve, nearestParameter(curve, point)));
}

}  // namespace

TEST_CASE("every kind of curve maps, trims, bounds and flattens truly") {
  std::mt19937 random(GENERATE(range(0U, 150U)));
  const Curve curve = randomCurve(random);
  const Affine2 shear{{1.5, 0.3}, {0.8, -2}, {7, 9}};
  const Affine2 mirror{{0.6, 0.8}, {0.8, -0.6}, {1, 2}};
  const Curve part = trimmed(curve, 0.2, 0.7);
  const Box2 box = boundsOf(curve);
  const std::vector<Vec2> chords = flatten(curve, 0.05);
  const Vec2 probe{13, -4};
  Box2 sampled;
  double worst = 0;
  double strayed = 0;
  double nearest = infinity;
  for (int i = 0; i <= 100; ++i) {
    const double t = i / 100.0;
    const Vec2 point = pointAt(curve, t);
    sampled.add(point);
    nearest = std::min(nearest, distance(point, probe));
    for (const Affine2& map : {shear, mirror})
      worst = std::max(worst, distance(pointAt(transformed(curve, map), t), map(point)));
    worst = std::max(worst, distanceTo(curve, point));
    worst = std::max(worst, distance(pointAt(part, t), pointAt(curve, 0.2 + t / 2)));
    double toChords = infinity;
    for (size_t k = 1; k < chords.size() && i % 10 == 3; ++k) {
      toChords = std::min(toChords, distanceTo(Segment{chords[k - 1], chords[k]}, point));
    }
    if (i % 10 == 3) strayed = std::max(strayed, toChords);
  }
  CHECK(worst < 1e-8);
  CHECK(strayed <= 0.05);
  CHECK(transformed(curve, mirror).index() == curve.index());
  CHECK((box.grown(1e-9).contains(sampled.low) && box.grown(1e-9).contains(sampled.high)));
  for (const Vec2 corner : flatten(curve, 0.01)) sampled.add(corner);
  CHECK(box.diagonal() < sampled.diagonal() + 0.03);
  CHECK(distanceTo(curve, probe) <= nearest + 1e-9);
  CHECK(near(derivativeAt(curve, 0.4321), (pointAt(curve, 0.4321001) - pointAt(curve, 0.4320999)) / 2e-7, 1e-3));
  if (const auto* spline = std::get_if<Spline>(&curve)) {
    const Curve cubic = bezierChain(cubicBezierPoles(*spline, 1e-3));
    CHECK(distanceTo(cubic, pointAt(curve, 0.4321)) < (isPiecewiseCubic(*spline) ? 1e-7 : 1e-3));
  }
}

TEST_CASE("a spline through fit points meets them, with the tangents given") {
  const std::vector<Vec2> points{{0, 0}, {3, 4}, {9, 4}, {10, -2}, {20, 0}};
  const Curve spline = splineThrough(points, {0, 5}, {1, 0});
  for (const Vec2 point : points) CHECK(distanceTo(spline, point) < 1e-9);
  CHECK(near(normalized(derivativeAt(spline, 0)), {0, 1}));
  CHECK(near(normalized(derivativeAt(spline, 1)), {1, 0}));
  CHECK(near(pointAt(splineThrough({{0, 0}, {4, 2}}), 0.5), {2, 1}));
}

TEST_CASE("a clothoid follows Fresnel's integrals") {
  const Curve left = splineOf(Clothoid{{}, 1 / std::sqrt(pi), 0, 0, 1}, 1e-8);
  CHECK(near(pointAt(left, 1), {0.7798934004, 0.4382591474}, 1e-8));
  const Curve right = splineOf(Clothoid{{}, 1 / std::sqrt(pi), 0, 2, 1, true}, 1e-8);
  CHECK(near(pointAt(right, 0), {0.4882534061, -0.3434156784}, 1e-8));
  CHECK(near(pointAt(right, 1), {0.7798934004, -0.4382591474}, 1e-8));
}

TEST_CASE("hatch lines cover the area between outline and hole, unless they are too many") {
  const std::vector<std::vector<Curve>> ring{{Arc{{}, 10}}, {Arc{{}, 5}}};
  double budget = 1e6;
  const auto families = hatchSegments({{.origin = {0, 0.01}, .offset = {0, 0.05}, .angle = 0}}, ring, budget);
  double total = 0;
  for (const Segment& line : families.value().at(0)) total += distance(line.from, line.to);
  CHECK(total * 0.05 == Approx(75 * pi).epsilon(1e-3));
  CHECK_FALSE(hatchSegments({{.offset = {0, 1e-9}}}, ring, budget));
  CHECK_FALSE(hatchSegments({{.offset = {0, 0}}}, ring, budget));
}
