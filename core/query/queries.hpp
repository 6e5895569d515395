// Geometric questions about a model's parts. Each throws Error if the kernel cannot answer.
#pragma once

#include <optional>

#include "core/query/containment.hpp"
#include "core/query/operand.hpp"

namespace sanmen {

/// A point on each of two operands.
struct SitePair {
  Site a, b;
  double length() const { return distance(a.point, b.point); }
};

/// The line between the two points, or the point if they are one.
TopoDS_Shape shapeOf(const SitePair& pair);

struct Intersection {
  struct Point {
    SitePair sites;
    bool tangent = false;  ///< The two touch there with a common direction.
  };
  struct Chain {
    TopoDS_Shape wire;
    std::string kind;  ///< "line", "polyline", "circle", "ellipse", "hyperbola", "parabola", "spline" or "mixed".
    Vec3 from, to;
    bool closed = false;
    double length = 0;
  };
  std::vector<Point> points;  ///< Those that lie on none of the curves, in order along `a`.
  std::vector<Chain> curves;  ///< Where faces cross, and where curves run together with curves or faces.
  double sharedArea = 0;      ///< Where faces coincide; the curves then hold that area's outline.
};

/// Where curves and faces meet. A solid stands for its surface.
Intersection intersect(const Operand& a, const Operand& b);

/// The nearest points: several pairs where there is a tie, though never all of a continuum. Solids count as filled, so
/// what lies inside one is at distance 0.
std::vector<SitePair> nearestPoints(const Operand& a, const Operand& b);

struct Perpendicular {
  SitePair feet;
  bool oneOfMany = false;  ///< It stands for a continuum of the same length, as between parallel lines.
};

/// Every line that meets an edge of `a` and an edge of `b` at right angles, shortest first. Where the edges meet, its
/// length is 0.
std::vector<Perpendicular> commonPerpendiculars(const Operand& a, const Operand& b);

struct Clash {
  std::string a, b;
  TopoDS_Shape common;
  double volume = 0;
  Vec3 centroid;
};

/// The pairs of parts that share volume, greatest first. Parts that only touch do not.
std::vector<Clash> clashesAmong(const Operand& parts);

/// The first face on the ray; `direction` is of unit length.
std::optional<Site> firstHit(Vec3 origin, Vec3 direction, const Operand& parts);

}  // namespace sanmen
