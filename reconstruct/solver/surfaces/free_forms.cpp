// Proposes extrusions of ellipses and splines. A drawing cuts one spline into pieces wherever its visibility changes,
// and fits each piece by itself, so the pieces are first joined again.
#include <set>

#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

/// The sine of the largest kink that fitting leaves between pieces of one spline.
constexpr double widestKink = 0.12;

using Nodes = std::vector<SplineNode>;

Nodes reversed(Nodes nodes) {
  std::reverse(nodes.begin(), nodes.end());
  for (SplineNode& node : nodes) node = {-node.t, node.point, -node.derivative};
  return nodes;
}

/// Whether every other view draws a line that could be an edge along the view's direction through the point.
bool showsAnEdgeAt(Vec3 point, const Sight& sight, const Evidence& evidence) {
  const SpaceCurve ray = evidence.rayThrough(point, sight);
  return std::all_of(evidence.sights.begin(), evidence.sights.end(), [&](const Sight& other) {
    bool found = other.axis == sight.axis;
    other.forEachNear(ray.bounds(), [&](int index) {
      const SpaceCurve& line = other.marks[index].curve;
      found = found || (line.isLine() && areParallel(line.a, ray.a));
    });
    return found;
  });
}

class Chain {
 public:
  Chain(const Evidence& evidence, const Sight& sight, int first, std::set<int>& used)
      : evidence_(evidence), sight_(sight), used_(used), nodes_(*sight.marks[first].curve.nodes) {
    used.insert(first);
    for (int end = 0; end < 2; ++end) {
      while (extend()) {
      }
      settleEnd();
      nodes_ = reversed(std::move(nodes_));
    }
  }

  SpaceCurve curve() const { return SpaceCurve::spline(nodes_); }

 private:
  bool extend() {
    SplineNode& last = nodes_.back();
    const Vec3 heading = normalized(last.derivative);
    double least = showsAnEdgeAt(last.point, sight_, evidence_) ? 0 : widestKink;
    Nodes next;
    int chosen = -1;
    sight_.forEachNear({last.point, last.point}, [&](int index) {
      const SpaceCurve& piece = sight_.marks[index].curve;
      if (piece.kind != SpaceCurve::Kind::Spline || used_.contains(index)) return;
      for (const Nodes& nodes : {*piece.nodes, reversed(*piece.nodes)}) {
        const double kink = distance(normalized(nodes.front().derivative), heading);
        if (distance(nodes.front().point, last.point) > evidence_.precision.curve || kink >= least) continue;
        least = kink;
        next = nodes;
        chosen = index;
      }
    });
    if (chosen < 0) return false;
    used_.insert(chosen);
    const double shift = last.t - next.front().t;
    last.point = (last.point + next.front().point) / 2;
    last.derivative = normalized(heading + next.front().derivative);
    for (size_t i = 1; i < next.size(); ++i) nodes_.push_back({next[i].t + shift, next[i].point, next[i].derivative});
    return true;
  }

  /// Moves the end onto the end of the mark that goes on from it, which a fitted spline may just miss.
  void settleEnd() {
    const Vec3 end = nodes_.back().point;
    Vec3 onward;
    double least = infinity;
    sight_.forEachNear({end, end}, [&](int index) {
      const SpaceCurve& other = sight_.marks[index].curve;
      const bool fitted = other.kind == SpaceCurve::Kind::Spline;
      for (const Vec3 corner : {other.start(), other.end(), other.at(other.nearest(end))}) {
        const double gap = distance(corner, end);
        const bool isEnd = corner == other.start() || corner == other.end();
        if (gap > evidence_.precision.curve / 2 || (fitted && !isEnd)) continue;
        // Exact marks go first, and their ends before the rest of them. Two splines agree on the earlier one's end.
        const double rank = fitted ? 2.0 + index : (isEnd ? 0 : 1) + gap / evidence_.precision.curve;
        if (rank >= least) continue;
        least = rank;
        nodes_.back().point = corner;
        onward = other.tangent(other.nearest(corner));
      }
    });
    // A kink that no other view draws is only the fit's: the curve runs on smoothly.
    SplineNode last = nodes_.back();
    if (dot(onward, last.derivative) < 0) onward = -onward;
    if (distance(onward, last.derivative) > widestKink || showsAnEdgeAt(last.point, sight_, evidence_)) return;
    // It turns within a short stretch, so that the rest keeps its course.
    const double t = last.t - std::min((last.t - nodes_[nodes_.size() - 2].t) / 2, 16 * evidence_.precision.curve);
    nodes_.back() = {t, curve().at(t), curve().tangent(t)};
    last.derivative = onward;
    nodes_.push_back(last);
  }

  const Evidence& evidence_;
  const Sight& sight_;
  std::set<int>& used_;
  Nodes nodes_;
};

/// The arc through the curve's ends and middle, if the curve keeps to it. An edge between two curved faces is fitted
/// as a spline even in the view that sees one of them as a circle.
std::optional<SpaceCurve> arcAlong(const SpaceCurve& curve, double tolerance) {
  const bool closes = distance(curve.start(), curve.end()) < curve.roughLength() / 4;
  const Vec3 start = curve.start(), u = curve.atShare(closes ? 0.33 : 0.5) - start,
             v = curve.atShare(closes ? 0.67 : 1) - start;
  const Vec3 normal = cross(u, v);
  if (length(normal) < 8 * tolerance * length(v)) return {};
  const Vec3 centre = start + cross(v * dot(u, u) - u * dot(v, v), normal) / (2 * dot(normal, normal));
  SpaceCurve arc = SpaceCurve::conic(centre, start - centre, cross(normalized(normal), start - centre));
  for (const double t : curve.steps(tolerance)) {
    if (arc.distanceTo(curve.at(t)) > tolerance) return {};
  }
  return closes ? arc : arc.over(0, arc.foot(curve.end()));
}

/// A spline profile has no period, so one that closes is swept in two halves.
std::vector<SpaceCurve> openPartsOf(const SpaceCurve& curve, double tolerance) {
  if (curve.isConic() || curve.nodes->size() < 3 || distance(curve.start(), curve.end()) > tolerance) return {curve};
  const auto middle = curve.nodes->begin() + std::ssize(*curve.nodes) / 2;
  return {SpaceCurve::spline({curve.nodes->begin(), middle + 1}), SpaceCurve::spline({middle, curve.nodes->end()})};
}

}  // namespace

void proposeFreeForms(const Evidence& evidence, const std::vector<std::pair<int, int>>& marks, SurfaceSet& set) {
  std::vector<std::set<int>> used(evidence.sights.size());
  for (const auto& [view, mark] : marks) {
    const Sight& sight = evidence.sights[view];
    const SpaceCurve& drawn = sight.marks[mark].curve;
    if (used[view].contains(mark)) continue;
    SpaceCurve curve = drawn;
    if (!drawn.isConic()) {
      curve = Chain(evidence, sight, mark, used[view]).curve();
      curve = arcAlong(curve, evidence.precision.curve / 8).value_or(curve);
    }
    for (const SpaceCurve& part : openPartsOf(curve, evidence.precision.curve)) set.addExtruded(part, sight.axis);
  }
}

}  // namespace sanmen::solver
