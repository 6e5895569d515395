// Finds the faults of solids and meshes, as they stand: nothing is healed first.
#pragma once

#include "core/diagnostics.hpp"

namespace sanmen {

struct Model;

/// Every shape and mesh, once however often it is placed. Points are in the model's frame, and faces are numbered
/// within their part. Of each code only the first few in a part are listed, and the rest counted.
Diagnostics checkModel(const Model& model);

}  // namespace sanmen
