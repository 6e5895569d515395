// Collects the ends, centres and extremes that each view draws, and looks coordinates up among them.
#include "reconstruct/sheet/clean/witnesses.hpp"

#include <algorithm>

#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

std::vector<double> valuesOf(const Draft& draft, int axis) {
  std::vector<double> values;
  for (const Stroke& stroke : draft.strokes) {
    const Curve& curve = stroke.curve;
    const Box2 box = boundsOf(curve);
    values.insert(values.end(), {box.low[axis], box.high[axis]});
    if (!isWhole(curve)) values.insert(values.end(), {endOf(curve, 0)[axis], endOf(curve, 1)[axis]});
    if (const auto* arc = std::get_if<Arc>(&curve)) values.push_back(arc->centre[axis]);
  }
  std::ranges::sort(values);
  return values;
}

}  // namespace

Vec2 extremeOf(const Arc& arc, int axis, double sign) {
  Vec2 extreme = arc.centre;
  extreme[axis] += sign * arc.radius;
  return extreme;
}

Witnesses::Witnesses(const std::vector<Draft>& drafts, const Roughness& roughness) : exact_(roughness.exact) {
  if (!roughness.mostlyExact) return;
  for (const Draft& draft : drafts) drawn_.push_back({draft.axes, {valuesOf(draft, 0), valuesOf(draft, 1)}});
}

bool Witnesses::confirm(size_t draft, int axis, double value) const {
  for (size_t other = 0; other < drawn_.size(); ++other) {
    for (int otherAxis = 0; otherAxis < 2; ++otherAxis) {
      if (other == draft || drawn_[other].axes[otherAxis] != drawn_[draft].axes[axis]) continue;
      const std::vector<double>& values = drawn_[other].values[otherAxis];
      const auto next = std::ranges::lower_bound(values, value - exact_);
      if (next != values.end() && *next <= value + exact_) return true;
    }
  }
  return false;
}

bool Witnesses::confirmArc(size_t draft, int axis, const Arc& arc) const {
  const auto sound = [&](Vec2 point) { return confirm(draft, 0, point.x) && confirm(draft, 1, point.y); };
  if (!isWhole(arc) && sound(endOf(arc, 0)) && sound(endOf(arc, 1))) return true;
  return std::ranges::any_of(std::array{-1.0, 1.0}, [&](double sign) {
    const Vec2 extreme = extremeOf(arc, axis, sign);
    return confirm(draft, axis, extreme[axis]) && distanceFrom(arc, extreme) <= exact_;
  });
}

}  // namespace sanmen::sheet
