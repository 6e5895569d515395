// Draws a model's markers, text, dimensions, leaders and balloons, in front of everything and facing the viewer.
#pragma once

#include "render/lines/sketch.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {

void sketchNote(const Note& note, const Viewport& view, Sketch& sketch);

/// Rings the point of each fault that has one.
void sketchFaults(const Diagnostics& faults, const Viewport& view, Sketch& sketch);

/// Adds the points between which the note lies when seen in `frame`.
void addExtremesOf(const Note& note, const ViewFrame& frame, std::vector<Vec3>& points);

}  // namespace sanmen::rendering
