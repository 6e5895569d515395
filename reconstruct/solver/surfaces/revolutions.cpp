// Proposes cones, spheres and tori: a profile in one view, turned about the centre of arcs in another.
#include <set>

#include "reconstruct/solver/surfaces/hubs.hpp"
#include "reconstruct/solver/surfaces/proposals.hpp"

namespace sanmen::solver {
namespace {

/// Whether the mark can be a profile about an axis at `centre` along `across`: on one side, or an arc about the axis.
bool keepsToOneSide(const Mark& mark, int across, double centre, double tolerance) {
  if (mark.curve.isConic() && std::abs(mark.curve.origin[across] - centre) < tolerance) return true;
  return mark.box.low[across] > centre - tolerance || mark.box.high[across] < centre + tolerance;
}

/// The marks of `side` that are profiles about the hub's axis.
class ProfileFinder {
 public:
  ProfileFinder(const Evidence& evidence, const Sight& side, int axis, const Families& families)
      : evidence_(evidence), side_(side), across_(3 - axis - side.axis), bold_(families.blends) {
    for (const Mark& mark : side.marks) {
      if (!canBeProfile(mark, families.freeForms != Families::FreeForms::None)) continue;
      profiles_.push_back(&mark);
      for (const Vec3 anchor : anchorsOf(mark, across_)) byAnchor_.emplace(anchor[across_], &mark);
    }
  }

  std::vector<const Mark*> about(const Hub& hub) const {
    std::set<const Mark*> found;
    double widest = 0;
    for (const Mark* arc : hub.arcs) {
      widest = std::max(widest, arc->curve.radius());
      for (const double sign : {-1.0, 1.0}) {
        const Vec3 rim = hub.centre + unitAlong(across_) * (sign * arc->curve.radius());
        // An arc that stops short of the rim may still bound a face that goes on to it.
        if (!bold_ && arc->curve.distanceTo(rim) > tolerance()) continue;
        forEachAnchoredAt(rim[across_], [&](const Mark* mark) { found.insert(mark); });
      }
    }
    for (const Mark* mark : profiles_) {
      const double centre = hub.centre[across_];
      if (mark->box.low[across_] < centre - tolerance() || mark->box.high[across_] > centre + widest + tolerance())
        continue;
      const Affine3 mirror = affineOf([&](Vec3 p) { return withCoordinate(p, across_, 2 * centre - p[across_]); });
      if (side_.draws(mark->curve.mapped(mirror))) found.insert(mark);
    }
    std::erase_if(found, [&](const Mark* m) { return !keepsToOneSide(*m, across_, hub.centre[across_], tolerance()); });
    if (bold_) addNeighbours(hub, found);
    return {found.begin(), found.end()};
  }

 private:
  double tolerance() const { return evidence_.precision.line; }

  template <class Visitor>
  void forEachAnchoredAt(double place, Visitor visit) const {
    const auto end = byAnchor_.upper_bound(place + tolerance());
    for (auto it = byAnchor_.lower_bound(place - tolerance()); it != end; ++it) visit(it->second);
  }

  /// A profile that goes on from another smoothly leaves no circle to be found by.
  void addNeighbours(const Hub& hub, std::set<const Mark*>& found) const {
    std::vector<const Mark*> pending(found.begin(), found.end());
    while (!pending.empty()) {
      const SpaceCurve& curve = pending.back()->curve;
      pending.pop_back();
      for (const double t : {curve.from, curve.to}) {
        forEachAnchoredAt(curve.at(t)[across_], [&](const Mark* next) {
          const double meeting = next->curve.nearest(curve.at(t));
          if (distance(next->curve.at(meeting), curve.at(t)) > tolerance()) return;
          if (length(cross(next->curve.tangent(meeting), curve.tangent(t))) > 0.03) return;
          if (keepsToOneSide(*next, across_, hub.centre[across_], tolerance()) && found.insert(next).second) {
            pending.push_back(next);
          }
        });
      }
    }
  }

