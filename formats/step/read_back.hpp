// Whether a solid is still sound for the next program, once it has been through a STEP file.
#pragma once

class TopoDS_Shape;

namespace sanmen {

/// STEP keeps neither tolerances nor curves on surfaces, so a reader can find fault with loops that touch, or fail to
/// mesh a face. True if the kernel reads back as many faces, valid, meshable and of the same size.
/// Any thread may call it.
bool survivesStep(const TopoDS_Shape& solid);

}  // namespace sanmen
