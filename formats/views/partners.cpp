// Checks that each typed vertex has a partner in the views that share one of its coordinates.
#include "formats/views/partners.hpp"

#include <fmt/core.h>

#include "core/tolerances.hpp"

namespace sanmen::typed {
namespace {

constexpr size_t mostReported = 100;

/// Where the view's corners, and the ends and extremes of its arcs, lie along `direction` of the model; sorted.
std::vector<double> levelsOf(const TypedView& view, Vec3 direction) {
  const Vec2 along = frameOf(view.side).project(direction);
  std::vector<double> levels;
  for (const Stroke& stroke : view.strokes) {
    const Box2 box = boundsOf(stroke.curve);
    for (const Vec2 point : {box.low, box.high, pointAt(stroke.curve, 0), pointAt(stroke.curve, 1)})
      levels.push_back(dot(point, along));
  }
  std::ranges::sort(levels);
  return levels;
}

double nearestOf(const std::vector<double>& levels, double value) {
  const auto above = std::ranges::lower_bound(levels, value);
  if (above == levels.begin()) return *above;
  return above == levels.end() || value - above[-1] < *above - value ? above[-1] : *above;
}

/// What to add to `own` levels to get `others`. A slip may be at either end, so each end is tried, and no shift.
double offsetBetween(const std::vector<double>& own, const std::vector<double>& others, double tolerance) {
  const std::array offsets{0.0, others.front() - own.front(), others.back() - own.back()};
  return *std::ranges::max_element(offsets, {}, [&](double offset) {
    return std::ranges::count_if(
        own, [&](double level) { return std::abs(nearestOf(others, level + offset) - level - offset) <= tolerance; });
  });
}

void checkAlong(const TypedView& view, int axis, const TypedView& other, const Reading& reading,
                std::vector<bool>& reported) {
  const Vec3 direction = axis == 0 ? frameOf(view.side).right : frameOf(view.side).up;
  if (frameOf(other.side).project(direction) == Vec2{}) return;
  const auto others = levelsOf(other, direction);
  const double tolerance = 10 * tolerances::drawnExactly * (others.back() - others.front());
  const double offset = offsetBetween(levelsOf(view, direction), others, tolerance);
  for (size_t i = 0; i < view.vertices.size() && reading.findings.diagnostics.size() < mostReported; ++i) {
    const Vertex& vertex = view.vertices[i];
    const double fitting = nearestOf(others, vertex.at[axis] + offset) - offset;
    if (vertex.centre || vertex.onArc || reported[i] || std::abs(fitting - vertex.at[axis]) <= tolerance) continue;
    reported[i] = true;
    reading.fault("vertex-without-partner",
                  fmt::format("vertex {} has no partner in the {} view: its {} is {:.10g}, and the nearest value that "
                              "would fit is {:.10g}",
                              vertex.number, nameOf(other.side), "xy"[axis], vertex.at[axis], fitting),
                  {.line = vertex.line, .view = std::string(nameOf(view.side)), .sheet = {vertex.at}});
  }
}

}  // namespace

void checkPartners(const std::vector<TypedView>& views, const Reading& reading) {
  for (const TypedView& view : views) {
    for (int axis = 0; axis < 2; ++axis) {
      std::vector<bool> reported(view.vertices.size());
      for (const TypedView& other : views) {
        if (&other != &view) checkAlong(view, axis, other, reading, reported);
      }
    }
  }
}

}  // namespace sanmen::typed
