// Builds primitives, and what is made by extruding, sweeping or revolving a profile.
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFill_Pipe.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/features/frame.hpp"
#include "core/features/geometry.hpp"
#include "core/modelling/pipe.hpp"
#include "core/tolerances.hpp"

namespace sanmen::features {
namespace {

using enum FeatureKind;

/// In the feature's own frame.
TopoDS_Shape primitiveOf(const Feature& feature) {
  const auto size = [&](std::string_view name) { return positive(feature, name); };
  switch (feature.kind) {
    case Block:
      return BRepPrimAPI_MakeBox(size("x-length"), size("y-length"), size("z-length")).Solid();
    case Wedge:
      if (feature.number("short-length") < 0) refuse(feature, "its short-length is below zero");
      return BRepPrimAPI_MakeWedge(size("x-length"), size("y-length"), size("z-length"), feature.number("short-length"))
          .Solid();
    case Sphere:
      return BRepPrimAPI_MakeSphere(size("radius")).Solid();
    case Cone: {
      const auto [height, top] = topOfCone(feature);
      if (std::abs(top - size("radius")) > tolerances::featureJoint) {
        return BRepPrimAPI_MakeCone(size("radius"), top, height).Solid();
      }
      [[fallthrough]];
    }
    case Cylinder:
      return BRepPrimAPI_MakeCylinder(size("radius"), size("height")).Solid();
    default:
      if (size("minor-radius") >= size("major-radius"))
        refuse(feature, "its minor-radius is not below its major-radius");
      return BRepPrimAPI_MakeTorus(size("major-radius"), size("minor-radius")).Solid();
  }
}

/// A face if the curve is closed and planar, else its wire.
TopoDS_Shape filled(const Feature& curve) {
  TopoDS_Wire wire = wireOf(curve);
  if (!wire.Closed()) return wire;
  const BRepBuilderAPI_MakeFace face(wire, true);
  if (!face.IsDone()) return wire;
  if (!BRepCheck_Analyzer(face.Face()).IsValid()) refuse(curve, "its outline crosses itself");
  return face.Face();
}

TopoDS_Shape profileOf(const Feature& feature) {
  const Feature& profile = *feature.operands.front().feature;
  if (isCurve(profile.kind)) return filled(profile);
  if (profile.kind == BezierSurface || profile.kind == NurbsSurface) return surfaceOf(profile);
  refuse(feature, "its profile is a " + std::string(nameOf(profile.kind)) + ", not a curve or surface", "bad-operand");
}

TopoDS_Shape extruded(const Feature& feature) {
  const Vec3 vector = feature.vector("vector");
  if (length(vector) <= tolerances::featureJoint) refuse(feature, "its vector has no length");
  return BRepPrimAPI_MakePrism(profileOf(feature), gp_Vec(toKernel(vector).XYZ())).Shape();
}

TopoDS_Shape revolved(const Feature& feature) {
  const Vec3 axis = normalized(feature.vector("axis"));
  const double angle = feature.number("angle");
  if (axis == Vec3{}) refuse(feature, "its axis has no length");
  if (angle == 0 || std::abs(angle) > 360) refuse(feature, "its angle must be from -360 to 360, and not 0");
  const gp_Ax1 line(toKernel(feature.vector("origin")), toKernel(angle < 0 ? -axis : axis).XYZ());
  BRepPrimAPI_MakeRevol revolution(profileOf(feature), line, toRadians(std::abs(angle)));
  if (!revolution.IsDone()) refuse(feature, "its profile crosses its axis");
  return revolution.Shape();
}

TopoDS_Shape swept(const Feature& feature) {
  const TopoDS_Shape profile = profileOf(feature);
  const TopoDS_Wire path = wireOf(*feature.operands.back().feature, true);
  if (!isCurve(feature.operands.front().feature->kind)) return BRepFill_Pipe(path, profile).Shape();
  TopoDS_Shape pipe =
      pipeAlong(path, TopExp_Explorer(profile, TopAbs_WIRE).Current(), profile.ShapeType() == TopAbs_FACE,
                TopExp::FirstVertex(TopoDS::Edge(TopExp_Explorer(path, TopAbs_EDGE).Current()), true));
  if (pipe.IsNull()) refuse(feature, "its profile cannot follow its path");
  return pipe;
}

/// Turns a solid right side out, and refuses one that is flat or unsound.
TopoDS_Shape checked(const Feature& feature, TopoDS_Shape shape) {
  GProp_GProps surface;
  BRepGProp::SurfaceProperties(shape, surface);
  const double thinnest = tolerances::featureJoint;
  if (std::abs(surface.Mass()) <= thinnest * thinnest) refuse(feature, "it has no area");
  if (TopExp_Explorer(shape, TopAbs_SOLID).More()) {
    GProp_GProps volume;
    BRepGProp::VolumeProperties(shape, volume);
    if (std::abs(volume.Mass()) <= thinnest * std::abs(surface.Mass())) refuse(feature, "it has no volume");
    if (volume.Mass() < 0) shape.Reverse();
  }
  if (!BRepCheck_Analyzer(shape).IsValid()) refuse(feature, "its faces cross each other");
  return shape;
}

}  // namespace

std::pair<double, double> topOfCone(const Feature& cone) {
  if (std::abs(cone.number("angle")) >= 90) refuse(cone, "its angle must be between -90 and 90");
  const double slope = std::tan(toRadians(cone.number("angle")));
  const double radius = positive(cone, "radius");
  const double height = positive(cone, "height");
  const double top = radius - height * slope;
  return top > tolerances::featureJoint ? std::pair{height, top} : std::pair{radius / slope, 0.0};
}

TopoDS_Shape shapeOf(const Feature& feature) {
  if (feature.kind == CompositeCurve) return filled(feature);
  if (isCurve(feature.kind)) return wireOf(feature);
  if (feature.kind == BezierSurface || feature.kind == NurbsSurface) return surfaceOf(feature);
  if (feature.kind <= Torus) return transformed(primitiveOf(feature), frameOf(feature));
  if (feature.operands.size() != (feature.kind == Sweep ? 2U : 1U)) {
    refuse(feature, feature.kind == Sweep ? "it needs a profile and a path" : "it needs a profile", "bad-operand");
  }
  if (feature.kind == Extrusion) return checked(feature, extruded(feature));
  return checked(feature, feature.kind == Sweep ? swept(feature) : revolved(feature));
}

}  // namespace sanmen::features
