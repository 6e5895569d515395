// The ways in which a closed skin can still fail to bound a solid. They are looked for only in the skins that come up.
#pragma once

#include <vector>

#include "reconstruct/solver/faces/complex.hpp"

namespace sanmen::solver {

/// The patches that the edge passes through or touches, away from their boundaries.
std::vector<int> patchesPiercedBy(int edge, const Complex& complex, const Precision& precision);

/// The pairs of the skin's patches that cross from one shared corner to another, where no edge pierces either.
std::vector<std::pair<int, int>> crossingsOf(const Skin& skin, const Complex& complex, const Precision& precision);

/// For each vertex at which two sheets of the skin touch, the joints around it.
std::vector<std::vector<int>> pinchesOf(const Skin& skin, const Complex& complex);

}  // namespace sanmen::solver
