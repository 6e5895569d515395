// How far the surfaces of two models stray from each other.
#pragma once

#include <vector>

#include "core/model.hpp"

namespace sanmen {

/// A connected piece of one model's surface that is further than the tolerance from the other model.
struct Deviation {
  double distance = 0;  ///< The greatest.
  Vec3 point;           ///< Where that is.
};

struct ModelComparison {
  std::vector<Deviation> ofFirst, ofSecond;  ///< Largest first; both are empty where the models agree.
};

/// Compares the models where they stand, both ways, through meshes that are true to a quarter of `tolerance`. Faces,
/// loose edges and points all count; names, colours and how the surface is cut into faces do not.
/// Throws Error if either has no geometry, or a face that cannot be meshed.
ModelComparison compareModels(const Model& first, const Model& second, double tolerance);

}  // namespace sanmen