  const Evidence& evidence_;
  const Sight& side_;
  int across_;  ///< The principal axis along which the side view shows the radius.
  bool bold_;
  std::vector<const Mark*> profiles_;
  std::multimap<double, const Mark*> byAnchor_;
};

/// The heights at which the middle of the arc may be a sharp edge.
std::vector<double> heightsOf(const SpaceCurve& arc, const Hub& hub, const Evidence& evidence) {
  const int axis = hub.sight->axis;
  std::vector<double> heights;
  const auto side =
      std::find_if(evidence.sights.begin(), evidence.sights.end(), [&](const Sight& s) { return s.axis != axis; });
  const Vec3 middle = arc.atShare(0.5);
  const Box3 column{withCoordinate(middle, axis, evidence.box.low[axis]),
                    withCoordinate(middle, axis, evidence.box.high[axis])};
  side->forEachNear(column, [&](int index) {
    const SpaceCurve& line = side->marks[index].curve;
    if (!line.isLine() || !areSquare(line.a, unitAlong(axis))) return;
    const SpaceCurve raised = arc.mapped({.origin = unitAlong(axis) * line.origin[axis]});
    if (evidence.drawing(raised.over(raised.parameterAt(0.4), raised.parameterAt(0.6))) == evidence.all) {
      heights.push_back(line.origin[axis]);
    }
  });
  return heights;
}

/// A cone that turns past no silhouette shows no profile, only its two rims.
void proposeConesBetweenRims(const Evidence& evidence, const Hub& hub, SurfaceSet& set) {
  constexpr size_t mostPerPair = 16;
  const Vec3 axis = unitAlong(hub.sight->axis);
  for (const Mark* inner : hub.arcs) {
    for (const Mark* outer : hub.arcs) {
      const SpaceCurve &small = inner->curve, &large = outer->curve;
      if (large.radius() < small.radius() + evidence.precision.curve || (small.isClosed() && large.isClosed()))
        continue;
      const SpaceCurve& shorter = small.to - small.from < large.to - large.from ? small : large;
      const Vec3 outward = normalized(shorter.atShare(0.5) - hub.centre);
      const Vec3 near = hub.centre + outward * small.radius(), far = hub.centre + outward * large.radius();
      if (small.distanceTo(near) > evidence.precision.line || large.distanceTo(far) > evidence.precision.line) continue;
      const auto sector = [&](double radius) {
        const double scale = radius / shorter.radius();
        return SpaceCurve::conic(hub.centre, shorter.a * scale, shorter.b * scale, shorter.from, shorter.to);
      };
      const std::vector<double> lows = heightsOf(sector(small.radius()), hub, evidence);
      const std::vector<double> highs = heightsOf(sector(large.radius()), hub, evidence);
      if (lows.size() * highs.size() > mostPerPair) continue;
      for (const double low : lows) {
        for (const double high : highs) {
          if (std::abs(low - high) < evidence.precision.curve) continue;
          set.addRevolved(SpaceCurve::segment(near + axis * low, far + axis * high), hub.centre, axis);
        }
      }
    }
  }
}

}  // namespace

void proposeRevolutions(const Evidence& evidence, const Families& families, SurfaceSet& set) {
  const std::vector<Hub> hubs = hubsOf(evidence);
  for (int axis = 0; axis < 3; ++axis) {
    for (const Sight& side : evidence.sights) {
      if (side.axis == axis) continue;
      const ProfileFinder finder(evidence, side, axis, families);
      for (const Hub& hub : hubs) {
        if (hub.sight->axis != axis) continue;
        const Affine3 toAxis{.origin = unitAlong(side.axis) * hub.centre[side.axis]};
        for (const Mark* mark : finder.about(hub))
          set.addRevolved(mark->curve.mapped(toAxis), hub.centre, unitAlong(axis));
      }
    }
  }
  if (!families.blends) return;
  for (const Hub& hub : hubs) proposeConesBetweenRims(evidence, hub, set);
}

}  // namespace sanmen::solver
