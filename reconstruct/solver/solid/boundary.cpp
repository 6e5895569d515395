// Drops the edges within faces, but for seams, and joins those that are left end to end.
#include "reconstruct/solver/solid/boundary.hpp"

#include <deque>
#include <map>
#include <set>

#include "reconstruct/solver/faces/outline.hpp"

namespace sanmen::solver {
namespace {

class Merger {
 public:
  Merger(const Skin& skin, const Complex& complex, const Precision& precision, std::set<int> halved)
      : skin_(skin),
        complex_(complex),
        reach_(2 * vertexReach * precision.point),
        halved_(std::move(halved)),
        faceOf_(facesOf(skin, complex, [&](int edge) { return !isInner(edge); })),
        sides_(2 * skin.jointAt.size()),
        shift_(skin.patches.size()),
        pieces_(skin.jointAt.size()) {
    linkSides();
    unwrapFaces();
    joinEdges();
  }

  Boundary boundary(const Shells& shells) {
    for (const Shell& shell : shells.shells) {
      std::map<int, Boundary::Face> faces;
      for (const int patch : shell.patches) {
        Boundary::Face& face = faces[faceOf_[patch]];
        face.surface = complex_.patches[patch].surface;
        face.flipped = shells.flipped[patch];
        forEachSide(patch, [&](int side) {
          if (!sides_[side].traced && isKept(side / 2)) addLoops(traceLoop(side), face);
        });
      }
      result_.shells.emplace_back();
      for (auto& entry : faces) result_.shells.back().push_back(std::move(entry.second));
    }
    return std::move(result_);
  }

 private:
  /// One of the two borders of an edge's joint, numbered twice the edge plus 0 or 1.
  struct Side {
    int next = -1;
    Vec2 middle;
    bool traced = false;
  };
  /// The place of an edge of the wireframe in a whole edge.
  struct Piece {
    int whole = -1;
    bool reversed = false;
  };

  const Border& borderOf(int side) const { return complex_.joints[skin_.jointAt[side / 2]].borders[side % 2]; }
  int sideOf(int patch, HalfEdge half) const {
    const Border& first = borderOf(2 * edgeOf(half));
    return 2 * edgeOf(half) + (first.patch == patch && first.half == half ? 0 : 1);
  }
  template <class Visitor>
  void forEachSide(int patch, Visitor visit) const {
    for (const Loop& loop : complex_.patches[patch].loops) {
      for (const HalfEdge half : loop.halves) visit(sideOf(patch, half));
    }
  }
  /// Patches are cut along two opposite meridians, and at the equator. Readers mistake faces that hold both poles.
  bool isInFirstHalf(int patch) const {
    const Surface& surface = complex_.surfaceOf(patch);
    const Vec3 point = complex_.patches[patch].innerPoint(surface);
    const std::vector<Vec3> poles = surface.poles();
    return poles.size() == 2 ? distance(point, poles[0]) < distance(point, poles[1]) : surface.frame.local(point).y > 0;
  }
  bool isInner(int edge) const {
    const auto& [a, b] = complex_.joints[skin_.jointAt[edge]].borders;
    return complex_.joints[skin_.jointAt[edge]].kind == Joint::Kind::Inner &&
           (!halved_.contains(complex_.patches[a.patch].surface) || isInFirstHalf(a.patch) == isInFirstHalf(b.patch));
  }
  Vec2 placeOf(int side) const { return sides_[side].middle + shift_[borderOf(side).patch]; }
  bool isKept(int edge) const {
    return skin_.jointAt[edge] >= 0 && (!isInner(edge) || distance(placeOf(2 * edge), placeOf(2 * edge + 1)) > pi);
  }

  void linkSides() {
    for (int patch = 0; patch < std::ssize(skin_.patches); ++patch) {
      if (!skin_.patches[patch]) continue;
      for (const Loop& loop : complex_.patches[patch].loops) {
        for (size_t i = 0; i < loop.halves.size(); ++i) {
          sides_[sideOf(patch, loop.halves[i])] = {sideOf(patch, loop.halves[(i + 1) % loop.halves.size()]),
                                                   loop.middles[i]};
        }
      }
    }
  }

