// The common perpendiculars of two curves.
//
// With P(s) and Q(t) on the two, they are the zeros of F = ((P - Q) . P', (P - Q) . Q'): the minima, maxima and saddles
// of the distance. The kernel looks only for the least, so F is sampled on a grid and Newton's method is started in
// every cell where both of its components may vanish.
#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>
#include <TopoDS.hxx>
#include <array>

#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/query/queries.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

struct Jet {
  Vec3 point, first, second;
};

/// An edge, with its parameter running from 0 to 1.
class Track {
 public:
  explicit Track(const TopoDS_Shape& edge) : curve_(TopoDS::Edge(edge)) {
    const bool isSpline = curve_.GetType() == GeomAbs_BSplineCurve || curve_.GetType() == GeomAbs_BezierCurve;
    cells_ = curve_.GetType() == GeomAbs_Line ? 4 : std::clamp(isSpline ? 8 * curve_.NbPoles() : 0, 64, 2048);
  }

  int cells() const { return cells_; }
  Jet at(double t) const {
    const double span = curve_.LastParameter() - curve_.FirstParameter();
    gp_Pnt point;
    gp_Vec first;
    gp_Vec second;
    curve_.D2(curve_.FirstParameter() + t * span, point, first, second);
    return {toVec3(point), toVec3(first) * span, toVec3(second) * span * span};
  }
  std::vector<Jet> samples() const {
    std::vector<Jet> jets;
    for (int i = 0; i <= cells_; ++i) jets.push_back(at(static_cast<double>(i) / cells_));
    return jets;
  }

 private:
  BRepAdaptor_Curve curve_;
  int cells_ = 0;
};

/// F, scaled to millimetres: how far each foot is from being square.
Vec2 residualOf(const Jet& p, const Jet& q) {
  return {dot(p.point - q.point, normalized(p.first)), -dot(p.point - q.point, normalized(q.first))};
}

struct Root {
  Vec2 at;
  Vec3 from, to;
  Vec2 flat;  ///< The direction in (s, t), in millimetres along the curves, in which F changes least.
  bool singular = false;
};

/// Newton's method in the eigenvectors of the Hessian of the squared distance, leaving out one along which it is flat.
std::optional<Root> solve(const Track& a, const Track& b, Vec2 at) {
  for (int iteration = 0;; ++iteration) {
    const Jet p = a.at(at.x);
    const Jet q = b.at(at.y);
    const Vec2 speed{length(p.first), length(q.first)};
    if (speed.x == 0 || speed.y == 0) return std::nullopt;
    const Vec3 gap = p.point - q.point;
    const Vec2 residual = residualOf(p, q);
    const double ss = 1 + dot(gap, p.second) / (speed.x * speed.x);
    const double tt = 1 - dot(gap, q.second) / (speed.y * speed.y);
    const double st = -dot(p.first, q.first) / (speed.x * speed.y);
    Vec2 steep = unitAt(std::atan2(2 * st, ss - tt) / 2);
    const auto curvatureAlong = [&](Vec2 v) { return ss * v.x * v.x + 2 * st * v.x * v.y + tt * v.y * v.y; };
    if (std::abs(curvatureAlong(steep)) < std::abs(curvatureAlong(perpendicular(steep)))) steep = perpendicular(steep);
    const Vec2 flat = perpendicular(steep);

    Vec2 step;
    for (const Vec2 direction : {steep, flat}) {
      const double curvature = curvatureAlong(direction);
      if (std::abs(curvature) > tolerances::flatDistance)
        step = step - direction * (dot(residual, direction) / curvature);
    }
    Vec2 next{step.x / speed.x, step.y / speed.y};
    next = at + next / std::max({1.0, std::abs(next.x) * a.cells(), std::abs(next.y) * b.cells()});
    next = {std::clamp(next.x, 0.0, 1.0), std::clamp(next.y, 0.0, 1.0)};
    const double moved = std::abs(next.x - at.x) * speed.x + std::abs(next.y - at.y) * speed.y;
    if (moved < tolerances::kernel / 1000 || iteration == 80) {
      if (length(residual) > tolerances::kernel) return std::nullopt;
      return Root{at,
                  p.point,
                  q.point,
                  {flat.x / speed.x, flat.y / speed.y},
                  std::abs(curvatureAlong(flat)) < tolerances::touching};
    }
    at = next;
  }
}

