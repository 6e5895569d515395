// Solids with flat faces and straight edges, built without any search or sewing.
#include "core/modelling/polyhedron.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>
#include <map>
#include <set>

#include "core/modelling/directions.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

TopoDS_Vertex vertexAt(Vec3 point, double tolerance) {
  TopoDS_Vertex vertex;
  BRep_Builder().MakeVertex(vertex, toKernel(point), tolerance);
  return vertex;
}

TopoDS_Edge edgeBetween(const TopoDS_Vertex& from, const TopoDS_Vertex& to, double tolerance) {
  const gp_Pnt start = BRep_Tool::Pnt(from);
  const gp_Vec along(start, BRep_Tool::Pnt(to));
  const BRep_Builder builder;
  TopoDS_Edge edge;
  builder.MakeEdge(edge, new Geom_Line(start, along), tolerance);
  builder.Add(edge, from.Oriented(TopAbs_FORWARD));
  builder.Add(edge, to.Oriented(TopAbs_REVERSED));
  builder.Range(edge, 0, along.Magnitude());
  return edge;
}

TopoDS_Face faceOn(Vec3 point, Vec3 normal, double tolerance) {
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, new Geom_Plane(toKernel(point), toDirection(normal)), tolerance);
  return face;
}

/// Along the normal, and twice as long as the loop's area.
Vec3 areaVectorOf(const Polyhedron::Loop& loop, const std::vector<Vec3>& vertices) {
  Vec3 sum;
  const Vec3 first = vertices[loop[0]];
  for (size_t i = 2; i < loop.size(); ++i) sum = sum + cross(vertices[loop[i - 1]] - first, vertices[loop[i]] - first);
  return sum;
}

bool facesInwards(const Polyhedron& polyhedron) {
  double volume = 0;
  for (const auto& face : polyhedron.faces) {
    for (const auto& loop : face) {
      volume += dot(areaVectorOf(loop, polyhedron.vertices), polyhedron.vertices[loop[0]] - polyhedron.vertices[0]);
    }
  }
  return volume < 0;
}

bool isPolyhedral(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    if (BRepAdaptor_Surface(TopoDS::Face(face.Current()), false).GetType() != GeomAbs_Plane) return false;
  }
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (BRepAdaptor_Curve(TopoDS::Edge(edge.Current())).GetType() != GeomAbs_Line) return false;
  }
  return true;
}

class PolyhedronMapper {
 public:
  explicit PolyhedronMapper(const Affine3& map)
      : map_(map), stretch_(std::max({1.0, length(map.x), length(map.y), length(map.z)})) {}

  TopoDS_Shape imageOf(const TopoDS_Shape& shape) {
    if (!images_.IsBound(shape)) images_.Bind(shape, build(shape.Oriented(TopAbs_FORWARD)));
    const TopoDS_Shape image = images_(shape).Oriented(shape.Orientation());
    return shape.ShapeType() == TopAbs_FACE && map_.determinant() < 0 ? image.Reversed() : image;
  }

 private:
  TopoDS_Shape build(const TopoDS_Shape& shape) {
    if (shape.ShapeType() == TopAbs_VERTEX) {
      const TopoDS_Vertex& vertex = TopoDS::Vertex(shape);
      return vertexAt(map_(toVec3(BRep_Tool::Pnt(vertex))), BRep_Tool::Tolerance(vertex) * stretch_);
    }
    if (shape.ShapeType() == TopAbs_EDGE) {
      const TopoDS_Edge& edge = TopoDS::Edge(shape);
      return edgeBetween(TopoDS::Vertex(imageOf(TopExp::FirstVertex(edge))),
                         TopoDS::Vertex(imageOf(TopExp::LastVertex(edge))), BRep_Tool::Tolerance(edge) * stretch_);
    }
    TopoDS_Shape image = shape.EmptyCopied().Located({});
    if (shape.ShapeType() == TopAbs_FACE) {
      const gp_Ax3 plane = BRepAdaptor_Surface(TopoDS::Face(shape), false).Plane().Position();
      image = faceOn(map_(toVec3(plane.Location())),
                     cross(map_.linear(toVec3(plane.XDirection())), map_.linear(toVec3(plane.YDirection()))),
                     tolerances::kernel);
    }
    for (TopoDS_Iterator child(shape); child.More(); child.Next()) BRep_Builder().Add(image, imageOf(child.Value()));
    image.Closed(shape.Closed());
    return image;
  }

