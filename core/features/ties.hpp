// Finds the feature that each dimension is tied to.
#pragma once

#include "core/diagnostics.hpp"
#include "core/model.hpp"

namespace sanmen {

struct Tie {
  const Node* dimension = nullptr;
  const Node* target = nullptr;  ///< Null if no feature with a shape has that name.
  Affine3 toDimension;           ///< From the target's own frame to the dimension's.
};

/// One for each dimension, in the order of the tree. Of features with one name, that in the nearest figure is meant.
std::vector<Tie> tiesOf(const Model& model);

/// The circle that a radial or angular dimension measures, in the dimension's frame.
struct MeasuredCircle {
  Affine3 frame;
  double radius = 0;
};

/// None if there is no target or it is not round.
std::optional<MeasuredCircle> circleOf(const Tie& tie);
/// The two vertices that a linear dimension measures; none if there is no target or it has no such vertices.
std::optional<std::array<Vec3, 2>> endsOf(const Tie& tie);

/// A fault for each dimension that is tied to nothing.
Diagnostics looseTies(const Model& model);

}  // namespace sanmen
