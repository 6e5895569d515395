// Reads the lines and words of the text formats of meshes.
#pragma once

#include <fmt/core.h>

#include <utility>

#include "core/ascii.hpp"
#include "core/diagnostics.hpp"
#include "core/limits.hpp"

namespace sanmen {

class Words {
 public:
  explicit Words(std::string_view text) : rest_(text) {}

  /// Moves to the next line; false at the end. A line that ends in a backslash goes on in the next.
  bool nextLine() {
    if (rest_.empty()) return false;
    const size_t end = std::min(rest_.find('\n'), rest_.size());
    line_ = withoutBlanks(rest_.substr(0, end));
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    ++number_;
    return true;
  }

  /// Empty at the end of the line.
  std::string_view word() {
    if (line_ == "\\") nextLine();
    const auto length = static_cast<size_t>(std::ranges::find_if(line_, isBlank) - line_.begin());
    const std::string_view taken = line_.substr(0, length);
    line_ = withoutBlanks(line_.substr(length));
    return taken;
  }

  /// The next word, on whatever line; empty at the end of the text.
  std::string_view anyWord() {
    while (line_.empty()) {
      if (!nextLine()) return {};
    }
    return word();
  }

  std::string_view restOfLine() { return std::exchange(line_, {}); }
  Place place() const { return {.line = number_}; }

  double numberOf(std::string_view text) const {
    if (text.empty()) throw Error(rest_.empty() ? "truncated" : "bad-syntax", "a number is missing", place());
    const std::optional<double> value = numberIn<double>(text);
    if (!value || !std::isfinite(*value)) throw Error("bad-number", excerpt(text) + " is not a finite number", place());
    if (std::abs(*value) > limits::meshNumber) {
      throw Error("over-limit", fmt::format("{} is over the limit of {:g}", excerpt(text), limits::meshNumber),
                  place());
    }
    return *value;
  }

  Vec3 point() { return {numberOf(word()), numberOf(word()), numberOf(word())}; }

 private:
  std::string_view rest_, line_;
  long number_ = 0;
};

inline void refuseTooManyTriangles(size_t count) {
  if (count <= limits::meshTriangles) return;
  throw Error("over-limit", fmt::format("the mesh is over the limit of {} triangles", limits::meshTriangles));
}

/// A name for a format in which it runs to the end of its line.
inline std::string onOneLine(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
  return name;
}

}  // namespace sanmen
