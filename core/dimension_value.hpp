// The number that a dimension's text shows.
#pragma once

#include <string>

namespace sanmen {

/// Whether one of the numbers in `text` is `value`, as rounded there.
bool showsValue(const std::string& text, double value);

/// Rewrites the number that stood for `before`, or else the last number, and keeps the rest, such as "4×φ".
std::string withValue(std::string text, double before, double now);

}  // namespace sanmen
