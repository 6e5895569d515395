// Whether a solid is still sound for the next program, once it has been through a STEP file.
#pragma once

#include <chrono>

class TopoDS_Shape;

namespace sanmen {

/// STEP keeps no tolerances, so a reader can find fault with loops that touch, or fail to mesh a face. True if the
/// kernel reads back as many faces, valid, the round ones as large, and meshed by the deadline. Any thread may call it.
bool survivesStep(const TopoDS_Shape& solid, std::chrono::steady_clock::time_point deadline);

}  // namespace sanmen
