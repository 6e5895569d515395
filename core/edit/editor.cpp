// What editing models and drawings have in common: values as typed, and fresh names.
#include "core/edit/editor.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/drawing/codes.hpp"
#include "core/limits.hpp"
#include "core/splitting.hpp"
#include "core/typed_colour.hpp"

namespace sanmen {

void Setting::refuse(std::string_view wanted) const {
  throw Error("usage", fmt::format("{} takes {}, not {}", key, wanted, excerpt(value)));
}

std::vector<double> Setting::numbers() const {
  std::vector<double> all;
  for (const std::string_view item : splitAt(',', value)) {
    const std::optional<double> one = numberIn<double>(item);
    if (!one || !(std::abs(*one) <= limits::drawingNumber)) refuse("finite numbers");
    all.push_back(*one);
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
  constexpr std::string_view wanted = "RRGGBB, R,G,B or the name of one of SXF's colours, such as red";
  if (const std::optional<Colour> typed = colourIn(value)) return *typed;
  if (value.find(',') == std::string::npos) refuse(wanted);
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
