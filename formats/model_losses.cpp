// One walk over the tree, so that every writer counts and words its losses alike.
#include "formats/model_losses.hpp"

#include <fmt/core.h>

namespace sanmen {

void countLosses(const Model& model, const Holds& holds, Losses& losses) {
  const auto dropUnless = [&](bool held, std::string_view kind, long count) { losses.drop(kind, held ? 0 : count); };
  // The name of a lone part is the model's, which the file's own name stands for.
  const bool lonePart = model.root.children.size() == 1 && model.root.children.front().children.empty();
  forEachNode(model.root, [&](const Node& node) {
    if (node.annotation && !holds.annotations) {
      losses.drop(node.feature ? nameOf(node.feature->kind) : "annotation");
      return;
    }
    const bool isRoot = &node == &model.root;
    dropUnless(holds.features || !node.feature || node.feature->kind == FeatureKind::Figure, "feature's parameters", 1);
    dropUnless(holds.groups || isRoot || node.children.empty(), "group", 1);
    dropUnless(holds.names || isRoot || lonePart || node.name.empty() || !node.children.empty(), "name", 1);
    dropUnless(holds.colours || !node.colour, "colour", 1);
    dropUnless(holds.faceColours, "face colour", std::ssize(node.faceColours));
    dropUnless(holds.lineStyles || node.lineType <= 1, "line type", 1);
    dropUnless(holds.lineStyles || node.lineWidth == 0, "line width", 1);
  });
  dropUnless(holds.layers, "layer", std::ssize(model.layers));
}

Error nothingToWrite(std::string_view format) {
  return {"nothing-to-write", fmt::format("the model has nothing that {} can hold", format)};
}

}  // namespace sanmen
