// NURBS curves in the plane: what core/curve.hpp needs of them, and their conversion from and to other forms.
#pragma once

#include <string>

#include "core/curve.hpp"

namespace sanmen {

inline constexpr int maxSplineDegree = 25;

/// What is wrong with the degree, knots or weights; empty for a sound spline. All else here needs a sound one.
std::string faultOf(const Spline& spline);

struct SplinePoint {
  Vec2 point, derivative;
};

SplinePoint evaluateSpline(const Spline& spline, double t);
std::vector<double> splineChordParameters(const Spline& spline, double deviation);
/// The t of every knot, and of enough points between them that the curve bends little from one to the next.
std::vector<double> splineSamples(const Spline& spline);
Box2 splineBounds(const Spline& spline);
Spline trimmedSpline(const Spline& spline, double from, double to);

/// The chain of cubic Béziers with these 3m + 1 poles.
Spline bezierChain(std::vector<Vec2> poles);
/// Whether `cubicBezierPoles` is exact.
inline bool isPiecewiseCubic(const Spline& spline) { return spline.degree <= 3 && spline.weights.empty(); }
/// The 3m + 1 poles of a chain of cubic Béziers that stays within `deviation` of the spline.
std::vector<Vec2> cubicBezierPoles(const Spline& spline, double deviation);
/// The smooth cubic through two or more points, spaced by chord length, as DXF's fit points are. An end whose tangent
/// is zero is left free of curvature.
Spline splineThrough(const std::vector<Vec2>& points, Vec2 startTangent = {}, Vec2 endTangent = {});

}  // namespace sanmen
