// Lists a feature's vertices in the feature file's order, and counts its edges and faces.
#include "core/features/numbering.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <GCPnts_QuasiUniformAbscissa.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "core/features/frame.hpp"
#include "core/features/geometry.hpp"
#include "core/limits.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

using enum FeatureKind;

int quartersIn(double radians) {
  return std::max(1, static_cast<int>(std::ceil(radians / (pi / 2) - tolerances::rigidMap)));
}

/// A clothoid has a vertex for each 10 mm of its length.
std::vector<double> splitsOf(const Feature& feature, const BRepAdaptor_Curve& curve) {
  std::vector<double> splits{curve.FirstParameter()};
  if (curve.GetType() == GeomAbs_Circle || curve.GetType() == GeomAbs_Ellipse) {
    for (int i = 1; i < quartersIn(curve.LastParameter() - splits[0]); ++i) splits.push_back(splits[0] + i * pi / 2);
  } else if (feature.kind == Clothoid) {
    const double count = std::abs(feature.number("end-length") - feature.number("start-length")) / 10 + 1;
    const GCPnts_QuasiUniformAbscissa points(curve,
                                             static_cast<int>(std::clamp<double>(count, 2, limits::featurePoints)));
    for (int i = 2; i < points.NbPoints(); ++i) splits.push_back(points.Parameter(i));
  }
  return splits;
}

/// A curve or surface, with a point inside each of its edges.
struct Outline {
  std::vector<Vec3> vertices, middles;
};

Outline outlineOf(const Feature& feature) {
  Outline outline;
  if (!features::isCurve(feature.kind)) {
    const BRepAdaptor_Surface surface(TopoDS::Face(features::surfaceOf(feature)));
    const auto at = [&](Vec2 p) {
      return toVec3(surface.Value(std::lerp(surface.FirstUParameter(), surface.LastUParameter(), p.x),
                                  std::lerp(surface.FirstVParameter(), surface.LastVParameter(), p.y)));
    };
    return {{at({0, 0}), at({1, 0}), at({1, 1}), at({0, 1})}, {at({0.5, 0}), at({1, 0.5}), at({0.5, 1}), at({0, 0.5})}};
  }
  const TopoDS_Wire wire = features::wireOf(feature);
  Vec3 end;
  for (TopExp_Explorer edge(wire, TopAbs_EDGE); edge.More(); edge.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge.Current()));
    std::vector<double> splits = splitsOf(feature, curve);
    splits.push_back(curve.LastParameter());
    for (size_t i = 0; i + 1 < splits.size(); ++i) {
      outline.vertices.push_back(toVec3(curve.Value(splits[i])));
      outline.middles.push_back(toVec3(curve.Value((splits[i] + splits[i + 1]) / 2)));
    }
    end = toVec3(curve.Value(splits.back()));
  }
  if (!wire.Closed()) outline.vertices.push_back(end);
  return outline;
}

void addRing(std::vector<Vec3>& vertices, double radius, double z) {
  vertices.insert(vertices.end(), {{radius, 0, z}, {0, radius, z}, {-radius, 0, z}, {0, -radius, z}});
}

Numbering ofPrimitive(const Feature& feature) {
  Numbering result{{}, 12, 6};
  std::vector<Vec3>& vertices = result.vertices;
  if (feature.kind == Block || feature.kind == Wedge) {
    const double x = feature.number("x-length");
    const double y = feature.number("y-length");
    const double far = feature.kind == Wedge ? feature.number("short-length") : x;
    for (const double z : {0.0, feature.number("z-length")}) {
      vertices.insert(vertices.end(), {{0, 0, z}, {x, 0, z}, {far, y, z}, {0, y, z}});
    }
  } else if (feature.kind == Torus) {
    const double major = feature.number("major-radius");
    const double minor = feature.number("minor-radius");
    std::vector<Vec3> outward;
    addRing(outward, 1, 0);
    for (const Vec3 out : outward) {
      for (const Vec3 tube : outward) vertices.push_back(out * (major + minor * tube.x) + Vec3{0, 0, minor * tube.y});
    }
    result.edges = 32;
    result.faces = 16;
  } else {
    const double radius = feature.number("radius");
    addRing(vertices, radius, 0);
    if (feature.kind == Sphere) {
      vertices.insert(vertices.end(), {{0, 0, radius}, {0, 0, -radius}});
      result.faces = 8;
    } else {
      const auto [height, top] =
          feature.kind == Cone ? features::topOfCone(feature) : std::pair{feature.number("height"), radius};
      addRing(vertices, top, height);
    }
  }
  const Affine3 frame = frameOf(feature);
  for (Vec3& vertex : vertices) vertex = frame(vertex);
  return result;
}

