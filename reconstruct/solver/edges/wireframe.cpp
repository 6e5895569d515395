// Cuts carriers at their vertices, and merges the pieces that coincide.
#include "reconstruct/solver/edges/wireframe.hpp"

#include <functional>
#include <unordered_map>

#include "core/disjoint_sets.hpp"

namespace sanmen::solver {
namespace {

constexpr size_t mostEdges = 600'000;

constexpr int mostRounds = 3;

std::uint64_t pairKey(int first, int second) {
  return (static_cast<std::uint64_t>(first) << 32U) | static_cast<std::uint64_t>(second);
}

struct Cut {
  double t;
  int vertex;
};

std::vector<Cut> cutsOf(const SpaceCurve& curve, const std::vector<Vec3>& vertices, const std::vector<int>& passed,
                        double reach) {
  std::vector<Cut> cuts;
  for (const int vertex : passed) {
    const double t = curve.nearest(vertices[vertex]);
    if (distance(curve.at(t), vertices[vertex]) <= 1.5 * reach) cuts.push_back({t, vertex});
  }
  std::sort(cuts.begin(), cuts.end(),
            [](const Cut& a, const Cut& b) { return std::tie(a.t, a.vertex) < std::tie(b.t, b.vertex); });
  if (cuts.empty()) return cuts;
  if (curve.isClosed()) {
    cuts.push_back({cuts.front().t + fullTurn, cuts.front().vertex});
  } else if (curve.kind == SpaceCurve::Kind::Spline && distance(curve.start(), curve.end()) < reach) {
    if (distance(vertices[cuts.front().vertex], curve.end()) < reach) {
      cuts.push_back({curve.to, cuts.front().vertex});
    } else if (distance(vertices[cuts.back().vertex], curve.start()) < reach) {
      cuts.insert(cuts.begin(), {curve.from, cuts.back().vertex});
    }
  }
  return cuts;
}

class EdgeCollector {
 public:
  EdgeCollector(const std::vector<Surface>& surfaces, const Evidence& evidence, std::vector<Edge>& edges)
      : surfaces_(surfaces), evidence_(evidence), edges_(edges), reach_(vertexReach * evidence.precision.point) {}

  void add(const Carrier& carrier, const Cut& from, const Cut& to) {
    if (from.vertex == to.vertex || to.t - from.t < 1e-9) return;
    Edge& edge = edgeAlong(carrier.curve.over(from.t, to.t), from.vertex, to.vertex);
    if (!evidence_.suffices(edge.drawn, carrier.showing)) return;
    for (const int surface : carrier.surfaces) {
      const bool known = std::find(edge.surfaces.begin(), edge.surfaces.end(), surface) != edge.surfaces.end();
      if (!known && surfaces_[surface].holds(edge.curve.atShare(0.5), 1.5 * reach_)) edge.surfaces.push_back(surface);
    }
  }

 private:
  Edge& edgeAlong(const SpaceCurve& curve, int from, int to) {
    const std::uint64_t key = pairKey(std::min(from, to), std::max(from, to));
    for (auto [it, end] = byEnds_.equal_range(key); it != end; ++it) {
      const SpaceCurve& known = edges_[it->second].curve;
      if (known.distanceTo(curve.atShare(0.35)) < 1.5 * reach_ && known.distanceTo(curve.atShare(0.7)) < 1.5 * reach_) {
        return edges_[it->second];
      }
    }
    if (edges_.size() >= mostEdges) throw OutOfBudget{};
    byEnds_.emplace(key, edges_.size());
    edges_.push_back({curve, {from, to}, {}, evidence_.drawing(curve)});
    return edges_.back();
  }

