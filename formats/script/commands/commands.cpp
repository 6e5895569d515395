// The table of the language's commands, and the reader that hands each its arguments.
#include "formats/script/commands/commands.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/tolerances.hpp"

namespace sanmen::script {
namespace {

auto allTables() { return std::array{shapeCommands(), placingCommands(), fileCommands(), pictureCommands()}; }

bool isOption(const Expression& expression) {
  return expression.kind == Expression::Kind::Unary && expression.text == "-" &&
         expression.operands[0].kind == Expression::Kind::Name;
}

}  // namespace

bool Call::option(std::string_view name) {
  if (remaining() == 0 || !isOption(statement_.expressions[next_])) return false;
  return lowerCase(statement_.expressions[next_].operands[0].text) == name && (++next_, true);
}

const Expression& Call::next(std::string_view what) {
  if (remaining() == 0) fail(fmt::format("{} is missing", what));
  const Expression& argument = statement_.expressions[next_++];
  const bool wantsName = what.starts_with("the name") || what == "the eye";
  if (wantsName && isOption(argument)) fail(fmt::format("unknown option '-{}'", argument.operands[0].text));
  if (wantsName && argument.kind != Expression::Kind::Name) fail(fmt::format("{} is needed here", what));
  return argument;
}

double Call::number(std::string_view what, double least, double most) {
  const double value = interpreter.number(next(what));
  if (value < least || value > most)
    fail(fmt::format("{} must be from {:g} to {:g}, not {:g}", what, least, most, value));
  numbers_.push_back(value);
  return value;
}

int Call::integer(std::string_view what, long least, long most) {
  const double value = number(what, static_cast<double>(least), static_cast<double>(most));
  if (std::abs(value - std::round(value)) > tolerances::loopEnd) {
    fail(fmt::format("{} must be a whole number, not {:g}", what, value));
  }
  return static_cast<int>(std::lround(value));
}

double Call::coordinate(std::string_view what) {
  return number(what, -limits::modellingLength, limits::modellingLength);
}

double Call::size(std::string_view what, bool orZero) {
  const double value = number(what);
  if ((value < limits::leastModellingLength && !(orZero && value == 0)) || value > limits::modellingLength) {
    fail(fmt::format("{} must be {}from {:g} to {:g}, not {:g}", what, orZero ? "0 or " : "",
                     limits::leastModellingLength, limits::modellingLength, value));
  }
  return value;
}

Vec3 Call::point(std::string_view what) {
  if (remaining() < 3) {
    next_ += remaining();
    fail(fmt::format("{} needs three numbers", what));
  }
  return {coordinate(what), coordinate(what), coordinate(what)};
}

Vec3 Call::direction(std::string_view what) {
  const Vec3 vector = point(what);
  if (length(vector) < tolerances::kernel) fail(fmt::format("{} must not be 0, 0, 0", what));
  return vector;
}

Colour Call::colour() {
  const auto channel = [](int value) { return static_cast<uint8_t>(value & 0xff); };
  if (remaining() == 1) {
    const int packed = integer("the colour", 0, 0xffffff);
    return {channel(packed >> 16), channel(packed >> 8), channel(packed)};
  }
  return {channel(integer("red", 0, 255)), channel(integer("green", 0, 255)), channel(integer("blue", 0, 255))};
}

void Call::fail(const std::string& message) const {
  const Position& at = next_ == 0 ? position() : statement_.expressions[next_ - 1].position;
  at.fail("script-arguments", fmt::format("{}; write: {}{}{}", message, command().name,
                                          command().usage.empty() ? "" : " ", command().usage));
}

void Call::finish() {
  if (remaining() == 0) return;
  ++next_;
  fail("there are too many values");
}

std::vector<CommandEntry> allCommands() {
  std::vector<CommandEntry> all;
  for (const auto table : allTables()) all.insert(all.end(), table.begin(), table.end());
  return all;
}

const CommandEntry* findCommand(std::string_view name) {
  const std::string typed = lowerCase(name);
  for (const auto table : allTables()) {
    for (const CommandEntry& entry : table) {
      if (entry.name.size() == typed.size() && lowerCase(entry.name) == typed) return &entry;
    }
  }
  return nullptr;
}

Model modelOfArguments(Call& call) {
  Model model;
  std::vector<std::string> empty;
  if (call.remaining() == 0) {
    call.run.spendThings(call.interpreter.world().count());
    model.root = nodeOf(call.interpreter.world(), empty).value_or(Node{});
  }
  while (call.remaining() > 0) {
    call.run.spendThings(1);
    if (std::optional<Node> node = nodeOf(call.interpreter.thing(call.next("a thing")), empty)) {
      model.root.children.push_back(std::move(*node));
    }
  }
  return model;
}

}  // namespace sanmen::script
