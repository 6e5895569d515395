// Writes a drawing as SVG: at true size in millimetres, on white, with a group for each layer and block.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

std::string writeSvg(const Drawing& drawing, Writing& writing);

}  // namespace sanmen
