// Curves in the plane. Angles are in radians here; files and the command line use degrees.
#pragma once

#include <variant>
#include <vector>

#include "core/vector.hpp"

namespace sanmen {

struct Segment {
  Vec2 from, to;
};

/// Runs from the angle `start` through `sweep`, which is negative when clockwise and a full turn for a circle.
struct Arc {
  Vec2 centre;
  double radius = 0, start = 0, sweep = fullTurn;
};

/// The points centre + major cos t + perpendicular(major) ratio sin t, for t from `start` through `sweep`.
struct EllipseArc {
  Vec2 centre, major;
  double ratio = 1, start = 0, sweep = fullTurn;
};

/// A NURBS curve with poles + degree + 1 knots. `weights` is empty unless it is rational. Degree 1 is a polyline.
struct Spline {
  int degree = 3;
  std::vector<Vec2> poles;
  std::vector<double> knots, weights;
};

using Curve = std::variant<Segment, Arc, EllipseArc, Spline>;

/// The point at `t`, which runs from 0 to 1 along every kind of curve.
Vec2 pointAt(const Curve& curve, double t);
/// The derivative with respect to the same `t`.
Vec2 derivativeAt(const Curve& curve, double t);
/// Rising values of t, 0 and 1 among them, whose chords stay within `deviation` of the curve.
std::vector<double> flatteningParameters(const Curve& curve, double deviation);
/// The points at those values.
std::vector<Vec2> flatten(const Curve& curve, double deviation);
/// The tight box.
Box2 boundsOf(const Curve& curve);
/// The exact image: an arc becomes an elliptical arc where the map is no similarity.
Curve transformed(const Curve& curve, const Affine2& map);
/// The stretch from t = `from` to t = `to`, with from < to.
Curve trimmed(const Curve& curve, double from, double to);
/// The t of the curve's nearest point to `point`.
double nearestParameter(const Curve& curve, Vec2 point);

}  // namespace sanmen
