// Solids with flat faces and straight edges, built without any search or sewing.
#pragma once

#include <TopoDS_Shape.hxx>
#include <optional>
#include <vector>

#include "core/placement.hpp"

namespace sanmen {

struct Polyhedron {
  using Loop = std::vector<size_t>;
  /// An outer loop, anticlockwise seen from outside, then any holes, clockwise.
  using Face = std::vector<Loop>;
  std::vector<Vec3> vertices;
  std::vector<Face> faces;
};

/// The faces must be flat and close one shell. If all of them face inwards, they are turned over.
TopoDS_Shape solidOf(const Polyhedron& polyhedron);

/// The hull of a few points, all of them corners round the origin, with coplanar triangles merged.
Polyhedron convexHullOf(const std::vector<Vec3>& corners);

/// The image under any affine map, with planes still planes and lines still lines; none if anything is curved.
std::optional<TopoDS_Shape> mappedPolyhedron(const TopoDS_Shape& shape, const Affine3& map);

}  // namespace sanmen
