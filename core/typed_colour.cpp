// Looks a colour's name up, or reads its hexadecimal digits.
#include "core/typed_colour.hpp"

#include "core/ascii.hpp"
#include "core/standard_colours.hpp"

namespace sanmen {

std::optional<Colour> colourIn(std::string_view text) {
  for (const auto& [name, colour] : standardColours) {
    if (equalIgnoringCase(name, text)) return colour;
  }
  if (text.starts_with('#')) text.remove_prefix(1);
  const char* end = text.data() + text.size();
  unsigned packed = 0;
  if (text.size() != 6 || std::from_chars(text.data(), end, packed, 16).ptr != end) return {};
  return Colour{static_cast<uint8_t>(packed >> 16U), static_cast<uint8_t>(packed >> 8U), static_cast<uint8_t>(packed)};
}

}  // namespace sanmen
