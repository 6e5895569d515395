// An offscreen OpenGL 3.3 context that draws lit triangles, tile by tile.
#pragma once

#include <array>
#include <memory>
#include <span>

#include "core/mesh.hpp"
#include "render/image.hpp"

namespace sanmen::rendering {

struct GlVertex {
  std::array<float, 4> position;  ///< Picture coordinates, depth from -1 (nearest) to 1, and relative distance.
  std::array<float, 3> normal;    ///< In the view's frame.
  Pixel colour;
};

/// A rectangle of pixels, from the picture's bottom left corner.
struct Tile {
  int left = 0, bottom = 0, width = 0, height = 0;
};

class GlContext {
 public:
  /// A tile's sides times the samples along a pixel may be this much at most.
  static constexpr int tileSamples = 2048;

  /// Loading the library and compiling the shaders cost more than a picture, so a thread keeps its context.
  /// Throws "missing-library" or "no-opengl".
  static GlContext& ofThisThread();

  GlContext();
  ~GlContext();
  GlContext(const GlContext&) = delete;
  GlContext& operator=(const GlContext&) = delete;

  /// Sets what `draw` draws. With `zebra` it mirrors stripes, placed to suit `window`, instead of being lit.
  void load(std::span<const GlVertex> vertices, std::span<const Triangle> triangles, bool zebra, const Box2& window);
  /// The tile's samples from the bottom row up, all zero where there is no triangle. Valid until the next call.
  std::span<const Pixel> draw(const Tile& tile, int samples);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sanmen::rendering
