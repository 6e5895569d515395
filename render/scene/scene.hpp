// A model as it is drawn: triangles, polylines and annotations, all in the world's frame.
#pragma once

#include "core/model.hpp"
#include "render/render.hpp"

namespace sanmen::rendering {

/// How far, in pixels, facets and chords may stray from the true surfaces and curves.
inline constexpr double facetDeviation = 0.25;

/// Line type and width are SXF codes, as in `Node`.
struct LineLook {
  std::optional<Colour> colour;
  int lineType = 1, lineWidth = 0;
  bool highlighted = false;
  bool operator==(const LineLook&) const = default;
};

struct Line {
  enum class Kind : std::uint8_t { Edge, Tangent, Facet, Hatching, Wire, Grid, Axis };
  Kind kind = Kind::Edge;
  std::vector<Vec3> points;
};

/// An edge of a mesh that is no crease, and so is drawn only where it is a silhouette.
struct SmoothEdge {
  std::uint32_t from = 0, to = 0;
  std::array<std::uint32_t, 2> opposite{};  ///< The third corners of its two triangles.
};

/// One part, or its loose faces and curves. A vertex is repeated for each side of a crease.
struct Body {
  Mesh mesh;
  std::vector<Vec3> normals;    ///< For each vertex; zero at the apex of a cone.
  std::vector<Colour> colours;  ///< For each vertex.
  std::vector<Line> lines;
  std::vector<SmoothEdge> smoothEdges;
  /// Above 0 the triangles stand for curved faces within this many millimetres; at 0 they are the shape itself.
  double deflection = 0;
  bool closed = false;
  LineLook look;

  std::uint32_t addVertex(Vec3 point, Vec3 normal, Colour colour) {
    mesh.vertices.push_back(point);
    normals.push_back(normal);
    colours.push_back(colour);
    return static_cast<std::uint32_t>(normals.size() - 1);
  }
};

struct Note {
  Annotation3 annotation;
  LineLook look;
};

/// Visits every point at which a part of an `Annotation3` stands.
template <class Annotation, class Visit>
void forEachPoint(Annotation& annotation, const Visit& visit) {
  for (auto& line : annotation.lines) std::ranges::for_each(line, visit);
  for (auto& marker : annotation.markers) visit(marker.at);
  for (auto& arrow : annotation.arrows) visit(arrow.tip);
  for (auto& text : annotation.texts) visit(text.at);
  for (auto& ring : annotation.rings) visit(ring.centre);
}

struct Scene {
  std::vector<Body> bodies;
  std::vector<Note> notes;
  /// The shapes of the bodies that have faces, if all of them are exact, whole and drawn with one kind of line.
  std::vector<SharedShape> exactShapes;
  LineLook exactLook;
  Box3 box;  ///< Of all that is shown, and of what a section cut away.
};

/// The visible nodes of `model`, faceted finely enough for the picture, coloured, highlighted and cut as asked.
Scene sceneOf(const Model& model, const RenderOptions& options, Diagnostics& diagnostics);

}  // namespace sanmen::rendering
