// Fits a line, arc or ellipse to points that follow it in order.
#pragma once

#include <optional>
#include <span>

#include "core/curve.hpp"

namespace sanmen::sheet {

// Each gives nothing unless every point is within `tolerance` of the result. Points that end where they began give a
// whole circle or ellipse.

/// The points may double back, as a circle seen edge-on does.
std::optional<Segment> fitSegment(std::span<const Vec2> points, double tolerance);
std::optional<Arc> fitArc(std::span<const Vec2> points, double tolerance);
std::optional<EllipseArc> fitEllipse(std::span<const Vec2> points, double tolerance);

/// The least-squares circle of three or more points in any order; nothing if they are in line.
std::optional<Arc> nearestCircle(std::span<const Vec2> points);

}  // namespace sanmen::sheet
