// Paints the fills, curves and texts of a drawing onto an image.
#pragma once

#include "core/colour.hpp"
#include "core/drawing/flatten.hpp"
#include "render/paint/typeface.hpp"
#include "render/render.hpp"

namespace sanmen::rendering {

constexpr Ink inkOf(Colour colour) { return {colour.red, colour.green, colour.blue}; }

/// How a drawing is laid into a picture.
struct SheetPlacement {
  double scale = 1;                ///< Pixels to a unit of the drawing.
  Vec2 origin;                     ///< In picture coordinates.
  double pixelsPerMillimetre = 1;  ///< For the widths of lines.
  bool haloes = false;             ///< Text is edged with the background, so that it can be read over faces and lines.
  Affine2 map() const { return {{scale, 0}, {0, scale}, origin}; }
};

/// `flat` is `drawing` flattened. Of `options`, the background and antialiasing count.
void paintDrawing(const Drawing& drawing, const FlatDrawing& flat, const SheetPlacement& placement,
                  const RenderOptions& options, Typeface& typeface, Image& image);

}  // namespace sanmen::rendering
