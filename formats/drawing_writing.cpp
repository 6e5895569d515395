// The steps that the writers of drawings share.
#include "formats/drawing_writing.hpp"

#include "core/ascii.hpp"
#include "core/drawing/nesting.hpp"
#include "core/limits.hpp"

namespace sanmen {

void requireWritable(double value) {
  if (!(std::abs(value) < limits::drawingNumber)) {
    throw Error("over-limit", "a coordinate or size comes out at 1e15 or more, which cannot be written");
  }
}

std::string UniqueNames::claim(std::string_view wanted, size_t maxBytes) {
  std::string name(firstBytes(wanted, maxBytes));
  const auto key = [&] { return caseMatters_ ? name : upperCase(name); };
  const auto [first, fresh] = lastNumbers_.try_emplace(key(), 1);
  if (fresh) return name;
  int& number = first->second;
  do {
    const std::string ending = '_' + std::to_string(++number);
    name = std::string(firstBytes(wanted, maxBytes - ending.size())) + ending;
  } while (!lastNumbers_.try_emplace(key(), 1).second);
  return name;
}

void dropSxfExtras(const Drawing& drawing, Losses& losses) {
  if (const std::optional<TitleBlock>& title = drawing.titleBlock) {
    for (const std::string* field : fieldsOf(*title)) {
      if (!withoutBlanks(*field).empty()) losses.drop("title block field");
    }
    if (title->year > 0) losses.drop("title block field");
  }
  losses.drop("background colour", std::count_if(drawing.blocks.begin(), drawing.blocks.end(), isBackground));
  losses.drop("attached file", std::ssize(drawing.attachments));
}

void appendNumber(std::string& text, double value) {
  requireWritable(value);
  constexpr double negligible = 1e-20;
  std::array<char, 48> digits{};
  const double shown = std::abs(value) < negligible ? 0 : value;
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), shown, std::chars_format::fixed).ptr);
}

void appendNumber(std::string& text, double value, int decimals) {
  requireWritable(value);
  std::array<char, 48> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed, decimals).ptr;
  const std::string_view number(digits.data(), end - digits.data());
  text += number.find_first_not_of("-0.") == std::string_view::npos && number[0] == '-' ? number.substr(1) : number;
}

}  // namespace sanmen
