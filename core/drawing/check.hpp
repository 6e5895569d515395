// Finds the faults of a drawing that has been read. Those of its file, such as undefined codes, counts that disagree,
// bad knots and cyclic figures, are reported by the readers.
#pragma once

#include "core/diagnostics.hpp"
#include "core/drawing.hpp"

namespace sanmen {

/// Degenerate geometry, open hatch boundaries, figures placed against SXF's rules, and dimensions tied to nothing.
/// Throws `Error` past the limits on expansion.
Diagnostics checkDrawing(const Drawing& drawing);

}  // namespace sanmen
