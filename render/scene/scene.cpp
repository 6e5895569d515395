// Gathers a model's visible nodes into a scene: facets, colours, highlights and the section.
#include "render/scene/scene.hpp"

#include <fmt/core.h>

#include <BRepTools.hxx>
#include <TopoDS_Shape.hxx>

#include "core/limits.hpp"
#include "render/palette.hpp"
#include "render/picture_size.hpp"
#include "render/scene/appearance.hpp"
#include "render/scene/cut.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {
namespace {

constexpr double defaultCreaseAngle = 30;
constexpr double hatchSpacing = 2;     ///< Millimetres on paper.
constexpr double finestFacets = 2e-5;  ///< Deflection as a share of a part's diagonal, however far one zooms in.

double meanScaleOf(const Affine3& map) { return std::cbrt(std::abs(map.determinant())); }

Annotation3 placed(Annotation3 annotation, const Affine3& map) {
  const double scale = meanScaleOf(map);
  forEachPoint(annotation, [&](Vec3& point) { point = map(point); });
  for (auto& arrow : annotation.arrows) arrow.direction = normalized(map.linear(arrow.direction));
  for (auto& ring : annotation.rings) ring.radius *= scale;
  for (auto& text : annotation.texts) {
    text.right = normalized(map.linear(text.right));
    text.up = normalized(map.linear(text.up));
    for (double* size : {&text.height, &text.width, &text.spacing}) *size *= scale;
  }
  return annotation;
}

Body placed(Body body, const Affine3& map) {
  if (map == Affine3{}) return body;
  body.mesh = transformed(std::move(body.mesh), map);
  for (Vec3& normal : body.normals) normal = map.normal(normal);
  for (Line& line : body.lines) {
    for (Vec3& point : line.points) point = map(point);
  }
  body.deflection *= meanScaleOf(map);
  return body;
}

class SceneBuilder {
 public:
  SceneBuilder(const Model& model, const RenderOptions& options, Diagnostics& diagnostics)
      : options_(options),
        diagnostics_(diagnostics),
        leaves_(leavesOf(model)),
        appearances_(model, leaves_, options, diagnostics) {}

  Scene build() {
    for (const PlacedNode& leaf : leaves_) {
      if (leaf.visible) measure(leaf);
    }
    const auto corners = [this](const ViewFrame&) { return cornersOf(scene_.box); };
    for (const Viewport& view : layOutViews(corners, options_)) scale_ = std::max(scale_, view.scale);
    for (const PlacedNode& leaf : leaves_) {
      if (leaf.visible) add(leaf);
    }
    if (scene_.box.empty()) warn("empty-picture", "the model has nothing visible to draw");
    if (failedFaces_ > 0) warn("unmeshed-face", fmt::format("faces left out as unmeshable: {}", failedFaces_));
    if (options_.section && !scene_.box.empty()) cut(*options_.section);
    if (!exact_ || options_.section) scene_.exactShapes.clear();
    return std::move(scene_);
  }

 private:
  void warn(const char* code, std::string message) {
    diagnostics_.push_back({Severity::Warning, code, std::move(message), {}});
  }

  /// The box decides how fine the facets must be, so it is needed before them.
  void measure(const PlacedNode& leaf) {
    const Node& node = *leaf.node;
    const auto addPoint = [&](Vec3 point) { scene_.box.add(leaf.toWorld(point)); };
    if (node.mesh) std::ranges::for_each(node.mesh->vertices, addPoint);
    if (node.annotation) forEachPoint(*node.annotation, addPoint);
    if (!node.shape) return;
    const auto [known, isNew] = boxes_.try_emplace(node.shape.get());
    if (isNew) known->second = boundsOf(*node.shape);
    std::ranges::for_each(cornersOf(known->second), addPoint);
  }

  MeshOptions meshOptionsFor(const PlacedNode& leaf) const {
    const double diagonal = boxes_.at(leaf.node->shape.get()).diagonal();
    // Facets that are to be seen are those of an exported mesh.
    if (options_.facetLines || options_.style == RenderStyle::Flat) return {};
    const bool zebra = options_.style == RenderStyle::Zebra;
    return {std::max(facetDeviation / (scale_ * meanScaleOf(leaf.toWorld)), finestFacets * diagonal),
            zebra ? 8.0 : 25.0};
  }

  ShapeBodies facetsOf(const PlacedNode& leaf, const Appearance& appearance) {
    const Node& node = *leaf.node;
    const FaceColour& colourOfFace = appearance.colourOf;
    if (node.mesh) return {{bodyOf(*node.mesh, options_.creaseAngle.value_or(defaultCreaseAngle), colourOfFace)}};
    // Facets left by an earlier picture or export would be reused, and make this one depend on it.
    BRepTools::Clean(*node.shape);
    if (options_.creaseAngle) {
      Tessellation facets = tessellate(*node.shape, meshOptionsFor(leaf));
      const FaceColour colourOfFacet = [&](int facet) {
        return colourOfFace(facets.faces[static_cast<size_t>(facet - 1)]);
      };
      if (facets.wires.empty() && facets.points.empty()) {
        return {.bodies = {bodyOf(facets.mesh, *options_.creaseAngle, colourOfFacet)},
                .failedFaces = facets.failedFaces};
      }
    }
    const auto facet = [&] { return bodiesOf(*node.shape, meshOptionsFor(leaf), colourOfFace); };
    if (node.shape.use_count() == 1 || !appearance.oneColour || !isRigid(leaf.toWorld)) return facet();
    const auto [red, green, blue] = colourOfFace(1);
    const auto [instance, isNew] = instances_.try_emplace({node.shape.get(), {red, green, blue}});
    if (isNew) instance->second = facet();
    return instance->second;
  }

