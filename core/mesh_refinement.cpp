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

  struct Spot {
    Vec3 point, normal;
  };
  Spot spotAt(Vec2 place) const {
    gp_Pnt point;
    gp_Vec alongU, alongV;
    surface_.D1(place.x, place.y, point, alongU, alongV);
    return {toVec3(point), normalized(toVec3(gp_Pnt(alongU.Crossed(alongV).XYZ())))};
  }

  /// How far the chord's middle is from the surface.
  double sagOf(int a, int b) const {
    const Spot spot = spotAt((nodes_[a].place + nodes_[b].place) / 2);
    return std::abs(dot(spot.point - (nodes_[a].point + nodes_[b].point) / 2, spot.normal));
  }

  void examine(int a, int b) {
    if (!isInner(a, b)) return;
    if (const double sag = sagOf(a, b); sag > deflection_) pending_.emplace(sag, a, b);
  }

  /// Near a pole, a triangle that is sound in the parameters may stand on edge in space, or lie face down.
  bool liesWell(const Corners& corners) const {
    constexpr double leastCosine = 0.3;
    const MeshNode &a = nodes_[corners[0]], &b = nodes_[corners[1]], &c = nodes_[corners[2]];
    const Vec3 normal = cross(b.point - a.point, c.point - a.point);
    return cross(b.place - a.place, c.place - a.place) > 0 && length(normal) > deflection_ * deflection_ / 1000 &&
           dot(normal, spotAt((a.place + b.place + c.place) / 3).normal) > leastCosine * length(normal);
  }

  /// Puts the triangles in the place of the two along an edge, if they all lie well.
  bool replace(int a, int b, const std::vector<Corners>& fresh) {
    if (!std::ranges::all_of(fresh, [&](const Corners& corners) { return liesWell(corners); })) return false;
    const std::array freed{wings_.at(keyOf(a, b)).triangle, wings_.at(keyOf(b, a)).triangle};
    wings_.erase(keyOf(a, b));
    wings_.erase(keyOf(b, a));
    for (size_t i = 0; i < fresh.size(); ++i) put(i < freed.size() ? freed[i] : triangles_.size(), fresh[i]);
    return true;
  }

  void mend(int a, int b, double sag) {
    constexpr double leastGain = 0.99;
    const int left = wings_.at(keyOf(a, b)).tip, right = wings_.at(keyOf(b, a)).tip;
    if (!wings_.contains(keyOf(left, right)) && !wings_.contains(keyOf(right, left)) &&
        sagOf(left, right) < sag * leastGain && replace(a, b, {{a, right, left}, {b, left, right}})) {
      return examine(left, right);
    }
    const int middle = static_cast<int>(nodes_.size());
    const Vec2 place = (nodes_[a].place + nodes_[b].place) / 2;
    nodes_.push_back({spotAt(place).point, place});
    if (!replace(a, b, {{a, middle, left}, {middle, a, right}, {middle, b, left}, {b, middle, right}}))
      return nodes_.pop_back();
    for (const int other : {a, b, left, right}) examine(middle, other);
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
