// The tree of a parsed script, and the parser that makes it.
#pragma once

#include "formats/script/lexer.hpp"

namespace sanmen::script {

struct CommandEntry;

struct Expression {
  enum class Kind {
    Number,
    Text,
    Name,    ///< `text` is the first word. Each operand is an index, or a `Member` that leads into a group.
    Member,  ///< The `.text` within a name.
    Call,    ///< Of the function `text`, in lower case.
    Unary,   ///< `text` is "-", "+" or "not".
    Binary,  ///< `text` is the sign, or "and" or "or".
  };
  Kind kind = Kind::Number;
  Position position;
  std::string text;
  double number = 0;
  std::vector<Expression> operands;
  int depth = 1;
};

struct Statement;
using Block = std::vector<Statement>;

struct Statement {
  enum class Kind {
    Command,     ///< `expressions` are its arguments.
    Assignment,  ///< The name, then the value.
    Group,       ///< The name; one block.
    If,          ///< A condition for each block, but for that of a last `Else`.
    While,       ///< The condition; one block.
    For,         ///< The variable, its first and last values and perhaps the step; one block.
    Break,
    Continue,
    Stop,
  };
  Kind kind = Kind::Command;
  Position position;
  const CommandEntry* command = nullptr;
  std::vector<Expression> expressions;
  std::vector<Block> blocks;
};

/// Both throw Error. The trees point into `source`.
Block parse(const Source& source);
Expression parseExpression(const Source& source);

/// Whether a statement can start with the word, in any letter case.
bool startsStatement(std::string_view word);

}  // namespace sanmen::script
