// Views typed as numbered vertices and the lines between them: the .views format.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesTypedViews(std::string_view head, size_t fileSize);
/// Each view comes out on a layer of its name. A vertex with no partner in another view is reported as a fault.
Drawing readTypedViews(const Reading& reading);

}  // namespace sanmen
