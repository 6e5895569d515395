// Turns an annotation's parameters into lines, arrows and texts.
#include "core/features/annotations.hpp"

#include "core/features/geometry.hpp"
#include "core/features/ties.hpp"

namespace sanmen {
namespace {

void addText(const Feature& feature, const Model& model, Annotation3& result) {
  if ((feature.has("has-text") && feature.code("has-text") == 0) || feature.text("text").empty()) return;
  Annotation3::Text text{.text = feature.text("text"),
                         .at = feature.vector("text-origin"),
                         .height = feature.number("text-height"),
                         .width = feature.number("text-width"),
                         .spacing = feature.number("text-spacing"),
                         .slant = feature.number("text-slant"),
                         .anchor = std::clamp(feature.code("text-anchor"), 1, 9),
                         .vertical = feature.code("text-direction") == 2};
  const int font = feature.code("font");
  if (font >= 1 && font <= std::ssize(model.fonts)) text.font = model.fonts[font - 1];
  const std::vector<double>& m = feature.numbers("text-rotation");
  if (m.size() == 16 && cross(Vec3{m[0], m[1], m[2]}, Vec3{m[4], m[5], m[6]}) != Vec3{}) {
    text.right = normalized(Vec3{m[0], m[1], m[2]});
    text.up = normalized(Vec3{m[4], m[5], m[6]});
  }
  result.texts.push_back(std::move(text));
}

bool isArrowCode(int code) { return code >= 1 && code <= 11; }

void addArrow(const Feature& feature, const std::string& name, Vec3 outward, Annotation3& result) {
  const int side = feature.code(name + "-side");
  if (side == 0 || !isArrowCode(feature.code(name)) || outward == Vec3{}) return;
  result.arrows.push_back({feature.vector(name + "-tip"), normalized(side == 2 ? -outward : outward),
                           feature.code(name), feature.number(name + "-scale")});
}

void addExtensionLines(const Feature& feature, Annotation3& result) {
  for (const std::string name : {"extension1", "extension2"}) {
    if (feature.has(name) && feature.code(name) != 0) {
      result.lines.push_back({feature.vector(name + "-start"), feature.vector(name + "-end")});
    }
  }
}

std::vector<Vec3> dimensionLine(const Feature& feature, const std::optional<MeasuredCircle>& circle) {
  const Vec3 tip = feature.vector("arrow1-tip");
  if (feature.kind == FeatureKind::RadiusDimension) {
    if (!circle) return {tip, feature.vector("text-origin")};
    return {tip, circle->frame.origin + circle->frame.z * dot(tip - circle->frame.origin, circle->frame.z)};
  }
  if (!feature.has("start-angle") || !circle) return {tip, feature.vector("arrow2-tip")};
  constexpr double step = toRadians(2);
  const double sweep = features::sweepOf(feature);
  const int steps = std::max(1, static_cast<int>(std::ceil(sweep / step)));
  std::vector<Vec3> arc;
  for (int i = 0; i <= steps; ++i) {
    const Vec2 p = unitAt(toRadians(feature.number("start-angle")) + sweep * i / steps) * feature.number("radius");
    arc.push_back(circle->frame({p.x, p.y, 0}));
  }
  return arc;
}

void addDimension(const Tie& tie, Annotation3& result) {
  const Feature& feature = *tie.dimension->feature;
  const std::vector<Vec3> line = dimensionLine(feature, circleOf(tie));
  result.lines.push_back(line);
  addExtensionLines(feature, result);
  addArrow(feature, "arrow1", line[0] - line[1], result);
  if (feature.has("arrow2")) addArrow(feature, "arrow2", line.back() - line[line.size() - 2], result);
}

void addLeader(const Feature& feature, Annotation3& result) {
  const std::vector<Vec3>& points = feature.points("points");
  if (feature.kind == FeatureKind::Balloon)
    result.rings.push_back({feature.vector("centre"), feature.number("radius")});
  if (points.size() < 2) return;
  result.lines.push_back(points);
  if (isArrowCode(feature.code("arrow")) && points[0] != points[1]) {
    result.arrows.push_back(
        {points[0], normalized(points[0] - points[1]), feature.code("arrow"), feature.number("arrow-scale")});
  }
}

}  // namespace

void rebuildAnnotations(Model& model) {
  const std::vector<Tie> ties = tiesOf(model);
  auto tie = ties.begin();
  forEachNode(model.root, [&](Node& node) {
    if (!node.feature || !isAnnotation(node.feature->kind)) return;
    const Feature& feature = *node.feature;
    Annotation3 result;
    if (feature.kind == FeatureKind::Marker) {
      result.markers.push_back(
          {feature.vector("origin"), std::clamp(feature.code("marker"), 1, 7), feature.number("scale")});
    } else {
      addText(feature, model, result);
    }
    if (feature.has("target")) addDimension(*tie++, result);
    if (feature.has("points")) addLeader(feature, result);
    node.annotation = std::move(result);
  });
}

}  // namespace sanmen
