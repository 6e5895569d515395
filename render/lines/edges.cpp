// Line styles take their edges from the exact projection where they can, and otherwise from the facets.
#include "render/lines/edges.hpp"

#include <TopoDS_Shape.hxx>

#include "core/projection/projection.hpp"
#include "render/lines/silhouettes.hpp"

namespace sanmen::rendering {
namespace {

/// The exact projection is parallel, and its curves are not clipped to a window.
bool canBeExact(const Scene& scene, const Viewport& view, const RenderOptions& options) {
  return !scene.exactShapes.empty() && isLineStyle(options.style) && !view.perspective() && options.camera.zoom <= 1 &&
         !options.camera.frame;
}

void sketchExactly(const Scene& scene, const Viewport& view, const RenderOptions& options, Sketch& sketch) {
  std::vector<TopoDS_Shape> shapes;
  shapes.reserve(scene.exactShapes.size());
  for (const SharedShape& shape : scene.exactShapes) shapes.push_back(*shape);
  const bool wireframe = options.style == RenderStyle::Wireframe;
  const TangentEdges tangents = wireframe ? TangentEdges::All : TangentEdges::Visible;
  const ProjectionOptions wanted{options.tangentEdges ? tangents : TangentEdges::None,
                                 options.style != RenderStyle::Hidden};
  const Affine2 toPicture{
      {view.scale, 0}, {0, view.scale}, view.targetPixel - view.frame.project(view.target) * view.scale};
  for (const Stroke& stroke : Projector(gathered(shapes)).strokes(view.frame, wanted)) {
    sketch.add({transformed(stroke.curve, toPicture),
                sketch.styleOf(Line::Kind::Edge, scene.exactLook, stroke.hidden && !wireframe)});
  }
}

bool isDrawn(Line::Kind kind, const RenderOptions& options) {
  const bool bare = options.style == RenderStyle::Flat || options.style == RenderStyle::Smooth;
  if (kind == Line::Kind::Edge) return !bare;
  if (kind == Line::Kind::Tangent) return !bare && options.tangentEdges && options.style != RenderStyle::Zebra;
  return true;
}

class FacetedEdges {
 public:
  FacetedEdges(const Viewport& view, const Occluders& occluders, const RenderOptions& options, Sketch& sketch)
      : view_(view), occluders_(occluders), options_(options), sketch_(sketch) {}

  void add(const Body& body) {
    for (const Line& line : body.lines) add(line, body);
    if (!isDrawn(Line::Kind::Edge, options_)) return;
    for (const Line& line : silhouettesOf(body, view_)) add(line, body);
  }

  void addHiddenLines() {
    if (hidden_.empty()) return;
    const auto pieces = withoutDoubles(visible_, hidden_);
    for (size_t i = 0; i < pieces.size(); ++i) {
      for (const Path& piece : pieces[i]) sketch_.add(piece, hiddenStyles_[i], view_.window);
    }
  }

 private:
  void add(const Line& line, const Body& body) {
    if (!isDrawn(line.kind, options_)) return;
    SplitLine parts = occluders_.hide(view_.project(line.points), &body);
    const Style style = sketch_.styleOf(line.kind, body.look);
    for (const Path& path : parts.clear) sketch_.add(path, style, view_.window);
    if (line.kind == Line::Kind::Facet || line.kind == Line::Kind::Hatching) return;
    std::ranges::move(parts.clear, std::back_inserter(visible_));
    // What is highlighted can be found even when it is buried.
    if (line.kind == Line::Kind::Tangent || (options_.style != RenderStyle::Dashed && !body.look.highlighted)) return;
    std::ranges::move(parts.covered, std::back_inserter(hidden_));
    hiddenStyles_.resize(hidden_.size(), sketch_.styleOf(line.kind, body.look, true));
  }

  const Viewport& view_;
  const Occluders& occluders_;
  const RenderOptions& options_;
  Sketch& sketch_;
  std::vector<Path> visible_, hidden_;
  std::vector<Style> hiddenStyles_;
};

}  // namespace

void sketchEdges(const Scene& scene, const Viewport& view, const Occluders& occluders, const RenderOptions& options,
                 Sketch& sketch) {
  const bool exact = canBeExact(scene, view, options);
  if (exact) sketchExactly(scene, view, options, sketch);
  FacetedEdges edges(view, occluders, options, sketch);
  for (const Body& body : scene.bodies) {
    if (!exact || body.mesh.triangles.empty()) edges.add(body);
  }
  edges.addHiddenLines();
}

}  // namespace sanmen::rendering
