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

// Pictures
inline constexpr int pictureSide = 16'384;
inline constexpr long picturePixels = 100'000'000;
inline constexpr int pictureAntialiasing = 8;
inline constexpr double pictureZoom = 1000;
inline constexpr size_t pictureTriangles = 20'000'000;  ///< Every instance of a part counts.

// Files and models
inline constexpr size_t fileBytes = size_t{1} << 31;
inline constexpr double modelNumber = 1e9;  ///< The size of a coordinate or length in a feature file.
inline constexpr double meshNumber = 1e15;  ///< The size of a coordinate in a mesh.
inline constexpr int modelNesting = 100;
inline constexpr size_t modelNodes = 500'000;         ///< Parts and groups, once every figure or assembly is placed.
inline constexpr size_t featureNumbers = 20'000'000;  ///< In all the lists of a feature file, likewise.
inline constexpr size_t featurePoints = 100'000;      ///< Of one feature.
inline constexpr double clothoidTurns = 100;
inline constexpr size_t meshTriangles = 30'000'000;
inline constexpr size_t polygonCorners = 100'000;
inline constexpr size_t facetedTriangles = 500'000;  ///< Of a mesh that is to become a solid.

}  // namespace sanmen::limits
