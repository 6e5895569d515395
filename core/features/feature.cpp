// The table of every feature's parameters.
#include "core/features/feature.hpp"

#include <fmt/core.h>

#include "core/diagnostics.hpp"
#include "core/model.hpp"

namespace sanmen {
namespace {

using enum Role;
using Parameters = std::vector<Parameter>;

struct Definition {
  std::string_view name;
  Parameters parameters;
};

Definition define(std::string_view name, std::initializer_list<Parameters> groups) {
  Definition definition{name, {}};
  for (const Parameters& group : groups) {
    definition.parameters.insert(definition.parameters.end(), group.begin(), group.end());
  }
  return definition;
}

/// In the order of `FeatureKind`.
std::vector<Definition> makeDefinitions() {
  // clang-format off
  const Parameters origin{{"origin", Point}};
  const Parameters axes{{"x-axis", Axis}, {"y-axis", Axis}, {"z-axis", Axis}};
  const Parameters radius{{"radius", Length}};
  const Parameters radii{{"x-radius", Length}, {"y-radius", Length}};
  const Parameters angles{{"start-angle", Number}, {"end-angle", Number}};
  const Parameters clockwise{{"clockwise", Code}};
  const Parameters lengths{{"x-length", Length}, {"y-length", Length}, {"z-length", Length}};
  const Parameters height{{"height", Length}};
  const Parameters open{{"open", Code}};
  const Parameters order{{"order", Code}};
  const Parameters orders{{"u-order", Code}, {"v-order", Code}};
  const Parameters points{{"points", Points}};
  const Parameters weights{{"weights", Numbers}};
  const Parameters target{{"target", Text}};
  const Parameters direction{{"direction", Number}};
  const Parameters extensions{
      {"extension1", Code}, {"extension1-base", Point}, {"extension1-start", Point}, {"extension1-end", Point},
      {"extension2", Code}, {"extension2-base", Point}, {"extension2-start", Point}, {"extension2-end", Point}};
  const Parameters arrow1{{"arrow1", Code}, {"arrow1-side", Code}, {"arrow1-tip", Point}, {"arrow1-scale", Length}};
  const Parameters arrow2{{"arrow2", Code}, {"arrow2-side", Code}, {"arrow2-tip", Point}, {"arrow2-scale", Length}};
  const Parameters leaderArrow{{"arrow", Code}, {"arrow-scale", Length}};
  const Parameters hasText{{"has-text", Code}};
  const Parameters text{
      {"font", Code}, {"text", Text}, {"text-origin", Point}, {"text-height", Length}, {"text-width", Length},
      {"text-spacing", Length}, {"text-rotation", Rotation}, {"text-slant", Number}, {"text-anchor", Code},
      {"text-direction", Code}};
  return {
      define("marker", {origin, {{"marker", Code}, {"scale", Length}}, axes}),
      define("line", {{{"start", Point}, {"end", Point}}, axes}),
      define("polyline", {points, axes}),
      define("circle", {origin, radius, axes}),
      define("arc", {origin, radius, clockwise, angles, axes}),
      define("ellipse", {origin, radii, axes}),
      define("ellipse-arc", {origin, radii, clockwise, angles, axes}),
      define("clothoid", {origin, {{"parameter", Length}}, clockwise,
                          {{"start-length", Length}, {"end-length", Length}}, axes}),
      define("bezier-curve", {open, order, points, axes}),
      define("nurbs-curve", {open, order, {{"knots", Numbers}}, points, weights, axes}),
      define("block", {origin, lengths, axes}),
      define("wedge", {origin, lengths, {{"short-length", Length}}, axes}),
      define("sphere", {origin, radius, axes}),
      define("cone", {origin, height, radius, {{"angle", Number}}, axes}),
      define("cylinder", {origin, height, radius, axes}),
      define("torus", {origin, {{"major-radius", Length}, {"minor-radius", Length}}, axes}),
      define("bezier-surface", {orders, points, axes}),
      define("nurbs-surface", {open, orders, {{"u-knots", Numbers}, {"v-knots", Numbers}}, weights, points, axes}),
      define("composite-curve", {}),
      define("extrusion", {{{"vector", Vector}}}),
      define("sweep", {}),
      define("revolution", {{{"axis", Axis}}, origin, {{"angle", Number}}}),
      define("text", {text}),
      define("linear-dimension", {target, {{"vertex1", Code}, {"vertex2", Code}}, extensions, arrow1, arrow2, hasText,
                                  text}),
      define("radius-dimension", {target, direction, arrow1, hasText, text}),
      define("diameter-dimension", {target, direction, arrow1, arrow2, hasText, text}),
      define("angular-dimension", {target, radius, angles, extensions, arrow1, arrow2, hasText, text}),
      define("arc-length-dimension", {target, radius, angles, extensions, arrow1, arrow2, hasText, text}),
      define("leader", {points, leaderArrow, hasText, text}),
      define("balloon", {points, {{"centre", Point}}, radius, leaderArrow, hasText, text}),
      define("figure", {{{"distance", Length}}}),
  };
  // clang-format on
}

const Definition& definitionOf(FeatureKind kind) {
  static const std::vector<Definition> definitions = makeDefinitions();
  return definitions[static_cast<size_t>(kind)];
}

ParameterValue defaultOf(const Parameter& parameter) {
  switch (parameter.role) {
    case Text:
      return std::string();
    case Point:
    case Vector:
      return Vec3{};
    case Axis:
      if (parameter.name == "x-axis") return Vec3{1, 0, 0};
      return parameter.name == "y-axis" ? Vec3{0, 1, 0} : Vec3{0, 0, 1};
    case Numbers:
      return std::vector<double>();
    case Points:
      return std::vector<Vec3>();
    case Rotation:
      return std::vector<double>{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    default:
      return 0.0;
  }
}

size_t indexOf(FeatureKind kind, std::string_view name) {
  const auto parameters = parametersOf(kind);
  const auto found = std::ranges::find(parameters, name, &Parameter::name);
  if (found != parameters.end()) return static_cast<size_t>(found - parameters.begin());
  std::string known;
  for (const Parameter& parameter : parameters) known += fmt::format("{}{}", known.empty() ? "" : ", ", parameter.name);
  throw Error("unknown-parameter", fmt::format("the {} feature has no parameter \"{}\"; it has {}", nameOf(kind), name,
                                               known.empty() ? "none" : known));
}

}  // namespace

std::string_view nameOf(FeatureKind kind) { return definitionOf(kind).name; }

std::span<const Parameter> parametersOf(FeatureKind kind) { return definitionOf(kind).parameters; }

bool isAnnotation(FeatureKind kind) {
  return kind == FeatureKind::Marker || (kind >= FeatureKind::Text && kind <= FeatureKind::Balloon);
}

Feature::Feature(FeatureKind featureKind) : kind(featureKind) {
  for (const Parameter& parameter : parametersOf(kind)) values.push_back(defaultOf(parameter));
}

bool Feature::has(std::string_view name) const {
  return std::ranges::count(parametersOf(kind), name, &Parameter::name) > 0;
}

const ParameterValue& Feature::operator[](std::string_view name) const { return values[indexOf(kind, name)]; }

ParameterValue& Feature::operator[](std::string_view name) { return values[indexOf(kind, name)]; }

}  // namespace sanmen
