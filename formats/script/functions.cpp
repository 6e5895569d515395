// The built-in functions: mathematics, and measures of things.
#include <fmt/core.h>

#include "core/limits.hpp"
#include "core/measures.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/query/queries.hpp"
#include "core/spelling.hpp"
#include "formats/script/interpreter.hpp"

namespace sanmen::script {
namespace {

template <class Function>
struct Entry {
  std::string_view name;
  Function* function;
};

// clang-format off
constexpr auto ofOneNumber = std::to_array<Entry<double(double)>>({
    {"sin", [](double x) { return unitAtDegrees(x).y; }},
    {"cos", [](double x) { return unitAtDegrees(x).x; }},
    {"tan", [](double x) { return unitAtDegrees(x).y / unitAtDegrees(x).x; }},
    {"asin", [](double x) { return toDegrees(std::asin(x)); }},
    {"acos", [](double x) { return toDegrees(std::acos(x)); }},
    {"atan", [](double x) { return toDegrees(std::atan(x)); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"log", [](double x) { return std::log(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"abs", [](double x) { return std::abs(x); }},
    {"sign", [](double x) { return x == 0 ? 0 : std::copysign(1.0, x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"round", [](double x) { return std::round(x); }},
});

constexpr auto ofTwoNumbers = std::to_array<Entry<double(double, double)>>({
    {"atan2", [](double y, double x) { return toDegrees(std::atan2(y, x)); }},
    {"pow", [](double x, double y) { return std::pow(x, y); }},
});

constexpr auto ofManyNumbers = std::to_array<Entry<double(double, double)>>({
    {"min", [](double x, double y) { return std::min(x, y); }},
    {"max", [](double x, double y) { return std::max(x, y); }},
    {"hypot", [](double x, double y) { return std::hypot(x, y); }},
});

constexpr auto ofMeasures = std::to_array<Entry<double(const Measures&)>>({
    {"volume", [](const Measures& m) { return m.volume; }},
    {"area", [](const Measures& m) { return m.area; }},
    {"length", [](const Measures& m) { return m.length; }},
    {"xmin", [](const Measures& m) { return m.bounds.low.x; }},
    {"ymin", [](const Measures& m) { return m.bounds.low.y; }},
    {"zmin", [](const Measures& m) { return m.bounds.low.z; }},
    {"xmax", [](const Measures& m) { return m.bounds.high.x; }},
    {"ymax", [](const Measures& m) { return m.bounds.high.y; }},
    {"zmax", [](const Measures& m) { return m.bounds.high.z; }},
    {"cx", [](const Measures& m) { return m.centroid.x; }},
    {"cy", [](const Measures& m) { return m.centroid.y; }},
    {"cz", [](const Measures& m) { return m.centroid.z; }},
    {"ixx", [](const Measures& m) { return m.inertia[0].x; }},
    {"iyy", [](const Measures& m) { return m.inertia[1].y; }},
    {"izz", [](const Measures& m) { return m.inertia[2].z; }},
});
// clang-format on

void checkCount(const Expression& call, size_t least, bool orMore = false) {
  const size_t given = call.operands.size();
  if (given == least || (orMore && given > least)) return;
  call.position.fail("script-error", fmt::format("'{}' takes {}{} value{}, not {}", call.text,
                                                 orMore ? "at least " : "", least, least == 1 ? "" : "s", given));
}

Model modelAt(Interpreter& interpreter, const Expression& expression) {
  const Thing thing = interpreter.thing(expression);
  interpreter.run.spendSteps(limits::scriptStepsPerOperation * thing.count());
  std::vector<std::string> empty;
  Model model;
  if (std::optional<Node> node = nodeOf(thing, empty)) model.root.children.push_back(std::move(*node));
  return model;
}

double countOf(Interpreter& interpreter, const Expression& call, TopAbs_ShapeEnum type) {
  checkCount(call, 1);
  size_t count = 0;
  for (const Piece& piece : piecesOf(modelAt(interpreter, call.operands[0])))
    count += subshapesOf(piece.shape, type).size();
  return static_cast<double>(count);
}

double distanceBetween(Interpreter& interpreter, const Expression& call) {
  checkCount(call, 2);
  const Operand first = piecesOf(modelAt(interpreter, call.operands[0]));
  return nearestPoints(first, piecesOf(modelAt(interpreter, call.operands[1]))).front().length();
}

double isInside(Interpreter& interpreter, const Expression& call) {
  checkCount(call, 4);
  Containment containment(shapeOf(modelAt(interpreter, call.operands[0])));
  const auto coordinate = [&](size_t i) { return interpreter.number(call.operands[i]); };
  return containment.of({coordinate(1), coordinate(2), coordinate(3)}) == Whereabouts::Outside ? 0 : 1;
}

double poseOf(Interpreter& interpreter, const Expression& call) {
  checkCount(call, 1);
  const std::optional<Joint>& joint = interpreter.existing(call.operands[0]).joint;
  if (!joint) call.operands[0].position.fail("script-error", "this has no axis");
  return joint->position;
}

double nameExists(Interpreter& interpreter, const Expression& call) {
  checkCount(call, 1);
  return interpreter.exists(call.operands[0]) ? 1 : 0;
}

constexpr auto ofAnything = std::to_array<Entry<double(Interpreter&, const Expression&)>>({
    {"solids",
     [](Interpreter& interpreter, const Expression& call) { return countOf(interpreter, call, TopAbs_SOLID); }},
    {"faces", [](Interpreter& interpreter, const Expression& call) { return countOf(interpreter, call, TopAbs_FACE); }},
    {"distance", distanceBetween},
    {"inside", isInside},
    {"pose", poseOf},
    {"exists", nameExists},
});

template <class Function, size_t Size>
Function* lookUp(const std::array<Entry<Function>, Size>& table, std::string_view name) {
  const auto* found = std::ranges::find(table, name, &Entry<Function>::name);
  return found == table.end() ? nullptr : found->function;
}

std::vector<std::string> functionNames() {
  std::vector<std::string> names;
  const auto add = [&](const auto&... tables) {
    (std::ranges::for_each(tables, [&](const auto& entry) { names.emplace_back(entry.name); }), ...);
  };
  add(ofOneNumber, ofTwoNumbers, ofManyNumbers, ofMeasures, ofAnything);
  return names;
}

}  // namespace

Value callFunction(Interpreter& interpreter, const Expression& call) {
  const auto argument = [&](size_t i) { return interpreter.number(call.operands[i]); };
  if (auto* function = lookUp(ofOneNumber, call.text)) {
    checkCount(call, 1);
    return function(argument(0));
  }
  auto* ofMany = lookUp(ofManyNumbers, call.text);
  if (auto* function = ofMany != nullptr ? ofMany : lookUp(ofTwoNumbers, call.text)) {
    checkCount(call, 2, ofMany != nullptr);
    double value = argument(0);
    for (size_t i = 1; i < call.operands.size(); ++i) value = function(value, argument(i));
    return value;
  }
  if (auto* function = lookUp(ofMeasures, call.text)) {
    checkCount(call, 1);
    return function(measure(modelAt(interpreter, call.operands[0]).root));
  }
  if (auto* function = lookUp(ofAnything, call.text)) return function(interpreter, call);
  call.position.fail("unknown-name",
                     fmt::format("there is no function '{}'{}", call.text, spellingHint(call.text, functionNames())));
}

}  // namespace sanmen::script
