// The picture of a model: a scene, its views, shaded faces, and a sketch of lines and text on top.
#include "render/lines/edges.hpp"
#include "render/lines/guides.hpp"
#include "render/lines/notes.hpp"
#include "render/paint/painter.hpp"
#include "render/picture_size.hpp"
#include "render/render.hpp"
#include "render/scene/cut.hpp"
#include "render/surfaces/shading.hpp"

namespace sanmen {
namespace rendering {
namespace {

constexpr Vec2 usualSize{800, 600};

std::vector<Viewport> viewsOf(const Scene& scene, const RenderOptions& options) {
  const PointsToFit pointsToFit = [&](const ViewFrame& frame) {
    std::vector<Vec3> points;
    for (const Body& body : scene.bodies) {
      // A section leaves the vertices that it cut away in the mesh.
      std::vector<bool> used(body.mesh.vertices.size());
      for (const Triangle& triangle : body.mesh.triangles) {
        for (const std::uint32_t vertex : triangle) used[vertex] = true;
      }
      for (size_t i = 0; i < used.size(); ++i) {
        if (used[i]) points.push_back(body.mesh.vertices[i]);
      }
      for (const Line& line : body.lines) points.insert(points.end(), line.points.begin(), line.points.end());
    }
    for (const Note& note : scene.notes) addExtremesOf(note, frame, points);
    addExtremesOfGuides(scene.box, frame, options, points);
    return points;
  };
  return layOutViews(pointsToFit, options);
}

/// Shades the faces of each view into `image`, if there is one, and returns all that goes on top.
Drawing drawViews(Scene& scene, const std::vector<Viewport>& views, const RenderOptions& options, Image* image) {
  Sketch sketch(options);
  for (const Viewport& view : views) {
    // Only the last view can be in perspective, so no other misses what is cut here.
    if (view.perspective()) {
      for (Body& body : scene.bodies) cutAway(body, nearPlaneOf(view));
    }
    if (image != nullptr && !isLineStyle(options.style))
      shadeFaces(scene.bodies, view, options.style, options.antialiasing, *image);
    const Occluders occluders = options.style == RenderStyle::Wireframe ? Occluders() : Occluders(scene.bodies, view);
    sketchEdges(scene, view, occluders, options, sketch);
    sketchGuides(scene.box, view, occluders, options, sketch);
    for (const Note& note : scene.notes) sketchNote(note, view, sketch);
    sketchFaults(options.faults, view, sketch);
  }
  return std::move(sketch).finish();
}

}  // namespace
}  // namespace rendering

Image render(const Model& model, const RenderOptions& options, Diagnostics& diagnostics) {
  using namespace rendering;
  const RenderOptions sized = checked(options, usualSize);
  Scene scene = sceneOf(model, sized, diagnostics);
  const std::vector<Viewport> views = viewsOf(scene, sized);
  Image image(sized.width, sized.height, sized.background);
  const Drawing sketch = drawViews(scene, views, sized, &image);
  const double millimetre = pixelsPerMillimetreOf(sized);
  Typeface typeface(sized.font);
  paintDrawing(sketch, flattenDrawing(sketch), {millimetre, {}, millimetre, true}, sized, typeface, image);
  typeface.report(diagnostics);
  return image;
}

Drawing renderLines(const Model& model, const RenderOptions& options, Diagnostics& diagnostics) {
  using namespace rendering;
  if (!isLineStyle(options.style)) {
    throw Error("usage", "only the styles wireframe, hidden and dashed can be drawn as vectors; others need PNG");
  }
  RenderOptions sized = checked(options, usualSize);
  sized.background = whitePixel;
  Scene scene = sceneOf(model, sized, diagnostics);
  return drawViews(scene, viewsOf(scene, sized), sized, nullptr);
}

SightLine sightLineThrough(Vec2 pixel, const Model& model, const RenderOptions& options) {
  using namespace rendering;
  const RenderOptions sized = checked(options, usualSize);
  Diagnostics ignored;
  const std::vector<Viewport> views = viewsOf(sceneOf(model, sized, ignored), sized);
  const Vec2 at{pixel.x, sized.height - pixel.y};
  const auto holder = std::ranges::find_if(views, [at](const Viewport& view) { return view.window.contains(at); });
  return (holder == views.end() ? views.front() : *holder).sightLine(at);
}

}  // namespace sanmen
