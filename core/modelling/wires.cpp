// Curves in space, and the solids and surfaces that they sweep out.
#include "core/modelling/wires.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Check.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>

#include "core/features/frame.hpp"
#include "core/modelling/directions.hpp"
#include "core/modelling/outline.hpp"
#include "core/modelling/pipe.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen::primitive {
namespace {

bool coincide(Vec3 a, Vec3 b) { return distance(a, b) < tolerances::smallestFeature; }

void checkDistinct(const std::vector<Vec3>& points) {
  if (std::ranges::adjacent_find(points, coincide) != points.end()) refuse("two points in a row are the same");
}

TopoDS_Wire wireOf(const TopoDS_Shape& curve, const std::string& role) {
  if (curve.ShapeType() == TopAbs_WIRE) return TopoDS::Wire(curve);
  const std::vector<TopoDS_Shape> wires = wiresOf(curve);
  if (wires.size() != 1 || !subshapesOf(curve, TopAbs_FACE).empty()) refuse(role + " must be one unbroken curve");
  return TopoDS::Wire(wires[0]);
}

bool isSound(const TopoDS_Shape& shape) { return BRepAlgoAPI_Check(shape, false, true).IsValid(); }

TopoDS_Face faceWithin(const TopoDS_Wire& profile) {
  const BRepBuilderAPI_MakeFace face(profile, true);
  if (!face.IsDone()) refuse("a closed profile must be flat");
  if (!isSound(face.Face())) refuse("the profile crosses itself");
  return face.Face();
}

/// A point of a wire, with its unit tangent and its curvature as a vector towards the bend's centre.
struct Station {
  Vec3 point, tangent, curvature;
};

std::vector<Station> stationsOf(const TopoDS_Wire& wire) {
  std::vector<Station> stations;
  for (BRepTools_WireExplorer edge(wire); edge.More(); edge.Next()) {
    const BRepAdaptor_Curve curve(edge.Current());
    const bool reversed = edge.Current().Orientation() == TopAbs_REVERSED;
    const int steps = curve.GetType() == GeomAbs_Line ? 1 : 32 * (1 + curve.NbIntervals(GeomAbs_CN));
    for (int i = 0; i <= steps; ++i) {
      gp_Pnt point;
      gp_Vec first;
      gp_Vec second;
      curve.D2(std::lerp(curve.FirstParameter(), curve.LastParameter(), (reversed ? steps - i : i) / (1.0 * steps)),
               point, first, second);
      const Vec3 tangent = normalized(toVec3(first)) * (reversed ? -1 : 1);
      stations.push_back(
          {toVec3(point), tangent, cross(cross(tangent, toVec3(second)), tangent) / first.SquareMagnitude()});
    }
  }
  return stations;
}

/// Whether the section reaches the centre of a bend. A face then folds through itself, which the kernel does not
/// notice.
bool foldsInBend(const TopoDS_Wire& section, const TopoDS_Wire& path) {
  const std::vector<Station> along = stationsOf(path);
  const std::vector<Station> around = stationsOf(section);
  const auto start = std::ranges::min_element(along, {}, [centre = boundsOf(section).centre()](const Station& station) {
    return distance(station.point, centre);
  });
  std::vector<Affine3> frames(1);
  for (size_t i = 1; i < along.size(); ++i)
    frames.push_back(turnBetween({}, along[i - 1].tangent, along[i].tangent) * frames.back());
  for (size_t i = 0; i < along.size(); ++i) {
    const Vec3 curvature = (frames[start - along.begin()] * inverse(frames[i])).linear(along[i].curvature);
    for (const Station& rim : around) {
      if (dot(rim.point - start->point, curvature) > 1 - tolerances::touching) return true;
    }
  }
  return false;
}

}  // namespace

