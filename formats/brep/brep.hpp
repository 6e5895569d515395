// Open CASCADE's own format: exact shapes and nothing else.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesBrep(std::string_view head, size_t fileSize);
/// Text or binary.
Model readBrep(const Reading& reading);
std::string writeBrep(const Model& model, Writing& writing);

}  // namespace sanmen
