// Splits a script into words, numbers, texts and signs.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"

namespace sanmen::script {

struct Source {
  std::string name;  ///< Empty for the input itself.
  std::string text;  ///< As `decodeText` gives it.
};

struct Position {
  const Source* source = nullptr;
  int line = 0, column = 0;  ///< From 1; columns count characters.

  Place place() const { return {.file = source->name, .line = line, .column = column}; }
  [[noreturn]] void fail(const std::string& code, const std::string& message) const {
    throw Error(code, message, place());
  }
};

struct Token {
  enum class Kind { Word, Number, Text, Sign, LineEnd, End };
  Kind kind = Kind::End;
  std::string text;
  double number = 0;
  Position position;
  bool afterSpace = false;
};

/// Ends with an `End` token. Comments are left out. Throws Error.
std::vector<Token> tokensOf(const Source& source);

/// Whether the character may stand in a name: letters of any script, digits and '_'.
bool isNameCharacter(char32_t character);

/// The line at `place` with a mark under its column, as lines to end a message with.
std::string excerptOf(const Source& source, const Place& place);

}  // namespace sanmen::script
