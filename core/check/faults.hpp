// Collects the faults of one part, and the checks that fill it.
#pragma once

#include "core/diagnostics.hpp"
#include "core/model.hpp"

namespace sanmen::check {

class Faults {
 public:
  /// `point` is in the part's own frame; `face` counts from 1, and is 0 for none.
  void error(const char* code, std::string message, Vec3 point, int face = 0) {
    add({Severity::Error, code, std::move(message), {.point = point, .face = face}});
  }
  void warning(const char* code, std::string message, Vec3 point, int face = 0) {
    add({Severity::Warning, code, std::move(message), {.point = point, .face = face}});
  }

  /// Those listed, then a count of the rest for each code.
  Diagnostics all() const;

 private:
  void add(Diagnostic diagnostic);

  Diagnostics listed_;
  std::map<std::pair<std::string, Severity>, size_t> counts_;
};

void checkMesh(const Mesh& mesh, Faults& faults);

/// With `mayBeOpen`, shells that bound no solid are taken for surfaces that were meant.
void checkShape(const TopoDS_Shape& shape, bool mayBeOpen, Faults& faults);

}  // namespace sanmen::check
