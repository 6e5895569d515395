// Proposes ellipses and splines that lie on a tilted plane and are extruded square to it.
#include "reconstruct/solver/surfaces/proposals.hpp"
#include "reconstruct/solver/surfaces/space_conics.hpp"

namespace sanmen::solver {
namespace {

/// Whether the curve is drawn again, at least in part, straight across on a parallel plane.
bool recurs(const SpaceCurve& curve, const Surface& plane, const std::vector<Surface>& planes,
            const Evidence& evidence) {
  return std::ranges::any_of(planes, [&](const Surface& other) {
    const Vec3 shift = other.planeNormal() * -other.offset(curve.start());
    if (!areParallel(plane.planeNormal(), other.planeNormal()) || length(shift) < 4 * evidence.precision.curve)
      return false;
    const auto isDrawn = [&](double share) { return evidence.allows(curve.atShare(share) + shift, true); };
    return std::ranges::count_if(std::array{0.11, 0.29, 0.47, 0.73, 0.92}, isDrawn) >= 3;
  });
}

}  // namespace

void proposeTiltedExtrusions(const Evidence& evidence, const std::vector<DrawnProfile>& profiles, SurfaceSet& set) {
  std::vector<Surface> planes;
  std::ranges::copy_if(set.surfaces, std::back_inserter(planes), [](const Surface& surface) {
    return surface.isPlane() && principalAxisOf(surface.planeNormal()) < 0;
  });
  std::vector<std::pair<SpaceCurve, Vec3>> found;
  for (const auto& [sight, drawn] : profiles) {
    for (const Surface& plane : planes) {
      const std::optional<SpaceCurve> lifted = liftedOnto(plane, drawn, *sight, evidence);
      if (lifted && recurs(*lifted, plane, planes, evidence)) found.emplace_back(*lifted, plane.planeNormal());
    }
  }
  // Both ends of the face show in several views, each fitted by itself. The longest fit stands for them all.
  std::ranges::stable_sort(found, std::greater(), [](const auto& entry) { return entry.first.roughLength(); });
  std::vector<Surface> added;
  for (const auto& entry : found) {
    const SpaceCurve& curve = entry.first;
    const auto covers = [&](const Surface& known) {
      return std::ranges::all_of(curve.steps(evidence.precision.curve),
                                 [&](double t) { return known.holds(curve.at(t), evidence.precision.curve); });
    };
    if (std::ranges::any_of(added, covers)) continue;
    added.push_back(Surface::extruded(curve, entry.second));
    set.add(added.back(), curve, evidence.box);
  }
}

}  // namespace sanmen::solver
