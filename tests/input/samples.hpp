// A small file of each format, with Japanese in it, and what comes of reading one.
#pragma once

#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace sanmen::test {

/// Text is in UTF-8 with LF.
std::string sampleOf(const std::string& extension);

struct Outcome {
  std::string contents;  ///< All that was read, written as DXF or as a feature file; empty if it was refused.
  Diagnostic refusal;
};

/// With the name "-", only the bytes tell the format.
Outcome outcomeOf(std::string_view bytes, const std::string& name = "-");

std::string replacedAll(std::string text, std::string_view from, std::string_view to);
std::string inEncoding(std::string_view utf8, const std::string& encoding);

}  // namespace sanmen::test
