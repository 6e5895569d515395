// Pictures of models and drawings, made with no display or GPU. OSMesa and FreeType are loaded on first use.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/views.hpp"
#include "render/image.hpp"

namespace sanmen {

struct Drawing;
struct Model;

enum class RenderStyle {
  Wireframe,  ///< Every edge and silhouette.
  Hidden,     ///< Only those in sight.
  Dashed,     ///< Those out of sight are dashed.
  Flat,       ///< One tone a facet.
  Smooth,
  Shaded,  ///< Smooth, with edges and silhouettes.
  Zebra,   ///< Reflected stripes, which show how smoothly faces join.
};

constexpr bool isLineStyle(RenderStyle style) { return style <= RenderStyle::Dashed; }

enum class ViewLayout {
  One,    ///< The camera's view.
  Three,  ///< Front, top and right at one scale.
  Four,   ///< Those three, and the camera's view in the free corner.
};

/// By default an isometric view from the front, right and above, which the model fills.
struct Camera {
  std::optional<Side> side;    ///< A principal view, unless `eye` is set.
  std::optional<Vec3> eye;     ///< In a parallel view only its direction from the target counts.
  std::optional<Vec3> target;  ///< Comes to the picture's centre.
  std::optional<Vec3> up;      ///< By default Z, or Y when looking along Z.
  double zoom = 1;             ///< At 1 the whole model fits.
  bool perspective = false;
  std::optional<Box3> frame;  ///< Fitted in place of the model, to hold the camera still over several pictures.
  /// A fixed lens in place of any fitting: the length at the target that fills half of the picture's height.
  std::optional<double> halfHeight;
};

/// All that lies on the side to which `normal` points is cut away, and the cut is capped.
struct SectionPlane {
  std::optional<Vec3> point;  ///< By default the middle of the model.
  Vec3 normal{0, -1, 0};
};

struct RenderOptions {
  int width = 0, height = 0;  ///< In pixels. With both 0: 800 by 600 for a model, and to suit its shape for a drawing.
  int antialiasing = 2;       ///< Samples along a pixel's side, on surfaces; 1 leaves lines and text hard-edged too.
  Pixel background = whitePixel;       ///< Alpha 0 is transparent. On a dark one, black lines turn white.
  std::vector<std::string> highlight;  ///< Names of parts, groups or layers to pick out.
  Diagnostics faults;                  ///< The faces, points and sheet points of their places are marked in red.
  std::string font;                    ///< A font file; by default IPAex Gothic.

  // The rest is for models only, but for the camera's zoom and target.
  RenderStyle style = RenderStyle::Shaded;
  ViewLayout layout = ViewLayout::One;
  bool firstAngle = false;  ///< How three or four views are arranged.
  Camera camera;
  bool tangentEdges = true;
  bool facetLines = false;
  /// Facets that meet at less than this many degrees are drawn as one curved face. By default 30 for meshes, while
  /// every edge of an exact shape is drawn.
  std::optional<double> creaseAngle;
  bool grid = false;  ///< On the plane z = 0, or on the coordinate plane that a principal view faces.
  bool axes = false;
  std::optional<double> axisLength;  ///< By default, to suit the model.
  std::optional<Pixel> axisColour;   ///< By default red, green and blue.
  std::optional<SectionPlane> section;
};

// Each of these adds its warnings, such as a missing font, to `diagnostics`, and throws `Error` where the options make
// no sense, the picture is over the size limit or a library cannot be loaded.

Image render(const Model& model, const RenderOptions& options, Diagnostics& diagnostics);
Image render(const Drawing& drawing, const RenderOptions& options, Diagnostics& diagnostics);

/// The picture of a line style (wireframe, hidden or dashed) as vectors.
Drawing renderLines(const Model& model, const RenderOptions& options, Diagnostics& diagnostics);

/// The points origin + t direction for t >= 0, with `direction` of unit length.
struct SightLine {
  Vec3 origin, direction;
};

/// What `render` shows at `pixel`, counted from the picture's top left corner: the first pixel's centre is (0.5, 0.5).
/// The line starts at the eye or, in a parallel view, in front of the whole model.
SightLine sightLineThrough(Vec2 pixel, const Model& model, const RenderOptions& options);

}  // namespace sanmen
