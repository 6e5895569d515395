// The connected pieces of a skin, and which side of each patch is the outside.
#pragma once

#include <functional>
#include <vector>

#include "reconstruct/solver/faces/complex.hpp"

namespace sanmen::solver {

struct Shell {
  std::vector<int> patches;
  Box3 box;
};

struct Shells {
  std::vector<Shell> shells;  ///< The largest first.
  std::vector<bool> flipped;  ///< For each patch: whether its surface's normal points into the material.

  bool oneBody = true;  ///< All shells but the first are voids within it.
};

Shells shellsOf(const Skin& skin, const Complex& complex, const Evidence& evidence);

/// For each patch of the skin, the lowest patch of the whole face that it is part of. Faces are cut along the
/// edges for which `isCut` holds.
std::vector<int> facesOf(const Skin& skin, const Complex& complex, const std::function<bool(int)>& isCut = {});

}  // namespace sanmen::solver
