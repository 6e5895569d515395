// STEP models (ISO 10303-21; AP203, AP214 and AP242) with their names, colours, layers and assemblies.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesStep(std::string_view head, size_t fileSize);
/// Through the kernel's reader, which is loaded on first use.
Model readStep(const Reading& reading);
/// Written directly: loading and running the kernel's writer takes longer than a simple reconstruction.
std::string writeStep(const Model& model, Writing& writing);

}  // namespace sanmen
