// Evaluates, bounds, maps and trims curves in the plane.
#include "core/curve.hpp"

#include "core/spline.hpp"

namespace sanmen {
namespace {

constexpr int maxChordsPerArc = 1 << 16;

/// An arc of a circle or ellipse as centre + u cos a + v sin a.
struct Conic {
  Vec2 centre, u, v;
  double start, sweep;
  Vec2 at(double angle) const { return centre + u * std::cos(angle) + v * std::sin(angle); }
};

Conic conicOf(const Curve& curve) {
  if (const auto* arc = std::get_if<Arc>(&curve)) {
    return {arc->centre, {arc->radius, 0}, {0, arc->radius}, arc->start, arc->sweep};
  }
  const auto& ellipse = std::get<EllipseArc>(curve);
  return {ellipse.centre, ellipse.major, perpendicular(ellipse.major) * ellipse.ratio, ellipse.start, ellipse.sweep};
}

/// The t at which an arc passes `angle`; above 1 where it does not.
double parameterOfAngle(const Conic& conic, double angle) {
  double turned = std::fmod(conic.sweep < 0 ? conic.start - angle : angle - conic.start, fullTurn);
  if (turned < 0) turned += fullTurn;
  return conic.sweep == 0 ? infinity : turned / std::abs(conic.sweep);
}

Curve mappedConic(const Conic& conic, const Affine2& map, bool keepCircle) {
  const Vec2 centre = map(conic.centre);
  const Vec2 u = map.linear(conic.u);
  const Vec2 v = map.linear(conic.v);
  const double sense = cross(u, v) < 0 ? -1 : 1;
  const double rounding = 1e-12 * (dot(u, u) + dot(v, v));
  const bool square = std::abs(dot(u, v)) <= rounding;
  if (keepCircle && square && std::abs(dot(u, u) - dot(v, v)) <= rounding) {
    return Arc{centre, length(u), angleOf(u) + sense * conic.start, sense * conic.sweep};
  }
  // The principal axes lie at the parameter where the radius is longest.
  const double shift = square && dot(u, u) >= dot(v, v) ? 0 : std::atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const Vec2 major = u * std::cos(shift) + v * std::sin(shift);
  const double ratio = major == Vec2{} ? 1 : std::abs(cross(u, v)) / dot(major, major);
  return EllipseArc{centre, major, ratio, sense * (conic.start - shift), sense * conic.sweep};
}

/// The t between `low` and `high` at which the distance to `point` stops falling, by regula falsi (Illinois).
template <class Slope>
double refineMinimum(const Slope& slope, double low, double high, double atLow, double atHigh) {
  double t = low;
  int lastSide = 0;
  for (int step = 0; step < 60 && high - low > 1e-15; ++step) {
    const double previous = t;
    t = (low * atHigh - high * atLow) / (atHigh - atLow);
    const double value = slope(t);
    if (value == 0 || (step > 0 && std::abs(t - previous) < 1e-15)) break;
    const int side = value < 0 ? -1 : 1;
    if (side == lastSide) (side < 0 ? atHigh : atLow) /= 2;
    (side < 0 ? low : high) = t;
    (side < 0 ? atLow : atHigh) = value;
    lastSide = side;
  }
  return t;
}

/// Finds the nearest of some samples, and of the minima that lie between neighbouring ones.
class NearestSearch {
 public:
  NearestSearch(const Curve& curve, Vec2 point) : curve_(curve), point_(point) {}

  double among(const std::vector<double>& samples) {
    std::vector<Vec2> offsets(samples.size());
    for (size_t i = 0; i < samples.size(); ++i) offsets[i] = consider(samples[i]);
    const auto chord = [&](size_t i) { return i > 0 && i < samples.size() ? distance(offsets[i - 1], offsets[i]) : 0; };
    for (size_t i = 1; i < samples.size(); ++i) {
      // Round a hairpin the curve reaches further than its own chord, but not than the neighbouring ones.
      const double reach = std::max({chord(i - 1), chord(i), chord(i + 1)});
      if (std::min(length(offsets[i - 1]), length(offsets[i])) - reach > bestDistance_) continue;
      // Tangents are taken just inside, as the curve may have a corner at a sample.
      const double inset = (samples[i] - samples[i - 1]) * 1e-11;
      searchBetween(stationAt(samples[i - 1] + inset, offsets[i - 1]), stationAt(samples[i] - inset, offsets[i]), 0);
    }
    return best_;
  }

 private:
  struct Station {
    double t;
    Vec2 offset, tangent;
  };

  Station stationAt(double t, Vec2 offset) const { return {t, offset, derivativeAt(curve_, t)}; }

  Vec2 consider(double t) {
    const Vec2 offset = pointAt(curve_, t) - point_;
    if (length(offset) < bestDistance_) {
      best_ = t;
      bestDistance_ = length(offset);
    }
    return offset;
  }

  /// A stretch that bends much may hold two minima, so it is halved first.
  void searchBetween(const Station& low, const Station& high, int depth) {
    constexpr int deepest = 10;
    constexpr double cosineOfLittleBend = 0.9;
    if (depth < deepest &&
        dot(low.tangent, high.tangent) < cosineOfLittleBend * length(low.tangent) * length(high.tangent)) {
      const double t = (low.t + high.t) / 2;
      const Station middle = stationAt(t, consider(t));
      searchBetween(low, middle, depth + 1);
      searchBetween(middle, high, depth + 1);
      return;
    }
    const double atLow = dot(low.offset, low.tangent);
    const double atHigh = dot(high.offset, high.tangent);
    const auto slope = [&](double t) { return dot(pointAt(curve_, t) - point_, derivativeAt(curve_, t)); };
    if (atLow < 0 && atHigh > 0) consider(refineMinimum(slope, low.t, high.t, atLow, atHigh));
  }

