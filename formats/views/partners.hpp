// Checks that each typed vertex has a partner in the views that share one of its coordinates.
#pragma once

#include "core/views.hpp"
#include "formats/context.hpp"

namespace sanmen::typed {

struct Vertex {
  long number = 0, line = 0;
  Vec2 at;
  bool centre = false;  ///< Of a circle or arc.
  bool onArc = false;   ///< It ends an arc, perhaps smoothly, where other views need draw nothing.
};

struct TypedView {
  Side side = Side::Front;
  long line = 0;
  std::vector<Vertex> vertices;
  std::vector<Stroke> strokes;
};

/// Names each vertex that has none, with the nearest value that would fit.
void checkPartners(const std::vector<TypedView>& views, const Reading& reading);

}  // namespace sanmen::typed
