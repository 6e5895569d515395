// Arranges the edges of each surface into loops, and the loops into patches with holes.
#include "reconstruct/solver/faces/patches.hpp"

#include <map>
#include <unordered_map>
#include <utility>

#include "core/disjoint_sets.hpp"
#include "core/polygon.hpp"
#include "reconstruct/solver/faces/outline.hpp"

namespace sanmen::solver {
namespace {

/// A normal that leans less than this towards a viewer is on the silhouette.
constexpr double grazing = 0.03;

/// The edges of one surface. Half-edges are numbered locally here, as `HalfEdge` numbers them in the wireframe.
class Arrangement {
 public:
  Arrangement(const Surface& surface, const std::vector<int>& edges, const Wireframe& wires, double tolerance)
      : surface_(surface),
        edges_(edges),
        wires_(wires),
        poleTolerance_(2 * vertexReach * tolerance),
        next_(2 * edges.size(), -1) {
    std::unordered_map<int, int> local;
    for (int half = 0; half < std::ssize(next_); ++half) {
      const auto [entry, isNew] = local.emplace(tailOf(wires, global(half)), static_cast<int>(leaving_.size()));
      if (isNew) leaving_.emplace_back();
      leaving_[entry->second].push_back(half);
      tails_.push_back(entry->second);
    }
    dropDangling();
    for (std::vector<int>& star : leaving_) link(star);
  }

  /// Each loop, with the number of the connected piece that it belongs to. Loops that wind round a period are left out.
  std::vector<std::pair<Loop, int>> loops() {
    DisjointSets pieces(leaving_.size());
    for (int half = 0; half < std::ssize(next_); half += 2) {
      if (next_[half] >= 0) pieces.unite(tails_[half], tails_[half + 1]);
    }
    std::vector<std::pair<Loop, int>> found;
    for (int first = 0; first < std::ssize(next_); ++first) {
      Loop loop;
      for (int half = first; next_[half] >= 0; half = std::exchange(next_[half], -1))
        loop.halves.push_back(global(half));
      if (!loop.halves.empty() && layOut(loop)) found.emplace_back(std::move(loop), pieces.find(tails_[first]));
    }
    return found;
  }

 private:
  HalfEdge global(int half) const { return 2 * edges_[edgeOf(half)] + half % 2; }
  const SpaceCurve& curveOf(int half) const { return wires_.edges[edges_[edgeOf(half)]].curve; }

  void dropDangling() {
    for (size_t start = 0; start < leaving_.size(); ++start) {
      for (size_t vertex = start; leaving_[vertex].size() == 1;) {
        const int back = twinOf(leaving_[vertex].front());
        leaving_[vertex].clear();
        vertex = tails_[back];
        std::erase(leaving_[vertex], back);
      }
    }
  }

  /// Orders the half-edges that leave a vertex by chords of one length, which also tells tangent ones apart.
  void link(std::vector<int>& star) {
    if (star.size() > 2) {
      const Vec3 vertex = wires_.vertices[tailOf(wires_, global(star.front()))];
      Vec3 normal = surface_.normal(vertex);
      if (surface_.isPole(vertex, poleTolerance_))
        normal = normalized(surface_.frame.z * dot(normal, surface_.frame.z));
      const Frame frame = Frame::about(vertex, normal);
      double chord = infinity;
      for (const int half : star) chord = std::min(chord, 0.45 * curveOf(half).roughLength());
      std::vector<std::pair<double, int>> bearings;
      for (const int half : star) {
        const SpaceCurve& curve = curveOf(half);
        const double t = isReversed(half) ? curve.to : curve.from;
        const double step = std::min(chord / length(curve.derivative(t)), (curve.to - curve.from) / 2);
        const Vec3 out = curve.at(isReversed(half) ? t - step : t + step) - curve.at(t);
        bearings.emplace_back(std::atan2(dot(out, frame.y), dot(out, frame.x)), half);
      }
      std::sort(bearings.begin(), bearings.end());
      for (size_t i = 0; i < star.size(); ++i) star[i] = bearings[i].second;
    }
    for (size_t i = 0; i < star.size(); ++i) next_[twinOf(star[(i + 1) % star.size()])] = star[i];
  }

  /// Fills in the loop's polygon. False if it does not close in the parameters.
  bool layOut(Loop& loop) const {
    std::vector<Vec2> first;
    const auto follow = [&](HalfEdge half, std::vector<Vec2>& path) {
      continueFrom(surface_, loop.polygon.back(),
                   surface_.isPole(wires_.vertices[tailOf(wires_, half)], poleTolerance_), path);
    };
    for (const HalfEdge half : loop.halves) {
      std::vector<Vec2> path = parametersAlong(surface_, wires_.edges[edgeOf(half)].points, poleTolerance_);
      if (isReversed(half)) std::reverse(path.begin(), path.end());
      if (first.empty()) {
        first = path;
      } else {
        follow(half, path);
      }
      loop.middles.push_back((path[(path.size() - 1) / 2] + path[path.size() / 2]) / 2);
      loop.polygon.insert(loop.polygon.end(), path.begin(), path.end());
    }
    follow(loop.halves.front(), first);
    if (distance(first.front(), loop.polygon.front()) > pi) return false;
    for (const Vec2 point : loop.polygon) loop.box.add(point);
    const Vec2 shift = shiftTowards(surface_, loop.box.centre(), {pi, pi});
    for (Vec2& point : loop.polygon) point = point + shift;
    for (Vec2& point : loop.middles) point = point + shift;
    loop.box = {loop.box.low + shift, loop.box.high + shift};
    return true;
  }

