// Which stretches of a curve no line of a set comes near.
#pragma once

#include <vector>

#include "core/projection/polylines.hpp"
#include "core/projection/spans.hpp"
#include "core/views.hpp"

namespace sanmen::proof {

/// How near two curves must be to count as one.
struct Nearness {
  double exact = 0;         ///< Between two curves that a drawing can give exactly.
  double approximated = 0;  ///< Where one is a spline or polyline, or an ellipse stands against another kind of curve.
};

struct FlatStroke {
  std::vector<Vec2> points;
  size_t kind = 0;  ///< The curve's index in `Curve`.
  bool hidden = false;
};

FlatStroke flatStrokeOf(const Stroke& stroke, double deviation);

enum class Among { Visible, Hidden, All };

class Coverage {
 public:
  Coverage(std::vector<FlatStroke> strokes, Nearness nearness);
  Coverage(const Coverage&) = delete;
  Coverage& operator=(const Coverage&) = delete;

  const std::vector<FlatStroke>& strokes() const { return strokes_; }
  /// What is left of `spans` of `stroke`, whose point i has the parameter i, once all that is near the set is taken.
  std::vector<projection::Span> uncovered(const FlatStroke& stroke, const std::vector<projection::Span>& spans,
                                          Among among) const;

 private:
  std::vector<FlatStroke> strokes_;
  projection::ChordIndex index_;
  Nearness nearness_;
};

}  // namespace sanmen::proof
