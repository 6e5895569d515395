// Builds the text of an ISO 10303-21 file: numbered instances, reals, strings and lists.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "core/placement.hpp"

namespace sanmen::step {

using Id = long;

/// The shortest text that reads back as `value`, with the point that the standard demands.
std::string real(double value);
/// With its quotes; all but printable ASCII is escaped.
std::string stringOf(std::string_view utf8);
/// "(#1,#2)"
std::string list(const std::vector<Id>& ids);
constexpr const char* flag(bool value) { return value ? ".T." : ".F."; }

/// The data section.
class Instances {
 public:
  template <class... Arguments>
  Id add(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    return addFormatted(format, fmt::make_format_args(arguments...));
  }
  Id point(Vec3 p);
  Id point(Vec2 p);
  Id direction(Vec3 d);
  Id placement(Vec3 origin, Vec3 z, Vec3 x);

  const std::string& text() const { return text_; }

 private:
  Id addFormatted(fmt::string_view format, fmt::format_args arguments);

  std::string text_;
  Id last_ = 0;
};

}  // namespace sanmen::step
