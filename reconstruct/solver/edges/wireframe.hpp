// Stage 2b: carriers cut into edges at the vertices where they cross.
#pragma once

#include <vector>

#include "reconstruct/solver/edges/carriers.hpp"

namespace sanmen::solver {

struct Edge {
  SpaceCurve curve;
  std::array<int, 2> vertices;  ///< At the curve's start and end.
  std::vector<int> surfaces;    ///< All that it lies on.
  ViewSet drawn = 0;
  std::vector<double> steps;  ///< Parameters of a close polyline.
  std::vector<Vec3> points;   ///< Its points.
  Box3 box;
};

struct Wireframe {
  std::vector<Vec3> vertices;
  std::vector<Edge> edges;
};

/// An edge with a direction: twice the edge's index, plus 1 against its curve.
using HalfEdge = int;
inline int edgeOf(HalfEdge half) { return half / 2; }
inline bool isReversed(HalfEdge half) { return half % 2 != 0; }
inline HalfEdge twinOf(HalfEdge half) { return half ^ 1; }
inline int tailOf(const Wireframe& wires, HalfEdge half) { return wires.edges[edgeOf(half)].vertices[half % 2]; }
inline int headOf(const Wireframe& wires, HalfEdge half) { return tailOf(wires, twinOf(half)); }

/// The parameter at which the edge passes nearest to a point of the view.
double nearestSeen(const Edge& edge, const Sight& sight, Vec3 seen);

/// How many times `Precision::point` a vertex may lie from the curves that end in it.
inline constexpr double vertexReach = 4;

struct Vertices {
  std::vector<Vec3> points;                 ///< Where carriers cross, each place once.
  std::vector<std::vector<int>> onCarrier;  ///< For each carrier, those that it passes through.
};

Vertices findVertices(const std::vector<Carrier>& carriers, const std::vector<Surface>& surfaces,
                      const Precision& precision, const Deadline& deadline);

Wireframe buildWireframe(const std::vector<Surface>& surfaces, const Evidence& evidence, const Deadline& deadline);

}  // namespace sanmen::solver
