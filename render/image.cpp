// Joins pictures and encodes them as PNG.
#include "render/image.hpp"

#include <zlib.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {

/// Replaces stb's own compressor, which is several times slower than zlib and makes larger files.
unsigned char* deflateForStb(const unsigned char* data, int size, int* packedSize, int /*quality*/) {
  constexpr int level = 4;
  uLongf capacity = compressBound(static_cast<uLong>(size));
  auto* packed = static_cast<unsigned char*>(std::malloc(capacity));  // stb frees it.
  if (packed == nullptr || compress2(packed, &capacity, data, static_cast<uLong>(size), level) != Z_OK) {
    std::free(packed);
    return nullptr;
  }
  *packedSize = static_cast<int>(capacity);
  return packed;
}

}  // namespace

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#define STBIW_ZLIB_COMPRESS deflateForStb
#include <stb/stb_image_write.h>

namespace sanmen {

std::string encodePng(const Image& image) {
  const bool opaque = std::ranges::all_of(image.pixels, [](Pixel pixel) { return pixel.alpha == 255; });
  std::vector<std::uint8_t> colours;
  if (opaque) {
    colours.resize(3 * image.pixels.size());
    std::uint8_t* next = colours.data();
    for (const Pixel pixel : image.pixels) {
      *next++ = pixel.red;
      *next++ = pixel.green;
      *next++ = pixel.blue;
    }
  }
  // Trying all five filters on every row takes longer than drawing the picture; the difference from above does well.
  constexpr int upFilter = 2;
  stbi_write_force_png_filter = upFilter;
  std::string bytes;
  const auto append = [](void* context, void* data, int size) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data), static_cast<size_t>(size));
  };
  const void* data = opaque ? static_cast<const void*>(colours.data()) : image.pixels.data();
  if (stbi_write_png_to_func(append, &bytes, image.width, image.height, opaque ? 3 : 4, data, 0) == 0) {
    throw std::bad_alloc();
  }
  return bytes;
}

}  // namespace sanmen
