// The number that a dimension's text shows.
#include "core/dimension_value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

namespace sanmen {
namespace {

struct Shown {
  size_t start = 0, length = 0, decimals = 0;
  bool isValue = false;
};

/// The number in `text` that is `value`, or else the last.
std::optional<Shown> findNumber(const std::string& text, double value) {
  constexpr const char* digits = "0123456789";
  std::optional<Shown> shown;
  for (size_t at = text.find_first_of(digits); at != std::string::npos;
       at = text.find_first_of(digits, at + shown->length)) {
    double number = 0;
    const char* start = text.data() + at;
    const std::string_view typed(
        start, std::from_chars(start, text.data() + text.size(), number, std::chars_format::fixed).ptr);
    const size_t decimals = typed.size() - std::min(typed.find('.'), typed.size() - 1) - 1;
    shown = Shown{at, typed.size(), decimals, std::abs(number - value) <= 0.51 * std::pow(0.1, decimals)};
    if (shown->isValue) break;
  }
  return shown;
}

}  // namespace

bool showsValue(const std::string& text, double value) { return findNumber(text, value).value_or(Shown{}).isValue; }

std::string withValue(std::string text, double before, double now) {
  const std::optional<Shown> shown = findNumber(text, before);
  if (!shown) return text;
  constexpr size_t usualDecimals = 3;
  std::string number = fmt::format("{:.{}f}", now, std::max(shown->decimals, usualDecimals));
  for (size_t kept = usualDecimals; kept > shown->decimals && number.back() == '0'; --kept) number.pop_back();
  if (number.back() == '.') number.pop_back();
  return text.replace(shown->start, shown->length, number);
}

}  // namespace sanmen
