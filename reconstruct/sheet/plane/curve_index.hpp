// Finds the curves near a place without looking at all of them, and small questions about single curves.
#pragma once

#include <vector>

#include "core/box_tree.hpp"
#include "core/curve.hpp"
#include "core/disjoint_sets.hpp"

namespace sanmen::sheet {

/// A fixed set of boxes that answers in a fixed order.
class BoxIndex {
 public:
  explicit BoxIndex(std::vector<Box2> boxes) : boxes_(std::move(boxes)), tree_(boxes_) {}
  /// The positions of the boxes that overlap `box`, rising.
  std::vector<size_t> overlapping(const Box2& box) const;
  std::vector<size_t> near(Vec2 point, double reach) const { return overlapping(Box2{point, point}.grown(reach)); }
  const Box2& box(size_t position) const { return boxes_[position]; }

 private:
  std::vector<Box2> boxes_;
  BoxTree2 tree_;
};

/// The index of anything that has a `curve`.
template <class Item>
BoxIndex indexOf(const std::vector<Item>& items) {
  std::vector<Box2> boxes;
  boxes.reserve(items.size());
  for (const Item& item : items) boxes.push_back(boundsOf(item.curve));
  return BoxIndex(std::move(boxes));
}

/// Disjoint sets of the numbers below a size.
class Partition {
 public:
  explicit Partition(size_t size) : size_(size), sets_(size) {}
  void join(size_t a, size_t b) { sets_.unite(static_cast<int>(a), static_cast<int>(b)); }
  /// In the order of their first members.
  std::vector<std::vector<size_t>> sets();

 private:
  size_t size_;
  DisjointSets sets_;
};

inline Vec2 directionOf(const Segment& segment) { return normalized(segment.to - segment.from); }
inline double lengthOf(const Segment& segment) { return distance(segment.from, segment.to); }
inline Vec2 middleOf(const Segment& segment) { return (segment.from + segment.to) / 2; }
/// From the endless line through `segment`.
inline double distanceFromLine(const Segment& segment, Vec2 point) {
  return std::abs(cross(directionOf(segment), point - segment.from));
}
/// End 0 or 1.
Vec2 endOf(const Curve& curve, int end);
/// The unit vector along which the curve would go on past that end.
Vec2 headingAt(const Curve& curve, int end);
double distanceFrom(const Curve& curve, Vec2 point);
/// To about one part in a thousand for ellipses and splines.
double lengthOf(const Curve& curve);
/// A whole circle or ellipse.
bool isWhole(const Curve& curve);
/// The axis, 0 or 1, along which `curve` runs if it is a segment whose ends differ by at most `slack` across it; or -1.
int axisAlong(const Curve& curve, double slack);
/// The value below which this share of `values` lie. There must be some.
double quantile(std::vector<double> values, double share);

}  // namespace sanmen::sheet
