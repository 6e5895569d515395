// The image of a space curve in one view, and the exact plane curves that stretches of it make.
#pragma once

#include "core/projection/region.hpp"
#include "core/projection/space_curve.hpp"
#include "core/views.hpp"

namespace sanmen::projection {

class Trace {
 public:
  /// Refers to `curve`. A free curve whose image is within `tolerance` of a line or circle is taken to be one.
  /// `circle` is given where the image is known to lie on it.
  Trace(const SpaceCurve& curve, const ViewFrame& frame, double tolerance, const std::optional<Arc>& circle);

  const SpaceCurve& curve() const { return *curve_; }
  Vec2 at(double t) const { return frame_.project(curve_->at(t)); }
  /// The images of the curve's samples.
  const std::vector<Vec2>& points() const { return points_; }
  /// Of the samples, with depth as the third coordinate.
  const Box3& bounds() const { return bounds_; }
  /// The parameters at which a free image turns back on itself.
  const std::vector<double>& cusps() const { return cusps_; }

  /// The image as a polyline. A straight one is a single chord, however often the curve runs along it.
  const std::vector<Vec2>& outline() const { return form_ == Form::Straight ? ends_ : points_; }
  /// The exact point of the image that a fraction of one of the outline's chords stands for.
  Vec2 outlineAt(size_t chord, double fraction) const;
  /// Whether both images are known to lie on one line or conic, so that neither crosses the other.
  bool runsAlong(const Trace& other, double tolerance) const;
  bool mayCrossItself() const { return form_ == Form::Free; }

  /// The image of `span`; free curves become splines that stay within `deviation`.
  std::vector<Curve> curvesOver(Span span, double deviation) const;

 private:
  enum class Form { Straight, Circular, Elliptic, Free };

  void recogniseConic(double tolerance);
  void recogniseFree(double tolerance);
  void setCircle(Vec2 centre, double radius);
  void findCusps();
  Samples<Vec2> samplesOver(Span span) const;
  Segment segmentOver(Span span) const;
  Arc arcOver(Span span) const;
  Curve splineOver(Span span, double deviation) const;

  const SpaceCurve* curve_;
  ViewFrame frame_;
  std::vector<Vec2> points_, ends_;
  std::vector<double> cusps_;
  Box3 bounds_;
  Form form_ = Form::Free;
  Affine2 carrier_;  ///< Maps the unit circle to a conic image; its x alone is the direction of a straight one.
};

}  // namespace sanmen::projection
