// Turns the typed values of options into checked numbers.
#include <fmt/core.h>

#include <algorithm>

#include "cli/command.hpp"
#include "core/ascii.hpp"
#include "core/splitting.hpp"

namespace sanmen {
namespace {

std::optional<double> finiteNumber(std::string_view text) {
  const auto value = numberIn<double>(text);
  return value && std::isfinite(*value) && text.find("+-") == std::string_view::npos ? value : std::nullopt;
}

std::string describeRange(double least, double most) {
  if (std::isfinite(least) && std::isfinite(most)) return fmt::format(" from {} to {}", least, most);
  if (std::isfinite(least)) return fmt::format(" of at least {}", least);
  return std::isfinite(most) ? fmt::format(" of at most {}", most) : "";
}

}  // namespace

bool Arguments::has(std::string_view name) const { return text(name).has_value(); }

std::optional<std::string> Arguments::text(std::string_view name) const {
  const auto found = std::ranges::find(given, name, &Given::name);
  return found == given.end() ? std::nullopt : std::optional(found->value);
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  std::vector<std::string> values;
  for (const Given& entry : given) {
    if (entry.name == name) values.push_back(entry.value);
  }
  return values;
}

std::optional<double> Arguments::number(std::string_view name, double least, double most) const {
  const auto typed = text(name);
  if (!typed) return std::nullopt;
  const auto value = finiteNumber(*typed);
  if (!value || *value < least || *value > most) {
    throw Error("usage", fmt::format("{} takes a number{}, not '{}'", name, describeRange(least, most), *typed));
  }
  return value;
}

std::optional<long> Arguments::integer(std::string_view name, long least, long most) const {
  const auto typed = text(name);
  if (!typed) return std::nullopt;
  const auto value = numberIn<long>(*typed);
  if (!value || *value < least || *value > most) {
    throw Error("usage", fmt::format("{} takes a whole number from {} to {}, not '{}'", name, least, most, *typed));
  }
  return value;
}

std::optional<Vec3> Arguments::point(std::string_view name) const {
  const auto typed = text(name);
  if (!typed) return std::nullopt;
  const std::vector<double> values = parseNumbers(name, *typed, 3);
  return Vec3{values[0], values[1], values[2]};
}

std::vector<double> parseNumbers(std::string_view option, std::string_view text, size_t count, char separator) {
  std::vector<double> values;
  const std::vector<std::string_view> items = splitAt(separator, text);
  for (const std::string_view item : items) {
    if (const auto value = finiteNumber(item)) values.push_back(*value);
  }
  if (items.size() == count && values.size() == count) return values;
  throw Error("usage", count == 1 ? fmt::format("{} takes a number, not '{}'", option, text)
                                  : fmt::format("{} takes {} numbers with '{}' between them, not '{}'", option, count,
                                                separator, text));
}

}  // namespace sanmen
