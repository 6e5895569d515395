// Matches names and faults to parts.
#include "render/scene/appearance.hpp"

#include <fmt/core.h>

#include <TopExp.hxx>
#include <TopTools_IndexedMapOfShape.hxx>

#include "render/palette.hpp"

namespace sanmen::rendering {
namespace {

bool isCalled(const Model& model, const PlacedNode& leaf, const std::string& name) {
  const auto layer = static_cast<size_t>(leaf.layer);
  return ("/" + model.root.name + "/" + leaf.path + "/").find("/" + name + "/") != std::string::npos ||
         (layer >= 1 && layer <= model.layers.size() && model.layers[layer - 1].name == name);
}

/// In the node's own frame; empty if it has no such face. `faces` are those of its shape.
Box3 boxOfFace(const Node& node, const TopTools_IndexedMapOfShape& faces, int face) {
  if (face <= faces.Extent()) return boundsOf(faces(face));
  Box3 box;
  if (node.mesh && face <= std::ssize(node.mesh->triangles)) {
    for (const std::uint32_t corner : node.mesh->triangles[face - 1]) box.add(node.mesh->vertices[corner]);
  }
  return box;
}

}  // namespace

Appearances::Appearances(const Model& model, const std::vector<PlacedNode>& leaves, const RenderOptions& options,
                         Diagnostics& diagnostics)
    : severalParts_(leaves.size() > 1), inInk_(isLineStyle(options.style)) {
  for (const PlacedNode& leaf : leaves) inInk_ = inInk_ && !leaf.node->feature && leaf.colour == leaves.front().colour;
  for (const Diagnostic& fault : options.faults) {
    if (fault.place.face > 0 || fault.place.point) faults_.push_back(fault.place);
  }
  for (const std::string& name : options.highlight) {
    bool found = false;
    for (const PlacedNode& leaf : leaves) {
      if (!leaf.visible || !isCalled(model, leaf, name)) continue;
      highlighted_.insert(&leaf);
      found = true;
    }
    if (found) continue;
    diagnostics.push_back(
        {Severity::Warning, "unknown-name", fmt::format("no visible part, group or layer is called \"{}\"", name), {}});
  }
}

/// Each part numbers its own faces, so among several the fault's point must tell whose face is meant.
std::set<int> Appearances::faultyFacesOf(const PlacedNode& leaf) const {
  constexpr double slackShare = 1e-3;
  std::set<int> faulty;
  TopTools_IndexedMapOfShape faces;
  if (leaf.node->shape && !faults_.empty()) TopExp::MapShapes(*leaf.node->shape, TopAbs_FACE, faces);
  for (const Place& fault : faults_) {
    if (fault.face <= 0 || (severalParts_ && !fault.point)) continue;
    if (severalParts_) {
      const Box3 box = boxOfFace(*leaf.node, faces, fault.face);
      if (!box.grown(slackShare * box.diagonal()).contains(inverse(leaf.toWorld)(fault.point.value_or(Vec3{}))))
        continue;
    }
    faulty.insert(fault.face);
  }
  return faulty;
}

Appearance Appearances::of(const PlacedNode& leaf) const {
  const Node& node = *leaf.node;
  LineLook look{inInk_ ? std::nullopt : leaf.colour, node.lineType, node.lineWidth, highlighted_.contains(&leaf)};
  if (highlighted_.empty() && faults_.empty()) {
    const FaceColour colourOf = [&node, usual = leaf.colour.value_or(defaultSurfaceColour)](int face) {
      const auto own = node.faceColours.find(face);
      return own == node.faceColours.end() ? usual : own->second;
    };
    return {look, colourOf, node.faceColours.empty()};
  }
  const Colour usual = look.highlighted ? highlightColour : mutedColour;
  look.colour = usual;
  const std::set<int> faulty = faultyFacesOf(leaf);
  return {look, [faulty, usual](int face) { return faulty.contains(face) ? faultColour : usual; }, faulty.empty()};
}

}  // namespace sanmen::rendering
