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
  /// The nodes from the place nearest to `point` on. Two edges of one face may be drawn partly over each other.
  static Nodes restOf(const Nodes& nodes, Vec3 point, double shortest) {
    const SpaceCurve piece = SpaceCurve::spline(nodes);
    const double t = piece.nearest(point);
    if (t < piece.from + shortest) return nodes;
    Nodes rest{{t, piece.at(t), piece.tangent(t)}};
    std::ranges::copy_if(nodes, std::back_inserter(rest), [&](const SplineNode& n) { return n.t > t + shortest; });
    return rest;
  }

  bool extend() {
    SplineNode& last = nodes_.back();
    const Vec3 heading = normalized(last.derivative);
    const double near = evidence_.precision.curve;
    const bool mayEnd = showsAnEdgeAt(last.point, sight_, evidence_);
    double least = widestKink;
    Nodes next;
    int chosen = -1;
    sight_.forEachNear({last.point, last.point}, [&](int index) {
      const SpaceCurve& piece = sight_.marks[index].curve;
      if (piece.kind != SpaceCurve::Kind::Spline || used_.contains(index)) return;
      for (const Nodes& nodes : {*piece.nodes, reversed(*piece.nodes)}) {
        const Nodes rest = restOf(nodes, last.point, near);
        const double kink = distance(normalized(rest.front().derivative), heading);
        if (rest.size() < 2 || distance(rest.front().point, last.point) > near || kink >= least) continue;
        const bool overlaps = rest.front().t != nodes.front().t;
        // A piece that only runs into the chain's end, from elsewhere, belongs to another face.
        if (overlaps ? curve().distanceTo(nodes.front().point) > near : mayEnd) continue;
        least = kink;
        next = rest;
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

  /// The flat end of a spline may be drawn as a line, or as part of the one that it runs into. Then an edge shows where
  /// it ends.
  void runOnAlong(const SpaceCurve& line) {
    const SplineNode last = nodes_.back();
    double reach = (last.t - nodes_.front().t) / 6;
    std::optional<Vec3> end;
    for (const Sight& other : evidence_.sights) {
      const int shared = 3 - other.axis - sight_.axis;
      if (other.axis == sight_.axis || std::abs(last.derivative[shared]) < 0.5) continue;
      for (const Mark& mark : other.marks) {
        if (!mark.curve.isLine() || !areParallel(mark.curve.a, unitAlong(sight_.axis))) continue;
        const double ahead = (mark.curve.origin[shared] - last.point[shared]) / last.derivative[shared];
        const Vec3 point = last.point + last.derivative * ahead;
        if (ahead < evidence_.precision.curve || ahead >= reach || line.distanceTo(point) > evidence_.precision.line ||
            !showsAnEdgeAt(point, sight_, evidence_)) {
          continue;
        }
        reach = ahead;
        end = point;
      }
    }
    if (end) nodes_.push_back({last.t + reach, *end, last.derivative});
  }

  /// Moves the end onto the end of the mark that goes on from it, which a fitted spline may just miss.
  void settleEnd() {
    const Vec3 end = nodes_.back().point;
    Vec3 onward;
    const SpaceCurve* next = nullptr;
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
        next = &other;
      }
    });
    SplineNode last = nodes_.back();
    // A kink that no other view draws is only the fit's: the curve runs on smoothly.
    if (dot(onward, last.derivative) < 0) onward = -onward;
    if (distance(onward, last.derivative) > widestKink || showsAnEdgeAt(last.point, sight_, evidence_)) return;
    // It turns within a short stretch, so that the rest keeps its course.
    const double t = last.t - std::min((last.t - nodes_[nodes_.size() - 2].t) / 2, 16 * evidence_.precision.curve);
    nodes_.back() = {t, curve().at(t), curve().tangent(t)};
    last.derivative = onward;
    nodes_.push_back(last);
    if (next->isLine()) runOnAlong(*next);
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

/// Two fits of one curve differ a little, and their surfaces would cut each other into slivers. The longer stays.
std::vector<SpaceCurve> withoutDoubles(std::vector<SpaceCurve> curves, double tolerance) {
  std::ranges::stable_sort(curves, std::greater(), &SpaceCurve::roughLength);
  std::vector<SpaceCurve> single;
  for (const SpaceCurve& curve : curves) {
    const auto covers = [&](const SpaceCurve& known) {
      return known.kind == SpaceCurve::Kind::Spline && std::ranges::all_of(curve.steps(infinity), [&](double t) {
               return known.distanceTo(curve.at(t)) < tolerance;
             });
    };
    if (std::ranges::none_of(single, covers)) single.push_back(curve);
  }
  return single;
}

/// A spline profile has no period, so one that closes is swept in two halves.
std::vector<SpaceCurve> openPartsOf(const SpaceCurve& curve, double tolerance) {
  if (curve.isConic() || curve.nodes->size() < 3 || distance(curve.start(), curve.end()) > tolerance) return {curve};
  const auto middle = curve.nodes->begin() + std::ssize(*curve.nodes) / 2;
  return {SpaceCurve::spline({curve.nodes->begin(), middle + 1}), SpaceCurve::spline({middle, curve.nodes->end()})};
}

}  // namespace

void proposeFreeForms(const Evidence& evidence, const std::vector<MarkIndex>& marks, SurfaceSet& set) {
  std::vector<DrawnProfile> all;
  for (int view = 0; view < std::ssize(evidence.sights); ++view) {
    const Sight& sight = evidence.sights[view];
    std::set<int> used;
    std::vector<SpaceCurve> profiles;
    for (const auto& [markView, mark] : marks) {
      if (markView != view || used.contains(mark)) continue;
      SpaceCurve curve = sight.marks[mark].curve;
      if (!curve.isConic()) {
        curve = Chain(evidence, sight, mark, used).curve();
        curve = arcAlong(curve, evidence.precision.curve / 8).value_or(curve);
      }
      profiles.push_back(curve);
    }
    for (const SpaceCurve& profile : withoutDoubles(std::move(profiles), evidence.precision.curve / 2)) {
      for (const SpaceCurve& part : openPartsOf(profile, evidence.precision.curve)) {
        set.addExtruded(part, sight.axis);
        all.emplace_back(&sight, part);
      }
    }
  }
  proposeTiltedExtrusions(evidence, all, set);
}

}  // namespace sanmen::solver
