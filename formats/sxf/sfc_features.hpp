// Splits the data section of an SFC file into features, and a feature into its arguments.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen::sxf {

/// Arguments are taken in order. One of the wrong kind throws `Error`.
class Feature {
 public:
  /// Lower case, without "_feature".
  std::string_view name() const { return name_; }
  Place place() const { return {.line = line_, .entity = id_}; }
  std::uint32_t line() const { return line_; }

  /// Splits the arguments, of which there must be from `fewest` to `most`, and returns their number.
  size_t open(size_t fewest, size_t most);
  size_t open(size_t count) { return open(count, count); }
  std::string_view text() { return arguments_[next_++]; }
  double number() { return numberOf(text()); }
  int integer() { return integerOf(number()); }
  Vec2 point() { return {number(), number()}; }
  std::vector<double> list();
  int integerOf(double value) const;

 private:
  friend class FeatureReader;
  double numberOf(std::string_view text) const;
  std::string_view takeArgument();

  std::string name_;
  std::string_view rest_;  ///< After the opening bracket.
  std::vector<std::string_view> arguments_;
  size_t next_ = 0;
  long id_ = 0;
  std::uint32_t line_ = 0;
};

class FeatureReader {
 public:
  FeatureReader(std::string_view text, size_t dataStart);

  /// False at the file's end. Throws `Error` where it is broken or cut short. `feature` lasts until the next call.
  bool next(Feature& feature);
  double progress() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }

 private:
  std::string_view takeLine();
  std::string_view takeBody(std::string_view firstLine, Feature& feature);

  std::string_view text_;
  size_t at_;
  std::uint32_t line_;
  std::string joined_;  ///< A feature that was wrapped over several lines.
};

}  // namespace sanmen::sxf
