// Reading and writing models in memory, for the tests of their formats.
#pragma once

#include <catch2/catch.hpp>

#include "core/drawing.hpp"
#include "core/measures.hpp"
#include "formats/formats.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {

inline const std::string everyFeature = "testdata/models/every-feature.sf3";
inline const std::string plainAxes = "1,0,0,0,1,0,0,0,1";

inline Model parse(std::string_view bytes, const std::string& extension, Findings& findings,
                   const ReadOptions& options = {}) {
  return std::get<Model>(readDocument({bytes, "memory." + extension, options, findings}));
}

/// Fails the test if the reader has anything to say.
inline Model parse(std::string_view bytes, const std::string& extension = "sf3") {
  Findings findings;
  Model model = parse(bytes, extension, findings);
  for (const Diagnostic& fault : findings.diagnostics) FAIL_CHECK(fault.message);
  return model;
}

inline std::string bytesOf(const Model& model, const std::string& extension, Findings& findings,
                           const WriteOptions& options = {}) {
  Writing writing{"memory." + extension, options, findings, {}};
  return formatForExtension(extension)->writeModel(model, writing);
}

inline std::string bytesOf(const Model& model, const std::string& extension, const WriteOptions& options = {}) {
  Findings findings;
  return bytesOf(model, extension, findings, options);
}

inline Model through(const Model& model, const std::string& extension, const WriteOptions& options = {}) {
  return parse(bytesOf(model, extension, options), extension);
}

/// What the reader refuses the bytes with; its code is empty if it takes them.
inline Diagnostic refusal(std::string_view bytes, const std::string& extension) {
  try {
    Findings findings;
    parse(bytes, extension, findings);
  } catch (const Error& error) {
    return error.diagnostic();
  }
  return {};
}

inline Node& named(Model& model, const std::string& name) {
  Node* found = nullptr;
  forEachNode(model.root, [&](Node& node) {
    if (found == nullptr && node.name == name) found = &node;
  });
  if (found == nullptr) throw std::runtime_error("nothing is named " + name);
  return *found;
}

inline long lost(const Findings& findings, std::string_view kind) {
  const auto loss = std::ranges::find(findings.losses.all(), kind, &Loss::kind);
  return loss == findings.losses.all().end() ? 0 : loss->count;
}

inline Approx near(double value, double share = 1e-7) { return Approx(value).epsilon(share).margin(1e-7); }

}  // namespace sanmen::test
