// The limits on pictures, and the scale of their pens.
#include "render/picture_size.hpp"

#include <fmt/core.h>

#include "core/limits.hpp"

namespace sanmen::rendering {

RenderOptions checked(RenderOptions options, Vec2 usual) {
  if (options.width == 0 && options.height == 0) {
    options.width = static_cast<int>(std::lround(usual.x));
    options.height = static_cast<int>(std::lround(usual.y));
  }
  if (options.width < 1 || options.height < 1) throw Error("usage", "a picture is at least one pixel wide and high");
  if (std::max(options.width, options.height) > limits::pictureSide ||
      static_cast<long>(options.width) * options.height > limits::picturePixels) {
    throw Error("over-limit", fmt::format("a picture of {}x{} is over the limit of {} pixels a side and {} in all",
                                          options.width, options.height, limits::pictureSide, limits::picturePixels));
  }
  if (options.antialiasing < 1 || options.antialiasing > limits::pictureAntialiasing) {
    throw Error("usage", fmt::format("antialiasing runs from 1 to {}", limits::pictureAntialiasing));
  }
  const Camera& camera = options.camera;
  if (!(camera.zoom >= 1 / limits::pictureZoom && camera.zoom <= limits::pictureZoom)) {
    throw Error("bad-camera", fmt::format("the zoom runs from {} to {}", 1 / limits::pictureZoom, limits::pictureZoom));
  }
  for (const auto& point : {camera.eye, camera.target, camera.up}) {
    if (point && !(length(*point) < limits::drawingNumber)) throw Error("bad-camera", "the camera is too far away");
  }
  if (options.section && !(length(options.section->normal) > 0 && length(options.section->normal) < infinity)) {
    throw Error("usage", "the section plane's normal has no direction");
  }
  return options;
}

double pixelsPerMillimetreOf(const RenderOptions& options) {
  constexpr double paperDiagonal = 250;
  constexpr double least = 2.4;  // Thumbnails keep lines that can be seen.
  return std::max(least, std::hypot(options.width, options.height) / paperDiagonal);
}

}  // namespace sanmen::rendering