/// Whether there are other roots of the same length a fraction of a cell away along the flat direction.
bool continues(const Root& root, const Track& a, const Track& b) {
  if (!root.singular) return false;
  const Vec2 step = root.flat / std::max(std::abs(root.flat.x) * a.cells(), std::abs(root.flat.y) * b.cells());
  return std::ranges::any_of(std::array{0.5, -0.5, 0.02, -0.02}, [&](double share) {
    const Vec2 at = root.at + step * share;
    if (!Box2{{0, 0}, {1, 1}}.grown(tolerances::exactAngle).contains(at)) return false;
    const std::optional<Root> other = solve(a, b, at);
    return other && distance(other->at, at) < length(step * share) / 2 &&
           std::abs(distance(other->from, other->to) - distance(root.from, root.to)) < tolerances::kernel / 1000;
  });
}

bool mayVanish(const std::array<Vec2, 4>& corners) {
  Box2 range;
  for (const Vec2 corner : corners) range.add(corner);
  return Box2{range.low - range.size(), range.high + range.size()}.grown(tolerances::kernel).contains({});
}

struct Found {
  Root root;
  bool oneOfMany = false;
  Piece a, b;
  double length() const { return distance(root.from, root.to); }
};

void search(const Piece& edgeA, const Piece& edgeB, std::vector<Found>& found) {
  const Track a(edgeA.shape);
  const Track b(edgeB.shape);
  const std::vector<Jet> ps = a.samples();
  const std::vector<Jet> qs = b.samples();
  const auto firstOfPair = static_cast<std::ptrdiff_t>(found.size());
  for (size_t i = 1; i < ps.size(); ++i) {
    for (size_t j = 1; j < qs.size(); ++j) {
      if (!mayVanish({residualOf(ps[i - 1], qs[j - 1]), residualOf(ps[i - 1], qs[j]), residualOf(ps[i], qs[j - 1]),
                      residualOf(ps[i], qs[j])})) {
        continue;
      }
      const std::optional<Root> root =
          solve(a, b, {(static_cast<double>(i) - 0.5) / a.cells(), (static_cast<double>(j) - 0.5) / b.cells()});
      if (!root) continue;
      // Where the curves touch, the root is a multiple one and is found less exactly.
      const double near = root->singular ? tolerances::touchingSpread : tolerances::smallestFeature;
      const auto isSame = [&](const Found& other) {
        return distance(other.root.from, root->from) + distance(other.root.to, root->to) < near;
      };
      const auto isOfFamily = [&](const Found& other) {
        return other.oneOfMany && root->singular &&
               std::abs(other.length() - distance(root->from, root->to)) < tolerances::touching;
      };
      if (std::ranges::any_of(found, isSame) || std::any_of(found.begin() + firstOfPair, found.end(), isOfFamily))
        continue;
      found.push_back({*root, continues(*root, a, b), edgeA, edgeB});
    }
  }
}

Operand edgesOf(const Operand& operand) {
  Operand edges;
  for (const Piece& piece : operand) {
    for (const TopoDS_Shape& edge : subshapesOf(piece.shape, TopAbs_EDGE)) {
      if (!BRep_Tool::Degenerated(TopoDS::Edge(edge))) edges.push_back({piece.part, piece.whole, edge});
    }
  }
  return edges;
}

}  // namespace

std::vector<Perpendicular> commonPerpendiculars(const Operand& a, const Operand& b) {
  std::vector<Found> found;
  const Operand edgesB = edgesOf(b);
  for (const Piece& edgeA : edgesOf(a)) {
    for (const Piece& edgeB : edgesB) search(edgeA, edgeB, found);
  }
  std::ranges::stable_sort(found, {}, &Found::length);
  std::vector<Perpendicular> perpendiculars;
  perpendiculars.reserve(found.size());
  for (const Found& one : found) {
    perpendiculars.push_back({{siteOf(one.root.from, {one.a}), siteOf(one.root.to, {one.b})}, one.oneOfMany});
  }
  return perpendiculars;
}

}  // namespace sanmen
