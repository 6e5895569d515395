// Tries the few placings of a model that its box allows, and keeps the one that the proof faults least.
#include "core/compare/against_views.hpp"

#include <TopoDS_Shape.hxx>

#include "core/proof/bounds.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// The 24 turns that take axes to axes, no turn first.
std::vector<Affine3> quarterTurns() {
  constexpr std::array<Vec3, 6> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}};
  std::vector<Affine3> turns;
  for (const Vec3 x : axes) {
    for (const Vec3 y : axes) {
      if (dot(x, y) == 0) turns.push_back({x, y, cross(x, y), {}});
    }
  }
  return turns;
}

Box3 imageOf(const Box3& box, const Affine3& turn) {
  Box3 image;
  for (const Vec3 corner : {box.low, box.high}) image.add(turn(corner));
  return image;
}

/// How much larger `box` is than `drawn` along an axis; 0 along one that no view shows.
double excessOf(const Box3& box, const Box3& drawn, int axis) {
  const double size = drawn.high[axis] - drawn.low[axis];
  return size >= 0 ? box.size()[axis] - size : 0;
}

/// Along an axis where the sizes differ, either end may be the one that has changed, or both.
std::vector<Vec3> shiftsOf(const Box3& box, const Box3& drawn) {
  std::vector<Vec3> shifts{{}};
  for (int axis = 0; axis < 3; ++axis) {
    if (drawn.high[axis] < drawn.low[axis]) continue;
    for (Vec3& shift : shifts) shift[axis] = drawn.centre()[axis] - box.centre()[axis];
    const double excess = excessOf(box, drawn, axis);
    if (std::abs(excess) <= tolerances::proofChord * box.diagonal()) continue;
    for (const Vec3 centred : std::vector<Vec3>(shifts)) {
      for (const double side : {-0.5, 0.5}) {
        shifts.push_back(centred);
        shifts.back()[axis] += side * excess;
      }
    }
  }
  return shifts;
}

}  // namespace

double lengthOf(const std::vector<Mismatch>& mismatches) {
  double total = 0;
  for (const Mismatch& mismatch : mismatches) {
    for (size_t i = 1; i < mismatch.points.size(); ++i) total += distance(mismatch.points[i - 1], mismatch.points[i]);
  }
  return total;
}

ViewsComparison compareInAnyPlace(const TopoDS_Shape& shape, const Views& views) {
  const Box3 own = boundsOf(shape);
  if (own.empty()) return {compareWithViews(shape, views), false};
  const Box3 drawn = proof::drawnBoundsOf(views);
  const auto misfitOf = [&](const Affine3& turn) {
    const Box3 box = imageOf(own, turn);
    return length(Vec3{excessOf(box, drawn, 0), excessOf(box, drawn, 1), excessOf(box, drawn, 2)});
  };
  const std::vector<Affine3> turns = quarterTurns();
  double leastMisfit = infinity;
  for (const Affine3& turn : turns) leastMisfit = std::min(leastMisfit, misfitOf(turn));
  std::optional<ViewsComparison> best;
  for (const Affine3& turn : turns) {
    const bool turned = turn != turns.front();
    if (turned && misfitOf(turn) > leastMisfit + tolerances::proofHatching * own.diagonal()) continue;
    const Box3 box = imageOf(own, turn);
    for (const Vec3 shift : shiftsOf(box, drawn)) {
      std::vector<Mismatch> mismatches = compareWithViews(transformed(shape, translation(shift) * turn), views);
      if (mismatches.empty()) return {{}, turned};
      // A symmetric part fits several ways equally well, and rounding must not choose among them.
      if (!best || lengthOf(mismatches) < 0.99 * lengthOf(best->mismatches)) best = {std::move(mismatches), turned};
    }
  }
  return best.value_or(ViewsComparison{});
}

}  // namespace sanmen
