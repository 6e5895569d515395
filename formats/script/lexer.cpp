// Splits a script into words, numbers, texts and signs.
#include "formats/script/lexer.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdint>

#include "core/limits.hpp"
#include "core/text_decoding.hpp"

namespace sanmen::script {
namespace {

bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
bool isSpace(char32_t c) { return c == ' ' || c == '\t' || c == '\f' || c == U'\u00a0' || c == U'\u3000'; }
bool isQuote(char32_t c) { return c == '"' || c == U'“' || c == U'”'; }

class Lexer {
 public:
  explicit Lexer(const Source& source) : rest_(source.text), position_{&source, 1, 1} {}

  Token next() {
    Token token;
    for (; isSpace(peek()); take()) token.afterSpace = true;
    token.position = position_;
    if (peek() == '#') {
      while (!rest_.empty() && peek() != '\n') take();
    }
    if (rest_.empty()) return token;
    if (peek() == '\n') {
      take();
      token.kind = Token::Kind::LineEnd;
      position_ = {position_.source, position_.line + 1, 1};
    } else if (isDigit(peek()) || (peek() == '.' && rest_.size() > 1 && isDigit(static_cast<char32_t>(rest_[1])))) {
      readNumber(token);
    } else if (isNameCharacter(peek())) {
      token.kind = Token::Kind::Word;
      while (isNameCharacter(peek())) appendUtf8(token.text, take());
    } else if (isQuote(peek())) {
      readText(token);
    } else {
      readSign(token);
    }
    if (token.text.size() > (token.kind == Token::Kind::Text ? limits::scriptTextBytes : limits::scriptNameBytes)) {
      token.position.fail("over-limit", "this is too long for a name, a number or a text");
    }
    return token;
  }

 private:
  char32_t peek() const {
    std::string_view ahead = rest_;
    return ahead.empty() ? 0 : takeCharacter(ahead);
  }
  char32_t take() {
    ++position_.column;
    return takeCharacter(rest_);
  }

  void readNumber(Token& token) {
    token.kind = Token::Kind::Number;
    const char* const end = rest_.data() + rest_.size();
    const bool hexadecimal = rest_.starts_with("0x") || rest_.starts_with("0X");
    std::uint32_t whole = 0;
    const auto [stop, error] = hexadecimal ? std::from_chars(rest_.data() + 2, end, whole, 16)
                                           : std::from_chars(rest_.data(), end, token.number);
    if (hexadecimal) token.number = whole;
    while (rest_.data() < stop) appendUtf8(token.text, take());
    const size_t digits = token.text.size();
    while (isNameCharacter(peek()) || peek() == '.') appendUtf8(token.text, take());
    if (token.text.size() > limits::scriptNameBytes) return;
    if (error == std::errc::result_out_of_range) {
      token.position.fail("script-syntax", fmt::format("the number {} is out of range", token.text));
    }
    if (error != std::errc() || token.text.size() > digits) {
      token.position.fail(
          "script-syntax",
          fmt::format("'{}' is not a number; numbers are in millimetres or degrees and take no unit", token.text));
    }
  }

  void readText(Token& token) {
    token.kind = Token::Kind::Text;
    const bool curly = take() != '"';
    while (true) {
      if (rest_.empty() || peek() == '\n') token.position.fail("script-syntax", "this text has no closing quote");
      if (peek() == 0) position_.fail("script-syntax", "a text cannot hold the character U+0000");
      const char32_t character = take();
      if (curly ? isQuote(character) : character == '"') {
        if (peek() != '"') return;
        take();
      }
      appendUtf8(token.text, character);
    }
  }

  void readSign(Token& token) {
    token.kind = Token::Kind::Sign;
    char32_t sign = take();
    if (sign == U'、') sign = ',';
    if (sign == U'−') sign = '-';
    appendUtf8(token.text, sign);
    if (std::u32string_view(U"+-*=<>!").find(sign) != std::u32string_view::npos && peek() == '=') {
      appendUtf8(token.text, take());
    } else if (std::u32string_view(U"+-*/%^=<>()[]{},;.").find(sign) == std::u32string_view::npos) {
      const std::string code = fmt::format("U+{:04X}", static_cast<std::uint32_t>(sign));
      token.position.fail("script-syntax", fmt::format("unexpected character {}",
                                                       sign > ' ' && sign != 127 ? "'" + token.text + "'" : code));
    }
  }

  std::string_view rest_;
  Position position_;
};

}  // namespace

bool isNameCharacter(char32_t c) {
  const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  const bool otherLetter =
      (c >= 0xc0 && c < 0x2000 && c != U'×' && c != U'÷') || c == U'々' || (c >= 0x3040 && c != 0xfeff);
  return letter || otherLetter || isDigit(c);
}

std::vector<Token> tokensOf(const Source& source) {
  Lexer lexer(source);
  std::vector<Token> tokens{lexer.next()};
  while (tokens.back().kind != Token::Kind::End) tokens.push_back(lexer.next());
  return tokens;
}

std::string excerptOf(const Source& source, const Place& place) {
  constexpr long reach = 100;  // Characters shown on each side of the column.
  std::string_view rest = source.text;
  for (long line = 1; line < place.line; ++line) rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
  rest = rest.substr(0, rest.find('\n'));
  std::string shown;
  std::string margin;
  for (long column = 1; !rest.empty() && column < place.column + reach; ++column) {
    const char32_t character = takeCharacter(rest);
    if (column < place.column - reach) continue;
    appendUtf8(shown, character < ' ' || (character >= 0x7f && character < 0xa0) ? U' ' : character);
    const bool wide = character >= 0x2e80 && (character < 0xff61 || character > 0xff9f);
    if (column < place.column) margin += wide ? "  " : " ";
  }
  return fmt::format("\n{:5} | {}\n      | {}^", place.line, shown, margin);
}

}  // namespace sanmen::script