  const std::vector<Surface>& surfaces_;
  const Evidence& evidence_;
  std::vector<Edge>& edges_;
  double reach_;
  std::unordered_multimap<std::uint64_t, size_t> byEnds_;
};

Wireframe cutIntoEdges(const std::vector<Carrier>& carriers, const std::vector<Surface>& surfaces,
                       const Evidence& evidence, const Deadline& deadline) {
  const Vertices vertices = findVertices(carriers, surfaces, evidence.precision, deadline);
  Wireframe wires{vertices.points, {}};
  EdgeCollector collector(surfaces, evidence, wires.edges);
  for (size_t i = 0; i < carriers.size(); ++i) {
    deadline.check();
    const std::vector<Cut> cuts =
        cutsOf(carriers[i].curve, wires.vertices, vertices.onCarrier[i], vertexReach * evidence.precision.point);
    for (size_t k = 1; k < cuts.size(); ++k) collector.add(carriers[i], cuts[k - 1], cuts[k]);
  }
  std::erase_if(wires.edges, [](const Edge& edge) { return edge.surfaces.empty(); });
  return wires;
}

std::vector<bool> surfacesWithLoops(const Wireframe& wires, size_t surfaceCount) {
  std::unordered_map<std::uint64_t, int> corners;  // By surface and vertex.
  DisjointSets joined(std::transform_reduce(wires.edges.begin(), wires.edges.end(), size_t{0}, std::plus(),
                                            [](const Edge& edge) { return 2 * edge.surfaces.size(); }));
  std::vector<bool> closes(surfaceCount);
  for (const Edge& edge : wires.edges) {
    for (const int surface : edge.surfaces) {
      const auto corner = [&](int vertex) {
        return corners.emplace(pairKey(surface, vertex), static_cast<int>(corners.size())).first->second;
      };
      if (!closes[surface]) closes[surface] = !joined.unite(corner(edge.vertices[0]), corner(edge.vertices[1]));
    }
  }
  return closes;
}

}  // namespace

double nearestSeen(const Edge& edge, const Sight& sight, Vec3 seen) {
  double least = infinity, t = 0;
  for (size_t i = 1; i < edge.points.size(); ++i) {
    const Vec3 chord = sight.flat(edge.points[i] - edge.points[i - 1]), offset = sight.flat(seen - edge.points[i - 1]);
    const double share = std::clamp(dot(offset, chord) / std::max(dot(chord, chord), 1e-30), 0.0, 1.0);
    const Vec3 gap = offset - chord * share;
    if (dot(gap, gap) >= least) continue;
    least = dot(gap, gap);
    t = std::lerp(edge.steps[i - 1], edge.steps[i], share);
  }
  const auto gapAt = [&](double place) { return sight.flat(seen - edge.curve.at(place)); };
  for (int i = 0; i < 3 && !edge.curve.isLine(); ++i) {
    const Vec3 slope = sight.flat(edge.curve.derivative(t));
    const double better =
        std::clamp(t + dot(gapAt(t), slope) / std::max(dot(slope, slope), 1e-30), edge.curve.from, edge.curve.to);
    if (length(gapAt(better)) < length(gapAt(t))) t = better;
  }
  return t;
}

Wireframe buildWireframe(const std::vector<Surface>& surfaces, const Evidence& evidence, const Deadline& deadline) {
  std::vector<Carrier> carriers = findCarriers(surfaces, evidence, deadline);
  Wireframe wires = cutIntoEdges(carriers, surfaces, evidence, deadline);
  // False surfaces cut true edges into slivers. Those on which nothing closes are dropped, and the rest cut afresh.
  for (int round = 0; round < mostRounds; ++round) {
    const std::vector<bool> closes = surfacesWithLoops(wires, surfaces.size());
    const size_t dropped =
        std::erase_if(carriers, [&](const Carrier& c) { return !closes[c.surfaces[0]] || !closes[c.surfaces[1]]; });
    if (dropped == 0 || std::ranges::none_of(closes, std::identity())) break;
    wires = cutIntoEdges(carriers, surfaces, evidence, deadline);
  }
  for (Edge& edge : wires.edges) {
    edge.steps = edge.curve.steps(evidence.precision.curve / 4);
    for (const double t : edge.steps) {
      edge.points.push_back(edge.curve.at(t));
      edge.box.add(edge.points.back());
    }
  }
  return wires;
}

}  // namespace sanmen::solver
