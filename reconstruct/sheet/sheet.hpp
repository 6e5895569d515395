// From a drawing as people make it to clean views: finds the part on the sheet and says how it may be read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/views.hpp"

namespace sanmen {

struct Drawing;

enum class ProjectionAngle { First, Third };

/// A view named by the user, with a box round it in the drawing's own coordinates.
struct ViewWindow {
  Side side = Side::Front;
  Box2 box;
};

/// Overrides: whatever is set is not guessed.
struct SheetOptions {
  std::optional<ProjectionAngle> projection;
  std::optional<double> scale;  ///< Drawn size over true size: 2 for 2:1.
  std::optional<double> millimetresPerUnit;
  std::optional<double> tolerance;  ///< The largest slip to heal, in millimetres on the part.
  std::optional<double> thickness;  ///< Of a plate drawn in one view.
  std::vector<ViewWindow> windows;
  std::vector<std::string> ignoredLayers, hiddenLayers;
};

/// One way to read the sheet.
struct Interpretation {
  Views views;
  ProjectionAngle projection = ProjectionAngle::Third;
  int rank = 0;                     ///< Lower is better supported; the sheet supports equal ranks equally.
  bool contradicted = false;        ///< The sheet speaks against it. Such readings come last.
  Diagnostics decisions;            ///< What was decided or healed for this reading, and why.
  std::vector<Curve> setAside;      ///< Lines that are no part of the views, in the drawing's own coordinates.
  std::optional<double> thickness;  ///< With one view: it shows a plate so thick.
  std::optional<Segment> axis;      ///< With one view: it shows a part turned about this line of the view.
};

struct Sheet {
  std::vector<Interpretation> interpretations;  ///< Best first; empty where no views were found.
  Diagnostics diagnostics;                      ///< What holds for every reading, or why there is none.
};

/// The views that come out are clean: at true size, in one frame with shared coordinates equal, with no line doubled
/// or in pieces, and with curves in their simplest form. Throws `Error` for a wrong override or a drawing over a limit.
Sheet interpretSheet(const Drawing& drawing, const SheetOptions& options = {});

}  // namespace sanmen
