// Proposes cones on tilted axes. A cone's silhouettes touch each of its plane sections, and meet in its apex.
#include "reconstruct/solver/surfaces/proposals.hpp"
#include "reconstruct/solver/surfaces/space_conics.hpp"

namespace sanmen::solver {
namespace {

/// The sine between a silhouette and a cone's axis, or the plane of its apex, below which the apex is not placed.
constexpr double leastTaper = 5e-3;

/// The plane through a drawn line and the direction of its view.
struct Silhouette {
  Vec3 normal;
  double offset = 0;
};

std::vector<Silhouette> silhouettesTouching(const SpaceCurve& conic, const Sight& sight, const Precision& precision) {
  std::vector<Silhouette> found;
  sight.forEachNear(conic.whole().bounds(), [&](int index) {
    const SpaceCurve& line = sight.marks[index].curve;
    if (!line.isLine()) return;
    const Vec3 normal = cross(line.a, unitAlong(sight.axis));
    const double reach = std::hypot(dot(normal, conic.a), dot(normal, conic.b));
    const double apart = dot(normal, line.origin - conic.origin);
    if (reach < precision.curve || std::abs(std::abs(apart) - reach) > precision.line) return;
    const Vec3 touch = conic.origin + (conic.a * dot(normal, conic.a) + conic.b * dot(normal, conic.b)) / apart;
    if (line.distanceTo(sight.flat(touch)) < precision.curve) found.push_back({normal, dot(normal, line.origin)});
  });
  return found;
}

/// Adds the cone from the apex through the conic, if it is a round one.
void proposeWithApex(const SpaceCurve& conic, Vec3 apex, const Precision& precision, SurfaceSet& set) {
  if (std::abs(dot(apex - conic.origin, normalOf(conic))) < 4 * precision.curve) return;
  const Vec3 axis = normalized(normalized(conic.at(0) - apex) + normalized(conic.at(pi) - apex));
  if (principalAxisOf(axis) >= 0) return;
  const SpaceCurve meridian = SpaceCurve::segment(apex, conic.at(0));
  const Surface cone = Surface::revolved(meridian, apex, axis);
  // The conic may be the cone's narrow end, so it says nothing of how far the cone goes.
  if (cone.holds(conic.at(pi / 2), precision.line)) set.add(cone, meridian, boxAround(apex, infinity));
}

/// A circle gives the axis, so one silhouette places the apex.
void proposeOnCircle(const SpaceCurve& circle, const std::vector<Silhouette>& silhouettes, const Precision& precision,
                     SurfaceSet& set) {
  const Vec3 axis = normalOf(circle);
  for (const auto& [normal, offset] : silhouettes) {
    if (std::abs(dot(normal, axis)) < leastTaper) continue;
    const double height = (offset - dot(normal, circle.origin)) / dot(normal, axis);
    proposeWithApex(circle, circle.origin + axis * height, precision, set);
  }
}

/// The apex of a cone through an ellipse lies in the plane that is square to its minor axis.
void proposeOnEllipse(const SpaceCurve& ellipse, const std::vector<Silhouette>& silhouettes, const Precision& precision,
                      SurfaceSet& set) {
  const Vec3 minor = normalized(ellipse.b);
  for (size_t i = 1; i < silhouettes.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const Silhouette &one = silhouettes[i], &other = silhouettes[j];
      const Vec3 sightLine = cross(one.normal, other.normal);
      if (std::abs(dot(sightLine, minor)) < leastTaper) continue;
      const Vec3 apex = sightLine * dot(minor, ellipse.origin) + cross(other.normal, minor) * one.offset +
                        cross(minor, one.normal) * other.offset;
      proposeWithApex(ellipse, apex / dot(sightLine, minor), precision, set);
    }
  }
}

}  // namespace

void proposeConesThrough(const SpaceCurve& conic, const Evidence& evidence, SurfaceSet& set) {
  const bool round = conic.radius() - length(conic.b) < evidence.precision.point;
  for (const Sight& sight : evidence.sights) {
    const std::vector<Silhouette> silhouettes = silhouettesTouching(conic, sight, evidence.precision);
    (round ? proposeOnCircle : proposeOnEllipse)(conic, silhouettes, evidence.precision, set);
  }
}

}  // namespace sanmen::solver
