// Converts curves and surfaces for the kernel.
#include "reconstruct/solver/solid/kernel_geometry.hpp"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>

#include "core/shapes.hpp"

namespace sanmen::solver {
namespace {

gp_Dir directionOf(Vec3 v) { return {v.x, v.y, v.z}; }

/// A spline's range as a cubic B-spline with double inner knots.
template <class KernelSpline, class Poles, class Convert>
Handle(KernelSpline) bSplineOf(const SpaceCurve& curve, Convert convert) {
  const std::vector<double> places = curve.knots();
  const int count = static_cast<int>(places.size());
  Poles poles(1, 2 * count);
  TColStd_Array1OfReal knots(1, count);
  TColStd_Array1OfInteger repeats(1, count);
  for (int i = 0; i < count; ++i) {
    const double t = places[i];
    knots(i + 1) = t;
    repeats(i + 1) = i == 0 || i + 1 == count ? 4 : 2;
    poles(2 * i + 1) = convert(curve.at(t) + curve.derivative(t) * ((places[std::max(i - 1, 0)] - t) / 3));
    poles(2 * i + 2) = convert(curve.at(t) + curve.derivative(t) * ((places[std::min(i + 1, count - 1)] - t) / 3));
  }
  return new KernelSpline(poles, knots, repeats, 3);
}

/// The cubic from `inner` to `end`, carried on past `end` by a share of its length.
SplineNode nodePast(const SplineNode& inner, const SplineNode& end, double share) {
  const double width = end.t - inner.t, s = 1 + share, r = -share;
  const Vec3 chord = end.point - inner.point;
  return {inner.t + width * s,
          inner.point + chord * (s * s * (3 - 2 * s)) + (inner.derivative * r - end.derivative * s) * (width * s * r),
          chord * (6 * s * r / width) + inner.derivative * (r * (1 - 3 * s)) + end.derivative * (s * (3 * s - 2))};
}

/// Vertices may lie just past the ends of a spline. It keeps its bend there, or the face would end in a flat strip that
/// other programs take for part of the plane beside it.
SpaceCurve prolonged(const SpaceCurve& spline) {
  constexpr double bent = 0.02, straight = 0.01;
  std::vector<SplineNode> nodes = *spline.nodes;
  nodes.front() = nodePast(nodes[1], nodes.front(), bent);
  nodes.back() = nodePast(nodes[nodes.size() - 2], nodes.back(), bent);
  const double extra = (spline.to - spline.from) * straight;
  return SpaceCurve::spline(nodes).over(spline.from - extra, spline.to + extra);
}

}  // namespace

Handle(Geom_Curve) kernelCurve(const SpaceCurve& curve) {
  if (curve.isLine()) return new Geom_Line(toKernel(curve.origin), directionOf(curve.a));
  if (!curve.isConic())
    return bSplineOf<Geom_BSplineCurve, TColgp_Array1OfPnt>(curve, [](Vec3 p) { return toKernel(p); });
  const gp_Ax2 place(toKernel(curve.origin), directionOf(cross(curve.a, curve.b)), directionOf(curve.a));
  if (curve.isCircle()) return new Geom_Circle(place, curve.radius());
  return new Geom_Ellipse(place, curve.radius(), length(curve.b));
}

Handle(Geom2d_Curve) kernelCurve2d(const SpaceCurve& curve) {
  const Vec3 slope = curve.derivative(curve.from);
  if (curve.nodes->size() == 2 && std::abs(length(slope) - 1) < 1e-9) {
    const Vec3 origin = curve.start() - slope * curve.from;
    return new Geom2d_Line(gp_Pnt2d(origin.x, origin.y), gp_Dir2d(slope.x, slope.y));
  }
  return bSplineOf<Geom2d_BSplineCurve, TColgp_Array1OfPnt2d>(curve, [](Vec3 p) { return gp_Pnt2d(p.x, p.y); });
}

Handle(Geom_Surface) kernelSurface(const Surface& surface) {
  const Frame& frame = surface.frame;
  const SpaceCurve& profile = surface.profile;
  const gp_Ax3 place(toKernel(frame.origin), directionOf(frame.z), directionOf(frame.x));
  const SpaceCurve longer = profile.kind == SpaceCurve::Kind::Spline ? prolonged(profile) : profile;
  switch (surface.kind) {
    case Surface::Kind::Plane:
      return new Geom_Plane(gp_Ax3(toKernel(frame.origin), directionOf(surface.planeNormal()), directionOf(frame.x)));
    case Surface::Kind::Cylinder:
      return new Geom_CylindricalSurface(place, profile.radius());
    case Surface::Kind::Extrusion:
      return new Geom_SurfaceOfLinearExtrusion(kernelCurve(longer.mapped(frame.toWorld())), directionOf(frame.z));
    case Surface::Kind::Cone:
      return new Geom_ConicalSurface(place, std::atan2(profile.a.x, profile.a.y), profile.origin.x);
    case Surface::Kind::Sphere:
      return new Geom_SphericalSurface(place, profile.radius());
    case Surface::Kind::Torus:
      return new Geom_ToroidalSurface(place, profile.origin.x, profile.radius());
    case Surface::Kind::Revolution:
      break;
  }
  const SpaceCurve placed = longer.mapped(frame.meridian(frame.x));
  Handle(Geom_Curve) meridian = kernelCurve(placed);
  if (placed.isConic() && !placed.isClosed()) meridian = new Geom_TrimmedCurve(meridian, placed.from, placed.to);
  return new Geom_SurfaceOfRevolution(meridian, place.Axis());
}

}  // namespace sanmen::solver
