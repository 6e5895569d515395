// Maps as users state them, and the one freedom that an axis gives a part.
#pragma once

#include "core/placement.hpp"

namespace sanmen {

/// The cosine and sine, exact at every quarter turn.
Vec2 unitAtDegrees(double degrees);
/// As `rotation`, but quarter turns about the coordinate axes are exact.
Affine3 rotationInDegrees(Vec3 centre, Vec3 axis, double degrees);
Affine3 reflection(Vec3 point, Vec3 normal);
/// The linear part of `map`, applied about `centre`.
Affine3 about(Vec3 centre, Affine3 map);

/// Turning about, or sliding along, a line. Positions are in degrees or millimetres; the part was modelled at 0.
struct Joint {
  bool slides = false;
  Vec3 point, direction;  ///< When sliding, `direction` is the motion for one unit of position.
  double low = -infinity, high = infinity;
  double position = 0;

  /// The motion from the present position to `target`.
  Affine3 motionTo(double target) const;
  /// Goes along when its part is moved.
  void follow(const Affine3& map);
};

}  // namespace sanmen
