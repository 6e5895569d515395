// Fits a line, arc or ellipse to points that follow it in order.
#include "reconstruct/sheet/plane/fitting.hpp"

#include <Eigen/Core>
#include <Eigen/QR>

#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

Box2 boxOf(std::span<const Vec2> points) {
  Box2 box;
  for (const Vec2 point : points) box.add(point);
  return box;
}

/// The conic x² + y² = a x + b y + c + d (x² - y²) + e x y nearest to the points, in coordinates in which their box is
/// centred and has a diagonal of 1. With three terms it is a circle.
std::optional<Eigen::VectorXd> nearestConic(std::span<const Vec2> points, const Box2& box, int terms) {
  const auto count = static_cast<Eigen::Index>(points.size());
  if (count < terms || box.diagonal() == 0) return {};
  Eigen::MatrixXd rows(count, 5);
  Eigen::VectorXd squares(count);
  for (Eigen::Index i = 0; i < count; ++i) {
    const Vec2 p = (points[i] - box.centre()) / box.diagonal();
    rows.row(i) << p.x, p.y, 1, p.x * p.x - p.y * p.y, p.x * p.y;
    squares[i] = dot(p, p);
  }
  const Eigen::ColPivHouseholderQR<Eigen::MatrixXd> factors(rows.leftCols(terms));
  if (factors.rank() < terms) return {};
  return factors.solve(squares);
}

/// Sets the start and sweep of `conic` from the points' angles; false if they turn back.
template <class Conic, class AngleOf>
bool follow(Conic& conic, std::span<const Vec2> points, double tolerance, AngleOf angleAt) {
  conic.start = angleAt(points.front());
  conic.sweep = 0;
  double travelled = 0;
  for (const Vec2 point : points.subspan(1)) {
    const double step = std::remainder(angleAt(point) - conic.start - conic.sweep, fullTurn);
    conic.sweep += step;
    travelled += std::abs(step);
  }
  if (travelled > 1.01 * std::abs(conic.sweep)) return false;
  const bool closed = std::abs(conic.sweep) > pi && distance(points.front(), points.back()) <= tolerance;
  if (closed || std::abs(conic.sweep) > fullTurn) {
    conic.start = 0;
    conic.sweep = fullTurn;
  }
  return true;
}

}  // namespace

std::optional<Segment> fitSegment(std::span<const Vec2> points, double tolerance) {
  const auto farthestFrom = [&](Vec2 origin) {
    return *std::ranges::max_element(points, {}, [&](Vec2 p) { return dot(p - origin, p - origin); });
  };
  Segment segment;
  segment.to = farthestFrom(points.front());
  segment.from = farthestFrom(segment.to);
  if (!std::ranges::all_of(points, [&](Vec2 p) { return distanceFromLine(segment, p) <= tolerance; })) return {};
  return segment;
}

std::optional<Arc> nearestCircle(std::span<const Vec2> points) {
  const Box2 box = boxOf(points);
  const auto conic = nearestConic(points, box, 3);
  if (!conic) return {};
  const Vec2 centre{(*conic)[0] / 2, (*conic)[1] / 2};
  return Arc{box.centre() + centre * box.diagonal(), std::sqrt((*conic)[2] + dot(centre, centre)) * box.diagonal()};
}

std::optional<Arc> fitArc(std::span<const Vec2> points, double tolerance) {
  auto arc = nearestCircle(points);
  if (!arc) return {};
  const Arc circle = *arc;
  const auto fits = [&](Vec2 p) { return std::abs(distance(p, circle.centre) - circle.radius) <= tolerance; };
  if (!std::ranges::all_of(points, fits)) return {};
  if (!follow(*arc, points, tolerance, [&](Vec2 p) { return angleOf(p - circle.centre); })) return {};
  return arc;
}

std::optional<EllipseArc> fitEllipse(std::span<const Vec2> points, double tolerance) {
  const Box2 box = boxOf(points);
  const auto conic = nearestConic(points, box, 5);
  if (!conic) return {};
  const double xx = 1 - (*conic)[3];
  const double yy = 1 + (*conic)[3];
  const double xy = -(*conic)[4] / 2;
  const double determinant = xx * yy - xy * xy;
  if (determinant <= 0) return {};
  const Vec2 linear{(*conic)[0] / 2, (*conic)[1] / 2};
  const Vec2 centre = Vec2{yy * linear.x - xy * linear.y, xx * linear.y - xy * linear.x} / determinant;
  const double level = (*conic)[2] + dot(linear, centre);
  const double unevenness = std::hypot((*conic)[3], xy);
  if (level <= 0) return {};
  const double major = std::sqrt(level / (1 - unevenness)) * box.diagonal();
  const double minor = std::sqrt(level / (1 + unevenness)) * box.diagonal();
  const Vec2 along = unitAt(std::atan2(-xy, (*conic)[3]) / 2);
  EllipseArc ellipse{box.centre() + centre * box.diagonal(), along * major, minor / major};
  const auto onUnitCircle = [&](Vec2 p) {
    return Vec2{dot(p - ellipse.centre, along) / major, cross(along, p - ellipse.centre) / minor};
  };
  for (const Vec2 point : points) {
    const Vec2 p = onUnitCircle(point);
    if (!(std::abs(dot(p, p) - 1) <= 2 * tolerance * length(Vec2{p.x / major, p.y / minor}))) return {};
  }
  if (!follow(ellipse, points, tolerance, [&](Vec2 p) { return angleOf(onUnitCircle(p)); })) return {};
  return ellipse;
}

}  // namespace sanmen::sheet
