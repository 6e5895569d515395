// Meshes the parts of a model for the formats that hold only triangles and lines, and counts what that costs.
#pragma once

#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

class Mesher {
 public:
  /// What becomes of curves that bound no face.
  enum class Curves { Polylines, Dropped, CountedByCaller };

  explicit Mesher(const Writing& writing, Curves curves = Curves::Polylines)
      : options_(writing.options.mesh), findings_(writing.findings), curves_(curves) {}

  /// In the node's own frame, but fine enough for its size under `toWorld`. Instances of a part share one result, which
  /// lasts as long as the mesher. `faces` is empty for what was a mesh already.
  const Tessellation& of(const Node& node, const Affine3& toWorld);

 private:
  MeshOptions options_;
  Findings& findings_;
  Curves curves_;
  std::map<std::pair<const void*, double>, Tessellation> known_;
};

/// The triangles of each colour; those of no colour come under `std::nullopt`.
std::map<std::optional<Colour>, std::vector<size_t>> trianglesByColour(const Tessellation& facets, const Node& node,
                                                                       std::optional<Colour> inherited);

/// Counts the vertices that single precision moves by more than a drawing's curves may move.
void countRounding(const std::vector<Vec3>& vertices, Losses& losses);

}  // namespace sanmen
