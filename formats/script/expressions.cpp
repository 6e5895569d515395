// Works out expressions: arithmetic on numbers, joining of texts and curves, and Booleans on solids.
#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/modelling/wires.hpp"
#include "formats/script/interpreter.hpp"

namespace sanmen::script {
namespace {

std::string describe(const Value& value) {
  if (const auto* thing = std::get_if<Thing>(&value)) return thing->isGroup() ? "a group" : "a shape";
  if (const auto* text = std::get_if<std::string>(&value)) return fmt::format("the text \"{}\"", *text);
  return fmt::format("the number {:g}", std::get<double>(value));
}

template <class Wanted>
Wanted as(Value value, const Expression& expression, std::string_view wanted) {
  if (auto* found = std::get_if<Wanted>(&value)) return std::move(*found);
  expression.position.fail("script-error", fmt::format("{} is needed here, but this is {}", wanted, describe(value)));
}

std::optional<bool> compare(std::string_view sign, double a, double b) {
  if (sign == "==") return a == b;
  if (sign == "!=") return a != b;
  if (sign == "<") return a < b;
  if (sign == "<=") return a <= b;
  if (sign == ">") return a > b;
  if (sign == ">=") return a >= b;
  return std::nullopt;
}

double arithmetic(const Expression& expression, double a, double b) {
  if (const std::optional<bool> holds = compare(expression.text, a, b)) return *holds ? 1 : 0;
  const char sign = expression.text[0];
  if ((sign == '/' || sign == '%') && b == 0) expression.position.fail("script-error", "division by zero");
  if (sign == '+') return a + b;
  if (sign == '-') return a - b;
  if (sign == '*') return a * b;
  if (sign == '/') return a / b;
  return sign == '%' ? a - b * std::floor(a / b) : std::pow(a, b);
}

LazyShape unionOf(const std::vector<LazyShape>& solids, const Place& place) {
  LazyShape all = solids.empty() ? LazyShape(share(gathered({}))) : solids[0];
  for (size_t i = 1; i < solids.size(); ++i) all = all.combined(Operation::Union, solids[i], place);
  return all;
}

Thing combineThings(const Expression& expression, const Thing& left, const Thing& right, Run& run) {
  const std::vector<LazyShape> bodies = left.shapes();
  const std::vector<LazyShape> tools = right.shapes();
  run.spendSteps(limits::scriptStepsPerOperation * static_cast<long>(bodies.size() + tools.size()));
  const std::string& sign = expression.text;
  const Place place = expression.position.place();
  Thing result{.colour = left.colour};
  if (std::ranges::all_of(bodies, &LazyShape::isSolid) && std::ranges::all_of(tools, &LazyShape::isSolid)) {
    result.shape = unionOf(bodies, place);
    for (const LazyShape& tool : sign == "*" ? std::vector{unionOf(tools, place)} : tools) {
      const Operation operation = sign == "+"   ? Operation::Union
                                  : sign == "-" ? Operation::Difference
                                                : Operation::Intersection;
      result.shape = result.shape->combined(operation, tool, place);
    }
    return result;
  }
  std::vector<TopoDS_Shape> curves;
  for (const auto* side : {&bodies, &tools}) {
    for (const LazyShape& curve : *side) curves.push_back(curve.placed());
  }
  if (sign != "+" || !subshapesOf(gathered(curves), TopAbs_FACE).empty()) {
    expression.position.fail("script-error", fmt::format("'{}' needs closed solids{} on both sides", sign,
                                                         sign == "+" ? ", or curves," : ""));
  }
  result.shape = LazyShape(share(primitive::joined(curves)));
  return result;
}

}  // namespace

std::string textOf(const Value& value, const Position& position) {
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{:.10g}", *number + 0.0);
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  position.fail("script-error", "a shape is no text; a measure of it, such as volume(...), can be");
}

Value Interpreter::binary(const Expression& expression) {
  const std::string& sign = expression.text;
  const Expression& first = expression.operands[0];
  const Expression& second = expression.operands[1];
  if (sign == "and") return number(first) != 0 && number(second) != 0 ? 1.0 : 0.0;
  if (sign == "or") return number(first) != 0 || number(second) != 0 ? 1.0 : 0.0;
  Value left = evaluate(first);
  Value right = evaluate(second);
  if (std::holds_alternative<Thing>(left) && (sign == "+" || sign == "-" || sign == "*")) {
    return combineThings(expression, std::get<Thing>(left), as<Thing>(std::move(right), second, "a solid"), run);
  }
  const bool leftIsText = std::holds_alternative<std::string>(left);
  const bool rightIsText = std::holds_alternative<std::string>(right);
  if (leftIsText && rightIsText && (sign == "==" || sign == "!=")) {
    return (std::get<std::string>(left) == std::get<std::string>(right)) == (sign == "==") ? 1.0 : 0.0;
  }
  if ((leftIsText || rightIsText) && sign == "+") {
    std::string joined = textOf(left, first.position) + textOf(right, second.position);
    if (joined.size() > limits::scriptTextBytes) {
      expression.position.fail("over-limit",
                               fmt::format("a text may be at most {} bytes long", limits::scriptTextBytes));
    }
    return joined;
  }
  const auto a = as<double>(std::move(left), first, "a number");
  return arithmetic(expression, a, as<double>(std::move(right), second, "a number"));
}

Value Interpreter::evaluate(const Expression& expression) {
  run.spendSteps(1);
  switch (expression.kind) {
    case Expression::Kind::Number:
      return expression.number;
    case Expression::Kind::Text:
      return expression.text;
    case Expression::Kind::Unary: {
      const double operand = number(expression.operands[0]);
      if (expression.text == "not") return operand == 0 ? 1.0 : 0.0;
      return expression.text == "-" ? -operand : operand;
    }
    case Expression::Kind::Binary:
    case Expression::Kind::Call: {
      Value value = expression.kind == Expression::Kind::Call ? callFunction(*this, expression) : binary(expression);
      if (const auto* number = std::get_if<double>(&value); number != nullptr && !std::isfinite(*number)) {
        expression.position.fail("script-error", fmt::format("'{}' has no finite value here", expression.text));
      }
      return value;
    }
    default:
      return valueOfName(expression);
  }
}

double Interpreter::number(const Expression& expression) {
  return as<double>(evaluate(expression), expression, "a number");
}

std::string Interpreter::text(const Expression& expression) {
  return as<std::string>(evaluate(expression), expression, "a text in double quotes");
}

Thing Interpreter::thing(const Expression& expression) {
  return as<Thing>(evaluate(expression), expression, "a solid, curve or group");
}

}  // namespace sanmen::script