  const Curve& curve_;
  Vec2 point_;
  double best_ = 0, bestDistance_ = infinity;
};

std::vector<double> evenSteps(int count) {
  std::vector<double> steps(count + 1);
  for (int i = 0; i <= count; ++i) steps[i] = static_cast<double>(i) / count;
  return steps;
}

}  // namespace

Vec2 pointAt(const Curve& curve, double t) {
  if (const auto* line = std::get_if<Segment>(&curve)) {
    return t == 1 ? line->to : line->from + (line->to - line->from) * t;
  }
  if (const auto* spline = std::get_if<Spline>(&curve)) return evaluateSpline(*spline, t).point;
  const Conic conic = conicOf(curve);
  return conic.at(conic.start + conic.sweep * t);
}

Vec2 derivativeAt(const Curve& curve, double t) {
  if (const auto* line = std::get_if<Segment>(&curve)) return line->to - line->from;
  if (const auto* spline = std::get_if<Spline>(&curve)) return evaluateSpline(*spline, t).derivative;
  const Conic conic = conicOf(curve);
  const double angle = conic.start + conic.sweep * t;
  return (conic.v * std::cos(angle) - conic.u * std::sin(angle)) * conic.sweep;
}

std::vector<double> flatteningParameters(const Curve& curve, double deviation) {
  if (std::holds_alternative<Segment>(curve)) return {0, 1};
  if (const auto* spline = std::get_if<Spline>(&curve)) return splineChordParameters(*spline, deviation);
  const Conic conic = conicOf(curve);
  const double radius = std::max(length(conic.u), length(conic.v));
  // A chord over the angle a strays by at most radius a² / 8.
  const double chords = std::abs(conic.sweep) / std::min(pi / 2, std::sqrt(8 * deviation / radius));
  return evenSteps(chords < maxChordsPerArc ? std::max(1, static_cast<int>(std::ceil(chords))) : maxChordsPerArc);
}

std::vector<Vec2> flatten(const Curve& curve, double deviation) {
  const std::vector<double> parameters = flatteningParameters(curve, deviation);
  std::vector<Vec2> points;
  points.reserve(parameters.size());
  for (const double t : parameters) points.push_back(pointAt(curve, t));
  return points;
}

Box2 boundsOf(const Curve& curve) {
  if (const auto* spline = std::get_if<Spline>(&curve)) return splineBounds(*spline);
  Box2 box;
  box.add(pointAt(curve, 0));
  box.add(pointAt(curve, 1));
  if (std::holds_alternative<Segment>(curve)) return box;
  const Conic conic = conicOf(curve);
  for (int axis = 0; axis < 2; ++axis) {
    const double angle = std::atan2(conic.v[axis], conic.u[axis]);
    const double reach = length(Vec2{conic.u[axis], conic.v[axis]});
    if (parameterOfAngle(conic, angle) <= 1) box.high[axis] = conic.centre[axis] + reach;
    if (parameterOfAngle(conic, angle + pi) <= 1) box.low[axis] = conic.centre[axis] - reach;
  }
  return box;
}

Curve transformed(const Curve& curve, const Affine2& map) {
  if (const auto* line = std::get_if<Segment>(&curve)) return Segment{map(line->from), map(line->to)};
  if (const auto* spline = std::get_if<Spline>(&curve)) {
    Spline image = *spline;
    for (Vec2& pole : image.poles) pole = map(pole);
    return image;
  }
  return mappedConic(conicOf(curve), map, std::holds_alternative<Arc>(curve));
}

Curve trimmed(const Curve& curve, double from, double to) {
  if (std::holds_alternative<Segment>(curve)) return Segment{pointAt(curve, from), pointAt(curve, to)};
  if (const auto* spline = std::get_if<Spline>(&curve)) return trimmedSpline(*spline, from, to);
  const auto trim = [&](auto arc) {
    arc.start += arc.sweep * from;
    arc.sweep *= to - from;
    return Curve{arc};
  };
  return std::holds_alternative<Arc>(curve) ? trim(std::get<Arc>(curve)) : trim(std::get<EllipseArc>(curve));
}

double nearestParameter(const Curve& curve, Vec2 point) {
  if (const auto* line = std::get_if<Segment>(&curve)) {
    const Vec2 along = line->to - line->from;
    return along == Vec2{} ? 0 : std::clamp(dot(point - line->from, along) / dot(along, along), 0.0, 1.0);
  }
  if (const auto* spline = std::get_if<Spline>(&curve))
    return NearestSearch(curve, point).among(splineSamples(*spline));
  const Conic conic = conicOf(curve);
  if (std::holds_alternative<Arc>(curve)) {
    const double t = parameterOfAngle(conic, angleOf(point - conic.centre));
    if (t <= 1) return t;
    return distance(pointAt(curve, 0), point) <= distance(pointAt(curve, 1), point) ? 0 : 1;
  }
  // Within a quadrant of an ellipse the distance has one minimum at most, so its apexes are among the samples.
  std::vector<double> samples = evenSteps(2 + static_cast<int>(std::min(std::abs(conic.sweep), fullTurn) * 2));
  for (int apex = 0; apex < 4; ++apex) {
    if (const double t = parameterOfAngle(conic, apex * pi / 2); t < 1) samples.push_back(t);
  }
  std::sort(samples.begin(), samples.end());
  return NearestSearch(curve, point).among(samples);
}

}  // namespace sanmen
