// Finds the annotation that hangs on the outside of a view: finish marks, datum flags, balloons, bare extension lines.
#pragma once

#include "reconstruct/sheet/find/marks.hpp"

namespace sanmen::sheet {

/// Every edge of a part lies within its outline, so lines that reach beyond one are marked `attached`. A sheet with
/// no lettering has no such annotation, and is left as it is. `plate` is as for `findFigures`.
void findAttachments(Marks& marks, const std::vector<size_t>& lines, bool plate);

}  // namespace sanmen::sheet