  /// Lays each face's patches side by side in its parameters, crossing a seam only when nothing else is left.
  void unwrapFaces() {
    std::vector<bool> placed(skin_.patches.size());
    for (int start = 0; start < std::ssize(placed); ++start) {
      if (!skin_.patches[start]) continue;
      std::deque<std::pair<int, Vec2>> pending{{start, {}}};
      while (!pending.empty()) {
        const auto [patch, shift] = pending.front();
        pending.pop_front();
        if (placed[patch]) continue;
        placed[patch] = true;
        shift_[patch] = shift;
        forEachSide(patch, [&](int side) {
          if (!isInner(side / 2)) return;
          const Vec2 jump = sides_[side].middle - sides_[side ^ 1].middle;
          const int other = borderOf(side ^ 1).patch;
          pending.emplace(length(jump) > pi ? pending.end() : pending.begin(), other,
                          placeOf(side) - sides_[side ^ 1].middle);
        });
      }
    }
  }

  /// Lengthens the whole edge past its start (`end` 0) or its end (1), for as long as the next edge lies on its curve.
  void extend(int index, int end, const std::vector<std::vector<HalfEdge>>& leaving) {
    Boundary::WholeEdge& whole = result_.edges[index];
    while (leaving[whole.vertices[end]].size() == 2) {
      const std::vector<HalfEdge>& star = leaving[whole.vertices[end]];
      const HalfEdge half = pieces_[edgeOf(star[0])].whole < 0 ? star[0] : star[1];
      const SpaceCurve& next = complex_.wires.edges[edgeOf(half)].curve;
      const SpaceCurve carrier = whole.curve.whole();
      if (pieces_[edgeOf(half)].whole >= 0) return;
      for (const double share : {0.0, 0.3, 0.7, 1.0}) {
        if (carrier.distanceTo(next.atShare(share)) > reach_) return;
      }
      double& limit = end == 0 ? whole.curve.from : whole.curve.to;
      const double sense = end == 0 ? -1 : 1;
      const SpaceCurve ahead =
          carrier.isConic() ? carrier.over(limit + sense * 2.5 - pi, limit + sense * 2.5 + pi) : carrier;
      const double t = ahead.foot(complex_.wires.vertices[headOf(complex_.wires, half)]);
      if ((t - limit) * sense <= 0 || std::abs(t - limit) * length(carrier.derivative(t)) > 4 * next.roughLength())
        return;
      limit = t;
      whole.vertices[end] = headOf(complex_.wires, half);
      pieces_[edgeOf(half)] = {index, isReversed(half) == (end == 1)};
    }
  }

  void joinEdges() {
    std::vector<std::pair<double, int>> kept;
    std::vector<std::vector<HalfEdge>> leaving(complex_.wires.vertices.size());
    for (const int edge : complex_.liveEdges) {
      if (!isKept(edge)) continue;
      kept.emplace_back(-complex_.wires.edges[edge].curve.roughLength(), edge);
      for (const HalfEdge half : {2 * edge, 2 * edge + 1}) leaving[tailOf(complex_.wires, half)].push_back(half);
    }
    for (const auto& [length, edge] : kept) {
      for (const int vertex : complex_.wires.edges[edge].vertices) {
        for (const int side : {2 * edge, 2 * edge + 1}) {
          if (complex_.surfaceOf(borderOf(side).patch).isPole(complex_.wires.vertices[vertex], reach_))
            leaving[vertex].clear();
        }
      }
    }
    std::sort(kept.begin(), kept.end());  // The longest piece gives the curve.
    for (const auto& [length, edge] : kept) {
      if (pieces_[edge].whole >= 0) continue;
      pieces_[edge].whole = static_cast<int>(result_.edges.size());
      result_.edges.push_back({complex_.wires.edges[edge].curve, complex_.wires.edges[edge].vertices});
      for (const int end : {1, 0}) extend(pieces_[edge].whole, end, leaving);
    }
  }

  std::vector<Boundary::Use> traceLoop(int side) {
    std::vector<Boundary::Use> uses;
    while (!sides_[side].traced) {
      sides_[side].traced = true;
      const HalfEdge half = borderOf(side).half;
      const Piece& piece = pieces_[edgeOf(half)];
      const bool reversed = piece.reversed != isReversed(half);
      if (tailOf(complex_.wires, half) == result_.edges[piece.whole].vertices[reversed ? 1 : 0]) {
        uses.push_back({piece.whole, reversed, placeOf(side)});
      }
      side = sides_[side].next;
      while (!isKept(side / 2)) side = sides_[side ^ 1].next;
    }
    return uses;
  }

