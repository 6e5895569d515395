// Makes shapes and annotations from features' parameters, and keeps the two in step when a model is edited.
#pragma once

#include "core/model.hpp"

namespace sanmen {

/// Makes the shape of `node` anew from its feature, operands first. Does nothing to an annotation or a figure.
/// Throws Error, placed at the node's line, if the parameters describe no geometry.
void rebuildShape(Node& node);

/// Rebuilds every feature's shape and every annotation. Call it once after editing parameters.
void rebuild(Model& model);

/// Moves tied dimensions to where their features now are and updates their values, then rebuilds the annotations.
/// `before` is the model as it was: a dimension whose feature has not changed is left as it is.
void followTies(Model& model, const Model& before);

/// Moves, turns or scales `node` in its parent's frame. A feature takes the map into its parameters and is rebuilt; one
/// that cannot, because the map shears or stretches, keeps it in its placement as every other node does.
void transform(Node& node, const Affine3& map);

/// The feature's vertices in the enclosing frame, as dimensions number them (from 1): split every 90 degrees.
std::vector<Vec3> numberedVertices(const Node& node);

}  // namespace sanmen
