// SXF's sixteen predefined colours, which drawings and models both refer to by code.
#pragma once

#include <array>
#include <string_view>

#include "core/colour.hpp"

namespace sanmen {

struct StandardColour {
  std::string_view name;
  Colour colour;
};

/// Code 1 comes first.
inline constexpr std::array<StandardColour, 16> standardColours{{
    {"black", {0, 0, 0}},
    {"red", {255, 0, 0}},
    {"green", {0, 255, 0}},
    {"blue", {0, 0, 255}},
    {"yellow", {255, 255, 0}},
    {"magenta", {255, 0, 255}},
    {"cyan", {0, 255, 255}},
    {"white", {255, 255, 255}},
    {"deeppink", {192, 0, 128}},
    {"brown", {192, 128, 64}},
    {"orange", {255, 128, 0}},
    {"lightgreen", {128, 192, 128}},
    {"lightblue", {0, 128, 255}},
    {"lavender", {128, 64, 255}},
    {"lightgray", {192, 192, 192}},
    {"darkgray", {128, 128, 128}},
}};

}  // namespace sanmen
