// The box of the part that some views show.
#pragma once

#include "core/views.hpp"

namespace sanmen::proof {

/// Along an axis that no view shows, `low` is above `high`.
inline Box3 drawnBoundsOf(const Views& views) {
  Box3 bounds;
  for (const View& view : views.views) {
    Box2 box;
    for (const Stroke& stroke : view.strokes) box.add(boundsOf(stroke.curve));
    if (box.empty()) continue;
    const ViewFrame frame = frameOf(view.side);
    for (int axis = 0; axis < 3; ++axis) {
      if (frame.towardViewer[axis] != 0) continue;
      bounds.low[axis] = std::min({bounds.low[axis], frame.lift(box.low)[axis], frame.lift(box.high)[axis]});
      bounds.high[axis] = std::max({bounds.high[axis], frame.lift(box.low)[axis], frame.lift(box.high)[axis]});
    }
  }
  return bounds;
}

}  // namespace sanmen::proof
