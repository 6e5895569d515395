// Reads the kernel's triangulation of a shape into bodies, and tells sharp edges from tangent ones.
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include "core/tolerances.hpp"
#include "render/scene/bodies.hpp"

namespace sanmen::rendering {
namespace {

/// An edge as one of its faces has it.
struct EdgeUse {
  TopoDS_Face face;
  std::vector<std::uint32_t> vertices;
};

/// Zero at the apex of a cone, which makes the normals that are interpolated round it right.
Vec3 normalAt(const BRepAdaptor_Surface& surface, const gp_Pnt2d& at) {
  constexpr double stepInward = 1e-4;  // Away from a pole, as a share of the way to the face's middle.
  const gp_XY middle((surface.FirstUParameter() + surface.LastUParameter()) / 2,
                     (surface.FirstVParameter() + surface.LastVParameter()) / 2);
  for (const gp_XY& uv : {at.XY(), at.XY() + (middle - at.XY()) * stepInward}) {
    gp_Pnt point;
    gp_Vec alongU;
    gp_Vec alongV;
    surface.D1(uv.X(), uv.Y(), point, alongU, alongV);
    const Vec3 normal = cross(toVec3(alongU.XYZ()), toVec3(alongV.XYZ()));
    if (length(normal) > tolerances::alongSight * (alongU.SquareMagnitude() + alongV.SquareMagnitude()) ||
        (uv.X() != at.X() || uv.Y() != at.Y())) {
      return normalized(normal);
    }
    if (surface.GetType() == GeomAbs_Cone) break;
  }
  return {};
}

/// Whether two faces that meet smoothly lie on one simple surface.
bool onOneSurface(const TopoDS_Face& firstFace, const TopoDS_Face& secondFace) {
  const BRepAdaptor_Surface first(firstFace, false);
  const BRepAdaptor_Surface second(secondFace, false);
  if (first.GetType() != second.GetType()) return false;
  const auto same = [](const gp_Pnt& a, const gp_Pnt& b) { return a.Distance(b) < tolerances::sameDrawnSurface; };
  switch (first.GetType()) {
    case GeomAbs_Plane:
      return true;
    case GeomAbs_Cylinder:
      return gp_Lin(first.Cylinder().Axis()).Contains(second.Cylinder().Location(), tolerances::sameDrawnSurface);
    case GeomAbs_Cone:
      return same(first.Cone().Apex(), second.Cone().Apex());
    case GeomAbs_Sphere:
      return same(first.Sphere().Location(), second.Sphere().Location());
    case GeomAbs_Torus:
      return same(first.Torus().Location(), second.Torus().Location());
    default:
      return false;
  }
}

class BodyBuilder {
 public:
  void addFace(const TopoDS_Face& face, Colour colour) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation)& facets = BRep_Tool::Triangulation(face, location);
    if (facets.IsNull() || !facets->HasUVNodes()) return;
    const BRepAdaptor_Surface surface(face);
    const bool reversed = face.Orientation() == TopAbs_REVERSED;
    const auto first = static_cast<std::uint32_t>(body_.normals.size());
    const auto vertexOf = [first](int node) { return first + static_cast<std::uint32_t>(node - 1); };
    for (int i = 1; i <= facets->NbNodes(); ++i) {
      body_.addVertex(toVec3(facets->Node(i).Transformed(location)),
                      normalAt(surface, facets->UVNode(i)) * (reversed ? -1 : 1), colour);
    }
    for (int i = 1; i <= facets->NbTriangles(); ++i) {
      const Poly_Triangle& corners = facets->Triangle(i);
      body_.mesh.triangles.push_back(
          {vertexOf(corners(1)), vertexOf(corners(reversed ? 3 : 2)), vertexOf(corners(reversed ? 2 : 3))});
    }
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      const auto& polygon = BRep_Tool::PolygonOnTriangulation(edge, facets, location);
      if (polygon.IsNull() || BRep_Tool::Degenerated(edge)) continue;
      const auto index = static_cast<size_t>(edges_.Add(edge));
      uses_.resize(std::max(uses_.size(), index));
      EdgeUse& use = uses_[index - 1].emplace_back(EdgeUse{face, {}});
      for (int i = 1; i <= polygon->NbNodes(); ++i) use.vertices.push_back(vertexOf(polygon->Node(i)));
    }
  }

  Body finish() {
    for (const std::vector<EdgeUse>& uses : uses_) {
      const bool smooth = uses.size() == 2 && meetSmoothly(uses[0], uses[1]);
      const bool oneColour = smooth && body_.colours[uses[0].vertices[0]] == body_.colours[uses[1].vertices[0]];
      if (oneColour && (uses[0].face.IsSame(uses[1].face) || onOneSurface(uses[0].face, uses[1].face))) continue;
      Line& line = body_.lines.emplace_back(Line{smooth ? Line::Kind::Tangent : Line::Kind::Edge, {}});
      for (const std::uint32_t vertex : uses[0].vertices) line.points.push_back(body_.mesh.vertices[vertex]);
    }
    return std::move(body_);
  }

 private:
  bool meetSmoothly(const EdgeUse& first, const EdgeUse& second) const {
    return std::ranges::equal(first.vertices, second.vertices, [this](std::uint32_t a, std::uint32_t b) {
      const Vec3 one = body_.normals[a];
      const Vec3 other = body_.normals[b];
      return one == Vec3{} || other == Vec3{} || distance(one, other) < tolerances::drawnTangency;
    });
  }

  Body body_;
  TopTools_IndexedMapOfShape edges_;
  std::vector<std::vector<EdgeUse>> uses_;
};

}  // namespace

ShapeBodies bodiesOf(const TopoDS_Shape& shape, const MeshOptions& options, const FaceColour& colourOf) {
  Tessellation tessellation = tessellate(shape, options);
  ShapeBodies result{.points = std::move(tessellation.points), .failedFaces = tessellation.failedFaces};
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  const auto addBody = [&](const TopoDS_Shape& holder, TopAbs_ShapeEnum avoided) {
    BodyBuilder builder;
    for (TopExp_Explorer face(holder, TopAbs_FACE, avoided); face.More(); face.Next()) {
      builder.addFace(TopoDS::Face(face.Current()), colourOf(faces.FindIndex(face.Current())));
    }
    Body body = builder.finish();
    body.deflection = tessellation.deflection;
    body.closed = avoided != TopAbs_SOLID && tessellation.failedFaces == 0;
    if (!body.mesh.triangles.empty()) result.bodies.push_back(std::move(body));
  };
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) addBody(solid.Current(), TopAbs_SHAPE);
  addBody(shape, TopAbs_SOLID);

  Body curves;
  for (auto& wire : tessellation.wires) curves.lines.push_back({Line::Kind::Wire, std::move(wire)});
  if (!curves.lines.empty()) result.bodies.push_back(std::move(curves));
  return result;
}

}  // namespace sanmen::rendering
