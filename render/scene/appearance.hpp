// The colours and pens of a model's parts, once highlights and faults have had their say.
#pragma once

#include <set>

#include "render/scene/bodies.hpp"

namespace sanmen::rendering {

struct Appearance {
  LineLook look;
  FaceColour colourOf;
  bool oneColour = true;
};

/// Where anything is highlighted or at fault, all else turns grey.
class Appearances {
 public:
  /// `leaves` are those of `model`, and must outlive this. Warns of names that match nothing.
  Appearances(const Model& model, const std::vector<PlacedNode>& leaves, const RenderOptions& options,
              Diagnostics& diagnostics);

  /// `leaf` is an element of `leaves`.
  Appearance of(const PlacedNode& leaf) const;

 private:
  std::set<int> faultyFacesOf(const PlacedNode& leaf) const;

  std::set<const PlacedNode*> highlighted_;
  std::vector<Place> faults_;
  bool severalParts_;
  bool inInk_;  ///< A colour that is only that of the material, and tells no parts apart, makes no pen.
};

}  // namespace sanmen::rendering
