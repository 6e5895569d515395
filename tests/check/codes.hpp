// Boils the faults of a model down to one string that a test can compare.
#pragma once

#include <set>

#include "core/check/check.hpp"
#include "core/model.hpp"

namespace sanmen::test {

/// The distinct codes, sorted, with spaces between.
inline std::string faultCodesOf(const Model& model, const Diagnostics& fromReading = {}) {
  std::set<std::string> codes;
  for (const Diagnostic& fault : fromReading) codes.insert(fault.code);
  for (const Diagnostic& fault : checkModel(model)) codes.insert(fault.code);
  std::string text;
  for (const std::string& code : codes) text += (text.empty() ? "" : " ") + code;
  return text;
}

}  // namespace sanmen::test