  void add(const PlacedNode& leaf) {
    const Node& node = *leaf.node;
    const Appearance appearance = appearances_.of(leaf);
    const LineLook& look = appearance.look;
    if (node.annotation) scene_.notes.push_back({placed(*node.annotation, leaf.toWorld), look});
    if (!node.mesh && !node.shape) return;

    ShapeBodies facets = facetsOf(leaf, appearance);
    if (node.shape) BRepTools::Clean(*node.shape);
    failedFaces_ += facets.failedFaces;
    Annotation3 dots;
    for (const Vec3 point : facets.points) dots.markers.push_back({.at = leaf.toWorld(point)});
    if (!dots.markers.empty()) scene_.notes.push_back({dots, look});
    for (Body& body : facets.bodies) {
      body.look = look;
      triangles_ += body.mesh.triangles.size();
      if (triangles_ > limits::pictureTriangles) {
        throw Error("over-limit", fmt::format("the picture needs more than {} triangles", limits::pictureTriangles));
      }
      if (options_.facetLines) std::ranges::move(facetLinesOf(body.mesh), std::back_inserter(body.lines));
      scene_.bodies.push_back(placed(std::move(body), leaf.toWorld));
    }
    noteExactness(leaf, look, facets.bodies.size());
  }

  /// Looks at the last `count` bodies, which are those of `leaf`.
  void noteExactness(const PlacedNode& leaf, const LineLook& look, size_t count) {
    const auto withFaces =
        static_cast<size_t>(std::count_if(scene_.bodies.end() - static_cast<long>(count), scene_.bodies.end(),
                                          [](const Body& body) { return !body.mesh.triangles.empty(); }));
    if (withFaces == 0) return;
    if (scene_.exactShapes.empty()) scene_.exactLook = look;
    exact_ = exact_ && withFaces == count && leaf.node->shape && isRigid(leaf.toWorld) && look == scene_.exactLook &&
             !options_.creaseAngle && !options_.facetLines;
    if (exact_) scene_.exactShapes.push_back(share(transformed(*leaf.node->shape, leaf.toWorld)));
  }

  void cut(const SectionPlane& section) {
    // A plane through the middle often holds edges and corners; a hair's breadth further in, it holds none.
    constexpr double hair = 1e-6;
    const double diagonal = scene_.box.diagonal();
    CuttingPlane plane{section.point.value_or(scene_.box.centre()), normalized(section.normal)};
    plane.point = scene_.box.centre() - plane.normal * (plane.heightOf(scene_.box.centre()) + hair * diagonal);
    constexpr double mostHatchLines = 2000;
    const double spacing = std::max(hatchSpacing * pixelsPerMillimetreOf(options_) / scale_, diagonal / mostHatchLines);
    const bool several = scene_.bodies.size() > 1;
    int cuts = 0;
    int uncapped = 0;
    for (Body& body : scene_.bodies) {
      const std::vector<Chord> rim = cutAway(body, plane);
      if (rim.empty()) continue;
      std::ranges::move(chained(rim, Line::Kind::Edge), std::back_inserter(body.lines));
      // Neighbouring parts are told apart by the slope of their hatching and by their own colours.
      const double slope = toRadians(cuts++ % 2 == 0 ? 45 : -45);
      const Colour colour =
          several && body.look.colour ? mixed(*body.look.colour, {255, 255, 255}, 0.45) : sectionColour;
      if (body.closed) addCap(body, rim, plane, colour, slope, spacing);
      if (!body.closed) ++uncapped;
    }
    if (cuts == 0) warn("section-misses", "the section plane cuts no face of the model");
    if (uncapped > 0)
      warn("section-open", fmt::format("cut parts left without a cap, as they are not closed: {}", uncapped));
  }

  const RenderOptions& options_;
  Diagnostics& diagnostics_;
  std::vector<PlacedNode> leaves_;
  Appearances appearances_;
  std::map<const TopoDS_Shape*, Box3> boxes_;
  std::map<std::pair<const TopoDS_Shape*, std::array<std::uint8_t, 3>>, ShapeBodies> instances_;
  Scene scene_;
  double scale_ = 0;  ///< Roughly the pixels to a millimetre.
  bool exact_ = true;
  int failedFaces_ = 0;
  size_t triangles_ = 0;
};

}  // namespace

Scene sceneOf(const Model& model, const RenderOptions& options, Diagnostics& diagnostics) {
  return SceneBuilder(model, options, diagnostics).build();
}

}  // namespace sanmen::rendering
