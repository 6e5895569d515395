// The colours that pictures add to those of the document, and how ink is kept legible on the background.
#pragma once

#include "core/colour.hpp"
#include "render/image.hpp"

namespace sanmen::rendering {

inline constexpr Colour defaultSurfaceColour{168, 187, 209};
inline constexpr Colour highlightColour{255, 132, 0};
inline constexpr Colour faultColour{226, 24, 24};
inline constexpr float faultRingRadius = 2.2F, faultLineWidth = 0.55F;  ///< Millimetres on paper.
inline constexpr Colour sectionColour{255, 221, 160};
/// What is not highlighted, where something is.
inline constexpr Colour mutedColour{205, 207, 210};
inline constexpr Colour guideColour{160, 164, 170};

constexpr Colour colourOf(Pixel pixel) { return {pixel.red, pixel.green, pixel.blue}; }
constexpr Pixel pixelOf(Colour colour) { return {colour.red, colour.green, colour.blue, 255}; }

/// From 0 for black to 1 for white.
constexpr double brightnessOf(Colour colour) {
  return (0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue) / 255;
}

constexpr bool isDark(Pixel background) { return background.alpha > 127 && brightnessOf(colourOf(background)) < 0.45; }

/// `share` of the way from one colour to the other.
constexpr Colour mixed(Colour from, Colour to, double share) {
  const auto mix = [share](std::uint8_t a, std::uint8_t b) { return static_cast<std::uint8_t>(a + (b - a) * share); };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

/// `colour`, darkened on a light background or lightened on a dark one until its brightness is `contrast` from the end
/// of the scale at which the background lies.
constexpr Colour legible(Colour colour, Pixel background, double contrast) {
  const bool dark = isDark(background);
  const double present = dark ? brightnessOf(colour) : 1 - brightnessOf(colour);
  if (present >= contrast) return colour;
  return mixed(colour, dark ? Colour{255, 255, 255} : Colour{}, (contrast - present) / (1 - present));
}

}  // namespace sanmen::rendering
