// Runs a parsed script: its variables, its tree of things, and what it has used of its limits.
#pragma once

#include <set>
#include <variant>

#include "formats/script/script.hpp"
#include "formats/script/syntax.hpp"
#include "formats/script/thing.hpp"

namespace sanmen::script {

using Value = std::variant<double, std::string, Thing>;

/// One run, with every script that it includes or imports.
struct Run {
  const Reading& reading;
  ScriptResult& result;

  struct Script {
    Source source;
    Block program;
    std::filesystem::path folder;
  };
  std::map<std::filesystem::path, Script> scripts;
  std::vector<const Script*> running;  ///< The innermost is last.

  long steps = 0, things = 0, faces = 0, printedBytes = 0, scriptBytes = 0;
  int depth = 0;
  /// Each primitive is built once for each set of numbers, so a loop's copies share their geometry.
  std::map<std::pair<const CommandEntry*, std::vector<double>>, Thing> primitives;

  /// Each throws Error, with no place, once its limit is passed.
  void spendSteps(long count);
  void spendThings(long count);
  void spendFaces(double count);
  /// Decodes and parses a script, once. `name` is for messages.
  const Script& load(const std::filesystem::path& path, const std::string& name, std::string_view bytes);
};

/// The picture being put together, and the settings for the next.
struct Screen {
  ScriptPicture picture;
  bool inUse = false;

  void endFrame(Run& run);
  /// The picture to add to: a new one if the eye is another.
  ScriptPicture& seenBy(const ScriptEye& eye, Run& run);
};

class Interpreter {
 public:
  Interpreter(Run& sharedRun, const ScriptDefinitions& definitions);

  /// Runs the script in the present group, with the present variables.
  void include(const Run::Script& script);
  /// Forgets all things, eyes and variables but those that were defined from outside.
  void reset();

  Value evaluate(const Expression& expression);
  double number(const Expression& expression);
  std::string text(const Expression& expression);
  Thing thing(const Expression& expression);

  /// A name's words, with its indices worked out: `arm[2].pin` is {"arm_2", "pin"}.
  using Path = std::vector<std::string>;
  Path pathOf(const Expression& name);
  /// Looks in the present group, then outwards. Null if there is none.
  Thing* find(const Path& path);
  Thing& existing(const Expression& name);
  bool exists(const Expression& name);
  /// Puts the thing in the present group, or in the one that the path leads to, in place of any of that name.
  Thing& store(const Path& path, Thing thing, const Position& position);
  void remove(const Expression& name);
  [[noreturn]] void failUnknown(const Path& path, const Position& position, std::string_view wanted);

  Thing& world() { return world_; }
  Thing& presentGroup() { return *open_.back(); }
  /// The names of definitions that the script has not used.
  const std::set<std::string>& unusedDefinitions() const { return unused_; }

  Run& run;
  std::map<std::string, ScriptEye> eyes;
  Screen screen;

 private:
  enum class Flow { Next, Break, Continue, Stop };
  Flow execute(const Block& block);
  Flow execute(const Statement& statement);
  Flow perform(const Statement& statement);
  Flow group(const Statement& statement);
  Flow branch(const Statement& statement);
  Flow loop(const Statement& statement);
  void assign(const Expression& name, Value value);
  Value valueOfName(const Expression& name);
  Value binary(const Expression& expression);
  Thing* holderOf(const Path& path);
  void checkNotOpen(const Thing& thing, const Position& position) const;

  Thing world_;
  std::vector<Thing*> open_{&world_};
  std::map<std::string, Value> variables_, definitions_;
  std::set<std::string> awaitingDefault_, unused_;
  long made_ = 0;
};

/// The value of a call to one of the built-in functions.
Value callFunction(Interpreter& interpreter, const Expression& call);
/// A number to ten digits, or the text itself.
std::string textOf(const Value& value, const Position& position);

}  // namespace sanmen::script
