// Stage 2a: the curves that edges may lie on, already cut down to about the stretches that are drawn.
#pragma once

#include <array>
#include <set>
#include <vector>

#include "reconstruct/solver/deadline.hpp"
#include "reconstruct/solver/evidence.hpp"
#include "reconstruct/solver/geometry/surface.hpp"

namespace sanmen::solver {

/// Faces whose normals differ by less than this, in radians, may have been drawn as tangent.
inline constexpr double tangentAngle = 0.03;

struct Carrier {
  SpaceCurve curve;
  std::array<int, 2> surfaces;  ///< The same one twice for a silhouette or a seam.
  ViewSet showing = 0;          ///< The views in which an edge on it is sure to show.
};

std::vector<Carrier> findCarriers(const std::vector<Surface>& surfaces, const Evidence& evidence,
                                  const Deadline& deadline);

/// Follows the drawn stretches of the intersections that have no closed form. `pairs` are indices, the lower first.
std::vector<Carrier> traceCarriers(const std::vector<Surface>& surfaces, const std::set<std::pair<int, int>>& pairs,
                                   const Evidence& evidence, const Deadline& deadline);

}  // namespace sanmen::solver
