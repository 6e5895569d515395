// Resolves ties by name, and moves dimensions after their features.
#include "core/features/ties.hpp"

#include <fmt/core.h>

#include <tuple>

#include "core/dimension_value.hpp"
#include "core/features/annotations.hpp"
#include "core/features/frame.hpp"
#include "core/features/geometry.hpp"
#include "core/features/numbering.hpp"
#include "core/features/rebuild.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

/// The nodes in the order of the tree, operands included, so that each subtree is a range.
class Index {
 public:
  explicit Index(const Node& root) { add(root, {}, 0); }

  std::vector<Tie> ties() const {
    std::vector<Tie> result;
    for (const Entry& entry : entries_) {
      if (entry.node->feature && entry.node->feature->has("target")) result.push_back(resolve(entry));
    }
    return result;
  }

 private:
  struct Entry {
    const Node* node;
    Affine3 toWorld;
    size_t parent, end;
  };

  void add(const Node& node, const Affine3& parentToWorld, size_t parent) {
    const size_t self = entries_.size();
    const Affine3 toWorld = parentToWorld * node.placement;
    entries_.push_back({&node, toWorld, parent, 0});
    if (node.feature && node.shape) {
      named_[node.name].push_back(self);
      for (const Node& operand : node.feature->operands) add(operand, toWorld, self);
    }
    for (const Node& child : node.children) add(child, toWorld, self);
    entries_[self].end = entries_.size();
  }

  Tie resolve(const Entry& dimension) const {
    const auto candidates = named_.find(dimension.node->feature->text("target"));
    if (candidates == named_.end() || candidates->first.empty()) return {dimension.node};
    for (size_t scope = dimension.parent;; scope = entries_[scope].parent) {
      const auto first = std::ranges::lower_bound(candidates->second, scope);
      if (first == candidates->second.end() || *first >= entries_[scope].end) continue;
      const Entry& target = entries_[*first];
      const bool sameFrame = target.toWorld == dimension.toWorld;
      return {dimension.node, target.node, sameFrame ? Affine3{} : inverse(dimension.toWorld) * target.toWorld};
    }
  }

  std::vector<Entry> entries_;
  std::map<std::string, std::vector<size_t>> named_;
};

void updateValue(Feature& dimension, double before, double now) {
  auto& text = std::get<std::string>(dimension["text"]);
  if (text.empty()) return;
  const auto oldSize = static_cast<double>(text.size());
  text = withValue(text, before, now);
  dimension["text-width"] = dimension.number("text-width") * static_cast<double>(text.size()) / oldSize;
}

/// Applies `move` to every point of the dimension whose name holds `part`.
void movePoints(Feature& dimension, std::string_view part, const std::function<Vec3(Vec3)>& move) {
  for (const Parameter& parameter : parametersOf(dimension.kind)) {
    if (parameter.role == Role::Point && parameter.name.find(part) != std::string_view::npos) {
      dimension[parameter.name] = move(dimension.vector(parameter.name));
    }
  }
}

void followVertices(Node& node, const std::array<Vec3, 2>& from, const std::array<Vec3, 2>& to) {
  const Affine3 turn = turnBetween(from[0], from[1] - from[0], to[1] - to[0]);
  transform(node, translation(to[0] - from[0]) * turn);
  const Vec3 stretch = to[1] - to[0] - turn.linear(from[1] - from[0]);
  movePoints(*node.feature, "2-", translation(stretch));
  movePoints(*node.feature, "text-", translation(stretch / 2));
}

/// Turns points about the circle's axis and moves them `outward` from it.
std::function<Vec3(Vec3)> radialMove(const Affine3& frame, double outward, double degrees = 0) {
  return [=](Vec3 p) {
    const Vec3 radial = p - frame.origin - frame.z * dot(p - frame.origin, frame.z);
    const Vec3 moved = p + normalized(radial) * outward;
    return degrees == 0 ? moved : rotation(frame.origin, cross(frame.x, frame.y), toRadians(degrees))(moved);
  };
}

/// An angle that stood at an end of the arc stays there.
void followArcEnds(Feature& dimension, const Feature& before, const Feature& now, const Affine3& frame) {
  if (!before.has("start-angle") || !now.has("start-angle")) return;
  for (const auto& [angle, part] : {std::pair{"start-angle", "1-"}, std::pair{"end-angle", "2-"}}) {
    for (const char* end : {"start-angle", "end-angle"}) {
      if (std::remainder(dimension.number(angle) - before.number(end), 360) != 0) continue;
      const double change = now.number(end) - before.number(end);
      dimension[angle] = now.number(end);
      movePoints(dimension, part, radialMove(frame, 0, change));
      movePoints(dimension, "text-", radialMove(frame, 0, change / 2));
      break;
    }
  }
}

double valueOf(const Feature& dimension, double radius) {
  if (dimension.kind == FeatureKind::RadiusDimension) return radius;
  if (dimension.kind == FeatureKind::DiameterDimension) return 2 * radius;
  const double sweep = features::sweepOf(dimension);
  return dimension.kind == FeatureKind::AngularDimension ? toDegrees(sweep) : sweep * radius;
}

