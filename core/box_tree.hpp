// A fixed set of boxes, indexed to find those that overlap a given one.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "core/vector.hpp"

namespace sanmen {

template <class Vec, int Dimensions>
class BoxTree {
 public:
  using Bounds = Box<Vec, Dimensions>;

  BoxTree() = default;
  /// The boxes must be finite. Empty ones are never found.
  explicit BoxTree(const std::vector<Bounds>& boxes) {
    items_.reserve(boxes.size());
    for (size_t i = 0; i < boxes.size(); ++i) {
      if (!boxes[i].empty()) items_.push_back({boxes[i], static_cast<int>(i)});
    }
    if (items_.empty()) return;
    nodes_.resize(1);
    build(0, 0, static_cast<int>(items_.size()));
  }

  /// Calls `accept` with the index of each box that overlaps `query`, until it returns true.
  template <class Predicate>
  bool any(const Bounds& query, Predicate&& accept) const {
    return anyWhere([&](const Bounds& box) { return box.overlaps(query); }, accept);
  }

  /// The same for each box that passes `reaches`, as every box around it must then do.
  template <class Test, class Predicate>
  bool anyWhere(const Test& reaches, Predicate&& accept) const {
    if (nodes_.empty()) return false;
    std::array<int, 64> pending;
    int count = 0;
    pending[count++] = 0;
    while (count > 0) {
      const Node& node = nodes_[pending[--count]];
      if (!reaches(node.box)) continue;
      if (node.count == 0) {
        pending[count++] = node.first + 1;
        pending[count++] = node.first;
      }
      for (int i = node.first; i < node.first + node.count; ++i) {
        if (reaches(items_[i].box) && accept(items_[i].index)) return true;
      }
    }
    return false;
  }

  /// Calls `visit` with the index of each box that overlaps `query`.
  template <class Visitor>
  void forEach(const Bounds& query, Visitor&& visit) const {
    any(query, [&](int index) {
      visit(index);
      return false;
    });
  }

  Bounds bounds() const { return nodes_.empty() ? Bounds{} : nodes_.front().box; }

 private:
  struct Item {
    Bounds box;
    int index;
  };
  /// A leaf of `count` items from `first` on or, with none, the parent of the nodes `first` and `first + 1`.
  struct Node {
    Bounds box;
    int first = 0, count = 0;
  };

  void build(int node, int begin, int end) {
    constexpr int leafSize = 4;
    Bounds box, centres;
    for (int i = begin; i < end; ++i) {
      box.add(items_[i].box);
      centres.add(items_[i].box.centre());
    }
    if (end - begin <= leafSize) {
      nodes_[node] = {box, begin, end - begin};
      return;
    }
    int axis = 0;
    for (int i = 1; i < Dimensions; ++i) {
      if (centres.size()[i] > centres.size()[axis]) axis = i;
    }
    const int middle = (begin + end) / 2;
    std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                     [axis](const Item& a, const Item& b) { return a.box.centre()[axis] < b.box.centre()[axis]; });
    const int children = static_cast<int>(nodes_.size());
    nodes_[node] = {box, children, 0};
    nodes_.resize(nodes_.size() + 2);
    build(children, begin, middle);
    build(children + 1, middle, end);
  }

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

using BoxTree2 = BoxTree<Vec2, 2>;
using BoxTree3 = BoxTree<Vec3, 3>;

}  // namespace sanmen
