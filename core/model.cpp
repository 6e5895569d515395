// Walks the tree of a model.
#include "core/model.hpp"

#include <TopoDS_Shape.hxx>

#include "core/meshing.hpp"

namespace sanmen {
namespace {

void collectLeaves(const Model& model, PlacedNode placed, std::vector<PlacedNode>& leaves) {
  const Node& node = *placed.node;
  placed.toWorld = placed.toWorld * node.placement;
  if (node.colour) placed.colour = node.colour;
  if (node.layer != 0) placed.layer = node.layer;
  const auto layer = static_cast<size_t>(node.layer);
  if (layer >= 1 && layer <= model.layers.size() && !model.layers[layer - 1].visible) placed.visible = false;
  if (node.shape || node.mesh || node.annotation) leaves.push_back(placed);
  for (const Node& child : node.children) {
    std::string path = &node == &model.root ? child.name : placed.path + "/" + child.name;
    collectLeaves(model, {&child, placed.toWorld, placed.colour, placed.layer, placed.visible, std::move(path)},
                  leaves);
  }
}

}  // namespace

Model modelOf(const TopoDS_Shape& shape, std::string name) {
  Model model;
  model.root.name = name;
  model.root.children.push_back({.name = std::move(name), .shape = share(shape)});
  return model;
}

std::vector<PlacedNode> leavesOf(const Model& model) {
  std::vector<PlacedNode> leaves;
  collectLeaves(model, {.node = &model.root}, leaves);
  return leaves;
}

void forEachNode(const Node& node, const std::function<void(const Node&)>& visit) {
  visit(node);
  for (const Node& child : node.children) forEachNode(child, visit);
}

void forEachNode(Node& node, const std::function<void(Node&)>& visit) {
  visit(node);
  for (Node& child : node.children) forEachNode(child, visit);
}

Box3 boundsOf(const Node& node, const Affine3& parentToWorld) {
  const Affine3 toWorld = parentToWorld * node.placement;
  Box3 box = node.shape ? boundsOf(transformed(*node.shape, toWorld)) : Box3{};
  if (node.mesh) {
    for (const Vec3 vertex : node.mesh->vertices) box.add(toWorld(vertex));
  }
  for (const Node& child : node.children) box.add(boundsOf(child, toWorld));
  return box;
}

TopoDS_Shape shapeOf(const Model& model) {
  std::vector<TopoDS_Shape> shapes;
  for (const PlacedNode& leaf : leavesOf(model)) {
    if (leaf.node->shape) shapes.push_back(transformed(*leaf.node->shape, leaf.toWorld));
    if (leaf.node->mesh) shapes.push_back(facetedShape(transformed(*leaf.node->mesh, leaf.toWorld)));
  }
  return gathered(shapes);
}

}  // namespace sanmen
