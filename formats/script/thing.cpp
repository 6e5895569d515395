// What a script makes: solids, curves and groups, all in the world's coordinates.
#include "formats/script/thing.hpp"

#include "core/meshing.hpp"
#include "core/text_decoding.hpp"
#include "formats/script/lexer.hpp"

namespace sanmen::script {
namespace {

std::vector<const Thing*> inOrder(const std::map<std::string, Thing>& members) {
  std::vector<const Thing*> things;
  things.reserve(members.size());
  for (const auto& [name, member] : members) things.push_back(&member);
  std::ranges::sort(things, {}, &Thing::rank);
  return things;
}

std::string asName(std::string_view label) {
  std::string name = label.empty() || (label[0] >= '0' && label[0] <= '9') ? "part" : "";
  while (!label.empty()) {
    const char32_t character = takeCharacter(label);
    appendUtf8(name, isNameCharacter(character) ? character : U'_');
  }
  return name;
}

}  // namespace

long Thing::count() const {
  long sum = 1;
  for (const auto& [name, member] : members) sum += member.count();
  return sum;
}

int Thing::depth() const {
  int deepest = 0;
  for (const auto& [name, member] : members) deepest = std::max(deepest, member.depth());
  return deepest + 1;
}

void Thing::move(const Affine3& map) {
  if (shape) shape = shape->mapped(map);
  if (joint) joint->follow(map);
  placement = map * placement;
  for (auto& [name, member] : members) member.move(map);
}

void Thing::paint(Colour newColour) {
  colour = newColour;
  if (imported && !imported->faceColours.empty()) {
    Node plain = *imported;
    plain.faceColours.clear();
    imported = std::make_shared<Node>(std::move(plain));
  }
  for (auto& [name, member] : members) member.paint(newColour);
}

std::vector<LazyShape> Thing::shapes() const {
  if (shape) return {*shape};
  if (imported && imported->mesh) return {LazyShape(share(facetedShape(transformed(*imported->mesh, placement))))};
  std::vector<LazyShape> all;
  for (const Thing* member : inOrder(members)) std::ranges::copy(member->shapes(), std::back_inserter(all));
  return all;
}

Thing thingOf(const TopoDS_Shape& shape) { return {.shape = LazyShape(share(shape))}; }

Thing thingOf(const Node& node, const Affine3& parentToWorld) {
  Thing thing{.label = node.name, .colour = node.colour, .placement = parentToWorld * node.placement};
  if (node.shape) thing.shape = LazyShape(node.shape).mapped(thing.placement);
  if (node.shape || node.mesh || node.annotation) {
    thing.imported = std::make_shared<Node>(Node{.lineType = node.lineType,
                                                 .lineWidth = node.lineWidth,
                                                 .faceColours = node.faceColours,
                                                 .mesh = node.mesh,
                                                 .annotation = node.annotation});
    if (node.children.empty()) return thing;
    Thing own = std::move(thing);
    thing = {.label = node.name, .colour = node.colour};
    thing.members.emplace(asName(node.name), std::move(own));
  }
  std::map<std::string, long> lastNumbers;
  for (const Node& child : node.children) {
    Thing member = thingOf(child, parentToWorld * node.placement);
    member.rank = static_cast<long>(thing.members.size());
    if (!member.colour) member.colour = node.colour;
    const std::string name = asName(child.name);
    long& number = lastNumbers.try_emplace(name, 2).first->second;
    thing.members.emplace(thing.members.contains(name) ? freeName(thing, name, number) : name, std::move(member));
  }
  return thing;
}

std::optional<Node> nodeOf(const Thing& thing, std::vector<std::string>& empty) {
  Node node = thing.imported ? *thing.imported : Node{};
  node.name = thing.label;
  node.colour = thing.colour;
  if (thing.shape) {
    node.shape = thing.shape->unplaced();
    node.placement = thing.shape->placement();
    if (node.shape->ShapeType() != TopAbs_COMPOUND || node.shape->NbChildren() > 0) return node;
    empty.push_back(thing.label);
    return std::nullopt;
  }
  if (thing.imported) {
    node.placement = thing.placement;
    return node;
  }
  for (const Thing* member : inOrder(thing.members)) {
    if (std::optional<Node> child = nodeOf(*member, empty)) node.children.push_back(std::move(*child));
  }
  return node.children.empty() ? std::nullopt : std::optional(std::move(node));
}

std::string freeName(const Thing& group, const std::string& name, long& number) {
  while (true) {
    std::string candidate = name + "_" + std::to_string(number++);
    if (!group.members.contains(candidate)) return candidate;
  }
}

}  // namespace sanmen::script
