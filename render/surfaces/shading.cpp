// Hands projected triangles to OpenGL, and averages the samples that come back into pixels.
#include "render/surfaces/shading.hpp"

#include "render/paint/canvas.hpp"
#include "render/palette.hpp"
#include "render/surfaces/gl_context.hpp"

namespace sanmen::rendering {
namespace {

struct Batch {
  std::vector<GlVertex> vertices;
  std::vector<Triangle> triangles;
  Box3 box;  ///< Of the projected vertices.
};

Batch batchOf(const std::vector<Body>& bodies, const Viewport& view, bool flat) {
  Batch batch;
  const auto addVertex = [&](Vec3 point, Vec3 normal, Colour colour) {
    const Vec3 at = view.project(point);
    batch.box.add(at);
    const auto single = [](double value) { return static_cast<float>(value); };
    batch.vertices.push_back(
        {{single(at.x), single(at.y), single(at.z), single(1 / view.magnification(point))},
         {single(dot(normal, view.frame.right)), single(dot(normal, view.frame.up)), single(view.frame.depth(normal))},
         pixelOf(colour)});
    return static_cast<std::uint32_t>(batch.vertices.size() - 1);
  };
  for (const Body& body : bodies) {
    constexpr std::uint32_t unseen = std::numeric_limits<std::uint32_t>::max();
    std::vector<std::uint32_t> sent(body.mesh.vertices.size(), unseen);
    for (const Triangle& triangle : body.mesh.triangles) {
      for (const std::uint32_t vertex : triangle) {
        if (!flat && sent[vertex] != unseen) continue;
        sent[vertex] = addVertex(body.mesh.vertices[vertex],
                                 flat ? normalOf(body.mesh, triangle) : body.normals[vertex], body.colours[vertex]);
      }
      batch.triangles.push_back({sent[triangle[0]], sent[triangle[1]], sent[triangle[2]]});
    }
  }
  const double middle = batch.box.centre().z;
  const double reach = batch.box.size().z / 2 + 1;
  for (GlVertex& vertex : batch.vertices)
    vertex.position[2] = static_cast<float>((middle - vertex.position[2]) / reach);
  return batch;
}

void averageInto(Image& image, const Tile& tile, int samples, std::span<const Pixel> drawn) {
  const auto side = static_cast<size_t>(samples);
  const size_t stride = static_cast<size_t>(tile.width) * side;
  for (int y = 0; y < tile.height; ++y) {
    for (int x = 0; x < tile.width; ++x) {
      const size_t first = (static_cast<size_t>(y) * stride + static_cast<size_t>(x)) * side;
      int red = 0;
      int green = 0;
      int blue = 0;
      int covered = 0;
      for (size_t row = 0; row < side; ++row) {
        for (const Pixel sample : drawn.subspan(first + row * stride, side)) {
          red += sample.red;
          green += sample.green;
          blue += sample.blue;
          covered += sample.alpha / 255;
        }
      }
      if (covered == 0) continue;
      const auto mean = [share = 1.0 / covered](int sum) { return static_cast<std::uint8_t>(sum * share); };
      blend(image.at(tile.left + x, image.height - 1 - tile.bottom - y), {mean(red), mean(green), mean(blue)},
            static_cast<double>(covered) / (samples * samples));
    }
  }
}

}  // namespace

void shadeFaces(const std::vector<Body>& bodies, const Viewport& view, RenderStyle style, int samples, Image& image) {
  const Batch batch = batchOf(bodies, view, style == RenderStyle::Flat);
  if (batch.triangles.empty()) return;
  GlContext& context = GlContext::ofThisThread();
  context.load(batch.vertices, batch.triangles, style == RenderStyle::Zebra, view.window);

  const auto bound = [&](double value, int axis, int size) {
    return std::clamp(static_cast<int>(std::clamp(value, view.window.low[axis], view.window.high[axis])), 0, size);
  };
  const int right = bound(batch.box.high.x + 1, 0, image.width);
  const int top = bound(batch.box.high.y + 1, 1, image.height);
  const int step = GlContext::tileSamples / samples;
  for (int bottom = bound(batch.box.low.y, 1, image.height); bottom < top; bottom += step) {
    for (int left = bound(batch.box.low.x, 0, image.width); left < right; left += step) {
      const Tile tile{left, bottom, std::min(step, right - left), std::min(step, top - bottom)};
      averageInto(image, tile, samples, context.draw(tile, samples));
    }
  }
}

}  // namespace sanmen::rendering
