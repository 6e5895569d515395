// Counts repeated knots, and lifts a spline's poles into space.
#include "core/modelling/kernel_splines.hpp"

#include "core/shapes.hpp"

namespace sanmen {

Knots::Knots(const std::vector<double>& all) {
  std::vector<double> distinct = all;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  values.Resize(1, static_cast<int>(distinct.size()), false);
  counts.Resize(1, values.Upper(), false);
  for (int i = 1; i <= values.Upper(); ++i) {
    values(i) = distinct[i - 1];
    const auto [first, last] = std::equal_range(all.begin(), all.end(), values(i));
    counts(i) = static_cast<int>(last - first);
  }
}

Handle(Geom_BSplineCurve) toKernel(const Spline& spline, const Affine3& frame) {
  TColgp_Array1OfPnt poles(1, static_cast<int>(spline.poles.size()));
  TColStd_Array1OfReal weights(1, poles.Upper());
  for (int i = 1; i <= poles.Upper(); ++i) {
    poles(i) = toKernel(frame(Vec3{spline.poles[i - 1].x, spline.poles[i - 1].y, 0}));
    weights(i) = spline.weights.empty() ? 1 : spline.weights[i - 1];
  }
  const Knots knots(spline.knots);
  return new Geom_BSplineCurve(poles, weights, knots.values, knots.counts, spline.degree);
}

}  // namespace sanmen
