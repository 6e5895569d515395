// Walks a shape from solids down to vertices, writing each shared edge and vertex once.
#include "formats/step/topology.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepClass3d.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <NCollection_DataMap.hxx>
#include <ShapeAnalysis_ShapeTolerance.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedDataMapOfShapeListOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include "core/shapes.hpp"

namespace sanmen::step {
namespace {

template <class Value>
using ShapeMap = NCollection_DataMap<TopoDS_Shape, Value, TopTools_ShapeMapHasher>;

bool bounds(const TopoDS_Shape& shape) {
  return shape.Orientation() == TopAbs_FORWARD || shape.Orientation() == TopAbs_REVERSED;
}

TopoDS_Face forward(const TopoDS_Shape& face) { return TopoDS::Face(face.Oriented(TopAbs_FORWARD)); }

/// Writes one solid or sheet.
class BodyWriter {
 public:
  BodyWriter(const TopoDS_Shape& body, Instances& out, GeometryWriter& geometry, Losses& losses)
      : out_(out), geometry_(geometry), losses_(losses) {
    TopExp::MapShapesAndUniqueAncestors(body, TopAbs_EDGE, TopAbs_FACE, facesOfEdge_);
  }

  Id face(const TopoDS_Shape& oriented) {
    const TopoDS_Face face = forward(oriented);
    const bool outward = oriented.Orientation() != TopAbs_REVERSED;
    std::vector<Id> loops;
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
      if (const auto id = loop(TopoDS::Wire(wires.Current()), face)) {
        loops.push_back(out_.add("FACE_BOUND('',#{},{})", *id, flag(outward)));
      }
    }
    const Surface written = surface(face);
    return out_.add("ADVANCED_FACE('',{},#{},{})", list(loops), written.id,
                    flag(outward == (written.parameters.determinant() > 0)));
  }

 private:
  Surface surface(const TopoDS_Face& face) {
    if (const Surface* known = surfaces_.Seek(face)) return *known;
    return *surfaces_.Bound(face, geometry_.surfaceOf(face));
  }

  Id vertex(const TopoDS_Vertex& vertex) {
    if (vertex.IsNull()) throw Error("bad-geometry", "an edge has no end");
    if (const Id* known = ids_.Seek(vertex)) return *known;
    return *ids_.Bound(vertex, out_.add("VERTEX_POINT('',#{})", out_.point(toVec3(BRep_Tool::Pnt(vertex)))));
  }

  Id edge(const TopoDS_Edge& oriented) {
    if (const Id* known = ids_.Seek(oriented)) return *known;
    const TopoDS_Edge edge = TopoDS::Edge(oriented.Oriented(TopAbs_FORWARD));
    Id curve = geometry_.curveOf(edge);
    std::vector<Id> inParameters;
    bool seam = false;
    for (const TopoDS_Shape& neighbour : facesOfEdge_.FindFromKey(edge)) {
      const TopoDS_Face face = forward(neighbour);
      const auto first = geometry_.parameterCurveOf(edge, face, surface(face));
      if (first && BRep_Tool::IsClosed(edge, face)) {
        const auto second = geometry_.parameterCurveOf(TopoDS::Edge(edge.Reversed()), face, surface(face));
        if (!second) continue;
        inParameters = {*first, *second};
        seam = true;
      } else if (first && inParameters.size() < 2) {
        inParameters.push_back(*first);
      }
    }
    if (!inParameters.empty()) {
      curve = out_.add("{}_CURVE('',#{},{},.CURVE_3D.)", seam ? "SEAM" : "SURFACE", curve, list(inParameters));
    }
    const Id from = vertex(TopExp::FirstVertex(edge));
    const Id to = vertex(TopExp::LastVertex(edge));
    return *ids_.Bound(edge, out_.add("EDGE_CURVE('',#{},#{},#{},.T.)", from, to, curve));
  }

  /// Head to tail, and without the edges of no length that STEP does not have.
  std::vector<TopoDS_Edge> edgesInOrder(const TopoDS_Wire& wire, const TopoDS_Face& face) {
    std::vector<TopoDS_Edge> edges;
    for (TopExp_Explorer stored(wire, TopAbs_EDGE); stored.More(); stored.Next()) {
      if (bounds(stored.Current())) {
        edges.push_back(TopoDS::Edge(stored.Current()));
      } else {
        losses_.drop("edge inside a face");
      }
    }
    // A triangle's edges are often stored in order, and then there is no other order to find.
    const auto follows = [&](size_t i) {
      return TopExp::LastVertex(edges[i], true).IsSame(TopExp::FirstVertex(edges[i + 1], true));
    };
    if (edges.size() > 3 || (edges.size() == 3 && !(follows(0) && follows(1)))) {
      std::vector<TopoDS_Edge> ordered;
      for (BRepTools_WireExplorer next(wire, face); next.More(); next.Next()) ordered.push_back(next.Current());
      if (ordered.size() == edges.size()) edges = std::move(ordered);
    }
    const auto isPole = [](const TopoDS_Edge& edge) { return BRep_Tool::Degenerated(edge); };
    // Open CASCADE's reader drops a seam that runs to a pole and straight back. With both poles gone it takes a ball
    // with a hole for the cap on that hole. It mostly keeps a seam that the loop starts and ends on.
    if (std::ranges::count_if(edges, isPole) > 1)
      std::rotate(edges.begin(), std::ranges::find_if(edges, isPole), edges.end());
    std::erase_if(edges, isPole);
    return edges;
  }

