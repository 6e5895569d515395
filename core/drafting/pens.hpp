// The layers of a drawing that we make, and the means to draw on them.
#pragma once

#include "core/drawing.hpp"

namespace sanmen::drafting {

/// In the order of `Drawing::layers`, after layer 0.
enum class Pen : std::uint8_t { Visible = 1, Hidden, Centre, Dimensions, Pictorial, Frame, Title };

inline Style styleOf(Pen pen) { return {.layer = static_cast<std::int32_t>(pen)}; }

inline void draw(Drawing& drawing, Curve curve, Pen pen) {
  drawing.entities.push_back({std::move(curve), styleOf(pen)});
}

/// Sets up the layers with the widths and dashes of ISO 128, all enlarged `magnification` times.
inline Drawing blankDrawing(double magnification) {
  constexpr float thick = 0.5F;
  constexpr float thin = 0.25F;
  Drawing drawing;
  drawing.millimetresPerUnit = 1;
  drawing.lineTypes.push_back({"HIDDEN", "Dashed", {3, 0.75}});
  drawing.lineTypes.push_back({"CENTER", "Long dash and dot", {6, 0.75, 0.5, 0.75}});
  for (LineType& type : drawing.lineTypes) {
    for (double& dash : type.pattern) dash *= magnification;
  }
  drawing.layers.insert(drawing.layers.end(), {{"Visible", {}, 0, thick},
                                               {"Hidden", {}, 1, thin},
                                               {"Centre", {}, 2, 0.18F},
                                               {"Dimensions", {}, 0, thin},
                                               {"Pictorial", {}, 0, 0.35F},
                                               {"Frame", {}, 0, 0.7F},
                                               {"Title", {}, 0, thin}});
  return drawing;
}

}  // namespace sanmen::drafting
