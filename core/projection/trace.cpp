// Projects a space curve, recognises the line or conic that it makes, and cuts plane curves from it.
#include "core/projection/trace.hpp"

#include "core/spline.hpp"
#include "core/tolerances.hpp"

namespace sanmen::projection {
namespace {

template <class Measure>
Vec2 furthest(const std::vector<Vec2>& points, const Measure& measure) {
  return *std::max_element(points.begin(), points.end(), [&](Vec2 a, Vec2 b) { return measure(a) < measure(b); });
}

/// The parameter in `span` at which `measure` peaks, by fitting parabolas ever closer around the best so far.
template <class Measure>
double peakWithin(const Measure& measure, Span span, double best) {
  double highest = measure(best);
  double step = (span.to - span.from) / 2;
  for (int round = 0; round < 3; ++round, step /= 16) {
    const double middle = std::max(span.from + step, std::min(best, span.to - step));
    const double before = measure(middle - step);
    const double after = measure(middle + step);
    const double bend = before + after - 2 * measure(middle);
    if (!(bend < 0)) break;
    const double guess = std::clamp(middle + step * (before - after) / (2 * bend), span.from, span.to);
    const double value = measure(guess);
    if (!(value > highest)) break;
    highest = value;
    best = guess;
  }
  return best;
}

/// The least and greatest of `measure(t, near)`, where `near` is the value at a neighbouring sample.
template <class Measure>
Span extentOf(const std::vector<double>& parameters, const std::vector<double>& values, const Measure& measure) {
  const auto peak = [&](size_t i, double sign) {
    const Span around{parameters[i == 0 ? 0 : i - 1], parameters[std::min(i + 1, values.size() - 1)]};
    const auto signedMeasure = [&](double t) { return sign * measure(t, values[i]); };
    return signedMeasure(peakWithin(signedMeasure, around, parameters[i]));
  };
  // A closed curve's peak may lie just before its end while its first sample is the highest.
  const auto extreme = [&](size_t i, double sign) {
    const bool atEnd = i == 0 || i + 1 == values.size();
    return sign * (atEnd ? std::max(peak(0, sign), peak(values.size() - 1, sign)) : peak(i, sign));
  };
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  return {extreme(least - values.begin(), -1), extreme(greatest - values.begin(), 1)};
}

}  // namespace

Trace::Trace(const SpaceCurve& curve, const ViewFrame& frame, double tolerance, const std::optional<Arc>& circle)
    : curve_(&curve), frame_(frame) {
  points_.reserve(curve.samples.points.size());
  for (const Vec3 point : curve.samples.points) {
    points_.push_back(frame.project(point));
    bounds_.add(Vec3{points_.back().x, points_.back().y, frame.depth(point)});
  }
  if (curve.kind == SpaceCurve::Kind::Line) {
    form_ = Form::Straight;
    carrier_ = {normalized(points_.back() - points_.front()), {}, points_.front()};
  } else if (curve.kind == SpaceCurve::Kind::Conic) {
    recogniseConic(tolerance);
  } else if (circle) {
    setCircle(circle->centre, circle->radius);
  } else {
    recogniseFree(tolerance);
  }
  if (form_ == Form::Free) findCusps();
  if (form_ != Form::Straight) return;
  const Segment whole = segmentOver({curve.first(), curve.last()});
  ends_ = {whole.from, whole.to};
}

void Trace::recogniseConic(double tolerance) {
  const Vec2 a = frame_.project(curve_->a);
  const Vec2 b = frame_.project(curve_->b);
  const Vec2 longer = length(a) > length(b) ? a : b;
  carrier_ = {a, b, frame_.project(curve_->origin)};
  if (std::abs(cross(a, b)) <= tolerance * length(longer)) {
    form_ = Form::Straight;
    carrier_ = {normalized(longer), {}, points_.front()};
  } else {
    const bool round = distance(b, perpendicular(a) * std::copysign(1.0, cross(a, b))) <= tolerance;
    form_ = round ? Form::Circular : Form::Elliptic;
  }
}

void Trace::recogniseFree(double tolerance) {
  const Vec2 a = furthest(points_, [&](Vec2 p) { return distance(p, points_.front()); });
  const Vec2 b = furthest(points_, [&](Vec2 p) { return distance(p, a); });
  const Vec2 along = normalized(b - a);
  const Vec2 c = furthest(points_, [&](Vec2 p) { return std::abs(cross(along, p - a)); });
  const double height = std::abs(cross(along, c - a));
  if (height <= tolerance) {
    form_ = Form::Straight;
    carrier_ = {along, {}, a};
    return;
  }
  const Vec2 ab = b - a;
  const Vec2 ac = c - a;
  const Vec2 centre = a + perpendicular(ab * dot(ac, ac) - ac * dot(ab, ab)) / (2 * cross(ab, ac));
  const double radius = distance(centre, a);
  // Any curve is near to some circle if it is shallow enough, so the fit must be good for its height too.
  const double allowed = std::min(tolerance, tolerances::projectionRoundness * height);
  const auto onCircle = [&](Vec2 p) { return std::abs(distance(p, centre) - radius) <= allowed; };
  if (std::all_of(points_.begin(), points_.end(), onCircle)) setCircle(centre, radius);
}

void Trace::setCircle(Vec2 centre, double radius) {
  form_ = Form::Circular;
  carrier_ = {{radius, 0}, {0, radius}, centre};
}

void Trace::findCusps() {
  const std::vector<double>& parameters = curve_->samples.parameters;
  Vec2 heading;
  size_t headingFrom = 0;
  for (size_t i = 0; i + 1 < points_.size(); ++i) {
    const Vec2 step = points_[i + 1] - points_[i];
    // A chord that straddles the cusp evenly has next to no length, and no direction to go by.
    if (length(step) <= length(heading) / 100) continue;
    if (dot(step, heading) < 0) {
      const auto advance = [&](double t) { return dot(at(t), heading); };
      cusps_.push_back(peakWithin(advance, {parameters[headingFrom], parameters[i + 1]}, parameters[i]));
    }
    heading = step;
    headingFrom = i;
  }
  std::sort(cusps_.begin(), cusps_.end());
}

Vec2 Trace::outlineAt(size_t chord, double fraction) const {
  if (form_ == Form::Straight) return between(ends_[0], ends_[1], fraction);
  return at(curve_->samples.parameterAt(chord, fraction));
}

bool Trace::runsAlong(const Trace& other, double tolerance) const {
  if (form_ != other.form_ || form_ == Form::Free) return false;
  if (form_ == Form::Straight) {
    const auto onLine = [&](Vec2 p) { return std::abs(cross(carrier_.x, p - carrier_.origin)) <= tolerance; };
    return onLine(other.ends_[0]) && onLine(other.ends_[1]);
  }
  if (distance(carrier_.origin, other.carrier_.origin) > tolerance) return false;
  const auto sameWidth = [&](Vec2 across) {
    const auto width = [&](const Affine2& conic) { return length(Vec2{dot(conic.x, across), dot(conic.y, across)}); };
    return std::abs(width(carrier_) - width(other.carrier_)) <= tolerance;
  };
  return sameWidth({1, 0}) && sameWidth({0, 1}) && sameWidth(normalized(Vec2{1, 1}));
}

Samples<Vec2> Trace::samplesOver(Span span) const {
  const std::vector<double>& parameters = curve_->samples.parameters;
  Samples<Vec2> samples{{span.from}, {at(span.from)}};
  for (size_t i = 0; i < parameters.size(); ++i) {
    if (parameters[i] > span.from && parameters[i] < span.to) samples.add(parameters[i], points_[i]);
  }
  samples.add(span.to, at(span.to));
  return samples;
}

Segment Trace::segmentOver(Span span) const {
  if (curve_->kind == SpaceCurve::Kind::Line) return {at(span.from), at(span.to)};
  const Samples<Vec2> samples = samplesOver(span);
  const auto along = [&](Vec2 p) { return dot(p - carrier_.origin, carrier_.x); };
  std::vector<double> values(samples.points.size());
  std::transform(samples.points.begin(), samples.points.end(), values.begin(), along);
  const Span extent = extentOf(samples.parameters, values, [&](double t, double) { return along(at(t)); });
  return {carrier_({extent.from, 0}), carrier_({extent.to, 0})};
}

Arc Trace::arcOver(Span span) const {
  const double radius = length(carrier_.x);
  if (curve_->kind == SpaceCurve::Kind::Conic) {
    const double start = angleOf(carrier_.x) + (carrier_.determinant() > 0 ? span.from : -span.to);
    return {carrier_.origin, radius, start, span.to - span.from};
  }
  const Samples<Vec2> samples = samplesOver(span);
  const auto angleNear = [&](Vec2 p, double near) {
    return near + std::remainder(angleOf(p - carrier_.origin) - near, fullTurn);
  };
  std::vector<double> angles;
  for (const Vec2 point : samples.points) angles.push_back(angleNear(point, angles.empty() ? 0 : angles.back()));
  const Span extent =
      extentOf(samples.parameters, angles, [&](double t, double near) { return angleNear(at(t), near); });
  return {carrier_.origin, radius, extent.from, std::min(extent.to - extent.from, fullTurn)};
}

Curve Trace::splineOver(Span span, double deviation) const {
  constexpr int mostHalvings = 10;
  std::vector<Vec2> poles{at(span.from)};
  // Each cubic passes through four evenly spaced points, and is halved until it also passes by those between them.
  const auto fit = [&](const auto& self, double from, double to, int halvings) -> void {
    const Vec2 a = poles.back();
    const Vec2 b = at(between(from, to, 1.0 / 3));
    const Vec2 c = at(between(from, to, 2.0 / 3));
    const Vec2 d = at(to);
    const Vec2 first = (-5 * a + 18 * b - 9 * c + 2 * d) / 6;
    const Vec2 second = (2 * a - 9 * b + 18 * c - 5 * d) / 6;
    const auto strays = [&](double t) {
      const double s = 1 - t;
      const Vec2 onCubic = s * s * s * a + 3 * s * t * (s * first + t * second) + t * t * t * d;
      const Vec2 heading = s * s * (first - a) + 2 * s * t * (second - first) + t * t * (d - second);
      // Running a little ahead of the curve or behind it is no error.
      return distanceToChord(onCubic - heading / 50, onCubic + heading / 50, at(between(from, to, t))) > deviation;
    };
    if (halvings < mostHalvings && (strays(0.5) || strays(0.13) || strays(0.87))) {
      self(self, from, (from + to) / 2, halvings + 1);
      return self(self, (from + to) / 2, to, halvings + 1);
    }
    poles.insert(poles.end(), {first, second, d});
  };
  fit(fit, span.from, span.to, 0);
  return bezierChain(std::move(poles));
}

std::vector<Curve> Trace::curvesOver(Span span, double deviation) const {
  if (form_ == Form::Straight) return {segmentOver(span)};
  if (form_ == Form::Circular) return {arcOver(span)};
  if (form_ == Form::Elliptic)
    return {transformed(EllipseArc{{}, {1, 0}, 1, span.from, span.to - span.from}, carrier_)};
  std::vector<Curve> curves;
  for (const double cusp : cusps_) {
    if (cusp <= span.from || cusp >= span.to) continue;
    curves.push_back(splineOver({span.from, cusp}, deviation));
    span.from = cusp;
  }
  curves.push_back(splineOver(span, deviation));
  return curves;
}

}  // namespace sanmen::projection
