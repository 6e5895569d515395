// The 3D feature file: records `#n = name_feature(...)` in Shift_JIS.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesSf3(std::string_view head, size_t fileSize);
/// A feature whose parameters describe no geometry is reported as a fault and kept, without a shape.
Model readSf3(const Reading& reading);
std::string writeSf3(const Model& model, Writing& writing);

}  // namespace sanmen
