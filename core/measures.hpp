// Size, mass properties and topology counts of shapes, meshes and whole models.
#pragma once

#include <array>
#include <map>
#include <string>

#include "core/model.hpp"

namespace sanmen {

/// At density 1. The centroid and inertia are those of the volume; with none, of the area; with none, of the length.
struct Measures {
  Box3 bounds;
  double volume = 0;  ///< Of solids and closed meshes.
  double area = 0;
  double length = 0;  ///< Of the edges that bound no face.
  Vec3 centroid;
  std::array<Vec3, 3> inertia{};  ///< The tensor's rows, about the centroid.
};

Measures measure(const TopoDS_Shape& shape);
Measures measure(const Mesh& mesh);
/// All the geometry in and below `node`, in the frame that `parentToWorld` leads to. Annotations do not count.
Measures measure(const Node& node, const Affine3& parentToWorld = {});
/// The measures of two bodies taken together.
Measures operator+(const Measures& a, const Measures& b);
/// The eigenvalues of the inertia tensor, rising.
Vec3 principalMoments(const Measures& measures);

struct Topology {
  long vertices = 0, edges = 0, loops = 0, faces = 0, shells = 0, solids = 0;
  long genus = 0;                        ///< Through holes, summed over the closed shells.
  std::map<std::string, long> surfaces;  ///< Faces by kind: "plane", "cylinder", "triangle"...
};

Topology topologyOf(const TopoDS_Shape& shape);
Topology topologyOf(const Mesh& mesh);
/// The node's own, without its children. Features are counted as the feature file numbers them, split every 90 degrees.
Topology topologyOf(const Node& node);
Topology operator+(Topology a, const Topology& b);

}  // namespace sanmen
