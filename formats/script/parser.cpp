// Parses a script by recursive descent.
#include <fmt/core.h>

#include <array>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/spelling.hpp"
#include "formats/script/commands/commands.hpp"
#include "formats/script/syntax.hpp"

namespace sanmen::script {
namespace {

constexpr std::array<std::string_view, 8> keywords{"Group", "If", "Else", "While", "For", "Break", "Continue", "Stop"};

constexpr int notLevel = 3;
constexpr int signLevel = 7;

/// How tightly a binary operator binds; 0 if it is none.
int levelOf(const Token& token) {
  constexpr std::array<std::pair<std::string_view, int>, 14> levels{{{"or", 1},
                                                                     {"and", 2},
                                                                     {"==", 4},
                                                                     {"!=", 4},
                                                                     {"<", 4},
                                                                     {"<=", 4},
                                                                     {">", 4},
                                                                     {">=", 4},
                                                                     {"+", 5},
                                                                     {"-", 5},
                                                                     {"*", 6},
                                                                     {"/", 6},
                                                                     {"%", 6},
                                                                     {"^", 8}}};
  if (token.kind != Token::Kind::Sign && token.kind != Token::Kind::Word) return 0;
  const std::string text = lowerCase(token.text);
  for (const auto& [sign, level] : levels) {
    if (text == sign) return level;
  }
  return 0;
}

bool isSign(const Token& token, std::string_view sign) { return token.kind == Token::Kind::Sign && token.text == sign; }

std::string describe(const Token& token) {
  if (token.kind == Token::Kind::End) return "the end of the file";
  if (token.kind == Token::Kind::LineEnd) return "the end of the line";
  return token.kind == Token::Kind::Text ? "a text" : "'" + token.text + "'";
}

Expression operation(Expression::Kind kind, const Token& sign, std::vector<Expression> operands) {
  Expression expression{kind, sign.position, lowerCase(sign.text), 0, std::move(operands)};
  for (const Expression& operand : expression.operands)
    expression.depth = std::max(expression.depth, operand.depth + 1);
  if (expression.depth > limits::scriptExpressionDepth) {
    sign.position.fail("over-limit",
                       fmt::format("an expression may be at most {} operations deep", limits::scriptExpressionDepth));
  }
  return expression;
}

Expression binary(const Token& sign, Expression left, Expression right) {
  std::vector<Expression> operands;
  operands.push_back(std::move(left));
  operands.push_back(std::move(right));
  return operation(Expression::Kind::Binary, sign, std::move(operands));
}

class Parser {
 public:
  explicit Parser(const Source& source) : tokens_(tokensOf(source)) {}

  Block program() {
    Block block = statements();
    if (peek().kind != Token::Kind::End) peek().position.fail("script-syntax", "this '}' closes nothing");
    return block;
  }

  Expression loneExpression() {
    Expression value = expression();
    if (peek().kind != Token::Kind::End) failExpecting("the end");
    return value;
  }

