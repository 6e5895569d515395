// Suggests what a mistyped word was meant to be.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sanmen {

/// "; did you mean 'Cylinder'?" for the nearest of `known`, to end a message with; empty if none is near.
std::string spellingHint(std::string_view word, const std::vector<std::string>& known);

}  // namespace sanmen
