// Finds the curves near a place without looking at all of them, and small questions about single curves.
#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {

std::vector<size_t> BoxIndex::overlapping(const Box2& box) const {
  std::vector<size_t> found;
  found.reserve(8);
  tree_.forEach(box, [&](int position) { found.push_back(position); });
  std::ranges::sort(found);
  return found;
}

std::vector<std::vector<size_t>> Partition::sets() {
  std::vector<std::vector<size_t>> result(size_);
  for (size_t member = 0; member < size_; ++member) result[sets_.find(static_cast<int>(member))].push_back(member);
  std::erase_if(result, [](const auto& set) { return set.empty(); });
  return result;
}

Vec2 endOf(const Curve& curve, int end) {
  if (const auto* segment = std::get_if<Segment>(&curve)) return end == 0 ? segment->from : segment->to;
  return pointAt(curve, end);
}

Vec2 headingAt(const Curve& curve, int end) { return normalized(derivativeAt(curve, end)) * (end == 0 ? -1 : 1); }

double distanceFrom(const Curve& curve, Vec2 point) {
  return distance(point, pointAt(curve, nearestParameter(curve, point)));
}

double lengthOf(const Curve& curve) {
  if (const auto* segment = std::get_if<Segment>(&curve)) return lengthOf(*segment);
  if (const auto* arc = std::get_if<Arc>(&curve)) return arc->radius * std::abs(arc->sweep);
  constexpr int steps = 32;
  double sum = 0;
  Vec2 last = pointAt(curve, 0);
  for (int i = 1; i <= steps; ++i) {
    const Vec2 next = pointAt(curve, static_cast<double>(i) / steps);
    sum += distance(last, next);
    last = next;
  }
  return sum;
}

bool isWhole(const Curve& curve) {
  constexpr double whole = fullTurn - 1e-9;
  if (const auto* arc = std::get_if<Arc>(&curve)) return std::abs(arc->sweep) >= whole;
  const auto* ellipse = std::get_if<EllipseArc>(&curve);
  return ellipse != nullptr && std::abs(ellipse->sweep) >= whole;
}

int axisAlong(const Curve& curve, double slack) {
  const auto* segment = std::get_if<Segment>(&curve);
  if (segment == nullptr) return -1;
  const Vec2 span = segment->to - segment->from;
  const int axis = std::abs(span.x) >= std::abs(span.y) ? 0 : 1;
  // However short it is, a plainly slanted line is not along an axis.
  return std::abs(span[1 - axis]) <= std::min(slack, 0.1 * std::abs(span[axis])) ? axis : -1;
}

double quantile(std::vector<double> values, double share) {
  const size_t place = std::min(values.size() - 1, static_cast<size_t>(share * static_cast<double>(values.size())));
  std::nth_element(values.data(), values.data() + place, values.data() + values.size());
  return values[place];
}

}  // namespace sanmen::sheet