  Affine3 map_;
  double stretch_;
  TopTools_DataMapOfShapeShape images_;
};

/// The corners on the plane through `point`, in order round `normal`; none if any corner lies beyond the plane.
Polyhedron::Loop supportedBy(const std::vector<Vec3>& corners, Vec3 point, Vec3 normal) {
  Polyhedron::Loop loop;
  Vec3 sum;
  for (size_t i = 0; i < corners.size(); ++i) {
    const double height = dot(corners[i] - point, normal);
    if (height > tolerances::kernel) return {};
    if (height > -tolerances::kernel) {
      loop.push_back(i);
      sum = sum + corners[i];
    }
  }
  const Vec3 centre = sum / static_cast<double>(loop.size());
  const Vec3 right = point - centre;
  std::ranges::sort(loop, {}, [&](size_t i) {
    return std::atan2(dot(corners[i] - centre, cross(normal, right)), dot(corners[i] - centre, right));
  });
  return loop;
}

}  // namespace

TopoDS_Shape solidOf(const Polyhedron& polyhedron) {
  const BRep_Builder builder;
  std::vector<TopoDS_Vertex> vertices;
  vertices.reserve(polyhedron.vertices.size());
  for (const Vec3 point : polyhedron.vertices) vertices.push_back(vertexAt(point, tolerances::kernel));

  std::map<std::pair<size_t, size_t>, TopoDS_Edge> edges;
  const auto edgeOf = [&](size_t from, size_t to) {
    const auto [low, high] = std::minmax(from, to);
    TopoDS_Edge& edge = edges[{low, high}];
    if (edge.IsNull()) edge = edgeBetween(vertices[low], vertices[high], tolerances::kernel);
    return edge.Oriented(from < to ? TopAbs_FORWARD : TopAbs_REVERSED);
  };

  const bool turnOver = facesInwards(polyhedron);
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (Polyhedron::Face loops : polyhedron.faces) {
    if (turnOver) std::ranges::for_each(loops, std::ranges::reverse);
    TopoDS_Face face =
        faceOn(polyhedron.vertices[loops[0][0]], areaVectorOf(loops[0], polyhedron.vertices), tolerances::kernel);
    for (const auto& loop : loops) {
      TopoDS_Wire wire;
      builder.MakeWire(wire);
      for (size_t i = 0; i < loop.size(); ++i) builder.Add(wire, edgeOf(loop[i], loop[(i + 1) % loop.size()]));
      wire.Closed(true);
      builder.Add(face, wire);
    }
    builder.Add(shell, face);
  }
  shell.Closed(true);
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

Polyhedron convexHullOf(const std::vector<Vec3>& corners) {
  Polyhedron hull{corners, {}};
  std::set<std::set<size_t>> seen;
  for (size_t a = 0; a < corners.size(); ++a) {
    for (size_t b = a + 1; b < corners.size(); ++b) {
      for (size_t c = b + 1; c < corners.size(); ++c) {
        const Vec3 normal = normalized(cross(corners[b] - corners[a], corners[c] - corners[a]));
        const Polyhedron::Loop loop = supportedBy(corners, corners[a], dot(normal, corners[a]) < 0 ? -normal : normal);
        if (!loop.empty() && seen.emplace(loop.begin(), loop.end()).second) hull.faces.push_back({loop});
      }
    }
  }
  return hull;
}

std::optional<TopoDS_Shape> mappedPolyhedron(const TopoDS_Shape& shape, const Affine3& map) {
  if (!isPolyhedral(shape)) return std::nullopt;
  return PolyhedronMapper(map).imageOf(shape);
}

}  // namespace sanmen
