// The checks of a triangle mesh.
#include <fmt/core.h>

#include <set>

#include "core/check/crossings.hpp"
#include "core/check/faults.hpp"
#include "core/check/sides.hpp"
#include "core/flat_triangles.hpp"
#include "core/tolerances.hpp"

namespace sanmen::check {
namespace {

/// One triangle's use of an edge. Corner c of triangle t has the number 3t + c.
struct EdgeUse {
  uint32_t low, high;  ///< Vertices.
  int lowCorner, highCorner;
  bool rising;

  int triangle() const { return lowCorner / 3; }
};

class MeshChecker {
 public:
  MeshChecker(const Mesh& written, Faults& faults)
      : faults_(faults),
        size_(boxOfVertices(written).diagonal()),
        mesh_{written.vertices, {}},
        sides_(written.triangles.size()),
        fans_(3 * written.triangles.size()),
        rims_(written.vertices.size()),
        onCrowdedEdge_(written.vertices.size()),
        unpaired_(written.triangles.size()),
        crossed_(written.triangles.size()) {
    keepDistinctTriangles(written);
  }

  void run() {
    checkEdges();
    checkVertices();
    const TriangleIndex index(mesh_);
    index.forEachCrossing(size_ * tolerances::meshContactShare, [&](int first, int second, Vec3 point) {
      crossed_[first] = crossed_[second] = true;
      faults_.error("intersecting-triangles", fmt::format("a triangle intersects triangle {}", numbers_[second]), point,
                    numbers_[first]);
    });
    checkOrientation(index);
  }

 private:
  Vec3 centreOf(const Triangle& triangle) const {
    return (mesh_.vertices[triangle[0]] + mesh_.vertices[triangle[1]] + mesh_.vertices[triangle[2]]) / 3;
  }

  Vec3 middleOf(const EdgeUse& use) const { return (mesh_.vertices[use.low] + mesh_.vertices[use.high]) / 2; }

  /// Collapsed and doubled triangles are left out of the later checks, where each would set off several more faults.
  void keepDistinctTriangles(const Mesh& written) {
    std::vector<std::pair<Triangle, int>> sorted;
    for (Triangle triangle : written.triangles) {
      std::ranges::sort(triangle);
      sorted.emplace_back(triangle, static_cast<int>(sorted.size()));
    }
    std::sort(sorted.begin(), sorted.end());
    std::vector<int> doubles(sorted.size());
    for (size_t i = 1; i < sorted.size(); ++i) {
      if (sorted[i].first == sorted[i - 1].first) doubles[sorted[i].second] = sorted[i - 1].second + 1;
    }
    for (int number = 1; number <= std::ssize(written.triangles); ++number) {
      const Triangle& triangle = written.triangles[number - 1];
      if (isFlat(mesh_, triangle, size_))
        faults_.error("degenerate-triangle", "a triangle has no area", centreOf(triangle), number);
      if (triangle[0] == triangle[1] || triangle[1] == triangle[2] || triangle[2] == triangle[0]) continue;
      if (const int twin = doubles[number - 1]) {
        faults_.error("doubled-triangle", fmt::format("a triangle has the same corners as triangle {}", twin),
                      centreOf(triangle), number);
      } else {
        mesh_.triangles.push_back(triangle);
        numbers_.push_back(number);
      }
    }
  }

  std::vector<EdgeUse> sortedUses() const {
    std::vector<EdgeUse> uses;
    uses.reserve(3 * mesh_.triangles.size());
    for (int corner = 0; corner < 3 * std::ssize(mesh_.triangles); ++corner) {
      const int next = corner % 3 == 2 ? corner - 2 : corner + 1;
      const uint32_t from = mesh_.triangles[corner / 3][corner % 3];
      const uint32_t to = mesh_.triangles[next / 3][next % 3];
      uses.push_back(from < to ? EdgeUse{from, to, corner, next, true} : EdgeUse{to, from, next, corner, false});
    }
    std::ranges::sort(uses, {}, [](const EdgeUse& use) { return std::tuple(use.low, use.high, use.lowCorner); });
    return uses;
  }

