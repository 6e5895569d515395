// Casts rays from a point towards the viewer, against one trimmed face.
#pragma once

#include "core/projection/body.hpp"
#include "core/views.hpp"

namespace sanmen::projection {

class RayTarget {
 public:
  RayTarget(const Face& face, const ViewFrame& frame, double resolution);

  /// How the face covers `point`. It counts as being in front only where `point` is more than `clearance` from the
  /// tangent plane at the hit, which sets aside the point's own place on the face and rays that merely graze.
  Cover cover(Vec3 point, double clearance) const;

 private:
  struct Ray {
    Vec3 from;
    double clearance;
  };
  Cover coverAt(const Ray& ray, double reach, Vec3 normal, Vec2 uv) const;
  Cover coverOnPlane(const Ray& ray) const;
  Cover coverOnQuadric(const Ray& ray) const;
  Cover coverOnGrid(const Ray& ray) const;
  Cover coverFromSeed(const Ray& ray, Vec2 uv) const;

  const Face& face_;
  const Surface& surface_;
  ViewFrame frame_;
  double resolution_;
  BoxTree2 cells_;  ///< Of the surface's grid, as seen, by their first node.
};

}  // namespace sanmen::projection
