// Evaluating, searching and mapping the solver's curves.
#include "reconstruct/solver/geometry/space_curve.hpp"

#include <utility>

namespace sanmen::solver {
namespace {

/// The length of a line that has no ends, in millimetres: far beyond any part, yet safe to compute with.
constexpr double endless = 1e7;

/// The index of the node that starts the cubic piece at `t`.
size_t pieceAt(const std::vector<SplineNode>& nodes, double t) {
  const auto after = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, t,
                                      [](double value, const SplineNode& node) { return value < node.t; });
  return after - nodes.begin() - 1;
}

/// Adds `angle` to `found` as often as its turns fall within the curve's range.
void addTurns(const SpaceCurve& conic, double angle, std::vector<double>& found) {
  const double first = angle + fullTurn * std::ceil((conic.from - angle) / fullTurn);
  if (first <= conic.to) found.push_back(first);
}

double polished(const SpaceCurve& curve, Vec3 point, double t, double longestStep) {
  for (int i = 0; i < 20; ++i) {
    const Vec3 slope = curve.derivative(t), away = point - curve.at(t);
    const double small = longestStep * 1e-4, speed = dot(slope, slope);
    if (speed == 0) break;
    const double bend = dot(away, curve.derivative(t + small) - slope) / small;
    const double step = std::clamp(dot(away, slope) / std::max(speed - bend, speed / 4), -longestStep, longestStep);
    t += step;
    if (step * step * speed < 1e-14) break;  // The next would be far smaller again.
  }
  return t;
}

double splineFoot(const SpaceCurve& curve, Vec3 point) {
  const std::vector<SplineNode>& nodes = *curve.nodes;
  double least = infinity, t = 0, width = 0;
  const size_t last = pieceAt(nodes, curve.to);
  for (size_t i = pieceAt(nodes, curve.from); i <= last; ++i) {
    const Vec3 chord = nodes[i + 1].point - nodes[i].point, offset = point - nodes[i].point;
    const double share = std::clamp(dot(offset, chord) / std::max(dot(chord, chord), 1e-30), 0.0, 1.0);
    const Vec3 gap = offset - chord * share;
    if (dot(gap, gap) >= least) continue;
    least = dot(gap, gap);
    width = nodes[i + 1].t - nodes[i].t;
    t = nodes[i].t + width * share;
  }
  return polished(curve, point, t, width);
}

/// Follows a drawn spline by arc length, since its own speed may jump at a knot, as in a chain of Bezier curves.
class SplineFollower {
 public:
  SplineFollower(const Spline& spline, const ViewFrame& frame)
      : curve_(spline), frame_(frame), tolerance_(1e-6 * boundsOf(curve_).diagonal()) {
    const double first = spline.knots[spline.degree], last = spline.knots[spline.poles.size()];
    double from = 0;
    for (const double knot : spline.knots) {
      const double to = std::clamp((knot - first) / (last - first), 0.0, 1.0);
      if (to > from + 1e-9) addSpan(std::exchange(from, to), to);
    }
  }

  std::vector<SplineNode> nodes;

 private:
  /// With the tangent taken a hair towards `inside`.
  SplineNode nodeAt(double t, double inside) const {
    return {0, frame_.lift(pointAt(curve_, t)),
            normalized(frame_.lift(derivativeAt(curve_, std::lerp(t, inside, 1e-7))))};
  }

  void addSpan(double from, double to) {
    SplineNode start = nodeAt(from, to);
    if (!nodes.empty()) start.t = nodes.back().t + tolerance_;
    if (nodes.empty() || distance(start.derivative, nodes.back().derivative) > 1e-3) nodes.push_back(start);
    addPiece(from, to, 0);
  }

  void addPiece(double from, double to, int depth) {
    const SplineNode last = nodes.back();
    SplineNode next = nodeAt(to, from);
    next.t = last.t + std::max(arcLengthBetween(last, next), tolerance_);
    const double middle = (from + to) / 2;
    const auto strays = [&](double share) {
      return SpaceCurve::spline({last, next}).distanceTo(frame_.lift(pointAt(curve_, std::lerp(from, to, share)))) >
             tolerance_;
    };
    if (depth == 6 || (distance(last.derivative, next.derivative) < 0.4 && !strays(0.3) && !strays(0.6))) {
      nodes.push_back(next);
      return;
    }
    addPiece(from, middle, depth + 1);
    addPiece(middle, to, depth + 1);
  }

  Curve curve_;
  ViewFrame frame_;
  double tolerance_;
};

}  // namespace