  std::optional<Id> loop(const TopoDS_Wire& wire, const TopoDS_Face& face) {
    const std::vector<TopoDS_Edge> edges = edgesInOrder(wire, face);
    const bool wholeSphere =
        edges.size() == 2 && edges[0].IsSame(edges[1]) && BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Sphere;
    if (edges.empty() || wholeSphere) {
      const TopExp_Explorer corner(wire, TopAbs_VERTEX);
      if (!corner.More() || !bounds(corner.Current())) return std::nullopt;
      return out_.add("VERTEX_LOOP('',#{})", vertex(TopoDS::Vertex(corner.Current())));
    }
    std::vector<Id> uses;
    uses.reserve(edges.size());
    for (const TopoDS_Edge& use : edges) {
      uses.push_back(out_.add("ORIENTED_EDGE('',*,*,#{},{})", edge(use), flag(use.Orientation() == TopAbs_FORWARD)));
    }
    return out_.add("EDGE_LOOP('',{})", list(uses));
  }

  Instances& out_;
  GeometryWriter& geometry_;
  Losses& losses_;
  TopTools_IndexedDataMapOfShapeListOfShape facesOfEdge_;
  ShapeMap<Surface> surfaces_;
  ShapeMap<Id> ids_;
};

struct ShapeWriter {
  const std::string& name;
  Instances& out;
  GeometryWriter& geometry;
  Losses& losses;
  TopTools_IndexedMapOfShape faceNumbers;
  Items items;

  Id shell(const TopoDS_Shape& shape, bool closed) {
    BodyWriter body(shape, out, geometry, losses);
    std::vector<Id> faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      faces.push_back(body.face(face.Current()));
      items.faces.emplace_back(faceNumbers.FindIndex(face.Current()), faces.back());
    }
    return out.add("{}_SHELL('',{})", closed ? "CLOSED" : "OPEN", list(faces));
  }

  void addSheet(const TopoDS_Shape& shape) {
    const bool closed = shape.ShapeType() == TopAbs_SHELL && BRep_Tool::IsClosed(shape);
    items.sheets.push_back(out.add("SHELL_BASED_SURFACE_MODEL({},(#{}))", name, shell(shape, closed)));
  }

  void addSolid(const TopoDS_Solid& solid) {
    std::vector<TopoDS_Shape> shells;
    for (TopExp_Explorer each(solid, TopAbs_SHELL); each.More(); each.Next()) shells.push_back(each.Current());
    if (shells.empty()) return;
    if (!std::ranges::all_of(shells, [](const TopoDS_Shape& each) { return BRep_Tool::IsClosed(each); })) {
      losses.approximate("solid that is not closed", "surface");
      for (const TopoDS_Shape& each : shells) addSheet(each);
      return;
    }
    if (shells.size() == 1) {
      items.solids.push_back(out.add("MANIFOLD_SOLID_BREP({},#{})", name, shell(shells.front(), true)));
      return;
    }
    TopoDS_Shape outer = BRepClass3d::OuterShell(solid);
    if (outer.IsNull()) outer = shells.front();
    std::vector<Id> voids;
    for (const TopoDS_Shape& each : shells) {
      if (each.IsSame(outer)) continue;
      voids.push_back(out.add("ORIENTED_CLOSED_SHELL('',*,#{},.F.)", shell(each.Reversed(), true)));
    }
    items.solids.push_back(out.add("BREP_WITH_VOIDS({},#{},{})", name, shell(outer, true), list(voids)));
  }

  void addCurvesAndPoints(const TopoDS_Shape& shape) {
    std::vector<Id> members;
    for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      if (!BRep_Tool::Degenerated(edge)) members.push_back(geometry.boundedCurveOf(edge));
    }
    for (TopExp_Explorer vertices(shape, TopAbs_VERTEX, TopAbs_EDGE); vertices.More(); vertices.Next()) {
      members.push_back(out.point(toVec3(BRep_Tool::Pnt(TopoDS::Vertex(vertices.Current())))));
    }
    if (!members.empty()) items.curveSets.push_back(out.add("GEOMETRIC_CURVE_SET({},{})", name, list(members)));
  }
};

}  // namespace

Items writeShape(const TopoDS_Shape& shape, const std::string& name, Instances& out, GeometryWriter& geometry,
                 Losses& losses) {
  ShapeWriter writer{name, out, geometry, losses, {}, {}};
  TopExp::MapShapes(shape, TopAbs_FACE, writer.faceNumbers);
  TopExp_Explorer each;
  for (each.Init(shape, TopAbs_SOLID); each.More(); each.Next()) writer.addSolid(TopoDS::Solid(each.Current()));
  for (each.Init(shape, TopAbs_SHELL, TopAbs_SOLID); each.More(); each.Next()) writer.addSheet(each.Current());
  for (each.Init(shape, TopAbs_FACE, TopAbs_SHELL); each.More(); each.Next()) writer.addSheet(each.Current());
  writer.addCurvesAndPoints(shape);
  writer.items.tolerance = ShapeAnalysis_ShapeTolerance().Tolerance(shape, 0, TopAbs_VERTEX);
  return std::move(writer.items);
}

}  // namespace sanmen::step
