// Rebuilds features, and takes moves and scalings into their parameters.
#include "core/features/rebuild.hpp"

#include <fmt/core.h>

#include <Standard_Failure.hxx>

#include "core/diagnostics.hpp"
#include "core/features/annotations.hpp"
#include "core/features/geometry.hpp"
#include "core/features/numbering.hpp"

namespace sanmen {
namespace {

/// Keeps a quarter turn from leaving 6e-17 where the file had 0.
Vec3 withoutRoundoff(Vec3 v) {
  constexpr double grid = 1e9;
  const double noise = 8 * std::numeric_limits<double>::epsilon() * std::max(1.0, length(v));
  for (int i = 0; i < 3; ++i) {
    const double round = std::round(v[i] * grid) / grid;
    if (std::abs(round - v[i]) <= noise) v[i] = round + 0.0;
  }
  return v;
}

void transformValue(ParameterValue& value, Role role, const Affine3& map, double scale) {
  if (role == Role::Length) std::get<double>(value) *= scale;
  if (role == Role::Point) value = withoutRoundoff(map(std::get<Vec3>(value)));
  if (role == Role::Vector) value = withoutRoundoff(map.linear(std::get<Vec3>(value)));
  if (role == Role::Axis) value = withoutRoundoff(map.linear(std::get<Vec3>(value)) / scale);
  if (role == Role::Points) {
    for (Vec3& point : std::get<std::vector<Vec3>>(value)) point = withoutRoundoff(map(point));
  }
  if (role == Role::Rotation) {
    auto& matrix = std::get<std::vector<double>>(value);
    for (size_t at = 0; at < 12 && at + 2 < matrix.size(); at += 4) {
      const Vec3 column = withoutRoundoff(map.linear({matrix[at], matrix[at + 1], matrix[at + 2]}) / scale);
      for (int row = 0; row < 3; ++row) matrix[at + row] = column[row];
    }
  }
}

void transformFeature(Feature& feature, const Affine3& map, double scale) {
  const auto parameters = parametersOf(feature.kind);
  for (size_t i = 0; i < parameters.size(); ++i) transformValue(feature.values[i], parameters[i].role, map, scale);
  // A mirror reverses the sense of a turn.
  if (feature.kind == FeatureKind::Revolution && map.determinant() < 0) feature["axis"] = -feature.vector("axis");
  for (Node& operand : feature.operands) transformFeature(*operand.feature, map, scale);
}

void transformAnnotation(Annotation3& annotation, const Affine3& map, double scale) {
  for (std::vector<Vec3>& line : annotation.lines) std::ranges::transform(line, line.begin(), map);
  for (auto& marker : annotation.markers) marker = {map(marker.at), marker.code, marker.scale * scale};
  for (auto& ring : annotation.rings) ring = {map(ring.centre), ring.radius * scale};
  for (auto& arrow : annotation.arrows) {
    arrow = {map(arrow.tip), map.linear(arrow.direction) / scale, arrow.code, arrow.scale * scale};
  }
  for (auto& text : annotation.texts) {
    text.at = map(text.at);
    text.right = map.linear(text.right) / scale;
    text.up = map.linear(text.up) / scale;
    for (double* size : {&text.height, &text.width, &text.spacing}) *size *= scale;
  }
}

void rebuildShape(Node& node, bool isPath) {
  if (!node.feature || isAnnotation(node.feature->kind) || node.feature->kind == FeatureKind::Figure) return;
  std::vector<Node>& operands = node.feature->operands;
  for (Node& operand : operands) {
    const FeatureKind kind = node.feature->kind;
    rebuildShape(operand,
                 kind == FeatureKind::CompositeCurve || (kind == FeatureKind::Sweep && &operand != operands.data()));
  }
  const Place place{.line = node.line, .entity = node.entity};
  node.shape = nullptr;
  try {
    node.shape = share(isPath ? features::wireOf(*node.feature, true) : features::shapeOf(*node.feature));
  } catch (const Error& error) {
    throw Error(error.diagnostic().code, fmt::format("\"{}\": {}", node.name, error.what()), place);
  } catch (const Standard_Failure& failure) {
    throw Error("degenerate-geometry",
                fmt::format("\"{}\": the {} cannot be built: {} {}", node.name, nameOf(node.feature->kind),
                            failure.DynamicType()->Name(), failure.GetMessageString()),
                place);
  }
}

}  // namespace

void rebuildShape(Node& node) { rebuildShape(node, false); }

void rebuild(Model& model) {
  forEachNode(model.root, [](Node& node) { rebuildShape(node); });
  rebuildAnnotations(model);
}

void transform(Node& node, const Affine3& map) {
  const Affine3 whole = map * node.placement;
  const std::optional<double> scale = uniformScaleOf(whole);
  node.placement = whole;
  if (!node.feature || !scale) return;
  if (node.feature->kind == FeatureKind::Figure) {
    // A figure's placement has no scale, so its members take that.
    if (isRigid(scaling({}, *scale))) return;
    node.placement = whole * scaling({}, 1 / *scale);
    transformFeature(*node.feature, {}, *scale);
    for (Node& child : node.children) transform(child, scaling({}, *scale));
    return;
  }
  node.placement = {};
  const double factor = isRigid(scaling({}, *scale)) ? 1 : *scale;
  transformFeature(*node.feature, whole, factor);
  if (node.annotation) transformAnnotation(*node.annotation, whole, factor);
  if (node.shape) rebuildShape(node);
}

std::vector<Vec3> numberedVertices(const Node& node) {
  if (!node.feature || !node.shape) return {};
  std::vector<Vec3> vertices = numberingOf(node).vertices;
  std::ranges::transform(vertices, vertices.begin(), node.placement);
  return vertices;
}

}  // namespace sanmen
