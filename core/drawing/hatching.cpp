// Clips hatch lines by sorting their crossings with the outline's sides.
#include "core/drawing/hatching.hpp"

#include <numeric>

#include "core/limits.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

std::vector<Segment> sidesOf(const std::vector<std::vector<Curve>>& loops, double& budget) {
  std::vector<Segment> sides;
  for (const std::vector<Curve>& loop : loops) {
    if (loop.empty()) continue;
    Vec2 previous = pointAt(loop.back(), 1);
    for (const Curve& curve : loop) {
      if (budget < 0) return sides;
      for (const Vec2 point : flatten(curve, boundsOf(curve).diagonal() * tolerances::drawnCurveShare)) {
        if (point != previous) sides.push_back({previous, point});
        previous = point;
        budget -= 1;
      }
    }
  }
  return sides;
}

/// Line n of a family is start(n) + s along.
class Family {
 public:
  Family(const HatchLines& lines, double& budget)
      : lines_(lines),
        along_(unitAt(lines.angle)),
        spacing_(cross(along_, lines.offset)),
        period_(std::accumulate(lines.pattern.begin(), lines.pattern.end(), 0.0)),
        budget_(budget) {}

  std::vector<Segment> clip(const std::vector<Segment>& sides) {
    std::vector<std::pair<double, double>> crossings;  // n and s
    for (const Segment& side : sides) {
      const double from = cross(along_, side.from - lines_.origin) / spacing_;
      const double to = cross(along_, side.to - lines_.origin) / spacing_;
      const double first = std::ceil(std::min(from, to));
      const double count = std::ceil(std::max(from, to)) - first;
      if (!spend(count + 0.1)) return {};
      for (int i = 0; i < count; ++i) {
        const double n = first + i;
        const Vec2 point = side.from + (side.to - side.from) * ((n - from) / (to - from));
        crossings.emplace_back(n, dot(point - start(n), along_));
      }
    }
    std::sort(crossings.begin(), crossings.end());
    for (size_t i = 0; i + 1 < crossings.size() && budget_ >= 0; i += 2) {
      addDashes(start(crossings[i].first), crossings[i].second, crossings[i + 1].second);
    }
    return std::move(segments_);
  }

 private:
  Vec2 start(double n) const { return lines_.origin + lines_.offset * n; }

  /// Work that does not fit, or is not a number, ends the hatch.
  bool spend(double work) {
    budget_ = work <= budget_ ? budget_ - work : -1;
    return budget_ >= 0;
  }

  void addDashes(Vec2 base, double from, double to) {
    if (period_ <= 0) {
      if (to > from) segments_.push_back({base + along_ * from, base + along_ * to});
      return;
    }
    const double first = std::floor(from / period_);
    const double repeats = std::ceil(to / period_) - first;
    if (!spend(repeats * static_cast<double>(lines_.pattern.size()))) return;
    for (int repeat = 0; repeat < repeats; ++repeat) {
      double at = (first + repeat) * period_;
      for (size_t i = 0; i < lines_.pattern.size(); at += lines_.pattern[i++]) {
        const double low = std::max(at, from);
        const double high = std::min(at + lines_.pattern[i], to);
        if (i % 2 == 0 && low <= high) segments_.push_back({base + along_ * low, base + along_ * high});
      }
    }
  }

  const HatchLines& lines_;
  Vec2 along_;
  double spacing_, period_;
  double& budget_;
  std::vector<Segment> segments_;
};

}  // namespace

std::optional<std::vector<std::vector<Segment>>> hatchSegments(const std::vector<HatchLines>& families,
                                                               const std::vector<std::vector<Curve>>& loops,
                                                               double& budget) {
  const double allowed = std::min(budget, static_cast<double>(limits::hatchCrossings));
  double left = allowed;
  const std::vector<Segment> sides = sidesOf(loops, left);
  std::vector<std::vector<Segment>> segments;
  for (size_t i = 0; i < families.size() && left >= 0; ++i) segments.push_back(Family(families[i], left).clip(sides));
  budget -= allowed - left;
  return left >= 0 ? std::optional(std::move(segments)) : std::nullopt;
}

}  // namespace sanmen
