// Groups a sheet's lines into figures, and finds which of them are views of the part and how they are arranged.
#pragma once

#include "reconstruct/sheet/find/marks.hpp"

namespace sanmen::sheet {

/// Lines that belong together: a view, a table, a symbol.
struct Figure {
  std::vector<size_t> lines;
  Box2 box;
  Box2 core;           ///< Without what sticks out and ends in the open.
  double ink = 0;      ///< The length of its lines.
  bool solid = false;  ///< Some line of it is not hidden.
  bool plain = true;   ///< It may be a bare outline: no hidden line, and no more ink than goes round its box.
};

/// A figure that is a view.
struct Panel {
  std::vector<size_t> lines;
  Box2 box;
  Side side = Side::Front;  ///< As read in third angle.
};

struct Layout {
  std::vector<Panel> panels;  ///< The front view first.
  double score = 0;           ///< Grows with the number and size of the views.
  bool displaced = false;     ///< The views agree in size, but are not in line.
};

/// Lines whose boxes touch, largest first. The sides of a frame have thin boxes, so they touch nothing that lies clear
/// inside it.
std::vector<Figure> clustersOf(const Marks& marks, const std::vector<size_t>& lines);

/// The figures that `lines` make, largest first, less frames, title blocks and tables. Inside a bare rectangle, shapes
/// in line are taken for views in a frame, unless a `plate` is expected.
std::vector<Figure> findFigures(const Marks& marks, const std::vector<size_t>& lines, bool plate);

/// The best set of two or more figures in a standard arrangement; no panels if there is none.
Layout arrange(const std::vector<Figure>& figures, bool allowDisplaced);

/// The angle that the truncated-cone symbol shows, with the figures that make it taken out.
std::optional<ProjectionAngle> takeProjectionSymbol(const Marks& marks, std::vector<Figure>& figures);

}  // namespace sanmen::sheet
