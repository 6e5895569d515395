// The part of a surface that a face covers, in the surface's two parameters.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/projection/polylines.hpp"
#include "core/projection/spans.hpp"

namespace sanmen::projection {

/// One edge of a face, in the parameters of its surface.
struct Border {
  std::function<Vec2(double)> curve;  ///< Empty where the polyline is all that is known or needed.
  Samples<Vec2> samples;
  int startVertex = 0, endVertex = 0;
  bool sharp = false;
};

enum class Cover { Outside, OnSharpBorder, Inside };

/// All parameters are scaled so that a step in them is at most about as long in space.
class Region {
 public:
  Region() = default;
  /// Points within `margin` of a border count as on it. Gaps between borders that share a vertex are closed.
  Region(std::vector<Border> borders, double margin);
  Region(const Region&) = delete;
  Region(Region&&) = default;
  Region& operator=(const Region&) = delete;
  Region& operator=(Region&&) = default;
  ~Region() = default;

  /// A point on a smooth border is inside, as the surface goes on there without a line being drawn.
  Cover cover(Vec2 point) const;
  /// The stretches of a polyline, whose point i has the parameter i, that lie inside or along a border.
  std::vector<Span> clip(const std::vector<Vec2>& polyline) const;
  Box2 bounds() const { return index_.bounds(); }
  const std::vector<Border>& borders() const { return borders_; }

 private:
  void closeGaps();
  void addCuts(Vec2 from, Vec2 to, double offset, std::vector<double>& cuts) const;

  std::vector<Border> borders_;
  ChordIndex index_;
  double margin_ = 0;
};

/// The point of a polyline whose point i has the parameter i.
inline Vec2 pointAlong(const std::vector<Vec2>& polyline, double t) {
  const auto chord = static_cast<size_t>(std::clamp(t, 0.0, static_cast<double>(polyline.size() - 2)));
  return between(polyline[chord], polyline[chord + 1], t - static_cast<double>(chord));
}

/// Where a stretch is probed, as fractions of it. None is a round figure, at which lines tend to touch.
inline constexpr std::array<double, 3> probeFractions{0.4713, 0.1619, 0.8541};

}  // namespace sanmen::projection