  const Surface& surface_;
  const std::vector<int>& edges_;
  const Wireframe& wires_;
  double poleTolerance_;
  std::vector<int> next_, tails_;
  std::vector<std::vector<int>> leaving_;
};

/// Makes a patch of each anticlockwise loop, and gives each clockwise one to the smallest patch around it.
std::vector<Patch> nest(std::vector<std::pair<Loop, int>>&& loops, int surface) {
  std::vector<Patch> patches;
  std::vector<Box2> boxes;
  std::vector<double> areas;
  std::vector<int> pieces;
  std::vector<std::pair<Loop, int>> holes;
  for (auto& [loop, piece] : loops) {
    const double area = signedArea(loop.polygon);
    if (area <= 0) {
      holes.emplace_back(std::move(loop), piece);
      continue;
    }
    boxes.push_back(loop.box);
    areas.push_back(area);
    pieces.push_back(piece);
    patches.push_back({surface});
    patches.back().loops.push_back(std::move(loop));
  }
  const BoxTree2 index(boxes);
  for (auto& hole : holes) {
    const std::vector<Vec2>& middles = hole.first.middles;
    int parent = -1;
    index.forEach({middles.front(), middles.front()}, [&](int i) {
      if (pieces[i] == hole.second || (parent >= 0 && areas[parent] < areas[i])) return;
      // The hole may touch the outline, so a few points vote.
      int votes = 0;
      for (size_t k = 0; k < 3; ++k)
        votes += encloses(patches[i].loops.front().polygon, middles[k * middles.size() / 3]) ? 1 : 0;
      if (votes >= 2) parent = i;
    });
    if (parent >= 0) patches[parent].loops.push_back(std::move(hole.first));
  }
  return patches;
}

/// Sets which way the patch faces. False if it faces both ways: then a silhouette that is not drawn crosses it.
bool findFacing(Patch& patch, const Surface& surface, const Wireframe& wires, const Evidence& evidence) {
  Box3 normals;
  if (surface.isPlane()) normals.add(surface.planeNormal());
  for (size_t i = 0; i < patch.loops.front().halves.size() && !surface.isPlane(); ++i) {
    for (const Vec3 point : wires.edges[edgeOf(patch.loops.front().halves[i])].points) {
      if (!surface.isPole(point, 4 * vertexReach * evidence.precision.point)) normals.add(surface.normal(point));
    }
  }
  for (const Sight& sight : evidence.sights) {
    const double low = normals.low[sight.axis], high = normals.high[sight.axis];
    if (low < -grazing && high > grazing) return false;
    patch.facing[sight.axis] = surface.isEdgeOn(unitAlong(sight.axis)) ? 0 : low + high > 0 ? 1 : -1;
  }
  return true;
}

}  // namespace

bool Patch::contains(const Surface& on, Vec3 point) const {
  const Vec2 place = on.parametersOf(point);
  if (!loops.front().box.contains(place) || !encloses(loops.front().polygon, place)) return false;
  return !holeIndex.any({place, place}, [&](int hole) { return encloses(loops[hole + 1].polygon, place); });
}

Vec3 Patch::innerPoint(const Surface& on) const {
  const double level = std::lerp(loops.front().box.low.y, loops.front().box.high.y, 0.4713);
  std::vector<double> crossings;
  for (const Loop& loop : loops) {
    Vec2 before = loop.polygon.back();
    for (const Vec2 corner : loop.polygon) {
      if ((corner.y > level) != (before.y > level)) {
        crossings.push_back(std::lerp(before.x, corner.x, (level - before.y) / (corner.y - before.y)));
      }
      before = corner;
    }
  }
  std::sort(crossings.begin(), crossings.end());
  double widest = 0, place = loops.front().box.centre().x;
  for (size_t i = 1; i < crossings.size(); i += 2) {
    if (crossings[i] - crossings[i - 1] <= widest) continue;
    widest = crossings[i] - crossings[i - 1];
    place = crossings[i - 1] + 0.4391 * widest;
  }
  return on.at({place, level});
}

std::vector<Patch> findPatches(const std::vector<Surface>& surfaces, const Wireframe& wires, const Evidence& evidence,
                               const Deadline& deadline) {
  std::vector<std::vector<int>> edgesOn(surfaces.size());
  for (int edge = 0; edge < std::ssize(wires.edges); ++edge) {
    for (const int surface : wires.edges[edge].surfaces) edgesOn[surface].push_back(edge);
  }
  std::vector<Patch> patches;
  for (int surface = 0; surface < std::ssize(surfaces); ++surface) {
    deadline.check();
    Arrangement arrangement(surfaces[surface], edgesOn[surface], wires, evidence.precision.point);
    for (Patch& patch : nest(arrangement.loops(), surface)) {
      if (!findFacing(patch, surfaces[surface], wires, evidence)) continue;
      for (const HalfEdge half : patch.loops.front().halves) patch.box.add(wires.edges[edgeOf(half)].box);
      patch.box = patch.box.grown(evidence.precision.curve);
      std::vector<Box2> holes;
      for (size_t i = 1; i < patch.loops.size(); ++i) holes.push_back(patch.loops[i].box);
      patch.holeIndex = BoxTree2(holes);
      patches.push_back(std::move(patch));
    }
  }
  return patches;
}

}  // namespace sanmen::solver
