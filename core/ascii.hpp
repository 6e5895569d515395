// Letter case, blanks and numbers in ASCII text, the same in every locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

namespace sanmen {

constexpr char upperCase(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

inline std::string upperCase(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = upperCase(c);
  return upper;
}

inline std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

constexpr bool equalIgnoringCase(std::string_view a, std::string_view b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](char x, char y) { return upperCase(x) == upperCase(y); });
}

constexpr bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

constexpr std::string_view withoutTrailingBlanks(std::string_view text) {
  while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view withoutBlanks(std::string_view text) {
  while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
  return withoutTrailingBlanks(text);
}

/// The number that is the whole of `text`, blanks apart. A double may come out infinite or NaN.
template <class Number>
std::optional<Number> numberIn(std::string_view text) {
  text = withoutBlanks(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// The start of UTF-8 text, cut between characters.
constexpr std::string_view firstBytes(std::string_view utf8, size_t count) {
  while (count > 0 && count < utf8.size() && (static_cast<unsigned char>(utf8[count]) & 0xC0U) == 0x80) --count;
  return utf8.substr(0, count);
}

/// A piece of input as a message shows it: in quotes, short and on one line.
inline std::string excerpt(std::string_view utf8) {
  std::string shown(firstBytes(utf8, 40));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
  return "'" + shown + (shown.size() < utf8.size() ? "...'" : "'");
}

}  // namespace sanmen
