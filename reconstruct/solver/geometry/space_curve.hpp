// The curves that the solver works with: lines, ellipses and cubic splines in space, each over a range of its
// parameter.
#pragma once

#include <memory>
#include <vector>

#include "core/curve.hpp"
#include "core/placement.hpp"
#include "core/views.hpp"

namespace sanmen::solver {

/// The map that does what `function`, which must be affine, does.
template <class Function>
Affine3 affineOf(Function function) {
  const Vec3 zero = function(Vec3{});
  return {function(Vec3{1, 0, 0}) - zero, function(Vec3{0, 1, 0}) - zero, function(Vec3{0, 0, 1}) - zero, zero};
}

inline Vec3 unitAlong(int axis) { return {axis == 0 ? 1.0 : 0.0, axis == 1 ? 1.0 : 0.0, axis == 2 ? 1.0 : 0.0}; }
inline Vec3 withCoordinate(Vec3 p, int axis, double value) {
  p[axis] = value;
  return p;
}
inline Vec3 withoutComponent(Vec3 v, Vec3 unit) { return v - unit * dot(v, unit); }
inline Box3 boxAround(Vec3 p, double margin) { return Box3{p, p}.grown(margin); }
Box3 common(const Box3& a, const Box3& b);
/// A unit vector at right angles to `unit`: the next principal axis, where `unit` is one.
Vec3 anyPerpendicular(Vec3 unit);

struct SplineNode {
  double t = 0;
  Vec3 point, derivative;
};

/// About how long a smooth curve is between two close nodes with unit derivatives.
double arcLengthBetween(const SplineNode& from, const SplineNode& to);

struct SpaceCurve {
  enum class Kind { Line, Conic, Spline };
  Kind kind = Kind::Line;
  /// A line is origin + a t, with `a` a unit. A conic is origin + a cos t + b sin t, `a` being its major radius.
  Vec3 origin, a, b;
  /// A spline is cubic between its nodes, and goes straight on past its ends.
  std::shared_ptr<const std::vector<SplineNode>> nodes;
  double from = 0, to = 0;

  static SpaceCurve segment(Vec3 start, Vec3 end);
  static SpaceCurve line(Vec3 point, Vec3 direction);
  /// From any two conjugate radii.
  static SpaceCurve conic(Vec3 centre, Vec3 first, Vec3 second, double start = 0, double end = fullTurn);
  static SpaceCurve spline(std::vector<SplineNode> nodes);
  /// A drawn curve, placed at depth 0 of its view.
  static SpaceCurve lifted(const Curve& curve, const ViewFrame& frame);

  bool isLine() const { return kind == Kind::Line; }
  bool isConic() const { return kind == Kind::Conic; }
  bool isCircle() const { return isConic() && dot(a, a) - dot(b, b) <= 1e-9 * dot(a, a); }
  bool isClosed() const { return isConic() && to - from >= fullTurn - 1e-9; }
  double radius() const { return length(a); }

  Vec3 at(double t) const;
  Vec3 derivative(double t) const;
  Vec3 tangent(double t) const { return normalized(derivative(t)); }
  double parameterAt(double share) const { return from + (to - from) * share; }
  Vec3 atShare(double share) const { return at(parameterAt(share)); }
  Vec3 start() const { return at(from); }
  Vec3 end() const { return at(to); }
  double roughLength() const;
  Box3 bounds() const;

  SpaceCurve over(double start, double end) const;
  /// The endless line or closed conic; a spline is whole already.
  SpaceCurve whole() const;
  /// The map must not flatten the curve itself.
  SpaceCurve mapped(const Affine3& map) const;

  /// The parameter of the nearest point of the whole curve: for a conic, in the turn centred on the range.
  double foot(Vec3 point) const;
  /// The same, kept within the range.
  double nearest(Vec3 point) const { return std::clamp(foot(point), from, to); }
  double distanceTo(Vec3 point) const { return distance(at(nearest(point)), point); }

  /// Where in the range the curve passes through the plane dot(normal, p) = offset.
  std::vector<double> crossings(Vec3 normal, double offset) const;
  /// Where in the range dot(direction, p) has a maximum or minimum.
  std::vector<double> turningPoints(Vec3 direction) const;
  /// The ends of a spline's range, and the parameters of the nodes between them.
  std::vector<double> knots() const;
  /// Rising parameters, both ends among them, whose chords stay within `sag` of the curve.
  std::vector<double> steps(double sag) const;
};

/// The root of `function` between two arguments at which its signs differ.
template <class Function>
double rootBetween(Function function, double low, double high) {
  double atLow = function(low), atHigh = function(high), middle = low;
  for (int i = 0, lastSide = 0; i < 40 && atLow != atHigh; ++i) {  // The Illinois method.
    middle = (low * atHigh - high * atLow) / (atHigh - atLow);
    const double value = function(middle);
    if (std::abs(value) < 1e-12) break;
    const int side = (value < 0) == (atLow < 0) ? -1 : 1;
    (side < 0 ? low : high) = middle;
    (side < 0 ? atLow : atHigh) = value;
    if (side == lastSide) (side < 0 ? atHigh : atLow) /= 2;
    lastSide = side;
  }
  return middle;
}

/// The roots of `function` that show as a change of sign between neighbours in `arguments`.
template <class Function>
std::vector<double> rootsAmong(Function function, const std::vector<double>& arguments) {
  std::vector<double> roots;
  double before = function(arguments.front());
  for (size_t i = 1; i < arguments.size(); ++i) {
    const double value = function(arguments[i]);
    if ((value < 0) != (before < 0)) roots.push_back(rootBetween(function, arguments[i - 1], arguments[i]));
    before = value;
  }
  return roots;
}

}  // namespace sanmen::solver
