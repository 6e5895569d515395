// Runs scripts for the tests of the language, of queries and of edits.
#pragma once

#include "formats/script/script.hpp"

namespace sanmen::test {

inline ScriptResult run(std::string_view text, const ScriptDefinitions& definitions = {}) {
  Findings findings;
  ScriptResult result;
  runScript({text, "test.sol", {}, findings}, definitions, result);
  return result;
}

/// The diagnostic of the Error that `action` throws; its code is empty if it throws none.
inline Diagnostic failureOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.diagnostic();
  }
  return {};
}

}  // namespace sanmen::test
