// The small languages inside SVG attributes: numbers, lengths, transforms and path data.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/curve.hpp"

namespace sanmen::svg {

// All of these throw `Error`, with no place, for what is malformed or out of range.

/// Numbers with blanks or commas between them.
std::vector<double> numbersOf(std::string_view text);
/// In user units, at 96 to the inch. Nothing for an empty text, a percentage or a word.
std::optional<double> lengthOf(std::string_view text);
Affine2 transformOf(std::string_view text);

struct Subpath {
  std::vector<Curve> curves;
  bool closed = false;
};

std::vector<Subpath> subpathsOf(std::string_view data);

/// The most digits that follow a decimal point in `text`.
int decimalsIn(std::string_view text);

}  // namespace sanmen::svg