  void checkEdges() {
    const std::vector<EdgeUse> uses = sortedUses();
    std::vector<EdgeUse> free;
    for (size_t first = 0, end = 0; first < uses.size(); first = end) {
      const EdgeUse& use = uses[first];
      while (end < uses.size() && uses[end].low == use.low && uses[end].high == use.high) ++end;
      if (end - first == 2) {
        const EdgeUse& other = uses[first + 1];
        sides_.join(use.triangle(), other.triangle(), use.rising != other.rising);
        fans_.unite(use.lowCorner, other.lowCorner);
        fans_.unite(use.highCorner, other.highCorner);
        continue;
      }
      for (size_t i = first; i < end; ++i) unpaired_[uses[i].triangle()] = true;
      if (end - first == 1) {
        free.push_back(use);
        rims_.unite(static_cast<int>(use.low), static_cast<int>(use.high));
      } else {
        onCrowdedEdge_[use.low] = onCrowdedEdge_[use.high] = true;
        faults_.error("non-manifold-edge", fmt::format("{} triangles meet at one edge", end - first), middleOf(use),
                      numbers_[use.triangle()]);
      }
    }
    std::map<int, std::vector<EdgeUse>> holes;
    for (const EdgeUse& use : free) holes[rims_.find(static_cast<int>(use.low))].push_back(use);
    for (const auto& [rim, edges] : holes) {
      faults_.error(
          "hole", fmt::format("the mesh is open along a rim of {} edge{}", edges.size(), edges.size() == 1 ? "" : "s"),
          middleOf(edges.front()), numbers_[edges.front().triangle()]);
    }
  }

  void checkVertices() {
    std::vector<int> fansAt(mesh_.vertices.size());
    for (int corner = 0; corner < 3 * std::ssize(mesh_.triangles); ++corner) {
      const uint32_t vertex = mesh_.triangles[corner / 3][corner % 3];
      if (fans_.find(corner) == corner && ++fansAt[vertex] == 2 && !onCrowdedEdge_[vertex]) {
        faults_.error("non-manifold-vertex", "separate fans of triangles meet at one vertex", mesh_.vertices[vertex],
                      numbers_[corner / 3]);
      }
    }
  }

  /// Whether the piece lies inside an odd number of the other closed pieces.
  bool boundsVoid(int piece, const TriangleIndex& index, const std::set<int>& closed) {
    if (closed.size() < 2) return false;
    const auto others = std::ranges::count_if(index.beyond(centreOf(mesh_.triangles[piece])), [&](int met) {
      return sides_.pieceOf(met) != piece && closed.contains(sides_.pieceOf(met));
    });
    return others % 2 == 1;
  }

  double volumeOf(const std::vector<int>& members) {
    const Vec3 origin = centreOf(mesh_.triangles[members.front()]);
    double volume = 0;
    for (const int member : members) {
      const auto corner = [&](int i) { return mesh_.vertices[mesh_.triangles[member][i]] - origin; };
      volume += dot(corner(0), cross(corner(1), corner(2))) / (sides_.isTurned(member) ? -6 : 6);
    }
    return volume;
  }

  void checkOrientation(const TriangleIndex& index) {
    std::map<int, std::vector<int>> pieces;
    for (int i = 0; i < std::ssize(mesh_.triangles); ++i) pieces[sides_.pieceOf(i)].push_back(i);
    std::set<int> closed;
    for (const auto& [piece, members] : pieces) {
      if (std::ranges::none_of(members, [&](int member) { return unpaired_[member]; })) closed.insert(piece);
    }
    for (const auto& [piece, members] : pieces) {
      const Vec3 place = centreOf(mesh_.triangles[piece]);
      if (sides_.isOneSided(piece)) {
        faults_.error("one-sided", "the surface has no inside and outside", place, numbers_[piece]);
        continue;
      }
      // Where pieces cross, neither is simply inside the other.
      const bool encloses = closed.contains(piece) && std::ranges::none_of(members, [&](int i) { return crossed_[i]; });
      const bool isVoid = encloses && boundsVoid(piece, index, closed);
      const std::vector<int> flipped =
          sides_.flippedAmong(members, encloses ? volumeOf(members) * (isVoid ? -1 : 1) : 0);
      if (flipped.size() == members.size()) {
        faults_.error(
            "inside-out",
            isVoid ? "a piece lies within another, but does not face into its own void" : "a closed piece faces inward",
            place, numbers_[piece]);
        continue;
      }
      for (const int member : flipped) {
        faults_.error("flipped-triangle", "a triangle faces the wrong way", centreOf(mesh_.triangles[member]),
                      numbers_[member]);
      }
    }
  }

  Faults& faults_;
  double size_;
  Mesh mesh_;
  std::vector<int> numbers_;  ///< Of the triangles of `mesh_`, from 1, as they were written.
  Sides sides_;
  DisjointSets fans_;  ///< Corners, joined across the edges that two triangles share.
  DisjointSets rims_;  ///< Vertices, joined along free edges.
  std::vector<bool> onCrowdedEdge_, unpaired_, crossed_;
};

}  // namespace

void checkMesh(const Mesh& mesh, Faults& faults) { MeshChecker(mesh, faults).run(); }

}  // namespace sanmen::check
