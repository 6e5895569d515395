// Looks at each word of a STEP, IGES or BREP file that could be a number.
#include "formats/wild_numbers.hpp"

#include <cmath>

#include "core/ascii.hpp"
#include "core/diagnostics.hpp"

namespace sanmen {
namespace {

/// The kernel writes 2e100 for the ends of what has none.
constexpr double largest = 1e101;

bool endsWord(char c) { return isBlank(c) || c == ',' || c == ';' || c == '(' || c == ')' || c == '\'' || c == '/'; }

bool isWild(std::string_view word) {
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  // Windows prints 1.#INF, 1.#IND and 1.#QNAN.
  if (word.starts_with("1.#")) return true;
  for (const std::string_view name : {"nan", "inf", "infinity"}) {
    if (equalIgnoringCase(word, name)) return true;
  }
  const size_t letter = word.find_first_not_of("0123456789.");
  if (letter == std::string_view::npos || (upperCase(word[letter]) != 'E' && upperCase(word[letter]) != 'D')) {
    return false;
  }
  const auto mantissa = numberIn<double>(word.substr(0, letter));
  const auto exponent = numberIn<double>(word.substr(letter + 1));
  return mantissa && exponent && *mantissa * std::pow(10, *exponent) > largest;
}

}  // namespace

void refuseWildNumbers(std::string_view text, long line) {
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\'' || text.substr(at).starts_with("/*")) {
      at = std::min(text[at] == '\'' ? text.find('\'', at + 1) : text.find("*/", at + 2), text.size());
    } else if (!endsWord(text[at])) {
      const std::string_view word(text.begin() + at, std::find_if(text.begin() + at, text.end(), endsWord));
      if (isWild(word)) {
        throw Error("bad-number", "a finite number below 1e101 belongs here, not " + excerpt(word),
                    {.line = line + std::count(text.begin(), text.begin() + at, '\n')});
      }
      at += word.size() - 1;
    }
  }
}

}  // namespace sanmen
