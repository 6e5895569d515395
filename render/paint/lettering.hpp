// Sets one line of text, across or down the page, as outlines.
#pragma once

#include "core/drawing.hpp"
#include "render/paint/typeface.hpp"

namespace sanmen::rendering {

/// The outlines of each character, in the text's own coordinates. Text with a stated width fills its box; without one,
/// its height is that of the capitals, as in DXF. A vertical line runs down the longer side of its box.
std::vector<Outlines> setText(const Text& text, Typeface& typeface);

}  // namespace sanmen::rendering