  /// A hole that touches the outline at a corner is traced as part of it. The kernel wants it as a loop of its own.
  void addLoops(const std::vector<Boundary::Use>& traced, Boundary::Face& face) {
    const Surface& surface = complex_.surfaces[face.surface];
    const auto startOf = [&](const Boundary::Use& use) {
      return result_.edges[use.edge].vertices[use.reversed ? 1 : 0];
    };
    std::vector<Boundary::Use> open;
    for (const Boundary::Use& use : traced) {
      const auto earlier = std::find_if(open.begin(), open.end(), [&](const Boundary::Use& other) {
        return startOf(other) == startOf(use) && shiftTowards(surface, other.nearStart, use.nearStart) == Vec2{} &&
               !surface.isPole(complex_.wires.vertices[startOf(use)], reach_);
      });
      if (earlier != open.end()) {
        face.loops.emplace_back(earlier, open.end());
        // Readers tell a hole from an outline by its first vertex, so that must not be the one that they share.
        std::rotate(face.loops.back().begin(), face.loops.back().begin() + 1, face.loops.back().end());
        open.erase(earlier, open.end());
        result_.loopsTouch = true;
      }
      open.push_back(use);
    }
    face.loops.push_back(std::move(open));
  }

  const Skin& skin_;
  const Complex& complex_;
  double reach_;
  std::set<int> halved_;
  std::vector<int> faceOf_;
  std::vector<Side> sides_;
  std::vector<Vec2> shift_;  ///< For each patch, by whole periods.
  std::vector<Piece> pieces_;
  Boundary result_;
};

}  // namespace

Boundary boundaryOf(const Skin& skin, const Shells& shells, const Complex& complex, const Precision& precision,
                    std::set<int> halved) {
  return Merger(skin, complex, precision, std::move(halved)).boundary(shells);
}

std::set<int> seamedRevolutionsOf(const Boundary& boundary, const Complex& complex) {
  std::set<int> seamed;
  for (const Boundary::Face& face : boundary.shells.front()) {
    std::set<int> used;
    for (const std::vector<Boundary::Use>& loop : face.loops) {
      for (const Boundary::Use& use : loop) {
        if (!used.insert(use.edge).second && complex.surfaces[face.surface].isRevolved()) seamed.insert(face.surface);
      }
    }
  }
  return seamed;
}

std::optional<Boundary> withCuspsOpened(Boundary boundary, double gap) {
  std::set<int> tighter;
  const auto heading = [&](const Boundary::Use& use, bool atEnd) {
    const SpaceCurve& curve = boundary.edges[use.edge].curve;
    return curve.tangent(atEnd != use.reversed ? curve.to : curve.from) * (use.reversed ? -1 : 1);
  };
  const auto radiusOf = [&](int edge) {
    return boundary.edges[edge].curve.isCircle() ? boundary.edges[edge].curve.radius() : infinity;
  };
  for (const Boundary::Face& face : boundary.shells.front()) {
    for (const std::vector<Boundary::Use>& loop : face.loops) {
      for (size_t i = 0; i < loop.size(); ++i) {
        const Boundary::Use &in = loop[i], &out = loop[(i + 1) % loop.size()];
        const int edge = radiusOf(in.edge) < radiusOf(out.edge) ? in.edge : out.edge;
        if (length(heading(in, true) + heading(out, false)) < tangentAngle && radiusOf(edge) < infinity)
          tighter.insert(edge);
      }
    }
  }
  if (tighter.empty()) return {};
  for (const int edge : tighter) {
    SpaceCurve& arc = boundary.edges[edge].curve;
    arc = arc.mapped(scaling(arc.origin, 1 - gap / arc.radius()));
  }
  return boundary;
}

std::optional<Boundary> withSplinesPinned(Boundary boundary, const Wireframe& wires) {
  bool found = false;
  for (auto& [curve, vertices] : boundary.edges) {
    if (curve.kind != SpaceCurve::Kind::Spline) continue;
    found = true;
    const Vec3 shift = wires.vertices[vertices[0]] - curve.start();
    const Vec3 drift = (wires.vertices[vertices[1]] - curve.end() - shift) / (curve.to - curve.from);
    std::vector<SplineNode> nodes;
    for (const double t : curve.knots())
      nodes.push_back({t, curve.at(t) + shift + drift * (t - curve.from), curve.derivative(t) + drift});
    curve = SpaceCurve::spline(std::move(nodes));
  }
  return found ? std::optional(std::move(boundary)) : std::nullopt;
}

}  // namespace sanmen::solver
