// The centres of drawn arcs: the axes about which surfaces may be revolved.
#pragma once

#include <vector>

#include "reconstruct/solver/evidence.hpp"

namespace sanmen::solver {

/// The arcs of one view that share a centre.
struct Hub {
  const Sight* sight = nullptr;
  Vec3 centre;
  std::vector<const Mark*> arcs;
};

std::vector<Hub> hubsOf(const Evidence& evidence);

}  // namespace sanmen::solver
