// Lays out markers, texts, dimensions, leaders and balloons from their features.
#pragma once

#include "core/model.hpp"

namespace sanmen {

/// Sets `annotation` on every node whose feature is one. Shapes must be built first: dimensions use their centres.
void rebuildAnnotations(Model& model);

}  // namespace sanmen