 private:
  const Token& peek(size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
  const Token& take() { return tokens_[std::min(next_++, tokens_.size() - 1)]; }
  bool accept(std::string_view sign) { return isSign(peek(), sign) && (++next_, true); }
  bool acceptWord(std::string_view word) {
    return peek().kind == Token::Kind::Word && lowerCase(peek().text) == word && (++next_, true);
  }
  [[noreturn]] void failExpecting(std::string_view what) const {
    peek().position.fail("script-syntax", fmt::format("expected {}, but found {}", what, describe(peek())));
  }
  void expect(std::string_view sign) {
    if (!accept(sign)) failExpecting(fmt::format("'{}'", sign));
  }
  size_t lineEndsAhead(size_t from = 0) const {
    size_t count = 0;
    while (peek(from + count).kind == Token::Kind::LineEnd) ++count;
    return count;
  }
  void skipLineEnds() { next_ += lineEndsAhead(); }
  bool atStatementEnd() const {
    return peek().kind == Token::Kind::LineEnd || peek().kind == Token::Kind::End || isSign(peek(), ";") ||
           isSign(peek(), "}");
  }
  void descend() {
    if (++depth_ > limits::scriptNesting) {
      peek().position.fail("over-limit",
                           fmt::format("brackets and blocks may nest at most {} deep", limits::scriptNesting));
    }
  }

  Block statements() {
    Block block;
    while (peek().kind != Token::Kind::End && !isSign(peek(), "}")) {
      if (atStatementEnd()) {
        take();
        continue;
      }
      block.push_back(statement());
      if (block.back().blocks.empty() && !atStatementEnd()) failExpecting("the end of the statement");
    }
    return block;
  }

  Block braces(bool isLoop = false) {
    skipLineEnds();
    const Position opening = peek().position;
    expect("{");
    descend();
    loops_ += isLoop ? 1 : 0;
    Block block = statements();
    loops_ -= isLoop ? 1 : 0;
    --depth_;
    if (!accept("}")) opening.fail("script-syntax", "this '{' is never closed");
    return block;
  }

  bool startsAssignment(size_t ahead = 0) const {
    const Token& after = peek(ahead + 1);
    return isSign(after, "=") || isSign(after, "+=") || isSign(after, "-=") || isSign(after, "*=") ||
           (!after.afterSpace && (isSign(after, "[") || isSign(after, ".")));
  }

  Statement statement() {
    using Kind = Statement::Kind;
    if (peek().kind != Token::Kind::Word) failExpecting("a command or an assignment");
    Statement made{.position = peek().position};
    if (startsAssignment()) {
      assignment(made);
    } else if (acceptWord("group")) {
      made.kind = Kind::Group;
      made.expressions.push_back(name());
      made.blocks.push_back(braces());
    } else if (acceptWord("if")) {
      branches(made);
    } else if (acceptWord("while")) {
      made.kind = Kind::While;
      made.expressions.push_back(expression());
      made.blocks.push_back(braces(true));
    } else if (acceptWord("for")) {
      countedLoop(made);
    } else if (acceptWord("stop")) {
      made.kind = Kind::Stop;
    } else if (const bool breaks = acceptWord("break"); breaks || acceptWord("continue")) {
      made.kind = breaks ? Kind::Break : Kind::Continue;
      if (loops_ == 0) made.position.fail("script-syntax", "this is in no loop");
    } else if (acceptWord("else")) {
      made.position.fail("script-syntax", "this 'Else' follows no 'If'");
    } else {
      command(made);
    }
    return made;
  }

  void assignment(Statement& made) {
    made.kind = Statement::Kind::Assignment;
    made.expressions.push_back(name());
    Token sign = peek();
    if (!accept("+=") && !accept("-=") && !accept("*=")) expect("=");
    sign.text.pop_back();
    Expression value = expression();
    made.expressions.push_back(sign.text.empty() ? std::move(value)
                                                 : binary(sign, made.expressions[0], std::move(value)));
  }

  void branches(Statement& made) {
    made.kind = Statement::Kind::If;
    while (true) {
      made.expressions.push_back(expression());
      made.blocks.push_back(braces());
      const size_t end = next_;
      skipLineEnds();
      if (!acceptWord("else")) {
        next_ = end;
        return;
      }
      if (!acceptWord("if")) break;
    }
    made.blocks.push_back(braces());
  }

  void countedLoop(Statement& made) {
    made.kind = Statement::Kind::For;
    made.expressions.push_back(name());
    expect("=");
    made.expressions.push_back(expression());
    if (!acceptWord("to")) failExpecting("'To'");
    made.expressions.push_back(expression());
    if (acceptWord("step")) made.expressions.push_back(expression());
    made.blocks.push_back(braces(true));
  }

  /// Whether what follows a ';' is more numbers, as it is when it cannot be a statement.
  bool numbersFollow() const {
    const size_t ahead = 1 + lineEndsAhead(1);
    const Token& first = peek(ahead);
    if (first.kind != Token::Kind::Word) {
      return first.kind == Token::Kind::Number || isSign(first, "-") || isSign(first, "+") || isSign(first, "(");
    }
    const Token& second = peek(ahead + 1);
    return !startsStatement(first.text) && (isSign(second, ",") || isSign(second, "(") || levelOf(second) > 0);
  }

  void command(Statement& made) {
    const Token& word = take();
    made.command = findCommand(word.text);
    if (made.command == nullptr) {
      std::vector<std::string> known(keywords.begin(), keywords.end());
      for (const CommandEntry& entry : allCommands()) known.emplace_back(entry.name);
      word.position.fail("unknown-command",
                         fmt::format("unknown command '{}'{}", word.text, spellingHint(word.text, known)));
    }
    while (!atStatementEnd()) {
      made.expressions.push_back(expression(1, true));
      if (accept(",") || (isSign(peek(), ";") && numbersFollow() && accept(";"))) {
        skipLineEnds();
        if (atStatementEnd()) failExpecting("a value");
      }
    }
  }

  /// In a list, a sign with a space before it and none after starts the next value, as in `1 0 -15`.
  Expression expression(int least = 1, bool inList = false) {
    descend();
    Expression left = operand(inList);
    while (levelOf(peek()) >= least) {
      if (inList && (isSign(peek(), "-") || isSign(peek(), "+")) && peek().afterSpace && !peek(1).afterSpace &&
          peek(1).kind != Token::Kind::LineEnd) {
        break;
      }
      const Token& sign = take();
      skipLineEnds();
      left = binary(sign, std::move(left), expression(sign.text == "^" ? signLevel : levelOf(sign) + 1, inList));
    }
    --depth_;
    return left;
  }

  Expression operand(bool inList) {
    const Token& token = peek();
    if (const bool isNot = acceptWord("not"); isNot || accept("-") || accept("+")) {
      return operation(Expression::Kind::Unary, token, {expression(isNot ? notLevel : signLevel, inList)});
    }
    if (token.kind == Token::Kind::Number) return {Expression::Kind::Number, token.position, {}, take().number};
    if (token.kind == Token::Kind::Text) return {Expression::Kind::Text, token.position, take().text};
    if (accept("(")) return enclosed(")");
    if (token.kind != Token::Kind::Word) failExpecting("a value");
    if (!isSign(peek(1), "(") || (inList && peek(1).afterSpace)) return name();
    next_ += 2;
    std::vector<Expression> arguments;
    while (!accept(")")) {
      if (!arguments.empty() && !accept(",")) failExpecting("',' or ')'");
      skipLineEnds();
      arguments.push_back(expression());
    }
    return operation(Expression::Kind::Call, token, std::move(arguments));
  }

  Expression enclosed(std::string_view closing) {
    Expression inner = expression();
    expect(closing);
    return inner;
  }

  Expression name() {
    if (peek().kind != Token::Kind::Word) failExpecting("a name");
    const Token& first = take();
    std::vector<Expression> steps;
    while (!peek().afterSpace) {
      if (accept("[")) {
        steps.push_back(enclosed("]"));
      } else if (accept(".")) {
        if (peek().kind != Token::Kind::Word) failExpecting("a name");
        steps.push_back({Expression::Kind::Member, peek().position, take().text});
      } else {
        break;
      }
    }
    Expression made = operation(Expression::Kind::Name, first, std::move(steps));
    made.text = first.text;
    return made;
  }

  std::vector<Token> tokens_;
  size_t next_ = 0;
  int depth_ = 0, loops_ = 0;
};

}  // namespace

Block parse(const Source& source) { return Parser(source).program(); }

Expression parseExpression(const Source& source) { return Parser(source).loneExpression(); }

bool startsStatement(std::string_view word) {
  const auto isWord = [typed = lowerCase(word)](std::string_view keyword) { return lowerCase(keyword) == typed; };
  return findCommand(word) != nullptr || std::ranges::any_of(keywords, isWord);
}

}  // namespace sanmen::script
