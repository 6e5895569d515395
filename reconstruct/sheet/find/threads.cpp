// Takes the thin lines that stand for screw threads out of the views, leaving a plain hole or shank.
#include "reconstruct/sheet/find/threads.hpp"

#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

/// The radius of the whole circle that stroke `i` is the thread line of, if it is one.
std::optional<double> threadedRadius(const std::vector<Stroke>& strokes, const BoxIndex& index, size_t i,
                                     double tolerance) {
  const auto* arc = std::get_if<Arc>(&strokes[i].curve);
  if (arc == nullptr || std::abs(arc->sweep) < toRadians(240) || std::abs(arc->sweep) > toRadians(330)) return {};
  std::optional<double> radius;
  for (const size_t j : index.overlapping(index.box(i).grown(tolerance))) {
    if (j == i) continue;
    const Curve& other = strokes[j].curve;
    if (std::min(distanceFrom(other, endOf(*arc, 0)), distanceFrom(other, endOf(*arc, 1))) <= tolerance) return {};
    const auto* circle = std::get_if<Arc>(&other);
    if (circle == nullptr || !isWhole(other) || distance(circle->centre, arc->centre) > tolerance) continue;
    const double ratio = std::min(circle->radius, arc->radius) / std::max(circle->radius, arc->radius);
    if (ratio > 0.7 && ratio < 0.97 && (!radius || circle->radius < *radius)) radius = circle->radius;
  }
  return radius;
}

/// Marks the thread's lines in a view from the side, in which `across` is the coordinate square to its axis.
void markSideLines(const Draft& draft, int across, double centre, const Thread& thread, double tolerance,
                   std::vector<bool>& taken) {
  std::vector<double> stops;
  for (size_t i = 0; i < draft.strokes.size(); ++i) {
    const Curve& curve = draft.strokes[i].curve;
    if (axisAlong(curve, tolerance) != 1 - across ||
        std::abs(std::abs(endOf(curve, 0)[across] - centre) - thread.dropped) > tolerance)
      continue;
    taken[i] = true;
    stops.insert(stops.end(), {endOf(curve, 0)[1 - across], endOf(curve, 1)[1 - across]});
  }
  // The line at which the thread stops goes across its full width, where the plain hole or shank goes on past it.
  const double widest = std::max(thread.kept, thread.dropped);
  for (size_t i = 0; i < draft.strokes.size(); ++i) {
    const Curve& curve = draft.strokes[i].curve;
    if (axisAlong(curve, tolerance) != across) continue;
    const Vec2 middle = pointAt(curve, 0.5);
    const auto passes = [&](const Stroke& wall) {
      const Box2 box = boundsOf(wall.curve);
      return axisAlong(wall.curve, tolerance) == 1 - across &&
             std::abs(std::abs(box.low[across] - centre) - thread.kept) <= tolerance &&
             box.low[1 - across] < middle[1 - across] - tolerance &&
             box.high[1 - across] > middle[1 - across] + tolerance;
    };
    taken[i] =
        taken[i] ||
        (std::abs(middle[across] - centre) <= tolerance && std::abs(lengthOf(curve) - 2 * widest) <= tolerance &&
         std::ranges::any_of(stops, [&](double stop) { return std::abs(stop - middle[1 - across]) <= tolerance; }) &&
         std::ranges::any_of(draft.strokes, passes));
  }
}

}  // namespace

std::vector<Thread> takeThreads(std::vector<Draft>& drafts, double tolerance, std::vector<Curve>& setAside) {
  std::vector<Thread> threads;
  std::vector<std::vector<bool>> taken;
  for (size_t d = 0; d < drafts.size(); ++d) {
    const auto& strokes = drafts[d].strokes;
    const BoxIndex index = indexOf(strokes);
    taken.emplace_back(strokes.size());
    for (size_t i = 0; i < strokes.size(); ++i) {
      const auto radius = threadedRadius(strokes, index, i, tolerance);
      if (!radius) continue;
      const auto& arc = std::get<Arc>(strokes[i].curve);
      threads.push_back({d, arc.centre, *radius, arc.radius});
      taken[d][i] = true;
    }
  }
  for (size_t d = 0; d < drafts.size(); ++d) {
    for (const Thread& thread : threads) {
      const auto& endOn = drafts[thread.draft].axes;
      for (int across = 0; across < 2 && drafts[d].axes != endOn; ++across) {
        for (int k = 0; k < 2; ++k) {
          if (drafts[d].axes[across] == endOn[k])
            markSideLines(drafts[d], across, thread.centre[k], thread, tolerance, taken[d]);
        }
      }
    }
    std::vector<Stroke> kept;
    for (size_t i = 0; i < taken[d].size(); ++i) {
      if (taken[d][i]) {
        setAside.push_back(transformed(drafts[d].strokes[i].curve, drafts[d].toSheet));
      } else {
        kept.push_back(std::move(drafts[d].strokes[i]));
      }
    }
    drafts[d].strokes = std::move(kept);
  }
  return threads;
}

}  // namespace sanmen::sheet
