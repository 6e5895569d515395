// A colour, for drawings and models alike.
#pragma once

#include <compare>
#include <cstdint>

namespace sanmen {

/// In sRGB.
struct Colour {
  uint8_t red = 0, green = 0, blue = 0;
  auto operator<=>(const Colour&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's own.
};

}  // namespace sanmen
