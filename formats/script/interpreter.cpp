// Runs statements, and keeps the names of variables and things.
#include "formats/script/interpreter.hpp"

#include <fmt/core.h>

#include <Standard_Failure.hxx>

#include "core/limits.hpp"
#include "core/spelling.hpp"
#include "core/text_decoding.hpp"
#include "core/tolerances.hpp"
#include "formats/script/commands/commands.hpp"

namespace sanmen::script {
namespace {

void checkLimit(double used, long most, std::string_view what) {
  if (used > static_cast<double>(most)) {
    throw Error("over-limit", fmt::format("the script is over the limit of {} {}", most, what));
  }
}

std::string dotted(const Interpreter::Path& path) {
  std::string text;
  for (const std::string& word : path) text += (text.empty() ? "" : ".") + word;
  return text;
}

bool mentions(const Expression& expression, const std::string& name) {
  return (expression.kind == Expression::Kind::Name && expression.text == name) ||
         std::ranges::any_of(expression.operands, [&](const Expression& operand) { return mentions(operand, name); });
}

}  // namespace

void Run::spendSteps(long count) {
  checkLimit(static_cast<double>(steps += count), limits::scriptSteps, "steps; does a loop never end?");
}

void Run::spendThings(long count) {
  checkLimit(static_cast<double>(things += count), limits::scriptThings, "solids, curves and groups made or copied");
}

void Run::spendFaces(double count) {
  checkLimit(static_cast<double>(faces) + count, limits::scriptFaces, "faces made");
  faces += static_cast<long>(count);
}

const Run::Script& Run::load(const std::filesystem::path& path, const std::string& name, std::string_view bytes) {
  Script& script = scripts[path];
  script.source.name = name;
  script.folder = path.parent_path();
  checkLimit(static_cast<double>(scriptBytes += static_cast<long>(bytes.size())), limits::scriptBytes, "bytes");
  script.source.text = decodeText(bytes, {.encoding = reading.options.encoding, .typed = true});
  script.program = parse(script.source);
  return script;
}

Interpreter::Interpreter(Run& sharedRun, const ScriptDefinitions& definitions) : run(sharedRun) {
  for (const auto& [name, typed] : definitions) {
    const Source source{"", typed};
    try {
      definitions_[name] = evaluate(parseExpression(source));
    } catch (const Error&) {
      definitions_[name] = typed;
    }
    awaitingDefault_.insert(name);
    unused_.insert(name);
  }
  variables_ = definitions_;
}

void Interpreter::reset() {
  if (open_.size() > 1) throw Error("script-error", "'New' cannot be used inside a group");
  world_ = {};
  eyes.clear();
  variables_ = definitions_;
  for (const auto& [name, value] : definitions_) awaitingDefault_.insert(name);
}

void Interpreter::include(const Run::Script& script) {
  checkLimit(static_cast<double>(run.running.size()), limits::scriptIncludeDepth,
             "scripts within each other; does one include itself?");
  run.running.push_back(&script);
  execute(script.program);
  run.running.pop_back();
}

Interpreter::Flow Interpreter::execute(const Block& block) {
  checkLimit(++run.depth, limits::scriptNesting + limits::scriptIncludeDepth, "blocks within each other");
  Flow flow = Flow::Next;
  for (auto statement = block.begin(); statement != block.end() && flow == Flow::Next; ++statement) {
    flow = execute(*statement);
  }
  --run.depth;
  return flow;
}

Interpreter::Flow Interpreter::execute(const Statement& statement) {
  try {
    run.spendSteps(1);
    return perform(statement);
  } catch (const Error& error) {
    const Place& place = error.diagnostic().place;
    if (place.line > 0 || !place.file.empty()) throw;
    statement.position.fail(error.diagnostic().code, error.what());
  } catch (const Standard_Failure& failure) {
    statement.position.fail("bad-shape",
                            fmt::format("the kernel could not make this shape ({})", failure.DynamicType()->Name()));
  }
}

Interpreter::Flow Interpreter::perform(const Statement& statement) {
  switch (statement.kind) {
    case Statement::Kind::Command: {
      Call call(*this, statement);
      statement.command->perform(call);
      call.finish();
      break;
    }
    case Statement::Kind::Assignment:
      if (const Expression& name = statement.expressions[0];
          !awaitingDefault_.empty() && awaitingDefault_.erase(dotted(pathOf(name))) > 0) {
        unused_.erase(dotted(pathOf(name)));
        // `N = N + 1` is no default but a change to what was given.
        if (!mentions(statement.expressions[1], name.text)) break;
      }
      assign(statement.expressions[0], evaluate(statement.expressions[1]));
      break;
    case Statement::Kind::Group:
      return group(statement);
    case Statement::Kind::If:
      return branch(statement);
    case Statement::Kind::While:
    case Statement::Kind::For:
      return loop(statement);
    case Statement::Kind::Break:
      return Flow::Break;
    case Statement::Kind::Continue:
      return Flow::Continue;
    case Statement::Kind::Stop:
      return Flow::Stop;
  }
  return Flow::Next;
}

Interpreter::Flow Interpreter::group(const Statement& statement) {
  const Expression& name = statement.expressions[0];
  const Path path = pathOf(name);
  if (path.size() > 1)
    name.position.fail("script-error", "to add to a group within a group, open one inside the other");
  const auto known = presentGroup().members.find(path[0]);
  Thing& opened = known == presentGroup().members.end() ? store(path, {}, name.position) : known->second;
  if (!opened.isGroup())
    name.position.fail("script-error", fmt::format("'{}' is there already and is no group", path[0]));
  open_.push_back(&opened);
  const Flow flow = execute(statement.blocks[0]);
  open_.pop_back();
  return flow;
}

Interpreter::Flow Interpreter::branch(const Statement& statement) {
  for (size_t i = 0; i < statement.blocks.size(); ++i) {
    if (i == statement.expressions.size() || number(statement.expressions[i]) != 0) return execute(statement.blocks[i]);
  }
  return Flow::Next;
}

Interpreter::Flow Interpreter::loop(const Statement& statement) {
  const std::vector<Expression>& parts = statement.expressions;
  const bool counted = statement.kind == Statement::Kind::For;
  const double first = counted ? number(parts[1]) : 0;
  const double last = counted ? number(parts[2]) : 0;
  const double step = parts.size() > 3 ? number(parts[3]) : 1;
  if (step == 0) parts[3].position.fail("script-error", "the step must not be 0");
  const double lastRound = (last - first) / step + tolerances::loopEnd;
  for (long round = 0; counted ? static_cast<double>(round) <= lastRound : number(parts[0]) != 0; ++round) {
    run.spendSteps(1);
    if (counted) assign(parts[0], first + static_cast<double>(round) * step);
    const Flow flow = execute(statement.blocks[0]);
    if (flow == Flow::Stop) return flow;
    if (flow == Flow::Break) break;
  }
  return Flow::Next;
}

void Interpreter::assign(const Expression& name, Value value) {
  const Path path = pathOf(name);
  if (Thing* thing = std::get_if<Thing>(&value)) {
    // The axis belongs to the name: it stays through `arm = arm - hole`, and a copy has its own.
    const Thing* holder = path.size() > 1 ? holderOf(path) : &presentGroup();
    if (holder != nullptr && holder->members.contains(path.back())) {
      if (const auto& joint = holder->members.at(path.back()).joint) thing->joint = joint;
    }
    store(path, std::move(*thing), name.position);
    return;
  }
  if (path.size() > 1 || find(path) != nullptr) {
    name.position.fail("script-error",
                       fmt::format("'{}' names a solid, curve or group, so it cannot be a variable", dotted(path)));
  }
  variables_[path[0]] = std::move(value);
  checkLimit(static_cast<double>(variables_.size()), limits::scriptVariables, "variables");
}

Value Interpreter::valueOfName(const Expression& name) {
  const Path path = pathOf(name);
  if (const Thing* thing = find(path)) {
    if (thing->isGroup()) run.spendThings(thing->count());
    return *thing;
  }
  if (const auto variable = variables_.find(path[0]); path.size() == 1 && variable != variables_.end()) {
    unused_.erase(path[0]);
    return variable->second;
  }
  if (path.size() == 1 && (path[0] == "pi" || path[0] == "PI" || path[0] == "Pi")) return pi;
  failUnknown(path, name.position, "name");
}

Interpreter::Path Interpreter::pathOf(const Expression& name) {
  if (name.kind != Expression::Kind::Name) name.position.fail("script-error", "a name is needed here");
  Path path{name.text};
  for (const Expression& step : name.operands) {
    if (step.kind == Expression::Kind::Member) {
      path.push_back(step.text);
      continue;
    }
    const double index = number(step);
    if (index != std::round(index) || index < 0 || index > limits::scriptSteps) {
      step.position.fail("script-error", fmt::format("an index must be a whole number from 0 to {}, not {:g}",
                                                     limits::scriptSteps, index));
    }
    path.back() += "_" + std::to_string(std::lround(index));
  }
  return path;
}

/// The group that holds, or would hold, the path's last word; for a single word, the nearest group that has it.
Thing* Interpreter::holderOf(const Path& path) {
  const auto scope =
      std::find_if(open_.rbegin(), open_.rend(), [&](Thing* group) { return group->members.contains(path[0]); });
  if (scope == open_.rend()) return nullptr;
  Thing* holder = *scope;
  for (size_t i = 0; i + 1 < path.size(); ++i) {
    const auto member = holder->members.find(path[i]);
    if (member == holder->members.end() || !member->second.isGroup()) return nullptr;
    holder = &member->second;
  }
  return holder;
}

Thing* Interpreter::find(const Path& path) {
  Thing* holder = holderOf(path);
  return holder != nullptr && holder->members.contains(path.back()) ? &holder->members.at(path.back()) : nullptr;
}

Thing& Interpreter::existing(const Expression& name) {
  const Path path = pathOf(name);
  Thing* thing = find(path);
  if (thing == nullptr) failUnknown(path, name.position, "solid, curve or group");
  return *thing;
}

bool Interpreter::exists(const Expression& name) {
  const Path path = pathOf(name);
  unused_.erase(dotted(path));
  return find(path) != nullptr || variables_.contains(dotted(path)) || eyes.contains(dotted(path));
}

void Interpreter::checkNotOpen(const Thing& thing, const Position& position) const {
  if (std::ranges::find(open_, &thing) != open_.end()) {
    position.fail("script-error", fmt::format("the group '{}' cannot be deleted or replaced from inside", thing.label));
  }
}

Thing& Interpreter::store(const Path& path, Thing thing, const Position& position) {
  if (variables_.contains(dotted(path))) {
    position.fail("script-error",
                  fmt::format("'{}' is a variable, so it cannot name a solid, curve or group", path[0]));
  }
  Thing* holder = path.size() > 1 ? holderOf(path) : &presentGroup();
  if (holder == nullptr) failUnknown({path.begin(), path.end() - 1}, position, "group");
  run.spendThings(1);
  checkLimit(static_cast<double>(open_.size() + path.size()) + thing.depth(), limits::scriptNesting,
             "groups within each other");
  const auto [slot, isNew] = holder->members.try_emplace(path.back());
  checkNotOpen(slot->second, position);
  thing.label = path.back();
  thing.rank = isNew ? limits::scriptThings + ++made_ : slot->second.rank;
  return slot->second = std::move(thing);
}

void Interpreter::remove(const Expression& name) {
  checkNotOpen(existing(name), name.position);
  const Path path = pathOf(name);
  holderOf(path)->members.erase(path.back());
}

void Interpreter::failUnknown(const Path& path, const Position& position, std::string_view wanted) {
  std::vector<std::string> known;
  const auto addMembers = [&](const Thing& group, const std::string& prefix) {
    for (const auto& [name, member] : group.members) known.push_back(prefix + name);
  };
  const Thing* holder = path.size() > 1 ? holderOf(path) : nullptr;
  if (holder != nullptr) addMembers(*holder, dotted({path.begin(), path.end() - 1}) + ".");
  std::string hint;
  for (const Thing* group : open_) {
    addMembers(*group, "");
    for (const auto& [name, member] : group->members) {
      if (member.members.contains(path[0])) hint = fmt::format("; did you mean '{}.{}'?", name, dotted(path));
    }
  }
  if (wanted == "eye") known.clear();
  for (const auto& [name, eye] : eyes) known.push_back(name);
  if (wanted == "name") {
    for (const auto& [name, value] : variables_) known.push_back(name);
  }
  std::erase(known, dotted(path));
  if (hint.empty()) hint = spellingHint(dotted(path), known);
  position.fail("unknown-name", fmt::format("there is no {} '{}'{}", wanted, dotted(path), hint));
}

}  // namespace sanmen::script
