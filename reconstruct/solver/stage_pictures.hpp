// Isometric line pictures of the solver's stages, for --debug-dir.
#pragma once

#include <filesystem>

#include "reconstruct/solver/faces/complex.hpp"

namespace sanmen::solver {

/// Writes `stem`-edges.svg, with the edges that were pruned in red, and `stem`-patches.svg. Throws Error.
void drawComplex(const Complex& complex, const Box3& part, const std::filesystem::path& stem);

/// Writes `stem`-skin.svg, with the joints within faces in grey. Throws Error.
void drawSkin(const Skin& skin, const Complex& complex, const Box3& part, const std::filesystem::path& stem);

}  // namespace sanmen::solver
