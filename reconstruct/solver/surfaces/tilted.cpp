// Proposes cylinders and cones on tilted axes and the planes that end them, from conics in space and from silhouettes.
#include "reconstruct/solver/surfaces/proposals.hpp"
#include "reconstruct/solver/surfaces/space_conics.hpp"

namespace sanmen::solver {
namespace {

struct TiltedAxis {
  Vec3 point, direction;
  double radius = 0;
};

/// The one or two cylinders that a plane cuts in this ellipse.
void addAxesThrough(const SpaceCurve& ellipse, double tolerance, std::vector<TiltedAxis>& axes) {
  const Vec3 normal = normalOf(ellipse);
  const double radius = length(ellipse.b),
               cosine = ellipse.radius() - radius < tolerance ? 1 : radius / ellipse.radius();
  for (const double sign : {-1.0, 1.0}) {
    const Vec3 direction = normal * cosine + normalized(ellipse.a) * (sign * std::sqrt(1 - cosine * cosine));
    // Free directions come mostly from the false one of the two.
    const double largest = std::max({std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)});
    if (largest < 1 - 1e-6) axes.push_back({ellipse.origin, direction, radius});
    if (cosine == 1) break;
  }
}

/// The places along `axis` of the lines that run square to it.
std::vector<double> levelsAlong(const Evidence& evidence, int axis) {
  std::vector<double> levels;
  for (const Sight& sight : evidence.sights) {
    for (const Mark& mark : sight.marks) {
      if (sight.axis != axis && mark.curve.isLine() && areSquare(mark.curve.a, unitAlong(axis))) {
        levels.push_back(mark.curve.origin[axis]);
      }
    }
  }
  std::sort(levels.begin(), levels.end());
  const auto same = [&](double a, double b) { return b - a < evidence.precision.point; };
  levels.erase(std::unique(levels.begin(), levels.end(), same), levels.end());
  return levels;
}

/// A cylinder that lies level in a view shows as two parallel lines there, and as two levels in the others.
void addAxesBetweenLines(const Evidence& evidence, const Sight& sight, const Deadline& deadline,
                         std::vector<TiltedAxis>& axes) {
  const std::vector<double> levels = levelsAlong(evidence, sight.axis);
  std::vector<const SpaceCurve*> lines;
  for (const Mark& mark : sight.marks) {
    if (mark.curve.isLine() && canBeProfile(mark, false)) lines.push_back(&mark.curve);
  }
  const auto isSilhouette = [&](Vec3 point) {
    return std::all_of(evidence.sights.begin(), evidence.sights.end(),
                       [&](const Sight& other) { return other.axis == sight.axis || other.draws(point); });
  };
  for (size_t i = 0; i < lines.size(); ++i) {
    deadline.check();
    for (size_t j = 0; j < i; ++j) {
      const SpaceCurve &a = *lines[i], &b = *lines[j];
      if (length(cross(a.a, b.a)) > 1e-4) continue;
      const double from = std::max(a.from, std::min(a.foot(b.start()), a.foot(b.end())));
      const double to = std::min(a.to, std::max(a.foot(b.start()), a.foot(b.end())));
      const Vec3 onA = a.at((from + to) / 2), onB = b.at(b.foot(onA)), middle = (onA + onB) / 2;
      const double width = distance(onA, onB);
      if (to - from < evidence.precision.curve || width < 4 * evidence.precision.curve) continue;
      for (const double level : levels) {
        if (!isSilhouette(withCoordinate(middle, sight.axis, level))) continue;
        if (!isSilhouette(withCoordinate(middle, sight.axis, level + width))) continue;
        axes.push_back({withCoordinate(middle, sight.axis, level + width / 2), a.a, width / 2});
      }
    }
  }
}

/// Where a view sees the axis in true length, the marks that meet the cylinder's silhouette go on with its profile.
void proposeAlong(const TiltedAxis& axis, const Evidence& evidence, const Sight& sight, SurfaceSet& set) {
  const Vec3 outward = cross(axis.direction, unitAlong(sight.axis));
  const Affine3 toAxis{.origin = unitAlong(sight.axis) * axis.point[sight.axis]};
  const auto radiusAt = [&](Vec3 p) { return dot(p - axis.point, outward); };
  const Affine3 mirror = affineOf([&](Vec3 p) { return p - outward * (2 * radiusAt(p)); });
  const double tolerance = evidence.precision.line;
  for (const Mark& mark : sight.marks) {
    const SpaceCurve& curve = mark.curve;
    if (!curve.isLine() || areSquare(curve.a, axis.direction)) continue;
    const double low = std::min(radiusAt(curve.start()), radiusAt(curve.end()));
    const double high = std::max(radiusAt(curve.start()), radiusAt(curve.end()));
    if (low < -tolerance || high < tolerance || high > 3 * axis.radius) continue;
    if (sight.draws(curve.atShare(0.5) - outward * (low + high)) &&
        (high - low < tolerance || sight.draws(curve.mapped(mirror)))) {
      set.addRevolved(curve.mapped(toAxis), axis.point, axis.direction);
    }
  }
}

}  // namespace

void proposeTilted(const Evidence& evidence, SurfaceSet& set, const Deadline& deadline) {
  std::vector<SpaceCurve> conics = conicsOnPlanes(evidence, set.surfaces);
  for (const SpaceCurve& conic : conicsBetweenViews(evidence, deadline)) {
    set.add(Surface::plane(conic.origin, normalOf(conic)), SpaceCurve::segment(conic.at(0), conic.at(pi)),
            boxAround(conic.origin, 3 * conic.radius()));
    conics.push_back(conic);
  }
  std::vector<TiltedAxis> axes;
  for (const SpaceCurve& conic : conics) addAxesThrough(conic, evidence.precision.point, axes);
  for (const Sight& sight : evidence.sights) addAxesBetweenLines(evidence, sight, deadline, axes);
  for (const TiltedAxis& axis : axes) {
    deadline.check();
    const Surface cylinder = Surface::cylinder(axis.point, axis.direction, axis.radius);
    const size_t before = set.surfaces.size();
    const Vec3 reach = axis.direction * evidence.box.diagonal();
    const Box3 box = SpaceCurve::segment(axis.point - reach, axis.point + reach).bounds().grown(axis.radius);
    set.add(cylinder, cylinder.profile.mapped(cylinder.frame.toWorld()), box);
    for (const Sight& sight : evidence.sights) {
      if (set.surfaces.size() > before && areSquare(cylinder.frame.z, unitAlong(sight.axis))) {
        proposeAlong({axis.point, cylinder.frame.z, axis.radius}, evidence, sight, set);
      }
    }
  }
  for (const SpaceCurve& conic : conics) {
    deadline.check();
    proposeConesThrough(conic, evidence, set);
  }
}

}  // namespace sanmen::solver
