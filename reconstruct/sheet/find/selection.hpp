// Chooses the lines that make the views: those that the user names, or else those that stand in an arrangement.
#pragma once

#include "reconstruct/sheet/find/layout.hpp"

namespace sanmen::sheet {

struct Selection {
  Layout layout;            ///< A lone view is a layout of one panel.
  bool named = false;       ///< The sides were given, so no projection angle applies.
  bool lastResort = false;  ///< It would fit as well if a circle that it leaves out were a hole.
  std::optional<ProjectionAngle> symbol;
  Diagnostics decisions;
};

/// Likeliest first: the sheet with and without the lines in doubt. Marks hatch lines as it finds them.
std::vector<Selection> selectViews(const Drawing& drawing, Marks& marks, const SheetOptions& options,
                                   bool thicknessNoted);

}  // namespace sanmen::sheet
