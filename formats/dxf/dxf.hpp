// DXF drawings: R12 to R2018 are read, as text or binary; R12, R2000 and R2013 are written, as text.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesDxf(std::string_view head, size_t fileSize);
Drawing readDxf(const Reading& reading);
std::string writeDxf(const Drawing& drawing, Writing& writing);

}  // namespace sanmen
