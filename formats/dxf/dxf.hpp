// DXF drawings: R12 to R2018 are read, as text or binary; R12, R2000 and R2013 are written, as text.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

struct Model;

bool recognisesDxf(std::string_view head, size_t fileSize);
Drawing readDxf(const Reading& reading);
std::string writeDxf(const Drawing& drawing, Writing& writing);
/// Triangles and wires in three dimensions.
std::string writeDxfModel(const Model& model, Writing& writing);

}  // namespace sanmen
