// The lines along which a smooth surface turns away from the viewer.
#pragma once

#include "render/scene/scene.hpp"
#include "render/scene/viewport.hpp"

namespace sanmen::rendering {

/// On curved faces, where the interpolated normal is square to the line of sight, lifted clear of the facets. On a
/// mesh, the smooth edges between a triangle that faces the viewer and one that does not.
std::vector<Line> silhouettesOf(const Body& body, const Viewport& view);

}  // namespace sanmen::rendering