void follow(Node& node, const Tie& now, const Tie& before) {
  if (now.target == nullptr || before.target == nullptr) return;
  Feature& dimension = *node.feature;
  const Feature& original = *before.dimension->feature;
  // A dimension that was moved along with its feature needs only its value.
  const bool stayed = dimension.vector("arrow1-tip") == original.vector("arrow1-tip") &&
                      dimension.vector("text-origin") == original.vector("text-origin");
  const auto frame = [](const Tie& tie) { return squaredUp(tie.toDimension * frameOf(*tie.target->feature)); };
  if (dimension.kind == FeatureKind::LinearDimension) {
    const auto from = endsOf(before);
    const auto to = endsOf(now);
    if (!from || !to || from == to) return;
    if (stayed) {
      const Affine3 carry = frame(now) * inverse(frame(before));
      transform(node, carry);
      followVertices(node, {carry((*from)[0]), carry((*from)[1])}, *to);
    }
    const double was = distance((*from)[0], (*from)[1]);
    const double is = distance((*to)[0], (*to)[1]);
    if (std::abs(is - was) > tolerances::featureJoint) updateValue(dimension, was, is);
    return;
  }
  const auto from = circleOf(before);
  const auto to = circleOf(now);
  if (!from || !to) return;
  if (stayed && from->frame != to->frame) transform(node, to->frame * inverse(from->frame));
  if (stayed && from->radius != to->radius) {
    movePoints(dimension, "", radialMove(to->frame, to->radius - from->radius));
    if (dimension.has("radius")) dimension["radius"] = dimension.number("radius") + to->radius - from->radius;
  }
  if (dimension.has("start-angle")) followArcEnds(dimension, *before.target->feature, *now.target->feature, to->frame);
  const double was = valueOf(original, from->radius);
  const double is = valueOf(dimension, to->radius);
  if (std::abs(is - was) > tolerances::featureJoint) updateValue(dimension, was, is);
}

}  // namespace

std::vector<Tie> tiesOf(const Model& model) { return Index(model.root).ties(); }

std::optional<MeasuredCircle> circleOf(const Tie& tie) {
  if (tie.target == nullptr) return std::nullopt;
  const Feature& target = *tie.target->feature;
  const auto scale = uniformScaleOf(tie.toDimension);
  for (const char* name : {"radius", "major-radius", "x-radius"}) {
    if (!scale || !target.has(name)) continue;
    return MeasuredCircle{squaredUp(tie.toDimension * frameOf(target)), target.number(name) * *scale};
  }
  return std::nullopt;
}

std::optional<std::array<Vec3, 2>> endsOf(const Tie& tie) {
  if (tie.target == nullptr) return std::nullopt;
  const std::vector<Vec3> vertices = numberingOf(*tie.target).vertices;
  std::array<Vec3, 2> ends;
  for (size_t i = 0; i < 2; ++i) {
    const int number = tie.dimension->feature->code(i == 0 ? "vertex1" : "vertex2");
    if (number < 1 || number > std::ssize(vertices)) return std::nullopt;
    ends[i] = tie.toDimension(vertices[number - 1]);
  }
  return ends;
}

Diagnostics looseTies(const Model& model) {
  Diagnostics faults;
  for (const Tie& tie : tiesOf(model)) {
    const Feature& dimension = *tie.dimension->feature;
    const bool linear = dimension.kind == FeatureKind::LinearDimension;
    if (linear ? endsOf(tie).has_value() : circleOf(tie).has_value()) continue;
    std::string why = "which is no feature of this model";
    if (tie.target != nullptr) {
      why = linear ? fmt::format("whose vertices are 1 to {}, not {} and {}", numberingOf(*tie.target).vertices.size(),
                                 dimension.code("vertex1"), dimension.code("vertex2"))
                   : "which is not round";
    }
    faults.push_back({Severity::Warning,
                      "loose-dimension",
                      fmt::format(R"(the {} "{}" is tied to "{}", {})", nameOf(dimension.kind), tie.dimension->name,
                                  dimension.text("target"), why),
                      {.line = tie.dimension->line, .entity = tie.dimension->entity}});
  }
  return faults;
}

void followTies(Model& model, const Model& before) {
  using Identity = std::tuple<FeatureKind, long, long, std::string>;
  const auto identityOf = [](const Node& node) {
    return Identity{node.feature->kind, node.feature->id, node.line, node.name};
  };
  // A figure that is placed several times repeats its dimensions; they are paired in order.
  std::map<Identity, std::vector<Tie>> earlier;
  for (const Tie& tie : tiesOf(before)) earlier[identityOf(*tie.dimension)].push_back(tie);
  std::map<Identity, size_t> seen;
  const std::vector<Tie> ties = tiesOf(model);
  auto tie = ties.begin();
  forEachNode(model.root, [&](Node& node) {
    if (tie == ties.end() || tie->dimension != &node) return;
    const std::vector<Tie>& twins = earlier[identityOf(node)];
    if (!twins.empty()) follow(node, *tie, twins[std::min(seen[identityOf(node)]++, twins.size() - 1)]);
    ++tie;
  });
  rebuildAnnotations(model);
}

}  // namespace sanmen
