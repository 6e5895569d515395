// What the commands that make or look into pictures share: the options that choose a view, and writing a PNG.
#pragma once

#include "cli/command.hpp"
#include "render/render.hpp"

namespace sanmen {

/// --view, --eye, --size and the others that decide what lies under each pixel.
std::vector<Option> viewOptions();
/// Reads them. Throws usage errors.
RenderOptions viewFrom(const Arguments& arguments);

/// Writes `image` as a PNG file, and lists it among the outputs.
void writePicture(const Image& image, const std::filesystem::path& path, Result& result);

}  // namespace sanmen
