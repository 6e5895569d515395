// Measures a drawing without keeping its flattened form.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// The box of all that is shown, in the drawing's units. Throws `Error` past the limits on expansion.
Box2 extentsOf(const Drawing& drawing);

}  // namespace sanmen
