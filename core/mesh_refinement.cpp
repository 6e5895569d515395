// Mends the worst edge first: by the other diagonal of its two triangles if that lies closer, or else by a new node.
#include "core/mesh_refinement.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <array>
#include <queue>
#include <unordered_map>

#include "core/shapes.hpp"

namespace sanmen {
namespace {

/// Beside a pole or a torn edge no number of nodes is enough, so a face may only grow so much.
constexpr int mostGrowth = 8, leastAllowance = 2000;

class Refiner {
 public:
  Refiner(const TopoDS_Face& face, const Poly_Triangulation& mesh, double deflection)
      : surface_(TopoDS::Face(face.Located({})), false), deflection_(deflection) {
    for (int i = 1; i <= mesh.NbNodes(); ++i)
      nodes_.push_back({toVec3(mesh.Node(i)), {mesh.UVNode(i).X(), mesh.UVNode(i).Y()}});
    for (int i = 1; i <= mesh.NbTriangles(); ++i) {
      const Poly_Triangle& triangle = mesh.Triangle(i);
      put(triangles_.size(), {triangle(1) - 1, triangle(2) - 1, triangle(3) - 1});
    }
    for (const Corners& corners : triangles_) {
      for (int i = 0; i < 3; ++i) {
        if (corners[i] < corners[(i + 1) % 3]) examine(corners[i], corners[(i + 1) % 3]);
      }
    }
  }

  /// False if there was nothing to do.
  bool refine() {
    const bool needed = !pending_.empty();
    const size_t mostNodes = mostGrowth * nodes_.size() + leastAllowance;
    while (!pending_.empty() && nodes_.size() < mostNodes) {
      const auto [sag, a, b] = pending_.top();
      pending_.pop();
      if (isInner(a, b)) mend(a, b, sag);
    }
    return needed;
  }

  void writeTo(Poly_Triangulation& mesh) const {
    const int known = mesh.NbNodes();
    mesh.ResizeNodes(static_cast<int>(nodes_.size()), true);
    for (int i = known; i < mesh.NbNodes(); ++i) {
      mesh.SetNode(i + 1, toKernel(nodes_[i].point));
      mesh.SetUVNode(i + 1, {nodes_[i].place.x, nodes_[i].place.y});
    }
    mesh.ResizeTriangles(static_cast<int>(triangles_.size()), false);
    for (int i = 0; i < mesh.NbTriangles(); ++i)
      mesh.SetTriangle(i + 1, {triangles_[i][0] + 1, triangles_[i][1] + 1, triangles_[i][2] + 1});
  }

 private:
  struct MeshNode {
    Vec3 point;
    Vec2 place;  ///< In the surface's parameters.
  };
  using Corners = std::array<int, 3>;
  /// The triangle on the left of an edge, and its third corner.
  struct Wing {
    size_t triangle = 0;
    int tip = 0;
  };

  static std::uint64_t keyOf(int from, int to) {
    return static_cast<std::uint64_t>(from) << 32U | static_cast<std::uint64_t>(to);
  }
  bool isInner(int a, int b) const { return wings_.contains(keyOf(a, b)) && wings_.contains(keyOf(b, a)); }

  void put(size_t index, const Corners& corners) {
    triangles_.resize(std::max(triangles_.size(), index + 1));
    triangles_[index] = corners;
    for (int i = 0; i < 3; ++i) wings_[keyOf(corners[i], corners[(i + 1) % 3])] = {index, corners[(i + 2) % 3]};
  }

  /// How far the chord's middle is from the surface.
  double sagOf(int a, int b) const {
    const Vec2 place = (nodes_[a].place + nodes_[b].place) / 2;
    gp_Pnt point;
    gp_Vec alongU, alongV;
    surface_.D1(place.x, place.y, point, alongU, alongV);
    const Vec3 normal = toVec3(gp_Pnt(alongU.Crossed(alongV).XYZ()));
    const double sag = dot(toVec3(point) - (nodes_[a].point + nodes_[b].point) / 2, normal);
    return length(normal) > 0 ? std::abs(sag) / length(normal) : 0;
  }

  void examine(int a, int b) {
    if (!isInner(a, b)) return;
    if (const double sag = sagOf(a, b); sag > deflection_) pending_.emplace(sag, a, b);
  }

  double areaOf(int a, int b, int c) const {
    return cross(nodes_[b].place - nodes_[a].place, nodes_[c].place - nodes_[a].place);
  }

  /// Both new triangles must keep their side and some area; and across a seam or pole the new edge could double one.
  bool mayTurn(int a, int b, int left, int right) const {
    constexpr double leastShare = 1e-3;
    const double whole = areaOf(a, b, left) + areaOf(b, a, right), share = areaOf(a, right, left) / whole;
    const auto isApart = [&](int other) {
      return distance(nodes_[other].point, nodes_[left].point) > deflection_ &&
             distance(nodes_[other].point, nodes_[right].point) > deflection_;
    };
    return share > leastShare && share < 1 - leastShare && !wings_.contains(keyOf(left, right)) &&
           !wings_.contains(keyOf(right, left)) && (isApart(a) || isApart(b));
  }

  void mend(int a, int b, double sag) {
    const Wing left = wings_.at(keyOf(a, b)), right = wings_.at(keyOf(b, a));
    wings_.erase(keyOf(a, b));
    wings_.erase(keyOf(b, a));
    if (mayTurn(a, b, left.tip, right.tip) && sagOf(left.tip, right.tip) < sag * 0.99) {
      put(left.triangle, {a, right.tip, left.tip});
      put(right.triangle, {b, left.tip, right.tip});
      examine(left.tip, right.tip);
      return;
    }
    const int middle = static_cast<int>(nodes_.size());
    const Vec2 place = (nodes_[a].place + nodes_[b].place) / 2;
    nodes_.push_back({toVec3(surface_.Value(place.x, place.y)), place});
    put(left.triangle, {a, middle, left.tip});
    put(right.triangle, {middle, a, right.tip});
    put(triangles_.size(), {middle, b, left.tip});
    put(triangles_.size(), {b, middle, right.tip});
    for (const int other : {a, b, left.tip, right.tip}) examine(middle, other);
  }

  BRepAdaptor_Surface surface_;
  double deflection_;
  std::vector<MeshNode> nodes_;
  std::vector<Corners> triangles_;
  std::unordered_map<std::uint64_t, Wing> wings_;
  std::priority_queue<std::tuple<double, int, int>> pending_;
};

}  // namespace

void refineTriangulation(const TopoDS_Face& face, double deflection) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
  if (mesh.IsNull() || !mesh->HasUVNodes() || BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Plane) return;
  // The face's edges may lie off its surface by their tolerance, and no node inside can make up for that.
  Refiner refiner(face, *mesh, std::max(deflection, 2 * BRep_Tool::MaxTolerance(face, TopAbs_VERTEX)));
  if (refiner.refine()) refiner.writeTo(*mesh);
}

}  // namespace sanmen
