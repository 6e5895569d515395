// What the product tells its user about an input: a severity, a stable code, a message and a place.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace sanmen {

enum class Severity { Note, Warning, Error };

/// Where a diagnostic points. Only the fields that apply are set; the file is the input unless named.
struct Place {
  std::string file;
  long line = 0, column = 0;  ///< From 1.
  std::string view;           ///< "front", "top"...
  std::vector<Vec2> sheet;    ///< Points in the drawing's own coordinates.
  std::optional<Vec3> point;  ///< In the model's coordinates.
  int face = 0;               ///< From 1.
  long entity = 0;            ///< The #n of a STEP, SXF or feature file.
};

struct Diagnostic {
  Severity severity = Severity::Error;
  std::string code;  ///< Lower case with hyphens, such as "unexplained-line". Scripts rely on it.
  std::string message;
  Place place;
};

using Diagnostics = std::vector<Diagnostic>;

/// An input that is unreadable, unsupported or over a limit, or wrong usage: exit status 2.
class Error : public std::runtime_error {
 public:
  Error(std::string code, const std::string& message, Place place = {})
      : std::runtime_error(message), diagnostic_{Severity::Error, std::move(code), message, std::move(place)} {}
  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

}  // namespace sanmen
