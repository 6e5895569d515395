// Paints lines and filled outlines onto an image, with each pixel's coverage computed rather than sampled.
#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/vector.hpp"
#include "render/image.hpp"

namespace sanmen::rendering {

/// A polyline, mostly in picture coordinates.
using Path = std::vector<Vec2>;
using Outlines = std::vector<Path>;

inline double lengthOf(const Path& path) {
  double sum = 0;
  for (size_t i = 1; i < path.size(); ++i) sum += distance(path[i - 1], path[i]);
  return sum;
}

inline void transformOutlines(Outlines& outlines, const Affine2& map) {
  for (auto& outline : outlines) {
    for (Vec2& point : outline) point = map(point);
  }
}

enum class FillRule { EvenOdd, NonZero };

/// Lays `top` over `bottom`, its opacity multiplied by `coverage`.
void blend(Pixel& bottom, Pixel top, double coverage);

/// The range of t in 0..1 for which from + t (to - from) lies in `box`, if there is one.
std::optional<std::pair<double, double>> clipSegment(Vec2 from, Vec2 to, const Box2& box);

/// Coordinates are in pixels from the image's bottom left corner, with Y up.
class Canvas {
 public:
  Canvas(Image& image, bool antialiased);

  Box2 bounds() const { return {{0, 0}, {static_cast<double>(image_.width), static_cast<double>(image_.height)}}; }
  /// A polyline with round joins and ends. `dashes` alternates dash and gap; a dash no longer than `width` is a dot.
  void stroke(std::span<const Vec2> points, double width, std::span<const double> dashes, Pixel colour);
  void fill(const Outlines& outlines, FillRule rule, Pixel colour);

 private:
  void coverDashed(std::span<const Vec2> points, double width, std::span<const double> dashes);
  void coverSegment(Vec2 from, Vec2 to, double width);
  void paint(size_t index, Pixel colour, double coverage);

  Image& image_;
  bool antialiased_;
  /// The stroke being painted. Its segments overlap at the joins, so each pixel keeps the greatest coverage.
  std::vector<std::uint8_t> mask_;
  std::vector<size_t> covered_;
};

}  // namespace sanmen::rendering
