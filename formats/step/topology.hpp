// Writes a shape's solids, sheets and wires as STEP representation items.
#pragma once

#include <utility>
#include <vector>

#include "formats/step/geometry.hpp"

class TopoDS_Shape;

namespace sanmen::step {

/// Each of the three kinds of item belongs in its own kind of representation.
struct Items {
  std::vector<Id> solids, sheets, curveSets;
  std::vector<std::pair<int, Id>> faces;  ///< With their numbers in the shape, from 1.
  double tolerance = 0;                   ///< The mean of the vertices'.
};

/// `name` is already quoted.
Items writeShape(const TopoDS_Shape& shape, const std::string& name, Instances& out, GeometryWriter& geometry,
                 Losses& losses);

}  // namespace sanmen::step
