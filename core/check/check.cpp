// Checks each distinct part of a model, and says where in the model and its file each fault is.
#include "core/check/check.hpp"

#include <fmt/core.h>

#include <set>

#include "core/check/faults.hpp"

namespace sanmen {
namespace check {

constexpr size_t mostListed = 20;

void Faults::add(Diagnostic diagnostic) {
  if (++counts_[{diagnostic.code, diagnostic.severity}] <= mostListed) listed_.push_back(std::move(diagnostic));
}

Diagnostics Faults::all() const {
  Diagnostics diagnostics = listed_;
  for (const auto& [kind, count] : counts_) {
    if (count <= mostListed) continue;
    diagnostics.push_back({kind.second, kind.first, fmt::format("{} more of this kind", count - mostListed)});
  }
  return diagnostics;
}

}  // namespace check

Diagnostics checkModel(const Model& model) {
  Diagnostics diagnostics;
  std::set<const void*> checked;
  const std::vector<PlacedNode> leaves = leavesOf(model);
  for (const PlacedNode& leaf : leaves) {
    const Node& node = *leaf.node;
    check::Faults faults;
    if (node.shape && checked.insert(node.shape.get()).second) {
      check::checkShape(*node.shape, node.feature.has_value(), faults);
    }
    if (node.mesh && checked.insert(node.mesh.get()).second) check::checkMesh(*node.mesh, faults);
    for (Diagnostic& fault : faults.all()) {
      Place& place = fault.place;
      if (place.point) place.point = leaf.toWorld(*place.point);
      const bool faceKnown = place.face > 0 && place.face <= std::ssize(node.faceEntities);
      place.entity =
          faceKnown && node.faceEntities[place.face - 1] > 0 ? node.faceEntities[place.face - 1] : node.entity;
      // Widely used exporters turn every void over twice, and STEP readers have learned to put up with it.
      if (fault.code == "inverted-void" && !node.faceEntities.empty()) fault.severity = Severity::Warning;
      place.line = node.line;
      if (leaves.size() > 1 && !leaf.path.empty()) fault.message = fmt::format("in '{}': {}", leaf.path, fault.message);
      diagnostics.push_back(std::move(fault));
    }
  }
  return diagnostics;
}

}  // namespace sanmen
