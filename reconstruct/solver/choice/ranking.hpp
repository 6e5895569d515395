// Which of the skins that fit an engineer would have meant, and how two of them differ.
#pragma once

#include <optional>
#include <vector>

#include "reconstruct/solver/choice/probes.hpp"

namespace sanmen::solver {

/// Lower for the more plausible: few faces, plain surfaces, few edges, holes that go through, tangent edges all drawn
/// or none, and symmetry.
double implausibility(const Skin& skin, const Complex& complex, const Evidence& evidence,
                      const std::vector<Probe>& probes);

/// The patches of the skin's mirror image across the middle of the part, if the complex has them all.
std::optional<std::vector<bool>> mirrorImageOf(const Skin& skin, int axis, const Complex& complex,
                                               const Evidence& evidence);

/// A connected set of patches that one of two skins has and the other lacks.
struct Change {
  std::vector<int> patches;
  Box3 box;
  bool noticeable = true;  ///< Otherwise the two lie within the drawing's own precision of each other here.
};

std::vector<Change> changesBetween(const Skin& a, const Skin& b, const Complex& complex, const Precision& precision);

}  // namespace sanmen::solver
