// Cuts bodies with a plane, for sections and for what lies behind the eye.
#pragma once

#include "render/scene/bodies.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {

struct CuttingPlane {
  Vec3 point, normal;  ///< The unit normal points to the side that is removed.
  double heightOf(Vec3 other) const { return dot(other - point, normal); }
};

/// Removes what is too near the eye of a perspective view, or behind it.
inline CuttingPlane nearPlaneOf(const Viewport& view) {
  return {view.target + view.frame.towardViewer * view.nearest, view.frame.towardViewer};
}

std::vector<Line> linesBelow(const std::vector<Line>& lines, const CuttingPlane& plane);

/// Removes what lies above `plane`. Returns the rim of the cut, which runs one way round the material.
std::vector<Chord> cutAway(Body& body, const CuttingPlane& plane);

/// Closes the cut inside `rim` with a flat face, hatched at `hatchAngle` every `hatchSpacing` millimetres.
void addCap(Body& body, const std::vector<Chord>& rim, const CuttingPlane& plane, Colour colour, double hatchAngle,
            double hatchSpacing);

}  // namespace sanmen::rendering
