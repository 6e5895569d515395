// The formats of triangles and lines: STL and OBJ are read and written, glTF and VRML are written.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesStl(std::string_view head, size_t fileSize);
Model readStl(const Reading& reading);
std::string writeStl(const Model& model, Writing& writing);

bool recognisesObj(std::string_view head, size_t fileSize);
/// Colours come from the material library beside the file, if it is there.
Model readObj(const Reading& reading);
std::string writeObj(const Model& model, Writing& writing);

/// These are in metres with Y up, as their standards say.
std::string writeGltf(const Model& model, Writing& writing);
std::string writeGlb(const Model& model, Writing& writing);
std::string writeVrml(const Model& model, Writing& writing);

}  // namespace sanmen