/// The motion that carries a profile from the path's start to its end without twisting.
Affine3 transportAlong(const Feature& path) {
  constexpr double stepAngle = 0.01;
  Affine3 map;
  std::optional<Vec3> lastPoint;
  Vec3 lastTangent;
  const TopoDS_Wire wire = features::wireOf(path, true);
  for (TopExp_Explorer edge(wire, TopAbs_EDGE); edge.More(); edge.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge.Current()));
    const GCPnts_TangentialDeflection steps(curve, stepAngle, Precision::Infinite());
    for (int i = 1; i <= steps.NbPoints(); ++i) {
      const Vec3 point = toVec3(steps.Value(i));
      const Vec3 tangent = normalized(toVec3(curve.DN(steps.Parameter(i), 1).XYZ()));
      if (lastPoint) map = translation(point - *lastPoint) * turnBetween(*lastPoint, lastTangent, tangent) * map;
      lastPoint = point;
      if (tangent != Vec3{}) lastTangent = tangent;
    }
  }
  return map;
}

Numbering ofRevolution(const Feature& feature, const Outline& profile, bool solid) {
  const Vec3 origin = feature.vector("origin");
  const Vec3 axis = normalized(feature.vector("axis"));
  const double angle = toRadians(feature.number("angle"));
  const auto offAxis = [&](Vec3 p) { return length(cross(p - origin, axis)) > tolerances::featureJoint; };
  const long quarters = quartersIn(std::abs(angle));
  const bool whole = std::abs(feature.number("angle")) == 360;
  const long stations = whole ? quarters : quarters + 1;
  Numbering result{profile.vertices};
  for (long i = 1; i < stations; ++i) {
    const double turned = std::copysign(std::min(static_cast<double>(i) * pi / 2, std::abs(angle)), angle);
    for (const Vec3 vertex : profile.vertices) {
      if (offAxis(vertex)) result.vertices.push_back(rotation(origin, axis, turned)(vertex));
    }
  }
  const long edges = std::ranges::count_if(profile.middles, offAxis);
  result.edges = edges * stations + std::ranges::count_if(profile.vertices, offAxis) * quarters +
                 (whole ? 0 : std::ssize(profile.middles) - edges);
  result.faces = edges * quarters + (solid && !whole ? 2 : 0);
  return result;
}

}  // namespace

Numbering numberingOf(const Node& node) {
  const Feature& feature = *node.feature;
  if (feature.kind >= Block && feature.kind <= Torus) return ofPrimitive(feature);
  if (feature.kind <= CompositeCurve) {
    Outline outline = outlineOf(feature);
    return {std::move(outline.vertices), std::ssize(outline.middles), node.shape->ShapeType() == TopAbs_FACE ? 1 : 0};
  }
  const Outline profile = outlineOf(*feature.operands.front().feature);
  const bool solid = TopExp_Explorer(*node.shape, TopAbs_SOLID).More();
  if (feature.kind == Revolution) return ofRevolution(feature, profile, solid);
  const Affine3 toEnd = feature.kind == Extrusion ? translation(feature.vector("vector"))
                                                  : transportAlong(*feature.operands.back().feature);
  const long edges = std::ssize(profile.middles);
  Numbering result{profile.vertices, 2 * edges + std::ssize(profile.vertices), edges + (solid ? 2 : 0)};
  for (const Vec3 vertex : profile.vertices) result.vertices.push_back(toEnd(vertex));
  return result;
}

}  // namespace sanmen
