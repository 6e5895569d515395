// What every reader and writer is given: its options, and the place to say what it found or lost.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/losses.hpp"
#include "core/meshing.hpp"

namespace sanmen {

struct ReadOptions {
  std::string encoding;  ///< Overrides what a text file seems or claims to be.
  /// For `check`: nothing is healed, and the faults that a reader can read past are errors instead of warnings.
  bool asWritten = false;
  /// STEP is read with none of our help to the kernel, as other programs that are built on it read it.
  bool unaided = false;
};

struct WriteOptions {
  MeshOptions mesh;        ///< Its deflection also bounds how curves are flattened.
  std::string stepSchema;  ///< "ap214" (also when empty) or "ap242".
  std::string dxfVersion;  ///< "r2013" (also when empty), "r2000" or "r12".
  bool asciiStl = false;
};

/// What reading and writing have to tell.
struct Findings {
  Diagnostics diagnostics;
  Losses losses;
};

/// A reader throws Error for what it cannot read past.
struct Reading {
  std::string_view bytes;      ///< The whole file, not decoded.
  std::filesystem::path path;  ///< "-" for standard input.
  const ReadOptions& options;
  Findings& findings;

  /// Reports a fault that the reader can read past.
  void fault(std::string code, std::string message, Place place = {}) const {
    findings.diagnostics.push_back({options.asWritten ? Severity::Error : Severity::Warning, std::move(code),
                                    std::move(message), std::move(place)});
  }
};

/// A file that belongs beside an output, such as its materials or images.
struct Companion {
  std::string name;  ///< A file name with no folder.
  std::string bytes;
};

/// A writer returns the file's bytes and touches no file itself.
struct Writing {
  std::filesystem::path path;  ///< "-" for standard output.
  const WriteOptions& options;
  Findings& findings;
  std::vector<Companion> companions;
};

}  // namespace sanmen
