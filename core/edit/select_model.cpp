// Finds the parts of a model that a selection means.
#include <TopExp_Explorer.hxx>

#include "core/edit/addresses.hpp"
#include "core/model.hpp"

namespace sanmen {
namespace {

std::vector<std::string> kindsOf(const Node& node) {
  std::vector<std::string> kinds;
  if (node.feature) kinds.emplace_back(nameOf(node.feature->kind));
  if (node.feature && node.feature->has("target")) kinds.emplace_back("dimension");
  if (node.annotation) kinds.emplace_back("annotation");
  if (node.mesh) kinds.emplace_back("mesh");
  if (node.shape) {
    const auto has = [&](TopAbs_ShapeEnum type) { return TopExp_Explorer(*node.shape, type).More(); };
    kinds.emplace_back(has(TopAbs_SOLID)  ? "solid"
                       : has(TopAbs_FACE) ? "surface"
                       : has(TopAbs_EDGE) ? "curve"
                                          : "point");
  }
  if (!node.children.empty()) kinds.emplace_back("group");
  return kinds;
}

struct Search {
  const Model& model;
  Matcher matcher;
  std::vector<Address> found;
  Address here;

  /// Whether every one of them is selected.
  bool visit(const std::vector<Node>& nodes, const Traits* parent) {
    bool all = true;
    for (size_t i = 0; i < nodes.size(); ++i) {
      const Node& node = nodes[i];
      Traits traits{node.name, node.name, "", "", kindsOf(node), !node.children.empty(), parent};
      if (parent != nullptr) {
        traits.path = parent->path + "/" + node.name;
        traits.layer = parent->layer;
      }
      if (node.layer > 0 && node.layer <= std::ssize(model.layers)) traits.layer = model.layers[node.layer - 1].name;
      if (node.entity > 0) traits.id = std::to_string(node.entity);

      here.push_back(i);
      const size_t before = found.size();
      const bool members = visit(node.children, &traits);
      if (matcher.matches(traits) && members) {
        found.resize(before);
        found.push_back(here);
      } else {
        all = false;
      }
      here.pop_back();
    }
    return all;
  }
};

}  // namespace

std::vector<Address> select(const Model& model, const Selection& selection) {
  Search search{model, Matcher(selection)};
  search.visit(model.root.children, nullptr);
  search.matcher.requireMatches();
  return search.found;
}

void keepSelected(Model& model, const Selection& selection) {
  if (selection.empty()) return;
  std::vector<Address> addresses = select(model, selection);
  sift(
      model.root.children, addresses, true, [](Node & node) -> auto& { return node.children; });
}

}  // namespace sanmen
