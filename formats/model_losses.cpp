// One walk over the tree, so that every writer counts and words its losses alike.
#include "formats/model_losses.hpp"

#include <fmt/core.h>

#include "core/tolerances.hpp"

namespace sanmen {

namespace {

long clothoidsIn(const Feature& feature) {
  long count = feature.kind == FeatureKind::Clothoid ? 1 : 0;
  for (const Node& operand : feature.operands) count += clothoidsIn(*operand.feature);
  return count;
}

void countFeature(const Node& node, Losses& losses) {
  if (node.feature->kind == FeatureKind::Figure) return;
  losses.drop(node.shape ? "feature's parameters" : "feature that cannot be built");
  losses.approximate("clothoid", "B-spline", tolerances::splineFit, clothoidsIn(*node.feature));
}

}  // namespace

void countLosses(const Model& model, const Holds& holds, Losses& losses) {
  const auto dropUnless = [&](bool held, std::string_view kind, long count) { losses.drop(kind, held ? 0 : count); };
  // The name of a lone part is the model's, which the file's own name stands for.
  const bool lonePart = model.root.children.size() == 1 && model.root.children.front().children.empty();
  forEachNode(model.root, [&](const Node& node) {
    if (node.annotation && !holds.annotations) {
      losses.drop(node.feature ? nameOf(node.feature->kind) : "annotation");
      return;
    }
    if (node.feature && !holds.features) countFeature(node, losses);
    const bool isRoot = &node == &model.root;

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
