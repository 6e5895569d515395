// A bounded curve in space with its polyline: an edge or a silhouette, before it is projected.
#pragma once

#include <functional>

#include "core/projection/polylines.hpp"

namespace sanmen::projection {

struct SpaceCurve {
  enum class Kind {
    Line,   ///< origin + a t
    Conic,  ///< origin + a cos t + b sin t
    Free,   ///< free(t)
  };
  Kind kind = Kind::Line;
  Vec3 origin, a, b;
  std::function<Vec3(double)> free;
  Samples<Vec3> samples;

  Vec3 at(double t) const {
    if (kind == Kind::Free) return free(t);
    return kind == Kind::Line ? origin + a * t : origin + a * std::cos(t) + b * std::sin(t);
  }
  double first() const { return samples.parameters.front(); }
  double last() const { return samples.parameters.back(); }
};

inline SpaceCurve lineBetween(Vec3 from, Vec3 to) {
  return {SpaceCurve::Kind::Line, from, to - from, {}, {}, {{0, 1}, {from, to}}};
}

}  // namespace sanmen::projection
