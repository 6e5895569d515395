// A drawing's lines as curves in space, to be swept or asked about.
#pragma once

#include "core/drawing.hpp"
#include "core/model.hpp"

namespace sanmen {

/// The shown geometry, without annotations or hatching, in millimetres on z = 0: a part named curve_1, curve_2... for
/// each chain of lines that meet end to end, the widest first.
Model modelOfCurves(const Drawing& drawing);

}  // namespace sanmen
