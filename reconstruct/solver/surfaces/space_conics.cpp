// Lifts drawn conics into space: onto a known plane, or by matching two views along the axis that they share.
#include "reconstruct/solver/surfaces/space_conics.hpp"

namespace sanmen::solver {
namespace {

/// A conic by two conjugate radii, of which the first reaches furthest along an axis and the second not at all.
struct AlignedConic {
  AlignedConic(const SpaceCurve& conic, int axis)
      : phase(std::atan2(conic.b[axis], conic.a[axis])),
        far(conic.at(phase) - conic.origin),
        level(conic.derivative(phase)) {}

  double phase;
  Vec3 far, level;
};

/// The two conics, over the range of `drawn`, that `other` may show from the side. None if their spans differ.
std::vector<SpaceCurve> matched(const SpaceCurve& drawn, int depthAxis, const SpaceCurve& other, int sharedAxis,
                                double tolerance) {
  if (std::abs(drawn.origin[sharedAxis] - other.origin[sharedAxis]) > tolerance) return {};
  const AlignedConic first(drawn, sharedAxis), second(other, sharedAxis);
  if (std::abs(first.far[sharedAxis] - second.far[sharedAxis]) > tolerance) return {};
  std::vector<SpaceCurve> found;
  for (const double sign : {-1.0, 1.0}) {
    found.push_back(SpaceCurve::conic(withCoordinate(drawn.origin, depthAxis, other.origin[depthAxis]),
                                      withCoordinate(first.far, depthAxis, second.far[depthAxis]),
                                      withCoordinate(first.level, depthAxis, sign * second.level[depthAxis]),
                                      drawn.from - first.phase, drawn.to - first.phase));
  }
  return found;
}

bool isSeenEdgeOn(const SpaceCurve& conic, const Evidence& evidence) {
  return std::ranges::any_of(evidence.sights,
                             [&](const Sight& sight) { return areSquare(normalOf(conic), unitAlong(sight.axis)); });
}

void addMatchesOf(const SpaceCurve& drawn, const Sight& sight, const Evidence& evidence,
                  std::vector<SpaceCurve>& found) {
  for (const Sight& side : evidence.sights) {
    if (side.axis == sight.axis) continue;
    for (const Mark& other : side.marks) {
      if (!other.curve.isConic() || (other.curve.isCircle() && drawn.isCircle())) continue;
      for (const SpaceCurve& conic :
           matched(drawn, sight.axis, other.curve, 3 - sight.axis - side.axis, evidence.precision.line)) {
        if (!isSeenEdgeOn(conic, evidence) && evidence.suffices(evidence.drawing(conic), evidence.all))
          found.push_back(conic);
      }
    }
  }
}

}  // namespace

std::optional<SpaceCurve> liftedOnto(const Surface& plane, const SpaceCurve& drawn, const Sight& sight,
                                     const Evidence& evidence) {
  const Vec3 view = unitAlong(sight.axis);
  if (plane.isEdgeOn(view)) return {};
  const auto drop = [&](Vec3 p) { return p - view * (plane.offset(p) / dot(plane.planeNormal(), view)); };
  const Vec3 middle = drop(drawn.atShare(0.47));
  if (!plane.box.contains(middle) || !evidence.allows(middle, true)) return {};
  const SpaceCurve lifted = drawn.mapped(affineOf(drop));
  return evidence.suffices(evidence.drawing(lifted), evidence.all) ? std::optional(lifted) : std::nullopt;
}

std::vector<SpaceCurve> conicsOnPlanes(const Evidence& evidence, const std::vector<Surface>& surfaces) {
  std::vector<SpaceCurve> found;
  for (const Sight& sight : evidence.sights) {
    for (const Mark& mark : sight.marks) {
      if (!mark.curve.isConic()) continue;
      for (const Surface& plane : surfaces) {
        if (!plane.isPlane() || (mark.curve.isCircle() && areParallel(plane.planeNormal(), unitAlong(sight.axis))))
          continue;
        if (const auto lifted = liftedOnto(plane, mark.curve, sight, evidence)) found.push_back(*lifted);
      }
    }
  }
  return found;
}

std::vector<SpaceCurve> conicsBetweenViews(const Evidence& evidence, const Deadline& deadline) {
  std::vector<SpaceCurve> found;
  for (const Sight& sight : evidence.sights) {
    for (const Mark& mark : sight.marks) {
      deadline.check();
      if (mark.curve.isConic()) addMatchesOf(mark.curve, sight, evidence, found);
    }
  }
  // Long arcs place their surface best, so they go first and short ones join them.
  std::ranges::stable_sort(found, std::greater(), &SpaceCurve::roughLength);
  return found;
}

}  // namespace sanmen::solver
