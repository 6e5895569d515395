// Polylines: making them from curves, and finding their chords by place.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/box_tree.hpp"

namespace sanmen::projection {

/// The fraction of the way from `from` to `to`, between 0 and 1, that is nearest to `point`.
template <class Vec>
double nearestFraction(Vec from, Vec to, Vec point) {
  const Vec along = to - from;
  const double squared = dot(along, along);
  return squared > 0 ? std::clamp(dot(point - from, along) / squared, 0.0, 1.0) : 0;
}

template <class Value>
Value between(Value from, Value to, double fraction) {
  return from + (to - from) * fraction;
}

template <class Vec>
double distanceToChord(Vec from, Vec to, Vec point) {
  return distance(between(from, to, nearestFraction(from, to, point)), point);
}

inline Box2 boxAround(Vec2 a, Vec2 b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

/// The fractions along the chords ab and cd at which they cross; none if they are parallel or apart.
std::optional<Vec2> crossingOf(Vec2 a, Vec2 b, Vec2 c, Vec2 d);

/// Points of a curve with their rising parameters.
template <class Vec>
struct Samples {
  std::vector<double> parameters;
  std::vector<Vec> points;

  void add(double t, Vec point) {
    parameters.push_back(t);
    points.push_back(point);
  }
  double parameterAt(size_t chord, double fraction) const {
    return between(parameters[chord], parameters[chord + 1], fraction);
  }
};

/// Samples `curve` over `spans` even spans, halving each until its chords stay within `deviation`.
template <class Function>
auto sampled(const Function& curve, double from, double to, int spans, double deviation) {
  using Vec = decltype(curve(from));
  constexpr int mostHalvings = 10;
  Samples<Vec> samples;
  const auto reach = [&](const auto& self, double t, Vec point, int halvings) -> void {
    const double middle = (samples.parameters.back() + t) / 2;
    const Vec atMiddle = curve(middle);
    if (halvings == mostHalvings || !(distanceToChord(samples.points.back(), point, atMiddle) > deviation)) {
      return samples.add(t, point);
    }
    self(self, middle, atMiddle, halvings + 1);
    self(self, t, point, halvings + 1);
  };
  samples.add(from, curve(from));
  for (int i = 1; i <= spans; ++i) {
    const double t = i == spans ? to : between(from, to, static_cast<double>(i) / spans);
    reach(reach, t, curve(t), 0);
  }
  return samples;
}

/// The argument between `low` and `high` at which `function`, of opposite signs there, is zero.
template <class Function>
double rootBetween(const Function& function, double low, double high) {
  constexpr int mostSteps = 40;
  const double precision = 1e-11 * std::abs(high - low);
  double atLow = function(low);
  double atHigh = function(high);
  // Regula falsi, Illinois variant: `high` is always the latest guess.
  for (int step = 0; step < mostSteps && atLow * atHigh < 0; ++step) {
    const double guess = (low * atHigh - high * atLow) / (atHigh - atLow);
    if (std::abs(guess - high) <= precision) return guess;
    const double value = function(guess);
    if (value * atHigh < 0) {
      low = high;
      atLow = atHigh;
    } else {
      atLow /= 2;
    }
    high = guess;
    atHigh = value;
  }
  return std::abs(atLow) < std::abs(atHigh) ? low : high;
}

/// One chord of one of a set of polylines.
struct Chord {
  size_t line, index;
  Vec2 from, to;
};

/// Finds chords by place. It refers to the polylines' points, which must outlive it.
class ChordIndex {
 public:
  ChordIndex() = default;
  explicit ChordIndex(std::vector<std::span<const Vec2>> lines);

  /// Calls `stop(chord)` for the chords whose boxes meet `box`, until it returns true. Says whether it did.
  template <class Stop>
  bool anyIn(const Box2& box, const Stop& stop) const {
    return tree_.any(box, [&](size_t item) {
      const Run run = runs_[item];
      const std::span<const Vec2> points = lines_[run.line];
      for (size_t i = run.first; i < run.last; ++i) {
        if (box.overlaps(boxAround(points[i], points[i + 1])) && stop(Chord{run.line, i, points[i], points[i + 1]})) {
          return true;
        }
      }
      return false;
    });
  }

  template <class Visit>
  void forEachIn(const Box2& box, const Visit& visit) const {
    anyIn(box, [&](const Chord& chord) {
      visit(chord);
      return false;
    });
  }

  /// Whether `point` is inside the polylines by the even-odd rule. Together they must form closed loops.
  bool encloses(Vec2 point) const;
  Box2 bounds() const { return tree_.bounds(); }

 private:
  struct Run {
    size_t line, first, last;
  };
  std::vector<std::span<const Vec2>> lines_;
  std::vector<Run> runs_;
  BoxTree2 tree_;
};

}  // namespace sanmen::projection
