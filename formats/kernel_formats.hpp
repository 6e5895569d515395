// The formats that the kernel translates: IGES, and its own BREP.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesIges(std::string_view head, size_t fileSize);
Model readIges(const Reading& reading);
std::string writeIges(const Model& model, Writing& writing);

bool recognisesBrep(std::string_view head, size_t fileSize);
Model readBrep(const Reading& reading);
std::string writeBrep(const Model& model, Writing& writing);

}  // namespace sanmen
