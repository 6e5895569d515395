// Takes the thin lines that stand for screw threads out of the views, leaving a plain hole or shank.
#pragma once

#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/find/marks.hpp"

namespace sanmen::sheet {

struct Thread {
  size_t draft = 0;  ///< In which it is seen end on, or the only one.
  Vec2 centre;
  double kept = 0, dropped = 0;  ///< Radii: the first is the smaller for a tapped hole.
};

/// Older standards draw a thread as a whole thin or dashed circle. Where a note names its size, that circle is cut to
/// the three quarters that `takeThreads` knows. Either kind is kept for as long as its hole or shank, whatever its pen.
/// `millimetres` is the true length of the sheet's unit.
void findThreadCircles(Marks& marks, double millimetres);

/// A thread is told by its end view: three quarters of a circle, with loose ends, close round or inside a whole one.
/// A lone view has none, and its threads are told by their lines along its axis, at the `diameters` that notes name.
/// The drafts must be clean. What is taken out is added to `setAside`, in the sheet's coordinates.
std::vector<Thread> takeThreads(std::vector<Draft>& drafts, const std::vector<double>& diameters, double tolerance,
                                std::vector<Curve>& setAside);

}  // namespace sanmen::sheet
