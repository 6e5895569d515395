// The limits on input, each well above real use. Past one, a file is refused with the code "over-limit".
#pragma once

#include <cstddef>

namespace sanmen::limits {

// Drawings
inline constexpr double drawingNumber = 1e15;  ///< The size of a coordinate or length, as in SXF.
inline constexpr size_t drawingEntities = 10'000'000;
inline constexpr size_t blockNesting = 100;
inline constexpr size_t expandedItems = 10'000'000;       ///< Curves and texts, once every insert is placed.
inline constexpr size_t hatchCrossings = 400'000;         ///< Of one hatch; past this its lines are not drawn.
inline constexpr size_t hatchCrossingsInAll = 4'000'000;  ///< Likewise, of a whole drawing.
inline constexpr size_t archiveEntries = 10'000;
inline constexpr size_t archiveBytes = size_t{1} << 30;  ///< Of all entries, unpacked.

}  // namespace sanmen::limits
