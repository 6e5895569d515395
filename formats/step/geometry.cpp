// One function for each kind of curve and surface that STEP has; the rest become B-splines.
#include "formats/step/geometry.hpp"

#include <BRepLib.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <TopoDS.hxx>

#include "core/seams.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen::step {
namespace {

Vec3 vectorOf(const gp_Dir& d) { return {d.X(), d.Y(), d.Z()}; }

Id placementOf(Instances& out, const gp_Ax2& frame) {
  return out.placement(toVec3(frame.Location()), vectorOf(frame.Direction()), vectorOf(frame.XDirection()));
}

Id unitVector(Instances& out, const gp_Dir& d) { return out.add("VECTOR('',#{},1.)", out.direction(vectorOf(d))); }

/// "(a,b,c)" of what `item` gives for 1 to `count`.
template <class Item>
std::string joined(int count, const Item& item) {
  constexpr int itemsToALine = 8;
  std::string text = "(";
  for (int i = 1; i <= count; ++i) text += (i == 1 ? "" : i % itemsToALine == 1 ? ",\n" : ",") + item(i);
  return text + ")";
}

std::string reals(const TColStd_Array1OfReal& values) {
  return joined(values.Length(), [&](int i) { return real(values(i)); });
}

std::string integers(const TColStd_Array1OfInteger& values) {
  return joined(values.Length(), [&](int i) { return std::to_string(values(i)); });
}

/// Leaves the stretch alone, with the same parameter and no period.
template <class Spline>
void cutTo(Spline& spline, double first, double last) {
  if (spline.IsPeriodic()) {
    spline.Segment(first, last);
  } else if (first > spline.FirstParameter() + Precision::PConfusion() ||
             last < spline.LastParameter() - Precision::PConfusion()) {
    spline.Segment(std::max(first, spline.FirstParameter()), std::min(last, spline.LastParameter()));
  }
  if (spline.IsPeriodic()) spline.SetNotPeriodic();
}

/// `writePole` writes the point with that number. The curve must not be periodic.
template <class Spline, class WritePole>
Id splineCurve(Instances& out, const Spline& spline, const WritePole& writePole) {
  std::vector<Id> poles;
  for (int i = 1; i <= spline.NbPoles(); ++i) poles.push_back(writePole(i));
  const auto curve = fmt::format("{},{},.UNSPECIFIED.,{},.F.", spline.Degree(), list(poles), flag(spline.IsClosed()));
  const auto knots = fmt::format("{},{},.UNSPECIFIED.", integers(spline.Multiplicities()), reals(spline.Knots()));
  if (!spline.IsRational()) return out.add("B_SPLINE_CURVE_WITH_KNOTS('',{},{})", curve, knots);
  return out.add(
      "(BOUNDED_CURVE()B_SPLINE_CURVE({})B_SPLINE_CURVE_WITH_KNOTS({})CURVE()GEOMETRIC_REPRESENTATION_ITEM()"
      "RATIONAL_B_SPLINE_CURVE({})REPRESENTATION_ITEM(''))",
      curve, knots, reals(*spline.Weights()));
}

/// The stretch as a B-spline of its own, with the same parameter.
Handle(Geom_BSplineCurve) splineOf(const GeomAdaptor_Curve& curve, Losses& losses) {
  const double first = curve.FirstParameter();
  const double last = curve.LastParameter();
  if (curve.GetType() == GeomAbs_BSplineCurve || curve.GetType() == GeomAbs_BezierCurve) {
    Handle(Geom_BSplineCurve) spline = GeomConvert::CurveToBSplineCurve(curve.Curve());
    cutTo(*spline, first, last);
    return spline;
  }
  constexpr int mostSpans = 1000;
  constexpr int highestDegree = 9;
  const GeomConvert_ApproxCurve fit(new GeomAdaptor_Curve(curve), tolerances::splineFit, GeomAbs_C1, mostSpans,
                                    highestDegree);
  losses.approximate("offset curve", "B-spline", fit.MaxError());
  return fit.Curve();
}

/// A line or conic is written whole.
Id writeCurve(Instances& out, const GeomAdaptor_Curve& curve, Losses& losses) {
  switch (curve.GetType()) {
    case GeomAbs_Line: {
      const Id start = out.point(toVec3(curve.Line().Location()));
      return out.add("LINE('',#{},#{})", start, unitVector(out, curve.Line().Direction()));
    }
    case GeomAbs_Circle:
      return out.add("CIRCLE('',#{},{})", placementOf(out, curve.Circle().Position()), real(curve.Circle().Radius()));
    case GeomAbs_Ellipse:
      return out.add("ELLIPSE('',#{},{},{})", placementOf(out, curve.Ellipse().Position()),
                     real(curve.Ellipse().MajorRadius()), real(curve.Ellipse().MinorRadius()));
    case GeomAbs_Hyperbola:
      return out.add("HYPERBOLA('',#{},{},{})", placementOf(out, curve.Hyperbola().Position()),
                     real(curve.Hyperbola().MajorRadius()), real(curve.Hyperbola().MinorRadius()));
    case GeomAbs_Parabola:
      return out.add("PARABOLA('',#{},{})", placementOf(out, curve.Parabola().Position()),
                     real(curve.Parabola().Focal()));
    default:
      const Handle(Geom_BSplineCurve) spline = splineOf(curve, losses);
      return splineCurve(out, *spline, [&](int i) { return out.point(toVec3(spline->Pole(i))); });
  }
}

Id writeTrimmedCurve(Instances& out, const GeomAdaptor_Curve& curve, bool forward, Losses& losses) {
  const Id basis = writeCurve(out, curve, losses);
  const auto trim = [&](double t) {
    // STEP runs along a parabola in units of twice its focal length.
    const double unit = curve.GetType() == GeomAbs_Parabola ? 2 * curve.Parabola().Focal() : 1;
    return fmt::format("(#{},PARAMETER_VALUE({}))", out.point(toVec3(curve.Value(t))), real(t / unit));
  };
  const std::string from = trim(forward ? curve.FirstParameter() : curve.LastParameter());
  const std::string to = trim(forward ? curve.LastParameter() : curve.FirstParameter());
  return out.add("TRIMMED_CURVE('',#{},{},{},{},.PARAMETER.)", basis, from, to, flag(forward));
}

GeomAdaptor_Curve curveInSpace(const TopoDS_Edge& edge) {
  double first = 0;
  double last = 0;
  Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
  if (curve.IsNull()) {
    BRepLib::BuildCurve3d(edge);
    curve = BRep_Tool::Curve(edge, first, last);
  }
  if (curve.IsNull()) throw Error("bad-geometry", "an edge has no curve");
  return {curve, first, last};
}

Id splineSurface(Instances& out, const Handle(Geom_Surface) & surface) {
  const Handle(Geom_BSplineSurface) spline = GeomConvert::SurfaceToBSplineSurface(surface);
  if (spline->IsUPeriodic()) spline->SetUNotPeriodic();
  if (spline->IsVPeriodic()) spline->SetVNotPeriodic();
  const auto net = [&](const auto& item) {
    return joined(spline->NbUPoles(),
                  [&](int u) { return joined(spline->NbVPoles(), [&](int v) { return item(u, v); }); });
  };
  const auto poles = net([&](int u, int v) { return fmt::format("#{}", out.point(toVec3(spline->Pole(u, v)))); });
  const auto form = fmt::format("{},{},{},.UNSPECIFIED.,{},{},.F.", spline->UDegree(), spline->VDegree(), poles,
                                flag(spline->IsUClosed()), flag(spline->IsVClosed()));
  const auto knots = fmt::format("{},{},{},{},.UNSPECIFIED.", integers(spline->UMultiplicities()),
                                 integers(spline->VMultiplicities()), reals(spline->UKnots()), reals(spline->VKnots()));
  if (!spline->IsURational() && !spline->IsVRational()) {
    return out.add("B_SPLINE_SURFACE_WITH_KNOTS('',{},{})", form, knots);
  }
  return out.add(
      "(BOUNDED_SURFACE()B_SPLINE_SURFACE({})B_SPLINE_SURFACE_WITH_KNOTS({})GEOMETRIC_REPRESENTATION_ITEM()"
      "RATIONAL_B_SPLINE_SURFACE({})REPRESENTATION_ITEM('')SURFACE())",
      form, knots, net([&](int u, int v) { return real(spline->Weight(u, v)); }));
}

/// `alongAxis` is STEP's v for the kernel's v = 1; where it is negative the axis is turned round.
Surface roundSurface(Instances& out, std::string_view type, const gp_Ax3& frame, const std::string& sizes,
                     double alongAxis = 1) {
  const Vec3 z = vectorOf(frame.Direction()) * (alongAxis < 0 ? -1 : 1);
  const Id placement = out.placement(toVec3(frame.Location()), z, vectorOf(frame.XDirection()));
  Surface surface{out.add("{}_SURFACE('',#{},{})", type, placement, sizes), {.y = {0, alongAxis}}};
  if (frame.Direct() == (alongAxis < 0)) surface.parameters = {{-1, 0}, {0, alongAxis}, {fullTurn, 0}};
  return surface;
}

Surface revolution(Instances& out, Id profile, const gp_Ax1& axis) {
  const Id origin = out.point(toVec3(axis.Location()));
  const Id placement = out.add("AXIS1_PLACEMENT('',#{},#{})", origin, out.direction(vectorOf(axis.Direction())));
  return {out.add("SURFACE_OF_REVOLUTION('',#{},#{})", profile, placement)};
}

Surface writeSurface(Instances& out, const GeomAdaptor_Surface& surface, Losses& losses) {
  const auto profile = [&] {
    const GeomAdaptor_Curve curve(Handle(Geom_SweptSurface)::DownCast(surface.Surface())->BasisCurve());
    const bool arc = (curve.GetType() == GeomAbs_Circle || curve.GetType() == GeomAbs_Ellipse) &&
                     curve.LastParameter() - curve.FirstParameter() < fullTurn - Precision::PConfusion();
    return arc ? writeTrimmedCurve(out, curve, true, losses) : writeCurve(out, curve, losses);
  };
  switch (surface.GetType()) {
    case GeomAbs_Plane:
      // Ax2() keeps the X and Y of a left-handed frame, and with them the normal.
      return {out.add("PLANE('',#{})", placementOf(out, surface.Plane().Position().Ax2())), {}, false};
    case GeomAbs_Cylinder:
      return roundSurface(out, "CYLINDRICAL", surface.Cylinder().Position(), real(surface.Cylinder().Radius()));
    case GeomAbs_Cone: {
      const gp_Cone cone = surface.Cone();
      return roundSurface(out, "CONICAL", cone.Position(),
                          real(cone.RefRadius()) + "," + real(std::abs(cone.SemiAngle())),
                          std::copysign(std::cos(cone.SemiAngle()), cone.SemiAngle()));
    }
    case GeomAbs_Sphere:
      return roundSurface(out, "SPHERICAL", surface.Sphere().Position(), real(surface.Sphere().Radius()));
    case GeomAbs_Torus: {
      const gp_Torus torus = surface.Torus();
      if (torus.MajorRadius() >= torus.MinorRadius()) {
        return roundSurface(out, "TOROIDAL", torus.Position(),
                            real(torus.MajorRadius()) + "," + real(torus.MinorRadius()));
      }
      const Id tube = writeCurve(out, GeomAdaptor_Curve(surface.Surface()->UIso(0)), losses);
      return revolution(out, tube, torus.Position().Ax2().Axis());
    }
    case GeomAbs_SurfaceOfRevolution:
      return revolution(out, profile(), surface.AxeOfRevolution());
    case GeomAbs_SurfaceOfExtrusion: {
      const Id curve = profile();
      return {out.add("SURFACE_OF_LINEAR_EXTRUSION('',#{},#{})", curve, unitVector(out, surface.Direction()))};
    }
    case GeomAbs_OffsetSurface: {
      const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface.Surface());
      Surface result = writeSurface(out, GeomAdaptor_Surface(offset->BasisSurface()), losses);
      const double distance = result.parameters.determinant() < 0 ? -offset->Offset() : offset->Offset();
      result.id = out.add("OFFSET_SURFACE('',#{},{},.F.)", result.id, real(distance));
      return result;
    }
    default:
      return {splineSurface(out, surface.Surface())};
  }
}

}  // namespace