double arcLengthBetween(const SplineNode& from, const SplineNode& to) {
  const double turn = distance(from.derivative, to.derivative);
  return distance(from.point, to.point) * (1 + turn * turn / 24);
}

Box3 common(const Box3& a, const Box3& b) {
  if (!a.overlaps(b)) return {};
  Box3 both;
  for (int i = 0; i < 3; ++i) {
    both.low[i] = std::max(a.low[i], b.low[i]);
    both.high[i] = std::min(a.high[i], b.high[i]);
  }
  return both;
}

Vec3 anyPerpendicular(Vec3 unit) {
  int largest = 0;
  for (int i = 1; i < 3; ++i) {
    if (std::abs(unit[i]) > std::abs(unit[largest])) largest = i;
  }
  const int next = (largest + 1) % 3, other = (largest + 2) % 3;
  return normalized(withoutComponent(unitAlong(std::abs(unit[other]) < std::abs(unit[next]) ? other : next), unit));
}

SpaceCurve SpaceCurve::segment(Vec3 start, Vec3 end) {
  return {Kind::Line, start, normalized(end - start), {}, nullptr, 0, distance(start, end)};
}

SpaceCurve SpaceCurve::line(Vec3 point, Vec3 direction) {
  return {Kind::Line, point, normalized(direction), {}, nullptr, -endless, endless};
}

SpaceCurve SpaceCurve::conic(Vec3 centre, Vec3 first, Vec3 second, double start, double end) {
  const double skew = 2 * dot(first, second), excess = dot(first, first) - dot(second, second);
  const double turn = std::hypot(skew, excess) <= 1e-9 * dot(first, first) ? 0 : std::atan2(skew, excess) / 2;
  const double c = std::cos(turn), s = std::sin(turn);
  return {Kind::Conic, centre, first * c + second * s, second * c - first * s, nullptr, start - turn, end - turn};
}

SpaceCurve SpaceCurve::spline(std::vector<SplineNode> nodes) {
  const double start = nodes.front().t, end = nodes.back().t;
  return {Kind::Spline, {}, {}, {}, std::make_shared<const std::vector<SplineNode>>(std::move(nodes)), start, end};
}

SpaceCurve SpaceCurve::lifted(const Curve& curve, const ViewFrame& frame) {
  const auto round = [&](Vec2 centre, Vec2 major, double ratio, double start, double sweep) {
    return conic(frame.lift(centre), frame.lift(major), frame.lift(perpendicular(major) * ratio),
                 std::min(start, start + sweep), std::max(start, start + sweep));
  };
  if (const auto* s = std::get_if<Segment>(&curve)) return segment(frame.lift(s->from), frame.lift(s->to));
  if (const auto* c = std::get_if<Arc>(&curve)) return round(c->centre, {c->radius, 0}, 1, c->start, c->sweep);
  if (const auto* e = std::get_if<EllipseArc>(&curve)) return round(e->centre, e->major, e->ratio, e->start, e->sweep);
  return spline(SplineFollower(std::get<Spline>(curve), frame).nodes);
}

Vec3 SpaceCurve::at(double t) const {
  if (isLine()) return origin + a * t;
  if (isConic()) return origin + a * std::cos(t) + b * std::sin(t);
  const size_t i = pieceAt(*nodes, t);
  const SplineNode &p = (*nodes)[i], &q = (*nodes)[i + 1];
  if (t < p.t) return p.point + p.derivative * (t - p.t);
  if (t > q.t) return q.point + q.derivative * (t - q.t);
  const double width = q.t - p.t, s = (t - p.t) / width, r = 1 - s;
  return p.point + (q.point - p.point) * (s * s * (3 - 2 * s)) +
         (p.derivative * r - q.derivative * s) * (width * s * r);
}

Vec3 SpaceCurve::derivative(double t) const {
  if (isLine()) return a;
  if (isConic()) return b * std::cos(t) - a * std::sin(t);
  const size_t i = pieceAt(*nodes, t);
  const SplineNode &p = (*nodes)[i], &q = (*nodes)[i + 1];
  const double width = q.t - p.t, s = std::clamp((t - p.t) / width, 0.0, 1.0), r = 1 - s;
  return (q.point - p.point) * (6 * s * r / width) + p.derivative * (r * (1 - 3 * s)) +
         q.derivative * (s * (3 * s - 2));
}

double SpaceCurve::roughLength() const {
  if (isLine()) return to - from;
  if (isCircle()) return (to - from) * radius();
  constexpr int pieces = 8;
  double sum = 0;
  for (int i = 0; i < pieces; ++i) sum += length(derivative(parameterAt((i + 0.5) / pieces)));
  return sum * (to - from) / pieces;
}

