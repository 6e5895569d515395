// Turns the typed values of options into checked numbers.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "cli/command.hpp"

namespace sanmen {
namespace {

std::optional<double> finiteNumber(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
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
  long value = 0;
  const auto [end, error] = std::from_chars(typed->data(), typed->data() + typed->size(), value);
  if (error != std::errc{} || end != typed->data() + typed->size() || value < least || value > most) {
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
  size_t start = 0;
  while (start <= text.size()) {
    const size_t end = std::min(text.find(separator, start), text.size());
    const auto value = finiteNumber(text.substr(start, end - start));
    if (!value) break;
    values.push_back(*value);
    start = end + 1;
  }
  if (start > text.size() && values.size() == count) return values;
  throw Error("usage", count == 1 ? fmt::format("{} takes a number, not '{}'", option, text)
                                  : fmt::format("{} takes {} numbers with '{}' between them, not '{}'", option, count,
                                                separator, text));
}

}  // namespace sanmen
