// The syntax of the feature file, as forgiving of typing as it can be without guessing.
#include "formats/sf3/records.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"

namespace sanmen::sf3 {
namespace {

bool isQuote(char32_t c) { return c == U'"' || c == U'“' || c == U'”'; }

bool isWordCharacter(char32_t c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' ||
         c == '+' || c == '-';
}

}  // namespace

void RecordReader::fail(const char* code, const std::string& message) const { throw Error(code, message, place_); }

void RecordReader::expected(std::string_view what) const {
  if (rest_.empty()) fail("truncated", fmt::format("the file ends where {} should be", what));
  fail("bad-syntax", fmt::format("{} should be here, not {}", what, excerpt(rest_.substr(0, rest_.find('\n')))));
}

char32_t RecordReader::peek() const {
  std::string_view ahead = rest_;
  return ahead.empty() ? 0 : halfWidthOf(takeCharacter(ahead));
}

void RecordReader::skipBlanks() {
  while (true) {
    if (rest_.starts_with("/*")) {
      const size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) fail("truncated", "the file ends inside a comment");
      place_.line += std::ranges::count(rest_.substr(0, end), '\n');
      rest_.remove_prefix(end + 2);
    } else if (const char32_t c = peek(); c == ' ' || c == '\t' || c == '\n') {
      place_.line += c == '\n' ? 1 : 0;
      takeCharacter(rest_);
    } else {
      return;
    }
  }
}

bool RecordReader::accept(char32_t wanted) {
  skipBlanks();
  if (peek() != wanted) return false;
  takeCharacter(rest_);
  return true;
}

std::string RecordReader::takeWord() {
  skipBlanks();
  std::string word;
  while (isWordCharacter(peek())) {
    const auto c = static_cast<char>(halfWidthOf(takeCharacter(rest_)));
    word += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return word;
}

double RecordReader::takeNumber() {
  const std::string word = takeWord();
  if (word.empty() || rest_.empty()) expected(word.empty() ? "a number" : "the rest of the record");
  const std::optional<double> value = numberIn<double>(word);
  if (!value || !std::isfinite(*value)) fail("bad-number", excerpt(word) + " is not a finite number");
  if (std::abs(*value) > limits::modelNumber) {
    fail("over-limit", fmt::format("{} is over the limit of {:g}", excerpt(word), limits::modelNumber));
  }
  return *value;
}

/// The format has no escapes. A doubled quote is one quote, and so is one that no comma or bracket follows.
std::string RecordReader::takeString() {
  const bool straight = takeCharacter(rest_) == '"';
  std::string text;
  while (!rest_.empty() && rest_.front() != '\n') {
    const char32_t c = takeCharacter(rest_);
    if (c == '"' && rest_.starts_with('"')) {
      rest_.remove_prefix(1);
    } else if (straight ? c == '"' : isQuote(halfWidthOf(c))) {
      RecordReader ahead = *this;
      while (ahead.peek() == ' ' || ahead.peek() == '\t') takeCharacter(ahead.rest_);
      if (const char32_t next = ahead.peek(); next == ',' || next == ')' || next == '\n' || next == 0) return text;
    }
    appendUtf8(text, c);
  }
  fail(rest_.empty() ? "truncated" : "bad-syntax", "a string has no closing quote: " + excerpt(text));
}

/// A list of lists, such as a matrix by rows, is read as one list.
void RecordReader::takeList(std::vector<double>& numbers, bool nested) {
  if (accept(')')) return;
  do {
    if (!nested && accept('(')) {
      takeList(numbers, true);
    } else {
      numbers.push_back(takeNumber());
    }
    if (numbers.size() > limits::featurePoints) {
      fail("over-limit", fmt::format("a list is over the limit of {} numbers", limits::featurePoints));
    }
  } while (accept(','));
  if (!accept(')')) expected("',' or ')'");
}

Argument RecordReader::takeArgument() {
  if (accept('(')) {
    std::vector<double> numbers;
    takeList(numbers, false);
    return numbers;
  }
  if (isQuote(peek())) return takeString();
  return takeNumber();
}

std::optional<Record> RecordReader::next() {
  accept(';');
  skipBlanks();
  if (rest_.empty()) return std::nullopt;
  place_.entity = 0;
  if (!accept('#')) expected("a record, such as #10 = line_feature(...),");
  const std::optional<long> number = numberIn<long>(takeWord());
  if (!number) expected("the record's number");
  place_.entity = *number;
  Record record{.place = place_};
  if (!accept('=')) expected("'='");
  record.name = takeWord();
  if (record.name.ends_with('_')) record.name += takeWord();  // The specification prints "composite_curve_ feature".
  if (!accept('(')) expected("'('");
  if (record.name.ends_with("_feature")) record.name.resize(record.name.rfind('_'));
  if (accept(')')) return record;
  constexpr size_t mostArguments = 100;  // The longest record has 55.
  do {
    if (record.arguments.size() == mostArguments) fail("bad-syntax", "the record has far too many parameters");
    record.arguments.push_back(takeArgument());
  } while (accept(','));
  if (!accept(')')) expected("',' or ')'");
  return record;
}

}  // namespace sanmen::sf3
