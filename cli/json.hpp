// A JSON value to be printed, light enough for every command to include.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/vector.hpp"

namespace sanmen {

/// Holds its own serialised text, so it can be built and nested but not looked into.
class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;  ///< Keys keep their order.

  Json() = default;  ///< null
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  Json(double value);            ///< null unless finite.
  Json(std::string_view value);  ///< Bytes that are not UTF-8 become U+FFFD.
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}
  Json(Vec2 point);
  Json(Vec3 point);
  Json(const Array& items);
  Json(const Object& fields);

  const std::string& text() const { return text_; }

 private:
  std::string text_ = "null";
};

}  // namespace sanmen
