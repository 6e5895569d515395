// Holds a model against a drawing's views, wherever the model stands.
#pragma once

#include "core/proof.hpp"

namespace sanmen {

struct ViewsComparison {
  std::vector<Mismatch> mismatches;  ///< Empty where they agree.
  bool turned = false;               ///< The model's axes are not those of the views.
};

/// Moves `shape` into the views, and turns it by quarter turns if it fits better so. It is never mirrored or scaled.
ViewsComparison compareInAnyPlace(const TopoDS_Shape& shape, const Views& views);

/// How badly they disagree: the length of all the lines at fault.
double lengthOf(const std::vector<Mismatch>& mismatches);

}  // namespace sanmen
