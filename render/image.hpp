// A picture in memory, and its PNG form.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sanmen {

/// sRGB with straight (not premultiplied) alpha.
struct Pixel {
  std::uint8_t red = 0, green = 0, blue = 0, alpha = 255;
  bool operator==(const Pixel&) const = default;
};

inline constexpr Pixel whitePixel{255, 255, 255, 255};

/// Rows run from the top down.
struct Image {
  int width = 0, height = 0;
  std::vector<Pixel> pixels;

  Image() = default;
  Image(int columns, int rows, Pixel fill)
      : width(columns), height(rows), pixels(static_cast<size_t>(columns) * static_cast<size_t>(rows), fill) {}
  size_t indexOf(int x, int y) const {
    return static_cast<size_t>(y) * static_cast<size_t>(width) + static_cast<size_t>(x);
  }
  Pixel& at(int x, int y) { return pixels[indexOf(x, y)]; }
  Pixel at(int x, int y) const { return pixels[indexOf(x, y)]; }
};

/// The bytes of a PNG file: the same for the same picture, and without an alpha channel where it is opaque.
std::string encodePng(const Image& image);

}  // namespace sanmen
