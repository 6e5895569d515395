// Splits the text of a feature file into records and their arguments.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen::sf3 {

using Argument = std::variant<double, std::string, std::vector<double>>;

struct Record {
  std::string name;  ///< In lower case, without "_feature".
  std::vector<Argument> arguments;
  Place place;
};

class RecordReader {
 public:
  explicit RecordReader(std::string_view utf8) : rest_(utf8) {}

  /// None at the end of the text. Throws Error.
  std::optional<Record> next();

 private:
  [[noreturn]] void fail(const char* code, const std::string& message) const;
  [[noreturn]] void expected(std::string_view what) const;
  /// The next character, full-width forms as ASCII; 0 at the end.
  char32_t peek() const;
  void skipBlanks();
  bool accept(char32_t wanted);
  std::string takeWord();
  double takeNumber();
  std::string takeString();
  void takeList(std::vector<double>& numbers, bool nested);
  Argument takeArgument();

  std::string_view rest_;
  Place place_{.line = 1};
};

}  // namespace sanmen::sf3