Box3 SpaceCurve::bounds() const {
  Box3 box;
  box.add(start());
  box.add(end());
  for (int axis = 0; axis < 3 && !isLine(); ++axis) {
    for (const double t : turningPoints(unitAlong(axis))) box.add(at(t));
  }
  return box;
}

SpaceCurve SpaceCurve::over(double start, double end) const {
  SpaceCurve part = *this;
  part.from = start;
  part.to = end;
  return part;
}

SpaceCurve SpaceCurve::whole() const {
  if (isLine()) return over(-endless, endless);
  return isConic() ? over(0, fullTurn) : over(nodes->front().t, nodes->back().t);
}

SpaceCurve SpaceCurve::mapped(const Affine3& map) const {
  if (isLine()) {
    const double scale = length(map.linear(a));
    return line(map(origin), map.linear(a)).over(from * scale, to * scale);
  }
  if (isConic()) return conic(map(origin), map.linear(a), map.linear(b), from, to);
  std::vector<SplineNode> images;
  for (const SplineNode& node : *nodes) images.push_back({node.t, map(node.point), map.linear(node.derivative)});
  return spline(std::move(images)).over(from, to);
}

double SpaceCurve::foot(Vec3 point) const {
  if (isLine()) return dot(point - origin, a);
  if (!isConic()) return splineFoot(*this, point);
  const double x = dot(point - origin, a), y = dot(point - origin, b);
  double t = std::atan2(y / dot(b, b), x / dot(a, a));
  if (!isCircle()) {
    // On a thin ellipse the angle above can be far off; the point straight across from the major axis is not.
    const double across = std::copysign(std::acos(std::clamp(x / dot(a, a), -1.0, 1.0)), y);
    t = polished(*this, point, distance(at(across), point) < distance(at(t), point) ? across : t, 0.3);
  }
  const double middle = (from + to) / 2;
  return t - fullTurn * std::round((t - middle) / fullTurn);
}

std::vector<double> SpaceCurve::crossings(Vec3 normal, double offset) const {
  if (kind == Kind::Spline) return rootsAmong([&](double t) { return dot(normal, at(t)) - offset; }, steps(infinity));
  std::vector<double> found;
  const double gap = offset - dot(normal, origin), x = dot(normal, a), y = dot(normal, b);
  const double reach = std::hypot(x, y);
  if (reach < 1e-12) return found;
  if (isLine()) {
    if (gap / x >= from && gap / x <= to) found.push_back(gap / x);
  } else if (std::abs(gap) < reach) {
    for (const double sign : {-1.0, 1.0}) addTurns(*this, std::atan2(y, x) + sign * std::acos(gap / reach), found);
  }
  return found;
}

std::vector<double> SpaceCurve::turningPoints(Vec3 direction) const {
  if (kind == Kind::Spline) return rootsAmong([&](double t) { return dot(direction, derivative(t)); }, steps(infinity));
  std::vector<double> found;
  if (isLine() || std::hypot(dot(direction, a), dot(direction, b)) < 1e-12) return found;
  for (const double half : {0.0, pi}) addTurns(*this, std::atan2(dot(direction, b), dot(direction, a)) + half, found);
  return found;
}

std::vector<double> SpaceCurve::knots() const {
  std::vector<double> places{from};
  const double slack = (to - from) * 1e-6;
  for (const SplineNode& node : *nodes) {
    if (node.t > places.back() + slack && node.t < to - slack) places.push_back(node.t);
  }
  places.push_back(to);
  return places;
}

std::vector<double> SpaceCurve::steps(double sag) const {
  std::vector<double> found{from};
  const auto divide = [&](double end, double pieces) {
    const double start = found.back();
    const int count = std::clamp(static_cast<int>(std::ceil(pieces)), 1, 400);
    for (int i = 1; i < count; ++i) found.push_back(start + (end - start) * i / count);
    found.push_back(end);
  };
  if (isLine()) found.push_back(to);
  if (isConic()) divide(to, std::max(2.0, (to - from) / std::min(pi / 8, std::sqrt(8 * sag / radius()))));
  if (kind != Kind::Spline) return found;
  const auto divideCubic = [&](double end) {
    const double start = found.back();
    divide(end,
           sag == infinity ? 1 : std::sqrt(distance(derivative(start), derivative(end)) * (end - start) / (8 * sag)));
  };
  const double slack = (to - from) * 1e-3;
  for (const SplineNode& node : *nodes) {
    if (node.t > from + slack && node.t < to - slack) divideCubic(node.t);
  }
  if (found.size() == 1) divideCubic((from + to) / 2);
  divideCubic(to);
  return found;
}

}  // namespace sanmen::solver
