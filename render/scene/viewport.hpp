// Where each view of a model stands in the picture, and the map from the model to its pixels.
#pragma once

#include <functional>
#include <vector>

#include "render/render.hpp"

namespace sanmen::rendering {

/// Picture coordinates are pixels from the bottom left corner, with Y up.
struct Viewport {
  ViewFrame frame;
  Vec3 target;
  Vec2 targetPixel;
  double scale = 1;               ///< Pixels to a millimetre, at the target's depth.
  double eyeDistance = infinity;  ///< From the target.
  double nearest = 0;             ///< Nothing is shown that is more than this in front of the target.
  Box2 window;

  bool perspective() const { return eyeDistance < infinity; }
  /// How much larger things look at `point` than at the target.
  double magnification(Vec3 point) const { return 1 / (1 - frame.depth(point - target) / eyeDistance); }
  /// Picture coordinates and a depth, also in pixels, that grows towards the viewer. Planes map to planes.
  Vec3 project(Vec3 point) const {
    const Vec3 offset = (point - target) * (scale * magnification(point));
    return {targetPixel.x + dot(offset, frame.right), targetPixel.y + dot(offset, frame.up), frame.depth(offset)};
  }
  std::vector<Vec3> project(std::vector<Vec3> points) const {
    for (Vec3& point : points) point = project(point);
    return points;
  }
  bool shows(Vec3 point) const { return frame.depth(point - target) <= nearest || !perspective(); }
  Vec3 eye() const { return target + frame.towardViewer * eyeDistance; }
  Vec3 towardViewer(Vec3 point) const { return perspective() ? normalized(eye() - point) : frame.towardViewer; }
  SightLine sightLine(Vec2 pixel) const;
};

constexpr Vec2 inPlane(Vec3 projected) { return {projected.x, projected.y}; }

std::vector<Vec3> cornersOf(const Box3& box);

/// The points that must be in the picture of a view with the given frame. Text faces the viewer, so they depend on it.
using PointsToFit = std::function<std::vector<Vec3>(const ViewFrame&)>;

/// The views that `options` ask for, in a picture of the size that they give. Throws where the camera makes no sense.
std::vector<Viewport> layOutViews(const PointsToFit& pointsToFit, const RenderOptions& options);

}  // namespace sanmen::rendering
