// Where the triangles of a mesh pass through or lie on each other, and which lie beyond a point.
#pragma once

#include <functional>

#include "core/box_tree.hpp"
#include "core/mesh.hpp"

namespace sanmen::check {

Box3 boxOfVertices(const Mesh& mesh);

class TriangleIndex {
 public:
  /// `mesh` must outlive it.
  explicit TriangleIndex(const Mesh& mesh);

  /// Calls `found` for each pair of which one reaches more than `margin` into the inside of the other, along a line or
  /// over an area. Triangles that only meet at their edges or corners do not count.
  void forEachCrossing(double margin, const std::function<void(int first, int second, Vec3 point)>& found) const;

  /// Those that a ray from `point` along X passes through. A ray through a common edge meets only one of the two.
  std::vector<int> beyond(Vec3 point) const;

 private:
  const Mesh& mesh_;
  BoxTree3 tree_;
};

}  // namespace sanmen::check
