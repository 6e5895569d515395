// Meshes a shape with the kernel, and joins the faces' triangles through the edges and vertices that they share.
#include "core/meshing.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_Context.hxx>
#include <BRepMesh_DelabellaMeshAlgoFactory.hxx>
#include <BRepMesh_FaceDiscret.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepMesh_MeshAlgoFactory.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/flat_triangles.hpp"
#include "core/mesh_refinement.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

constexpr uint32_t unassigned = UINT32_MAX;

/// Gives each node on an edge or vertex one number, whichever face it is reached from.
class FaceJoiner {
 public:
  explicit FaceJoiner(Tessellation& result) : result_(result) {}

  void add(const TopoDS_Face& face, int number) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) triangulation = BRep_Tool::Triangulation(face, location);
    if (triangulation.IsNull() || triangulation->NbTriangles() == 0) {
      ++result_.failedFaces;
      return;
    }
    std::vector<uint32_t> numbers(triangulation->NbNodes() + 1, unassigned);
    const auto place = [&](int node, uint32_t& shared) {
      if (shared == unassigned) {
        shared = static_cast<uint32_t>(result_.mesh.vertices.size());
        result_.mesh.vertices.push_back(toVec3(triangulation->Node(node).Transformed(location)));
      }
      return numbers[node] = shared;
    };
    for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
      const auto polygon = BRep_Tool::PolygonOnTriangulation(edge, triangulation, location);
      const TopoDS_Vertex first = TopExp::FirstVertex(edge);
      const TopoDS_Vertex last = TopExp::LastVertex(edge);
      if (polygon.IsNull() || first.IsNull() || last.IsNull()) continue;
      const int count = polygon->NbNodes();
      place(polygon->Node(1), sharedBy(first, 0));
      place(polygon->Node(count), sharedBy(last, 0));
      const bool collapsed = BRep_Tool::Degenerated(edge);
      for (int i = 2; i < count; ++i) place(polygon->Node(i), collapsed ? sharedBy(first, 0) : sharedBy(edge, i));
    }
    for (int i = 1; i <= triangulation->NbTriangles(); ++i) {
      Triangle triangle{};
      for (int corner = 0; corner < 3; ++corner) {
        const int node = triangulation->Triangle(i).Value(corner + 1);
        triangle[corner] = place(node, numbers[node]);
      }
      if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0]) continue;
      if (face.Orientation() == TopAbs_REVERSED) std::swap(triangle[1], triangle[2]);
      result_.mesh.triangles.push_back(triangle);
      result_.faces.push_back(number);
    }
  }

 private:
  uint32_t& sharedBy(const TopoDS_Shape& owner, size_t node) {
    const auto index = static_cast<size_t>(owners_.Add(owner));
    if (numbers_.size() < index) numbers_.resize(index);
    std::vector<uint32_t>& numbers = numbers_[index - 1];
    if (numbers.size() <= node) numbers.resize(node + 1, unassigned);
    return numbers[node];
  }

  Tessellation& result_;
  TopTools_IndexedMapOfShape owners_;
  std::vector<std::vector<uint32_t>> numbers_;
};

bool isPolygon(const TopoDS_Face& face) {
  if (BRepAdaptor_Surface(face, false).GetType() != GeomAbs_Plane) return false;
  for (TopExp_Explorer edges(face, TopAbs_EDGE); edges.More(); edges.Next()) {
    if (BRepAdaptor_Curve(TopoDS::Edge(edges.Current())).GetType() != GeomAbs_Line) return false;
  }
  return true;
}

bool isBoundedByClosedShells(const TopoDS_Shape& shape) {
  for (TopExp_Explorer shells(shape, TopAbs_SHELL); shells.More(); shells.Next()) {
    if (!BRep_Tool::IsClosed(shells.Current())) return false;
  }
  return !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SHELL).More();
}

/// The kernel's usual mesher takes seconds over a flat face with hundreds of holes, where its other one is quick.
class QuickOnPlanes : public BRepMesh_MeshAlgoFactory {
 public:
  Handle(IMeshTools_MeshAlgo)
      GetAlgo(GeomAbs_SurfaceType type, const IMeshTools_Parameters& parameters) const override {
    return type == GeomAbs_Plane ? BRepMesh_DelabellaMeshAlgoFactory().GetAlgo(type, parameters)
                                 : BRepMesh_MeshAlgoFactory::GetAlgo(type, parameters);
  }
};

