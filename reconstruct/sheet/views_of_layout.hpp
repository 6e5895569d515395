// Turns the panels found on a sheet into clean views, once for each way in which they may need healing.
#pragma once

#include "reconstruct/sheet/find/layout.hpp"

namespace sanmen::sheet {

struct CleanViews {
  Views views;  ///< As read in third angle, in the order of the panels.
  Diagnostics decisions;
  std::vector<Curve> setAside;
};

struct Cleaning {
  double millimetres = 1;           ///< On the part, to one unit of the drawing.
  double resolution = 0;            ///< Of a printed page, in units of the drawing.
  std::optional<double> tolerance;  ///< The user's.
};

/// The least healed first.
std::vector<CleanViews> viewsOfLayout(const Marks& marks, const Layout& layout, const Cleaning& cleaning);

/// The same lines read in the other projection angle: each view beside the front one is seen from the opposite side.
Views inOtherAngle(Views views);

}  // namespace sanmen::sheet
