// IGES 5.3, through the kernel's translator, which is loaded on first use.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesIges(std::string_view head, size_t fileSize);
/// Loose faces are sewn, and become solids where they close.
Model readIges(const Reading& reading);
std::string writeIges(const Model& model, Writing& writing);

}  // namespace sanmen
