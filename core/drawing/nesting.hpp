// How the blocks of a drawing lie inside one another.
#pragma once

#include "core/diagnostics.hpp"
#include "core/drawing.hpp"

namespace sanmen {

/// The block that an insert places or that pictures a dimension; else -1.
int blockOf(const Entity& entity);

/// Removes each entity that would put a block inside itself, and returns a "cyclic-figure" error for it. Throws
/// `Error` where blocks lie too deep. Readers call this last; all else relies on it.
Diagnostics breakCycles(Drawing& drawing);

/// For each block, whether it serves only to picture dimensions, as their arrow heads do.
std::vector<bool> picturesOfDimensions(const Drawing& drawing);

/// For each block, how much larger it is on the sheet where it is first placed; 1 for one that is not placed.
std::vector<double> placedScales(const Drawing& drawing);

/// Throws `Error` if placing every insert would make more items than the limit, without making any.
void requireBoundedExpansion(const Drawing& drawing);

/// Whether the block is the dummy figure that carries an SXF drawing's background colour.
inline bool isBackground(const Block& block) {
  return block.name.starts_with("$$ATRU$$") && block.name.find("$$背景色$$") != std::string::npos;
}

}  // namespace sanmen
