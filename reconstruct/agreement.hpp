// Whether a model that already exists matches a drawing, and where it does not.
#pragma once

#include "reconstruct/sheet/sheet.hpp"

class TopoDS_Shape;

namespace sanmen {

/// An error for each line that differs, under the reading of the sheet and the placing of the shape that fit best.
/// There is none exactly when they match. Throws Error where no views are found, and what `interpretSheet` throws.
Diagnostics differencesFromDrawing(const TopoDS_Shape& shape, const Drawing& drawing, const SheetOptions& options);

}  // namespace sanmen