TopoDS_Shape polyline(const std::vector<Vec3>& points) {
  checkDistinct(points);
  const bool closed = coincide(points.front(), points.back());
  BRepBuilderAPI_MakePolygon polygon;
  for (size_t i = 0; i < points.size() - (closed ? 1 : 0); ++i) polygon.Add(toKernel(points[i]));
  if (closed) polygon.Close();
  return polygon.Wire();
}

TopoDS_Shape splineThrough(std::vector<Vec3> points) {
  checkDistinct(points);
  const bool closed = coincide(points.front(), points.back());
  if (closed) points.pop_back();
  const Handle(TColgp_HArray1OfPnt) array = new TColgp_HArray1OfPnt(1, static_cast<int>(points.size()));
  for (int i = 1; i <= array->Upper(); ++i) array->SetValue(i, toKernel(points[static_cast<size_t>(i - 1)]));
  GeomAPI_Interpolate spline(array, closed, tolerances::kernel);
  spline.Perform();
  if (!spline.IsDone()) refuse("no spline passes through these points");
  return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(spline.Curve())).Wire();
}

TopoDS_Shape circle(int facets, double radius) {
  if (facets == 0) return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(gp::XOY(), radius))).Wire();
  std::vector<Vec3> corners;
  for (const Vec2 corner : regularPolygon(facets, {}, radius)) corners.push_back({corner.x, corner.y, 0});
  corners.push_back(corners.front());
  return polyline(corners);
}

TopoDS_Shape arcThrough(Vec3 from, Vec3 through, Vec3 to) {
  if (length(cross(through - from, normalized(to - from))) < tolerances::smallestFeature) {
    refuse("the three points lie on one line");
  }
  const GC_MakeArcOfCircle arc(toKernel(from), toKernel(through), toKernel(to));
  return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(arc.Value())).Wire();
}

TopoDS_Shape joined(const std::vector<TopoDS_Shape>& curves) {
  return wireOf(gathered(curves), "the curves do not meet end to end, and their sum");
}

TopoDS_Shape extruded(const TopoDS_Shape& profile, Vec3 along) {
  TopoDS_Shape base = wireOf(profile, "the profile");
  if (BRep_Tool::IsClosed(base)) {
    base = faceWithin(TopoDS::Wire(base));
    const Vec3 normal = toVec3(BRepAdaptor_Surface(TopoDS::Face(base)).Plane().Axis().Direction());
    if (std::abs(dot(normal, along)) < tolerances::smallestFeature) refuse("the direction lies in the profile's plane");
  }
  base = BRepBuilderAPI_Transform(base, gp_Trsf(), true);
  TopoDS_Shape prism = BRepPrimAPI_MakePrism(base, toVector(along), true);
  if (base.ShapeType() == TopAbs_WIRE && !isSound(prism)) refuse("the surface would run into itself");
  return prism;
}

TopoDS_Shape swept(const TopoDS_Shape& profile, const TopoDS_Shape& path, bool fromOrigin) {
  const auto copyOf = [](const TopoDS_Wire& wire, const Affine3& map) {
    return TopoDS::Wire(BRepBuilderAPI_Transform(wire, toKernel(map), true).Shape());
  };
  const TopoDS_Wire spine = copyOf(wireOf(path, "the path"), {});
  const Station start = stationsOf(spine).at(0);
  const Affine3 ontoPath = translation(start.point) * turnBetween({}, {0, 0, 1}, start.tangent);
  const TopoDS_Wire section = copyOf(wireOf(profile, "the profile"), fromOrigin ? ontoPath : Affine3{});
  const bool closed = BRep_Tool::IsClosed(section);
  if (closed) faceWithin(section);
  if (foldsInBend(section, spine)) refuse("the profile is too wide for a bend of the path");
  TopoDS_Shape pipe = pipeAlong(spine, section, closed);
  if (pipe.IsNull() || !isSound(pipe)) {
    refuse("the sweep gives no valid shape: the profile must stand across the path, and be small enough for its bends");
  }
  return pipe;
}

}  // namespace sanmen::primitive
