// Places glyphs by anchor, spacing, slant and direction.
#include "render/paint/lettering.hpp"

#include "core/text_decoding.hpp"

namespace sanmen::rendering {
namespace {

// In ems.
constexpr double descent = 0.12;  ///< How far the square of a Japanese character reaches below the base line.
constexpr double capitalHeight = 0.73;
/// Drawings are laid out for narrow technical lettering, and the Latin letters of a Japanese font are wider.
constexpr double latinNarrowing = 0.82;

constexpr char32_t firstWideCharacter = 0x2E80;

/// The map from each glyph's ems to the text's box, and the size of that box.
struct Layout {
  std::vector<Affine2> places;
  Vec2 size;
};

Layout across(const Text& text, const std::u32string& characters, Typeface& typeface) {
  const bool boxed = text.width > 0;
  const bool wide = std::ranges::any_of(characters, [](char32_t c) { return c >= firstWideCharacter; });
  const bool bySquare = boxed || wide;
  const double em = bySquare ? text.height : text.height / capitalHeight;
  // Boxes are measured for fonts of fixed pitch, whose spaces line up columns.
  const auto advanceOf = [&](char32_t character) {
    return boxed && character == U' ' ? 0.5 : typeface.glyph(character).advance;
  };
  double advances = 0;
  for (const char32_t character : characters) advances += advanceOf(character);
  const double gaps = text.spacing * static_cast<double>(characters.size() - 1);
  const double spacing = boxed && gaps >= text.width ? 0 : text.spacing;
  double emWidth = em * text.widthFactor * (wide ? 1 : latinNarrowing);
  if (boxed && advances > 0) emWidth = (text.width - (spacing == 0 ? 0 : gaps)) / advances;
  Layout layout;
  double x = 0;
  for (const char32_t character : characters) {
    layout.places.push_back({{emWidth, 0}, {em * std::tan(text.slant), em}, {x, bySquare ? descent * em : 0}});
    x += advanceOf(character) * emWidth + spacing;
  }
  layout.size = {x - spacing, text.height};
  return layout;
}

/// The vertical form of a character, as a map of ems about the centre of its square.
Affine2 verticalFormOf(char32_t character) {
  const auto among = [character](std::u32string_view set) { return set.find(character) != std::u32string_view::npos; };
  if (among(U"ー－―～〜…‥＝（）「」『』［］｛｝〔〕【】〈〉《》()[]{}-=~")) return {{0, -1}, {1, 0}, {}};
  if (among(U"、。，．")) return {.origin = {0.6, 0.55}};
  if (among(U"ぁぃぅぇぉっゃゅょァィゥェォッャュョ")) return {.origin = {0.1, 0.1}};
  return {};
}

Layout down(const Text& text, const std::u32string& characters, Typeface& typeface) {
  const auto count = static_cast<double>(characters.size());
  const Vec2 size = text.width > 0 ? Vec2{std::min(text.width, text.height), std::max(text.width, text.height)}
                                   : Vec2{text.height, count * (text.height + text.spacing) - text.spacing};
  const double spacing = text.spacing * (count - 1) < size.y ? text.spacing : 0;
  const double pitch = (size.y + spacing) / count;
  Layout layout{{}, size};
  double y = size.y - (pitch - spacing) / 2;
  for (const char32_t character : characters) {
    const Affine2 centred{.origin = {-typeface.glyph(character).advance / 2, descent - 0.5}};
    const Affine2 square{{size.x, 0}, Vec2{std::tan(text.slant), 1} * (pitch - spacing), {size.x / 2, y}};
    layout.places.push_back(square * verticalFormOf(character) * centred);
    y -= pitch;
  }
  return layout;
}

}  // namespace

std::vector<Outlines> setText(const Text& text, Typeface& typeface) {
  std::u32string characters;
  for (std::string_view rest = text.string; !rest.empty();) characters += takeCharacter(rest);
  if (characters.empty()) return {};
  const Layout layout = text.vertical ? down(text, characters, typeface) : across(text, characters, typeface);
  const Vec2 along = unitAt(text.angle);
  Affine2 box{along, perpendicular(along) * (text.mirrored ? -1 : 1), {}};
  const Vec2 anchor = fractionOf(text.anchor);
  box.origin = text.position - box.linear({layout.size.x * anchor.x, layout.size.y * anchor.y});
  std::vector<Outlines> glyphs;
  for (size_t i = 0; i < characters.size(); ++i) {
    transformOutlines(glyphs.emplace_back(typeface.glyph(characters[i]).outlines), box * layout.places[i]);
  }
  return glyphs;
}

}  // namespace sanmen::rendering
