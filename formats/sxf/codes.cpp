// Looks up SXF's predefined values.
#include "formats/sxf/codes.hpp"

#include "core/text_decoding.hpp"

namespace sanmen::sxf {

int codeOfWidth(float width) {
  const auto* found = std::find(standardWidths.begin(), standardWidths.end(), width);
  return found == standardWidths.end() ? 0 : static_cast<int>(found - standardWidths.begin()) + 1;
}

int codeOfSheet(Vec2 size) {
  const auto* found = std::find(sheetSizes.begin(), sheetSizes.end(), size.x < size.y ? Vec2{size.y, size.x} : size);
  return found == sheetSizes.end() ? freeSheet : static_cast<int>(found - sheetSizes.begin());
}

size_t shiftJisLength(std::string_view utf8) {
  size_t bytes = 0;
  while (!utf8.empty()) {
    const char32_t c = takeCharacter(utf8);
    bytes += c < 0x80 || (c >= U'｡' && c <= U'ﾟ') ? 1 : 2;
  }
  return bytes;
}

Vec2 offsetInP21(const Text& text, std::string_view fontName) {
  // A font's name may end in "-ascent-descent".
  double ascentShare = 1;
  const size_t last = fontName.rfind('-');
  const size_t before =
      last == 0 || last == std::string_view::npos ? std::string_view::npos : fontName.rfind('-', last - 1);
  if (before != std::string_view::npos) {
    const double ascent = numberIn<int>(fontName.substr(before + 1, last - before - 1)).value_or(0);
    const double descent = numberIn<int>(fontName.substr(last + 1)).value_or(-1);
    if (ascent > 0 && descent >= 0) ascentShare = ascent / (ascent + descent);
  }
  const double row = fractionOf(text.anchor).y;
  const double heights = row == 0 ? ascentShare - 0.5 : row < 1 ? 0.5 - ascentShare : -ascentShare;
  return perpendicular(unitAt(text.angle)) * (heights * text.height);
}

}  // namespace sanmen::sxf
