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

// Scripts and edits
inline constexpr long scriptBytes = 4'000'000;  ///< Of all the scripts of one run; and of what it prints.
inline constexpr size_t scriptNameBytes = 200;
inline constexpr size_t scriptTextBytes = 4096;
inline constexpr int scriptNesting = 64;           ///< Brackets, blocks and groups.
inline constexpr int scriptExpressionDepth = 500;  ///< A sum of that many terms is that deep.
inline constexpr int scriptIncludeDepth = 32;
inline constexpr long scriptSteps = 20'000'000;       ///< A step is a statement, an operator or a value.
inline constexpr long scriptStepsPerOperation = 200;  ///< For each solid in a Boolean or a measure.
inline constexpr long scriptVariables = 100'000;
inline constexpr long scriptThings = 500'000;  ///< Made, copied or displayed, in all.
inline constexpr long scriptFaces = 500'000;   ///< Of all the different primitives and reshaped solids.
inline constexpr int scriptFacets = 1024;
inline constexpr size_t scriptPoints = 5000;  ///< Of one outline or curve.
inline constexpr double scriptTurns = 1000;
inline constexpr size_t scriptOutputs = 9999;  ///< Pictures; and exports.
inline constexpr double modellingLength = 1e7;
inline constexpr double leastModellingLength = 1e-4;
inline constexpr size_t curvesFromDrawing = 20'000;
inline constexpr double editScale = 1e6;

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
inline constexpr size_t polygonCorners = 5'000;
inline constexpr size_t facetedTriangles = 500'000;  ///< Of a mesh that is to become a solid.

// Reconstruction
inline constexpr size_t sheetLines = 500'000;
inline constexpr size_t svgReuse = 30'000'000;  ///< Characters of the elements that <use> repeats.
inline constexpr int pdfSeconds = 15;           ///< For each of poppler's programs.
inline constexpr size_t pdfPageBytes = size_t{256} << 20;

}  // namespace sanmen::limits
