// Reads SVG as a drawing in millimetres on paper, with Y up.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesSvg(std::string_view head, size_t fileSize);
/// Throws Error for a file that holds pictures and no lines.
Drawing readSvg(const Reading& reading);

}  // namespace sanmen
