// What editing models and drawings have in common: values as typed, and fresh names.
#include "core/edit/editor.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/drawing/codes.hpp"
#include "core/limits.hpp"

namespace sanmen {

void Setting::refuse(std::string_view wanted) const {
  throw Error("usage", fmt::format("{} takes {}, not {}", key, wanted, excerpt(value)));
}

std::vector<double> Setting::numbers() const {
  std::vector<double> all;
  for (size_t start = 0; start <= value.size();) {
    const size_t end = std::min(value.find(',', start), value.size());
    const std::optional<double> one = numberIn<double>(std::string_view(value).substr(start, end - start));
    if (!one || !(std::abs(*one) <= limits::drawingNumber)) refuse("finite numbers");
    all.push_back(*one);
    start = end + 1;
  }
  return all;
}

double Setting::number() const {
  const std::vector<double> all = numbers();
  if (all.size() != 1) refuse("one number");
  return all[0];
}

double Setting::positiveNumber() const {
  if (number() <= 0) refuse("a number above 0");
  return number();
}

Vec3 Setting::point() const {
  const std::vector<double> all = numbers();
  if (all.size() != 2 && all.size() != 3) refuse("X,Y or X,Y,Z");
  return {all[0], all[1], all.size() == 3 ? all[2] : 0};
}

Colour Setting::colour() const {
  constexpr std::string_view wanted = "RRGGBB, R,G,B or black, red, green, yellow, blue, magenta, cyan or white";
  constexpr std::array<std::string_view, 8> names{"black", "red",     "green", "yellow",
                                                  "blue",  "magenta", "cyan",  "white"};
  if (const auto* named = std::ranges::find(names, lowerCase(value)); named != names.end()) {
    const auto channel = [&](int bit) { return static_cast<uint8_t>(((named - names.begin()) & bit) != 0 ? 255 : 0); };
    return {channel(1), channel(2), channel(4)};
  }
  if (value.find(',') == std::string::npos) {
    const std::string_view digits = std::string_view(value).substr(value.starts_with('#') ? 1 : 0);
    const char* end = std::to_address(digits.end());
    unsigned packed = 0;
    if (digits.size() != 6 || std::from_chars(digits.data(), end, packed, 16).ptr != end) refuse(wanted);
    return {static_cast<uint8_t>(packed >> 16U), static_cast<uint8_t>(packed >> 8U), static_cast<uint8_t>(packed)};
  }
  const std::vector<double> all = numbers();
  if (all.size() != 3 || std::ranges::any_of(all, [](double c) { return c < 0 || c > 255; })) refuse(wanted);
  return {static_cast<uint8_t>(all[0]), static_cast<uint8_t>(all[1]), static_cast<uint8_t>(all[2])};
}

int Setting::lineType() const {
  std::string names;
  for (int code = 1; code <= std::ssize(standardLineTypeNames); ++code) {
    const std::string name(standardLineTypeNames[code - 1]);
    if (equalIgnoringCase(name, value) || value == std::to_string(code)) return code;
    names += ", " + name;
  }
  refuse(fmt::format("a code from 1 to {} or its name ({})", standardLineTypeNames.size(), names.substr(2)));
}

std::string takeName(const std::string& name, std::set<std::string>& taken) {
  std::string fresh = name;
  for (int number = 2; !taken.insert(fresh).second; ++number) fresh = fmt::format("{}_{}", name, number);
  return fresh;
}

}  // namespace sanmen
