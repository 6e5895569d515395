// Takes the thin lines that stand for screw threads out of the views, leaving a plain hole or shank.
#include "reconstruct/sheet/find/threads.hpp"

#include <set>

#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

bool isThreeQuarters(const Arc& arc) {
  return std::abs(arc.sweep) >= toRadians(240) && std::abs(arc.sweep) <= toRadians(330);
}

/// Whether the two could be the crests and the roots of one thread.
bool areThreadRadii(const Arc& a, const Arc& b, double tolerance) {
  const double ratio = std::min(a.radius, b.radius) / std::max(a.radius, b.radius);
  return ratio > 0.7 && ratio < 0.97 && distance(a.centre, b.centre) <= tolerance;
}

/// The radius of the whole circle that stroke `i` is the thread line of, if it is one.
std::optional<double> threadedRadius(const std::vector<Stroke>& strokes, const BoxIndex& index, size_t i,
                                     double tolerance) {
  const auto* arc = std::get_if<Arc>(&strokes[i].curve);
  if (arc == nullptr || !isThreeQuarters(*arc)) return {};
  std::optional<double> radius;
  for (const size_t j : index.overlapping(index.box(i).grown(tolerance))) {
    if (j == i) continue;
    const Curve& other = strokes[j].curve;
    if (std::min(distanceFrom(other, endOf(*arc, 0)), distanceFrom(other, endOf(*arc, 1))) <= tolerance) return {};
    const auto* circle = std::get_if<Arc>(&other);
    if (circle == nullptr || !isWhole(other) || !areThreadRadii(*circle, *arc, tolerance)) continue;
    if (!radius || circle->radius < *radius) radius = circle->radius;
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
  const auto isStop = [&](double along) {
    return std::ranges::any_of(stops, [&](double stop) { return std::abs(stop - along) <= tolerance; });
  };
  // Past its stop a thread may run out, on a short slant, into the plain hole or shank.
  const auto runsOut = [&](Vec2 from, Vec2 to) {
    const double side = from[across] < centre ? -1 : 1;
    return isStop(from[1 - across]) && std::abs(from[across] - centre - side * thread.dropped) <= tolerance &&
           std::abs(to[across] - centre - side * thread.kept) <= tolerance &&
           std::abs(to[1 - across] - from[1 - across]) > 1.2 * std::abs(thread.kept - thread.dropped);
  };
  for (size_t i = 0; i < draft.strokes.size(); ++i) {
    const auto* line = std::get_if<Segment>(&draft.strokes[i].curve);
    if (line != nullptr && (runsOut(line->from, line->to) || runsOut(line->to, line->from))) taken[i] = true;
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
    taken[i] = taken[i] ||
               (std::abs(middle[across] - centre) <= tolerance && std::abs(lengthOf(curve) - 2 * widest) <= tolerance &&
                isStop(middle[1 - across]) && std::ranges::any_of(draft.strokes, passes));
  }
}

/// The thread of this outer `radius` on a turned part seen from the side: a line at that distance from the axis, with
/// another close inside it. It is a shank's if nothing lies further out.
std::optional<Thread> threadAlongAxis(const Draft& draft, int across, double radius, double tolerance) {
  const double axis = boundsOf(draft).centre()[across];
  const auto radiusOf = [&](const Stroke& stroke) { return boundsOf(stroke.curve).high[across] - axis; };
  const auto isAlong = [&](const Stroke& stroke) { return axisAlong(stroke.curve, tolerance) == 1 - across; };
  for (const Stroke& inner : draft.strokes) {
    if (!isAlong(inner) || radiusOf(inner) < 0.7 * radius || radiusOf(inner) > 0.97 * radius) continue;
    Vec2 middle = pointAt(inner.curve, 0.5);
    const auto isBeside = [&](const Stroke& other) {
      const Box2 box = boundsOf(other.curve);
      return box.low[1 - across] < middle[1 - across] && box.high[1 - across] > middle[1 - across];
    };
    const auto isCrest = [&](const Stroke& other) {
      return isAlong(other) && isBeside(other) && other.hidden == inner.hidden &&
             std::abs(radiusOf(other) - radius) <= tolerance;
    };
    if (std::ranges::none_of(draft.strokes, isCrest)) continue;
    middle[across] = axis;
    const bool hole = std::ranges::any_of(
        draft.strokes, [&](const Stroke& other) { return isBeside(other) && radiusOf(other) > radius + tolerance; });
    return hole ? Thread{0, middle, radiusOf(inner), radius} : Thread{0, middle, radius, radiusOf(inner)};
  }
  return {};
}

}  // namespace

void findThreadCircles(Marks& marks, double millimetres) {
  std::vector<Line*> arcs;
  std::vector<Box2> centres;
  for (Line& line : marks.lines) {
    const auto* arc = std::get_if<Arc>(&line.curve);
    if (arc == nullptr || !line.mayBePart()) continue;
    arcs.push_back(&line);
    centres.push_back({arc->centre, arc->centre});
  }
  const BoxIndex index(std::move(centres));
  for (Line* line : arcs) {
    const Arc arc = std::get<Arc>(line->curve);
    const auto isSize = [&](double diameter) { return std::abs(2 * arc.radius * millimetres / diameter - 1) < 0.002; };
    const bool named = isWhole(arc) && std::ranges::any_of(marks.threadDiameters, isSize);
    if (!named && !isThreeQuarters(arc)) continue;
    std::vector<Line*> partners;
    for (const size_t i : index.near(arc.centre, marks.touch)) {
      if (areThreadRadii(arc, std::get<Arc>(arcs[i]->curve), marks.touch)) partners.push_back(arcs[i]);
    }
    if (partners.empty() || !std::ranges::all_of(partners, isWhole, &Line::curve)) continue;
    Line* thread = line;
    Line* plain =
        *std::ranges::min_element(partners, {}, [](Line* other) { return std::get<Arc>(other->curve).radius; });
    if (named) {
      const bool inner = std::get<Arc>(plain->curve).radius < arc.radius;
      if (!inner || (plain->kind == LineKind::Hidden && line->kind == LineKind::Solid)) continue;
      // On a shank it is the inner circle that is thin.
      if (line->kind == LineKind::Solid && line->doubt == Doubt::None && plain->doubt != Doubt::None)
        std::swap(thread, plain);
      std::get<Arc>(thread->curve).sweep *= 0.75;
    }
    thread->doubt = plain->doubt;
  }
}

std::vector<Thread> takeThreads(std::vector<Draft>& drafts, const std::vector<double>& diameters, double tolerance,
                                std::vector<Curve>& setAside) {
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
  for (int across = 0; across < 2 && drafts.size() == 1 && threads.empty(); ++across) {
    for (const double diameter : std::set(diameters.begin(), diameters.end())) {
      const auto thread = threadAlongAxis(drafts[0], across, diameter / 2, tolerance);
      if (!thread) continue;
      markSideLines(drafts[0], across, thread->centre[across], *thread, tolerance, taken[0]);
      threads.push_back(*thread);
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
