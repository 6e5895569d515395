// Proposes the chamfers and fillets that follow an outline. Their profile shows only where the outline runs straight
// along a view; from there it is carried round the outline, line by line and arc by arc.
#include <set>

#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

/// One profile on its way round the marks of the view `plan`. The profile's x is its distance from the outline, to the
/// side that the outline's normal points to, and its y is the coordinate that `plan` looks along.
class Blend {
 public:
  Blend(const Evidence& evidence, const Sight& plan, SpaceCurve profile, SurfaceSet& set)
      : evidence_(evidence), plan_(plan), up_(unitAlong(plan.axis)), profile_(std::move(profile)), set_(set) {}

  /// Starts at a point of the mark `guide`, where the profile's x points along `outward`.
  void follow(int guide, double t, Vec3 outward) {
    pending_.emplace_back(guide, dot(normalOf(plan_.marks[guide].curve, t), outward) > 0 ? 1 : -1);
    while (!pending_.empty()) {
      const auto [index, side] = pending_.back();
      pending_.pop_back();
      const SpaceCurve& path = plan_.marks[index].curve;
      if (!visited_.emplace(index, side).second || !fits(path, side)) continue;
      propose(path, side);
      if (path.isClosed()) continue;
      turnCorner(path, path.from, -1, side);
      turnCorner(path, path.to, 1, side);
    }
  }

 private:
  Vec3 normalOf(const SpaceCurve& path, double t) const { return cross(path.tangent(t), up_); }
  Affine3 placed(const SpaceCurve& path, double t, int side) const {
    return {normalOf(path, t) * side, up_, {}, path.at(t)};
  }

  /// Whether the edge that the point `t` of a section sweeps is drawn as it would have to be. A chamfer's edges are
  /// sharp; a fillet's show where a view sees the next face edge-on.
  bool isDrawn(const SpaceCurve& section, double t) const {
    const double rise = std::abs(dot(section.tangent(t), up_));
    if (section.isLine()) return evidence_.allows(section.at(t));
    return std::all_of(evidence_.sights.begin(), evidence_.sights.end(), [&](const Sight& sight) {
      const bool shows = sight.axis == plan_.axis ? rise > 1 - 1e-4 : rise < 0.02;
      return !shows || !sight.showsAll || sight.draws(section.at(t));
    });
  }

  bool fits(const SpaceCurve& path, int side) const {
    int fitting = 0;
    for (const double share : {0.07, 0.23, 0.47, 0.79, 0.94}) {
      const SpaceCurve section = profile_.mapped(placed(path, path.parameterAt(share), side));
      fitting += isDrawn(section, section.from) && isDrawn(section, section.to) ? 1 : 0;
    }
    return fitting >= (profile_.isLine() ? 1 : 2);
  }

  /// Where the outline has a corner, the blends on its two sides meet in a mitre, which is a sharp edge.
  bool passesCorner(Vec3 corner, Vec3 before, Vec3 after) const {
    if (distance(before, after) < 0.05) return true;
    if (dot(before, after) < -0.95) return false;
    const Affine3 mitre{(before + after) / (1 + dot(before, after)), up_, {}, corner};
    return evidence_.allows(mitre(profile_.atShare(0.37)), true) &&
           evidence_.allows(mitre(profile_.atShare(0.71)), true);
  }

  void propose(const SpaceCurve& path, int side) {
    const SpaceCurve section = profile_.mapped(placed(path, path.parameterAt(0.5), side));
    if (path.isCircle()) {
      const Vec3 outward = normalized(path.atShare(0.5) - path.origin);
      const auto reach = [&](double share) { return dot(section.atShare(share) - path.origin, outward); };
      if (std::min({reach(0), reach(0.5), reach(1)}) > -evidence_.precision.line)
        set_.addRevolved(section, path.origin, up_);
      return;
    }
    // The blend overshoots the outline at a hollow corner.
    const double extra = 2 * profile_.bounds().diagonal();
    Box3 box;
    for (const double t : {path.from - extra, path.to + extra})
      box.add(profile_.mapped(placed(path, t, side)).bounds());
    set_.add(Surface::extruded(section, path.a), section, box);
  }

  /// Queues the marks that go on from the end `t` of the path, which is left in the sense `sense` of its parameter.
  void turnCorner(const SpaceCurve& path, double t, int sense, int side) {
    const Vec3 corner = path.at(t);
    plan_.forEachNear({corner, corner}, [&](int index) {
      const SpaceCurve& next = plan_.marks[index].curve;
      if (&next == &path || (!next.isLine() && !next.isCircle())) return;
      const double meeting = next.nearest(corner), slack = 4 * evidence_.precision.line;
      if (distance(next.at(meeting), corner) > slack) return;
      for (const int onward : {1, -1}) {
        if (!next.isClosed() && distance(next.atShare(onward > 0 ? 1 : 0), corner) < slack) continue;
        const int nextSide = side * sense * onward;
        if (passesCorner(corner, normalOf(path, t) * side, normalOf(next, meeting) * nextSide))
          pending_.emplace_back(index, nextSide);
      }
    });
  }

  const Evidence& evidence_;
  const Sight& plan_;
  Vec3 up_;
  SpaceCurve profile_;
  SurfaceSet& set_;
  std::vector<std::pair<int, int>> pending_;
  std::set<std::pair<int, int>> visited_;
};

/// Carries `profile`, drawn in `side`, round each outline of `plan` that passes its `anchor` square to that view.
void blendFrom(const Evidence& evidence, const Sight& plan, const Sight& side, const Mark& profile, Vec3 anchor,
               SurfaceSet& set) {
  const int across = 3 - plan.axis - side.axis;
  const Affine3 relative = affineOf([&](Vec3 p) { return Vec3{p[across] - anchor[across], p[plan.axis], 0}; });
  Blend blend(evidence, plan, profile.curve.mapped(relative), set);
  const Box3 slice{withCoordinate(evidence.box.low, across, anchor[across]),
                   withCoordinate(evidence.box.high, across, anchor[across])};
  plan.forEachNear(slice, [&](int index) {
    const SpaceCurve& guide = plan.marks[index].curve;
    if (!guide.isLine() && !guide.isCircle()) return;
    std::vector<double> places = guide.turningPoints(unitAlong(across));
    places.insert(places.end(), {guide.from, guide.to});
    for (const double t : places) {
      if (std::abs(guide.at(t)[across] - anchor[across]) < evidence.precision.line &&
          std::abs(guide.tangent(t)[across]) < 1e-3) {
        blend.follow(index, t, unitAlong(across));
      }
    }
  });
}

}  // namespace

void proposeBlends(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline) {
  for (const Sight& plan : evidence.sights) {
    for (const Sight& side : evidence.sights) {
      if (side.axis == plan.axis) continue;
      for (const Mark& mark : side.marks) {
        if (!canBeProfile(mark, false) || mark.curve.isClosed()) continue;
        deadline.check();
        for (const Vec3 anchor : anchorsOf(mark, 3 - plan.axis - side.axis))
          blendFrom(evidence, plan, side, mark, anchor, set);
      }
    }
  }
}

}  // namespace sanmen::solver
