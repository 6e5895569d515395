// Adaptive Gauss-Kronrod quadrature. By Green's theorem an integral over a face is one along its edges, in the
// surface's parameters, of an integral along u; by the divergence theorem one over a solid is one over its faces.
#include "core/moments.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <math.hxx>
#include <math_Vector.hxx>
#include <vector>

#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// 1, x, y, z, xx, yy, zz, xy, yz, zx: first by length or area, then by volume.
constexpr size_t termCount = 10;
using Sums = std::array<double, 2 * termCount>;

void add(Sums& sums, const Sums& more, double factor = 1) {
  for (size_t i = 0; i < sums.size(); ++i) sums[i] += more[i] * factor;
}

/// `flux` is p times the normal: a term of degree k is the divergence of itself times p / (k + 3).
Sums termsAt(Vec3 p, double extent, double flux) {
  Sums sums{1, p.x, p.y, p.z, p.x * p.x, p.y * p.y, p.z * p.z, p.x * p.y, p.y * p.z, p.z * p.x};
  for (size_t i = 0; i < termCount; ++i) {
    sums[termCount + i] = sums[i] * flux / (i == 0 ? 3 : i <= 3 ? 4 : 5);
    sums[i] *= extent;
  }
  return sums;
}

/// The parameters between which `intervals` says that a curve or surface is smooth.
template <class Intervals>
std::vector<double> breaksOf(int count, const Intervals& intervals) {
  if (count <= 1) return {};
  TColStd_Array1OfReal breaks(1, count + 1);
  intervals(breaks);
  return {breaks.begin(), breaks.end()};
}

template <class Curve>
std::vector<double> breaksOf(const Curve& curve) {
  return breaksOf(curve.NbIntervals(GeomAbs_CN), [&](auto& breaks) { curve.Intervals(breaks, GeomAbs_CN); });
}

/// Works in units of the shape's size, so that all terms are of one magnitude.
class Integrator {
 public:
  explicit Integrator(const Box3& bounds)
      : origin_(bounds.centre()), unit_(bounds.diagonal() > 0 ? bounds.diagonal() : 1) {
    math::KronrodPointsAndWeights(kronrodOrder, nodes_, kronrod_);
    math_Vector gaussNodes(1, kronrodOrder / 2);
    math::OrderedGaussPointsAndWeights(kronrodOrder / 2, gaussNodes, gauss_);
  }

  Sums along(const TopoDS_Edge& edge) const {
    if (!BRep_Tool::IsGeometric(edge)) return {};
    const BRepAdaptor_Curve curve(edge);
    return integrate(curve.FirstParameter(), curve.LastParameter(), breaksOf(curve), [&](double t) {
      gp_Pnt point;
      gp_Vec tangent;
      curve.D1(t, point, tangent);
      return termsAt(scaled(point), tangent.Magnitude() / unit_, 0);
    });
  }

