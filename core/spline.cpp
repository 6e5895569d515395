// Works on NURBS curves through their blossoms, which give points, Bézier pieces and trimmed poles alike.
// Poles are homogeneous: (x w, y w, w).
#include "core/spline.hpp"

#include <array>

namespace sanmen {
namespace {

constexpr int maxHalvings = 12;

using Poles = std::vector<Vec3>;

Vec2 projected(Vec3 p) { return {p.x / p.z, p.y / p.z}; }
Vec3 mixed(Vec3 a, Vec3 b, double share) { return a * (1 - share) + b * share; }
double firstKnot(const Spline& spline) { return spline.knots[spline.degree]; }
double lastKnot(const Spline& spline) { return spline.knots[spline.poles.size()]; }
double knotAt(const Spline& spline, double t) { return firstKnot(spline) * (1 - t) + lastKnot(spline) * t; }

/// The k of the knot interval [k, k + 1) that holds `u`; never an empty one.
size_t spanAt(const Spline& spline, double u) {
  const auto first = spline.knots.begin() + spline.degree + 1;
  const auto last = spline.knots.begin() + std::ssize(spline.poles);
  const auto above =
      u < *last ? std::upper_bound(first, last, std::max(u, firstKnot(spline))) : std::lower_bound(first, last, *last);
  return above - spline.knots.begin() - 1;
}

/// De Boor's scheme but for its last step, with `argument(i)` at step i.
template <class Argument>
std::array<Vec3, 2> lastPair(const Spline& spline, size_t span, const Argument& argument) {
  const size_t degree = spline.degree;
  const size_t first = span - degree;
  std::array<std::array<double, 3>, maxSplineDegree + 1> row;  // NOLINT(*-member-init): zeroing doubles the cost.
  for (size_t i = 0; i <= degree; ++i) {
    const double weight = spline.weights.empty() ? 1 : spline.weights[first + i];
    row[i] = {spline.poles[first + i].x * weight, spline.poles[first + i].y * weight, weight};
  }
  for (size_t step = 1; step < degree; ++step) {
    const double u = argument(step - 1);
    for (size_t i = degree; i >= step; --i) {
      const double low = spline.knots[first + i];
      const double share = (u - low) / (spline.knots[span + i + 1 - step] - low);
      for (size_t c = 0; c < 3; ++c) row[i][c] = row[i - 1][c] * (1 - share) + row[i][c] * share;
    }
  }
  const auto pole = [&](size_t i) { return Vec3{row[i][0], row[i][1], row[i][2]}; };
  return {pole(degree - 1), pole(degree)};
}

template <class Argument>
Vec3 blossom(const Spline& spline, size_t span, const Argument& argument) {
  const auto [a, b] = lastPair(spline, span, argument);
  const double low = spline.knots[span];
  return mixed(a, b, (argument(spline.degree - 1) - low) / (spline.knots[span + 1] - low));
}

/// Calls `use(poles, from, to)` for each Bézier piece, with its range of t.
template <class Use>
void forEachPiece(const Spline& spline, const Use& use) {
  const size_t degree = spline.degree;
  const double range = lastKnot(spline) - firstKnot(spline);
  Poles poles(degree + 1);
  for (size_t span = degree; span < spline.poles.size(); ++span) {
    const double low = spline.knots[span];
    const double high = spline.knots[span + 1];
    if (low == high) continue;
    for (size_t i = 0; i <= degree; ++i) {
      poles[i] = blossom(spline, span, [&](size_t step) { return step < i ? high : low; });
    }
    use(poles, (low - firstKnot(spline)) / range, (high - firstKnot(spline)) / range);
  }
}

/// Halves a piece until `accept(poles, to, mustAccept)` takes it.
template <class Accept>
void subdivide(const Poles& poles, double from, double to, int halvingsLeft, const Accept& accept) {
  if (accept(poles, to, halvingsLeft == 0)) return;
  Poles left(poles.size());
  Poles right = poles;
  for (size_t step = 0; step < poles.size(); ++step) {
    left[step] = right[0];
    for (size_t i = 0; i + step + 1 < poles.size(); ++i) right[i] = mixed(right[i], right[i + 1], 0.5);
  }
  subdivide(left, from, (from + to) / 2, halvingsLeft - 1, accept);
  subdivide(right, (from + to) / 2, to, halvingsLeft - 1, accept);
}

/// The cubic with the same ends and end derivatives.
std::array<Vec2, 4> cubicLike(const Poles& poles) {
  const size_t degree = poles.size() - 1;
  const auto handle = [&](Vec3 end, Vec3 next) {
    return projected(end) + (projected(next) - projected(end)) * (static_cast<double>(degree) / 3 * next.z / end.z);
  };
  return {projected(poles[0]), handle(poles[0], poles[1]), handle(poles[degree], poles[degree - 1]),
          projected(poles[degree])};
}

Vec2 bezierPoint(Poles poles, double t) {
  for (size_t count = poles.size() - 1; count > 0; --count) {
    for (size_t i = 0; i < count; ++i) poles[i] = mixed(poles[i], poles[i + 1], t);
  }
  return projected(poles[0]);
}

}  // namespace

std::string faultOf(const Spline& spline) {
  if (spline.degree < 1 || spline.degree > maxSplineDegree) {
    return "its degree is not between 1 and " + std::to_string(maxSplineDegree);
  }
  if (std::ssize(spline.poles) <= spline.degree) return "it has too few control points for its degree";
  if (spline.knots.size() != spline.poles.size() + spline.degree + 1) {
    return "it has " + std::to_string(spline.knots.size()) + " knots where its control points need " +
           std::to_string(spline.poles.size() + spline.degree + 1);
  }
  if (!std::is_sorted(spline.knots.begin(), spline.knots.end())) return "its knots do not rise";
  if (!(lastKnot(spline) - firstKnot(spline) > 1e-100)) return "its knots span nothing";
  if (!spline.weights.empty() && spline.weights.size() != spline.poles.size()) {
    return "its weights and control points differ in number";
  }
  const bool positive = std::all_of(spline.weights.begin(), spline.weights.end(), [](double w) { return w > 1e-100; });
  return positive ? "" : "a weight is not positive";
}

SplinePoint evaluateSpline(const Spline& spline, double t) {
  const double u = knotAt(spline, t);
  const size_t span = spanAt(spline, u);
  const auto [a, b] = lastPair(spline, span, [u](size_t) { return u; });
  const double width = spline.knots[span + 1] - spline.knots[span];
  const Vec3 value = mixed(a, b, (u - spline.knots[span]) / width);
  const Vec3 rate = (b - a) * (spline.degree * (lastKnot(spline) - firstKnot(spline)) / width);
  const Vec2 point = projected(value);
  return {point, (Vec2{rate.x, rate.y} - point * rate.z) / value.z};
}

std::vector<double> splineChordParameters(const Spline& spline, double deviation) {
  std::vector<double> parameters{0};
  const auto accept = [&](const Poles& poles, double to, bool must) {
    const Curve chord = Segment{projected(poles.front()), projected(poles.back())};
    for (size_t i = 1; i + 1 < poles.size() && !must; ++i) {
      const Vec2 pole = projected(poles[i]);
      if (distance(pole, pointAt(chord, nearestParameter(chord, pole))) > deviation) return false;
    }
    if (to > parameters.back()) parameters.push_back(to);
    return true;
  };
  forEachPiece(spline,
               [&](const Poles& poles, double from, double to) { subdivide(poles, from, to, maxHalvings, accept); });
  return parameters;
}

std::vector<double> splineSamples(const Spline& spline) {
  const int steps = 2 * spline.degree - 1 + (spline.poles.size() < 8 ? 4 * (spline.degree - 1) : 0);
  const double range = lastKnot(spline) - firstKnot(spline);
  std::vector<double> samples;
  for (size_t span = spline.degree; span < spline.poles.size(); ++span) {
    const double width = spline.knots[span + 1] - spline.knots[span];
    for (int i = 0; i < steps && width > 0; ++i) {
      samples.push_back((spline.knots[span] - firstKnot(spline) + width * i / steps) / range);
    }
  }
  samples.push_back(1);
  return samples;
}

Box2 splineBounds(const Spline& spline) {
  Box2 hull;
  for (const Vec2 pole : spline.poles) hull.add(pole);
  const double rounding = 1e-13 * (hull.diagonal() + length(hull.centre()));
  Box2 box;
  box.add(evaluateSpline(spline, 1).point);
  const auto accept = [&](const Poles& poles, double, bool must) {
    box.add(projected(poles.front()));
    box.add(projected(poles.back()));
    const Box2 known = box.grown(rounding);
    return must || std::none_of(poles.begin(), poles.end(), [&](Vec3 pole) {
             const Vec2 p = projected(pole);
             return p.x < known.low.x || p.x > known.high.x || p.y < known.low.y || p.y > known.high.y;
           });
  };
  forEachPiece(
      spline, [&](const Poles& poles, double from, double to) { subdivide(poles, from, to, 2 * maxHalvings, accept); });
  return box;
}

Spline trimmedSpline(const Spline& spline, double from, double to) {
  const size_t degree = spline.degree;
  const double low = knotAt(spline, from);
  const double high = std::max(knotAt(spline, to), std::nextafter(low, infinity));
  const size_t firstSpan = spanAt(spline, low);
  Spline part{spline.degree};
  part.knots.assign(degree + 1, low);
  for (size_t k = firstSpan + 1; k < spline.poles.size() && spline.knots[k] < std::min(high, lastKnot(spline)); ++k) {
    part.knots.push_back(spline.knots[k]);
  }
  const size_t count = part.knots.size();
  part.knots.insert(part.knots.end(), degree + 1, high);
  for (size_t i = 0; i < count; ++i) {
    // Any span under the pole's basis function gives the same blossom; the widest is the best conditioned.
    size_t span = firstSpan + std::max(i, degree) - degree;
    const auto width = [&](size_t k) { return spline.knots[k + 1] - spline.knots[k]; };
    for (size_t k = span + 1; k <= firstSpan + std::min(i, count - 1 - degree); ++k) {
      if (width(k) > width(span)) span = k;
    }
    if (width(span) == 0) span = spanAt(spline, spline.knots[span]);
    const Vec3 pole = blossom(spline, span, [&](size_t step) { return part.knots[i + 1 + step]; });
    part.poles.push_back(projected(pole));
    if (!spline.weights.empty()) part.weights.push_back(pole.z);
  }
  return part;
}

Spline bezierChain(std::vector<Vec2> poles) {
  Spline chain{3, std::move(poles), {0}};
  for (size_t piece = 0; piece * 3 < chain.poles.size(); ++piece) {
    chain.knots.insert(chain.knots.end(), 3, static_cast<double>(piece));
  }
  chain.knots.push_back(chain.knots.back());
  return chain;
}

std::vector<Vec2> cubicBezierPoles(const Spline& spline, double deviation) {
  std::vector<Vec2> chain{evaluateSpline(spline, 0).point};
  const auto accept = [&](const Poles& poles, double, bool must) {
    const std::array<Vec2, 4> cubic = cubicLike(poles);
    if (!must) {
      Poles homogeneous;
      for (const Vec2 pole : cubic) homogeneous.push_back({pole.x, pole.y, 1});
      for (const double t : {0.15, 0.3, 0.5, 0.7, 0.85}) {
        if (distance(bezierPoint(poles, t), bezierPoint(homogeneous, t)) > deviation / 2) return false;
      }
    }
    chain.insert(chain.end(), cubic.begin() + 1, cubic.end());
    return true;
  };
  forEachPiece(spline, [&](const Poles& poles, double from, double to) {
    subdivide(poles, from, to, isPiecewiseCubic(spline) ? 0 : maxHalvings / 2 + 2, accept);
  });
  return chain;
}

Spline splineThrough(const std::vector<Vec2>& points, Vec2 startTangent, Vec2 endTangent) {
  // The derivative at each point, from the tridiagonal system of a curve with continuous curvature.
  const size_t last = points.size() - 1;
  const auto chord = [&](size_t i) { return std::max(distance(points[i], points[i + 1]), 1e-12); };
  const auto slope = [&](size_t i) { return (points[i + 1] - points[i]) / chord(i); };
  std::vector<double> upper(last + 1);
  std::vector<Vec2> derivatives(last + 1);
  upper[0] = startTangent == Vec2{} ? 0.5 : 0;
  derivatives[0] = startTangent == Vec2{} ? slope(0) * 1.5 : normalized(startTangent);
  for (size_t i = 1; i < last; ++i) {
    const double pivot = 2 * (chord(i - 1) + chord(i)) - chord(i) * upper[i - 1];
    upper[i] = chord(i - 1) / pivot;
    derivatives[i] = ((slope(i - 1) * chord(i) + slope(i) * chord(i - 1)) * 3 - derivatives[i - 1] * chord(i)) / pivot;
  }
  derivatives[last] = endTangent == Vec2{} ? (slope(last - 1) * 3 - derivatives[last - 1]) / (2 - upper[last - 1])
                                           : normalized(endTangent);
  for (size_t i = last; i-- > 0;) derivatives[i] = derivatives[i] - derivatives[i + 1] * upper[i];

  Spline spline{3, {points[0], points[0] + derivatives[0] * (chord(0) / 3)}, {0, 0, 0, 0}};
  for (size_t i = 1; i < last; ++i) {
    const Vec2 first = points[i - 1] + derivatives[i - 1] * (chord(i - 1) / 3);
    const Vec2 second = points[i] - derivatives[i] * (chord(i - 1) / 3);
    spline.poles.push_back(second + (second - first) * (chord(i) / chord(i - 1)));
    spline.knots.push_back(spline.knots.back() + chord(i - 1));
  }
  spline.poles.push_back(points[last] - derivatives[last] * (chord(last - 1) / 3));
  spline.poles.push_back(points[last]);
  const double end = spline.knots.back() + chord(last - 1);
  spline.knots.insert(spline.knots.end(), 4, end);
  return spline;
}

}  // namespace sanmen
