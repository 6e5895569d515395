// A feature's topology as the feature file numbers it: curves and primitives are split every 90 degrees.
#pragma once

#include "core/model.hpp"

namespace sanmen {

struct Numbering {
  std::vector<Vec3> vertices;  ///< In the node's own frame; vertex a, number 1, comes first.
  long edges = 0, faces = 0;
};

/// `node` must have a feature whose shape has been built.
Numbering numberingOf(const Node& node);

}  // namespace sanmen
