// Turns exact shapes into triangles and polylines, and triangles into faceted shapes.
#pragma once

#include <chrono>
#include <vector>

#include "core/mesh.hpp"

class TopoDS_Shape;

namespace sanmen {

struct MeshOptions {
  double deflection = 0;  ///< The greatest distance from the surface in mm; 0 for a thousandth of the shape's diagonal.
  double angle = 20;      ///< The greatest turn between neighbouring facets, in degrees.
  /// Faces that are not meshed by then have failed.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
};

struct Tessellation {
  Mesh mesh;                             ///< Watertight for a valid solid.
  std::vector<int> faces;                ///< For each triangle its face, from 1, in the order of `TopExp::MapShapes`.
  std::vector<std::vector<Vec3>> wires;  ///< The edges that bound no face.
  std::vector<Vec3> points;              ///< The vertices that bound no edge.
  double deflection = 0;                 ///< The one that was used.
  int curvedFaces = 0, curvedWires = 0;  ///< Those that are only approximated.
  bool torn = false;                     ///< The shape is closed, but the mesh is not.
  int failedFaces = 0;                   ///< Faces that the kernel could not mesh.
};

/// Also leaves the kernel's triangulation on the faces of `shape`, for those who want normals or edge polygons.
Tessellation tessellate(const TopoDS_Shape& shape, const MeshOptions& options = {});

/// Planar faces that share their edges: a solid for each closed piece of the mesh, a shell for each open one.
TopoDS_Shape facetedShape(const Mesh& mesh);

}  // namespace sanmen
