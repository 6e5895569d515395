// Takes from each chord of a stroke exactly what lies near some chord of the set, so that no gap is too small to find.
#include "core/proof/coverage.hpp"

namespace sanmen::proof {
namespace {

using projection::Chord;
using projection::Span;

constexpr size_t ellipseKind = 2;
constexpr size_t splineKind = 3;
static_assert(std::is_same_v<std::variant_alternative_t<ellipseKind, Curve>, EllipseArc>);
static_assert(std::is_same_v<std::variant_alternative_t<splineKind, Curve>, Spline>);

bool mayBeApproximated(size_t a, size_t b) {
  return a == splineKind || b == splineKind || (a == ellipseKind) != (b == ellipseKind);
}

/// The t for which `low` <= `start` + t `rate` <= `high`. An empty span has its ends the wrong way round.
Span within(double start, double rate, double low, double high) {
  if (rate == 0) return start >= low && start <= high ? Span{-infinity, infinity} : Span{infinity, -infinity};
  const double a = (low - start) / rate;
  const double b = (high - start) / rate;
  return {std::min(a, b), std::max(a, b)};
}

/// The t for which `from` + t `step` is within `reach` of the chord: one span, as that neighbourhood is convex.
Span nearChord(Vec2 from, Vec2 step, const Chord& chord, double reach) {
  Span near{infinity, -infinity};
  const auto add = [&](Span span) {
    if (span.from <= span.to) near = {std::min(near.from, span.from), std::max(near.to, span.to)};
  };
  const double squared = dot(step, step);
  for (const Vec2 end : {chord.from, chord.to}) {
    const double aside = cross(step, end - from);
    const double half = reach * reach * squared - aside * aside;
    const double middle = dot(end - from, step);
    if (half >= 0) add({(middle - std::sqrt(half)) / squared, (middle + std::sqrt(half)) / squared});
  }
  if (chord.from == chord.to) return near;
  const Vec2 along = normalized(chord.to - chord.from);
  const Span beside = within(dot(from - chord.from, along), dot(step, along), 0, distance(chord.from, chord.to));
  const Span across = within(cross(along, from - chord.from), cross(along, step), -reach, reach);
  add({std::max(beside.from, across.from), std::min(beside.to, across.to)});
  return near;
}

}  // namespace

FlatStroke flatStrokeOf(const Stroke& stroke, double deviation) {
  return {flatten(stroke.curve, deviation), stroke.curve.index(), stroke.hidden};
}

Coverage::Coverage(std::vector<FlatStroke> strokes, Nearness nearness)
    : strokes_(std::move(strokes)), nearness_(nearness) {
  std::vector<std::span<const Vec2>> lines;
  lines.reserve(strokes_.size());
  for (const FlatStroke& stroke : strokes_) lines.emplace_back(stroke.points);
  index_ = projection::ChordIndex(std::move(lines));
}

std::vector<Span> Coverage::uncovered(const FlatStroke& stroke, const std::vector<Span>& spans, Among among) const {
  std::vector<Span> covered;
  for (const Span span : spans) {
    for (auto i = static_cast<size_t>(span.from); static_cast<double>(i) < span.to; ++i) {
      const Vec2 from = stroke.points[i];
      const Vec2 to = stroke.points[i + 1];
      const auto offset = static_cast<double>(i);
      const size_t before = covered.size();
      const auto coversAll = [&](const Chord& chord) {
        const FlatStroke& other = strokes_[chord.line];
        if (among != Among::All && other.hidden != (among == Among::Hidden)) return false;
        const double reach = mayBeApproximated(stroke.kind, other.kind) ? nearness_.approximated : nearness_.exact;
        const Span near = nearChord(from, to - from, chord, reach);
        if (!(near.from <= near.to && near.from < 1 && near.to > 0)) return false;
        covered.push_back({offset + std::max(near.from, 0.0), offset + std::min(near.to, 1.0)});
        return near.from <= 0 && near.to >= 1;
      };
      if (from == to || index_.anyIn(projection::boxAround(from, to).grown(nearness_.approximated), coversAll)) {
        covered.resize(before);
        covered.push_back({offset, offset + 1});
      }
    }
  }
  return without(spans, unionOf(std::move(covered)));
}

}  // namespace sanmen::proof
