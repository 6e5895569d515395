// The table of the language's commands, and the reader that hands each its arguments.
#pragma once

#include <span>

#include "formats/script/interpreter.hpp"

namespace sanmen::script {

/// One command being carried out. Each reader takes the next arguments; a missing or unfit one is an Error that points
/// at it and shows the command's usage.
class Call {
 public:
  Call(Interpreter& owner, const Statement& statement) : interpreter(owner), run(owner.run), statement_(statement) {}

  size_t remaining() const { return statement_.expressions.size() - next_; }
  const Position& position() const { return statement_.position; }
  const CommandEntry& command() const { return *statement_.command; }

  /// Takes `-name`, in any letter case, if it is next.
  bool option(std::string_view name);
  const Expression& next(std::string_view what);
  /// The named thing itself, to be changed.
  Thing& thing() { return interpreter.existing(next("the name")); }

  double number(std::string_view what, double least = -infinity, double most = infinity);
  int integer(std::string_view what, long least, long most);
  double coordinate(std::string_view what);
  /// A positive length, or with `orZero` also 0.
  double size(std::string_view what, bool orZero = false);
  Vec3 point(std::string_view what);
  Vec3 direction(std::string_view what);
  /// One number, 0xRRGGBB, or three from 0 to 255.
  Colour colour();

  /// Fails, pointing at the argument that was taken last.
  [[noreturn]] void fail(const std::string& message) const;
  /// Fails if arguments are left over.
  void finish();
  /// Every number that was read, in order.
  const std::vector<double>& numbersRead() const { return numbers_; }

  Interpreter& interpreter;
  Run& run;

 private:
  const Statement& statement_;
  size_t next_ = 0;
  std::vector<double> numbers_;
};

struct CommandEntry {
  std::string_view name;
  std::string_view usage;  ///< What follows the name.
  void (*perform)(Call&);
};

std::span<const CommandEntry> shapeCommands();
std::span<const CommandEntry> placingCommands();
std::span<const CommandEntry> fileCommands();
std::span<const CommandEntry> pictureCommands();

std::vector<CommandEntry> allCommands();
/// In any letter case; null if there is none.
const CommandEntry* findCommand(std::string_view name);

/// The remaining arguments as a model, or with none all that is alive.
Model modelOfArguments(Call& call);

}  // namespace sanmen::script