bool isPerforated(const TopoDS_Shape& shape) {
  constexpr int manyLoops = 50;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    if (faces.Current().NbChildren() >= manyLoops) return true;
  }
  return false;
}

/// The kernel asks this between its steps whether to go on.
class Timekeeper : public Message_ProgressIndicator {
 public:
  explicit Timekeeper(std::chrono::steady_clock::time_point deadline) : deadline_(deadline) {}
  bool UserBreak() override { return std::chrono::steady_clock::now() >= deadline_; }
  void Show(const Message_ProgressScope& /*scope*/, bool /*force*/) override {}

 private:
  std::chrono::steady_clock::time_point deadline_;
};

Tessellation meshFaces(const TopoDS_Shape& shape, const MeshOptions& options, bool quickOnPlanes = false) {
  IMeshTools_Parameters parameters;
  parameters.Deflection = options.deflection;
  parameters.Angle = toRadians(options.angle);
  const Handle(BRepMesh_Context) context = new BRepMesh_Context(IMeshTools_MeshAlgoType_Watson);
  if (quickOnPlanes) context->SetFaceDiscret(new BRepMesh_FaceDiscret(new QuickOnPlanes));
  BRepMesh_IncrementalMesh mesher;
  mesher.SetShape(shape);
  mesher.ChangeParameters() = parameters;
  const Handle(Timekeeper) timekeeper = new Timekeeper(options.deadline);
  mesher.Perform(context, timekeeper->Start());
  Tessellation result;
  FaceJoiner joiner(result);
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(shape, TopAbs_FACE, faces);
  for (int i = 1; i <= faces.Extent(); ++i) {
    refineTriangulation(TopoDS::Face(faces(i)), options.deflection);
    joiner.add(TopoDS::Face(faces(i)), i);
    if (!isPolygon(TopoDS::Face(faces(i)))) ++result.curvedFaces;
  }
  return result;
}

void addWiresAndPoints(const TopoDS_Shape& shape, double angle, Tessellation& result) {
  for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(edges.Current());
    if (!BRep_Tool::IsGeometric(edge)) continue;
    const BRepAdaptor_Curve curve(edge);
    const GCPnts_TangentialDeflection points(curve, angle, result.deflection);
    std::vector<Vec3>& wire = result.wires.emplace_back();
    for (int i = 1; i <= points.NbPoints(); ++i) wire.push_back(toVec3(points.Value(i)));
    if (edge.Orientation() == TopAbs_REVERSED) std::ranges::reverse(wire);
    if (curve.GetType() != GeomAbs_Line) ++result.curvedWires;
  }
  for (TopExp_Explorer vertices(shape, TopAbs_VERTEX, TopAbs_EDGE); vertices.More(); vertices.Next()) {
    result.points.push_back(toVec3(BRep_Tool::Pnt(TopoDS::Vertex(vertices.Current()))));
  }
}

}  // namespace

Tessellation tessellate(const TopoDS_Shape& shape, const MeshOptions& options) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  if (box.IsVoid()) return {};
  const double diagonal = std::sqrt(box.SquareExtent());
  const double wanted = options.deflection > 0 ? options.deflection : diagonal * tolerances::defaultDeflection;
  const double deflection = std::max({wanted, diagonal * tolerances::finestDeflection, Precision::Confusion()});

  Tessellation result = meshFaces(shape, {deflection, options.angle, options.deadline}, isPerforated(shape));
  // Where two boundaries pass closer than the deflection, their chords cross and the face is torn. Finer ones do not.
  const bool closed = isBoundedByClosedShells(shape);
  result.torn = closed && !isWatertight(result.mesh);
  for (const double finer : {2.0, 6.0}) {
    if (result.failedFaces == 0 && !result.torn) break;
    BRepTools::Clean(shape);
    result = meshFaces(shape, {deflection / (finer * finer), options.angle / finer, options.deadline});
    result.torn = closed && !isWatertight(result.mesh);
  }
  absorbFlatTriangles(result.mesh, result.faces, diagonal);
  result.deflection = deflection;
  addWiresAndPoints(shape, toRadians(options.angle), result);
  return result;
}

}  // namespace sanmen