  Sums over(const TopoDS_Shape& oriented) const {
    const TopoDS_Face face = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
    if (!BRep_Tool::IsGeometric(face)) return {};
    const BRepAdaptor_Surface surface(face);
    const auto uBreaks =
        breaksOf(surface.NbUIntervals(GeomAbs_CN), [&](auto& breaks) { surface.UIntervals(breaks, GeomAbs_CN); });
    const double outward = oriented.Orientation() == TopAbs_REVERSED ? -1 : 1;
    const auto alongU = [&](const gp_Pnt2d& end) {
      return integrate(surface.FirstUParameter(), end.X(), uBreaks, [&](double u) {
        gp_Pnt point;
        gp_Vec byU;
        gp_Vec byV;
        surface.D1(u, end.Y(), point, byU, byV);
        const Vec3 normal = toVec3(byU.Crossed(byV).XYZ()) / (unit_ * unit_);
        return termsAt(scaled(point), length(normal), outward * dot(scaled(point), normal));
      });
    };
    Sums total{};
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      double first = 0;
      double last = 0;
      const Handle(Geom2d_Curve) inParameters = BRep_Tool::CurveOnSurface(edge, face, first, last);
      if (inParameters.IsNull() || edge.Orientation() > TopAbs_REVERSED || first >= last) continue;
      const Geom2dAdaptor_Curve curve(inParameters, first, last);
      const Sums sums = integrate(first, last, breaksOf(curve), [&](double t) {
        gp_Pnt2d point;
        gp_Vec2d tangent;
        curve.D1(t, point, tangent);
        Sums strip{};
        if (tangent.Y() != 0) add(strip, alongU(point), tangent.Y());
        return strip;
      });
      add(total, sums, edge.Orientation() == TopAbs_FORWARD ? 1 : -1);
    }
    return total;
  }

  /// Back in millimetres.
  Moments momentsOf(const Sums& sums, int dimension) const {
    const double* s = sums.data() + (dimension == 3 ? termCount : 0);
    const double size = std::pow(unit_, dimension);
    const double squared = size * unit_ * unit_;
    return {s[0] * size,
            Vec3{s[1], s[2], s[3]} * (size * unit_),
            {Vec3{s[4], s[7], s[9]} * squared, Vec3{s[7], s[5], s[8]} * squared, Vec3{s[9], s[8], s[6]} * squared}};
  }

 private:
  static constexpr int kronrodOrder = 15, mostHalvings = 6;

  Vec3 scaled(const gp_Pnt& point) const { return (toVec3(point) - origin_) / unit_; }

  template <class Function>
  Sums integrate(double from, double to, const std::vector<double>& breaks, const Function& function) const {
    Sums total{};
    for (const double at : breaks) {
      if (at <= from || at >= to) continue;
      add(total, refine(from, at, 0, function));
      from = at;
    }
    if (from != to) add(total, refine(from, to, 0, function));
    return total;
  }

  template <class Function>
  Sums refine(double from, double to, int halvings, const Function& function) const {
    const double half = (to - from) / 2;
    Sums fine{};
    Sums coarse{};
    for (int i = 1; i <= kronrodOrder; ++i) {
      const Sums value = function(from + half * (1 + nodes_(i)));
      add(fine, value, half * kronrod_(i));
      if (i % 2 == 0) add(coarse, value, half * gauss_(i / 2));
    }
    double error = 0;
    for (size_t i = 0; i < fine.size(); ++i) error = std::max(error, std::abs(fine[i] - coarse[i]));
    // The difference is the coarse rule's error; that of the fine one is about its power 1.5.
    const double allowed =
        std::pow(tolerances::integration, 2.0 / 3) * std::max(std::abs(fine[0]), tolerances::integration);
    if (!(error > allowed) || halvings == mostHalvings) return fine;
    Sums total = refine(from, from + half, halvings + 1, function);
    add(total, refine(from + half, to, halvings + 1, function));
    return total;
  }

  Vec3 origin_;
  double unit_;
  math_Vector nodes_{1, kronrodOrder}, kronrod_{1, kronrodOrder}, gauss_{1, kronrodOrder / 2};
};

}  // namespace

ShapeMoments momentsOf(const TopoDS_Shape& shape, const Box3& bounds) {
  const Integrator integrator(bounds);
  Sums wires{};
  Sums sheets{};
  Sums solids{};
  TopExp_Explorer each;
  for (each.Init(shape, TopAbs_EDGE, TopAbs_FACE); each.More(); each.Next())
    add(wires, integrator.along(TopoDS::Edge(each.Current())));
  for (each.Init(shape, TopAbs_FACE, TopAbs_SOLID); each.More(); each.Next())
    add(sheets, integrator.over(each.Current()));
  for (each.Init(shape, TopAbs_SOLID); each.More(); each.Next()) {
    for (TopExp_Explorer face(each.Current(), TopAbs_FACE); face.More(); face.Next())
      add(solids, integrator.over(face.Current()));
  }
  add(sheets, solids);
  return {integrator.momentsOf(wires, 1), integrator.momentsOf(sheets, 2), integrator.momentsOf(solids, 3)};
}

}  // namespace sanmen
