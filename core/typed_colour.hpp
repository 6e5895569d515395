// A colour as a user types it.
#pragma once

#include <optional>
#include <string_view>

#include "core/colour.hpp"

namespace sanmen {

/// RRGGBB, with or without #, or the name of one of SXF's sixteen colours in any letter case.
std::optional<Colour> colourIn(std::string_view text);

}  // namespace sanmen