Surface GeometryWriter::surfaceOf(const TopoDS_Face& face) {
  const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
  if (surface.IsNull()) throw Error("bad-geometry", "a face has no surface");
  return writeSurface(out_, GeomAdaptor_Surface(surface), losses_);
}

Id GeometryWriter::curveOf(const TopoDS_Edge& edge) { return writeCurve(out_, curveInSpace(edge), losses_); }

Id GeometryWriter::boundedCurveOf(const TopoDS_Edge& edge) {
  return writeTrimmedCurve(out_, curveInSpace(edge), edge.Orientation() != TopAbs_REVERSED, losses_);
}

std::optional<Id> GeometryWriter::parameterCurveOf(const TopoDS_Edge& edge, const TopoDS_Face& face,
                                                   const Surface& surface) {
  if (!surface.needsCurvesInParameters) return std::nullopt;
  double first = 0;
  double last = 0;
  Handle(Geom2d_Curve) source = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (source.IsNull()) return std::nullopt;
  if (Geom2dAdaptor_Curve(source).GetType() == GeomAbs_BSplineCurve) {
    const auto spline = Handle(Geom2d_BSplineCurve)::DownCast(Geom2dAdaptor_Curve(source).BSpline()->Copy());
    cutTo(*spline, first, last);
    source = spline;
  }
  const Geom2dAdaptor_Curve curve(BRep_Tool::IsClosed(edge, face) ? straightenedSeam(source) : source);
  const auto writePoint = [&](const gp_Pnt2d& p) { return out_.point(surface.parameters({p.X(), p.Y()})); };
  Id written = 0;
  if (curve.GetType() == GeomAbs_Line) {
    const Id start = writePoint(curve.Line().Location());
    const Vec2 step = surface.parameters.linear({curve.Line().Direction().X(), curve.Line().Direction().Y()});
    const Id direction = out_.add("DIRECTION('',({},{}))", real(normalized(step).x), real(normalized(step).y));
    written = out_.add("LINE('',#{},#{})", start, out_.add("VECTOR('',#{},{})", direction, real(length(step))));
  } else if (curve.GetType() == GeomAbs_BSplineCurve) {
    const Handle(Geom2d_BSplineCurve) spline = curve.BSpline();
    written = splineCurve(out_, *spline, [&](int i) { return writePoint(spline->Pole(i)); });
  } else {
    return std::nullopt;
  }
  if (parameterContext_ == 0) {
    parameterContext_ = out_.add(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('2D "
        "SPACE',''))");
  }
  const Id representation = out_.add("DEFINITIONAL_REPRESENTATION('',(#{}),#{})", written, parameterContext_);
  return out_.add("PCURVE('',#{},#{})", surface.id, representation);
}

}  // namespace sanmen::step
