// Turns exact shapes and meshes into bodies: triangles with normals, and the edges worth drawing.
#pragma once

#include "core/meshing.hpp"
#include "render/scene/scene.hpp"

namespace sanmen::rendering {

/// The colour of a shape's face or of a mesh's triangle, counted from 1.
using FaceColour = std::function<Colour(int)>;

struct ShapeBodies {
  std::vector<Body> bodies;  ///< Those of the solids, the loose faces and the loose curves that there are.
  std::vector<Vec3> points;  ///< Vertices that bound no edge.
  int failedFaces = 0;
};

/// Normals are those of the true surfaces. Seams, and edges that only split one surface, get no line.
ShapeBodies bodiesOf(const TopoDS_Shape& shape, const MeshOptions& options, const FaceColour& colourOf);

/// Facets that meet at less than `creaseAngle` degrees are shaded as one surface; every other edge gets a line.
Body bodyOf(const Mesh& mesh, double creaseAngle, const FaceColour& colourOf);

using Chord = std::array<Vec3, 2>;

/// Joins chords that share an end exactly into lines.
std::vector<Line> chained(const std::vector<Chord>& chords, Line::Kind kind);

/// Every edge of every triangle, once.
std::vector<Line> facetLinesOf(const Mesh& mesh);

/// An order of points, by which the same edge is recognised from both of its sides.
constexpr bool comesBefore(Vec3 a, Vec3 b) { return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : a.z < b.z; }

}  // namespace sanmen::rendering
