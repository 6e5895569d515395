// The true size of what a sheet shows: from units and dimensions, then from the title block's scale.
#pragma once

#include "reconstruct/sheet/find/marks.hpp"

namespace sanmen::sheet {

struct TrueSize {
  double millimetres = 1;  ///< On the part, to one unit of the drawing.
  double statedUnit = 1;   ///< Millimetres to the unit in which dimensions and notes are written.
};

/// Says what it decided, and warns of each dimension whose text disagrees with the geometry.
TrueSize findTrueSize(const Drawing& drawing, const Marks& marks, const SheetOptions& options,
                      Diagnostics& diagnostics);

}  // namespace sanmen::sheet
