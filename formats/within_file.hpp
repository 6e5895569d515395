// Reads a file other than the input, so that what is found in it is not blamed on the input.
#pragma once

#include "formats/context.hpp"

namespace sanmen {

/// Calls `read`, and names `path` in what it throws or adds to `findings`.
template <class Read>
auto withinFile(const std::filesystem::path& path, Findings& findings, const Read& read) {
  const size_t before = findings.diagnostics.size();
  try {
    auto value = read();
    for (size_t i = before; i < findings.diagnostics.size(); ++i) findings.diagnostics[i].place.file = path.string();
    return value;
  } catch (const Error& error) {
    Place place = error.diagnostic().place;
    if (place.file.empty()) place.file = path.string();
    throw Error(error.diagnostic().code, error.what(), place);
  }
}

}  // namespace sanmen
