// Tells a view's body from what hangs on it. Regions that share a side make a patch; a symbol touches the body at a
// point or by a leader, so it is a patch of its own, and no larger than its lettering.
#include "reconstruct/sheet/find/attachments.hpp"

#include <map>

#include "core/polygon.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/find/layout.hpp"
#include "reconstruct/sheet/plane/regions.hpp"

namespace sanmen::sheet {
namespace {

// In heights of the lettering.
constexpr double largestSymbol = 5;
constexpr double tallestBalloon = 3.5;
constexpr double largestDot = 0.2;

struct Patch {
  std::vector<Loop> regions;
  Box2 box;
};

/// Without those that end in the open, and those that then do. Two leaders that cross would close a region otherwise.
std::vector<Stroke> withoutLooseLines(std::vector<Stroke> strokes, double slack) {
  constexpr int mostBends = 4;
  for (int pass = 0; pass < mostBends; ++pass) {
    const BoxIndex index = indexOf(strokes);
    const auto isHeld = [&](size_t i, int end) {
      const Vec2 point = endOf(strokes[i].curve, end);
      return std::ranges::any_of(index.near(point, slack),
                                 [&](size_t j) { return j != i && distanceFrom(strokes[j].curve, point) <= slack; });
    };
    std::vector<Stroke> kept;
    for (size_t i = 0; i < strokes.size(); ++i) {
      if (!std::holds_alternative<Segment>(strokes[i].curve) || (isHeld(i, 0) && isHeld(i, 1)))
        kept.push_back(strokes[i]);
    }
    if (kept.size() == strokes.size()) break;
    strokes = std::move(kept);
  }
  return strokes;
}

std::vector<Patch> patchesOf(const std::vector<Stroke>& strokes, double slack) {
  std::vector<Region> regions = subdivide(strokes, slack).regions;
  Partition joined(regions.size());
  std::map<std::pair<double, double>, size_t> bySide;
  for (size_t i = 0; i < regions.size(); ++i) {
    for (const Stroke& side : regions[i].outer.pieces) {
      const Vec2 middle = pointAt(side.curve, 0.5);
      joined.join(i, bySide.try_emplace({middle.x, middle.y}, i).first->second);
    }
  }
  std::vector<Patch> patches;
  for (const auto& members : joined.sets()) {
    Patch& patch = patches.emplace_back();
    for (const size_t i : members) {
      patch.box.add(boundsOf(regions[i].outer));
      patch.regions.push_back(std::move(regions[i].outer));
    }
  }
  return patches;
}

/// The patches that are not symbols, as one.
Patch bodyAmong(std::vector<Patch> patches, const Marks& marks, double letter) {
  std::erase_if(patches, [&](const Patch& patch) {
    return std::ranges::any_of(marks.labels, [&](const Label& label) {
      return patch.box.contains(label.centre) && patch.box.size().y < tallestBalloon * label.height;
    });
  });
  double largest = 0;
  for (const Patch& patch : patches) largest = std::max(largest, patch.box.diagonal());
  Patch body;
  for (Patch& patch : patches) {
    if (patch.box.diagonal() < std::min(largestSymbol * letter, 0.6 * largest)) continue;
    body.box.add(patch.box);
    std::ranges::move(patch.regions, std::back_inserter(body.regions));
  }
  return body;
}

std::vector<size_t> linesBeyond(const Patch& body, const Marks& marks, const Figure& cluster, double slack) {
  std::vector<Box2> boxes;
  boxes.reserve(body.regions.size());
  for (const Loop& region : body.regions) boxes.push_back(boundsOf(region));
  const BoxIndex index(std::move(boxes));
  const auto isWithin = [&](Vec2 point) {
    const auto passes = [&](const Stroke& side) { return distanceFrom(side.curve, point) <= 2 * slack; };
    return std::ranges::any_of(index.near(point, 2 * slack), [&](size_t i) {
      return encloses(body.regions[i].points, point) || std::ranges::any_of(body.regions[i].pieces, passes);
    });
  };
  std::vector<size_t> beyond;
  std::ranges::copy_if(cluster.lines, std::back_inserter(beyond), [&](size_t i) {
    const Line& line = marks.lines[i];
    return line.kind == LineKind::Solid &&
           !(isWithin(endOf(line.curve, 0)) && isWithin(pointAt(line.curve, 0.5)) && isWithin(endOf(line.curve, 1)));
  });
  return beyond;
}

/// A leader that points at a face ends in a dot, which may be drawn as a ring.
void findDotOf(const Segment& leader, const Figure& figure, double letter, Marks& marks) {
  if (axisAlong(leader, marks.touch) >= 0) return;
  for (const size_t i : figure.lines) {
    const auto* ring = std::get_if<Arc>(&marks.lines[i].curve);
    if (ring != nullptr && ring->radius <= largestDot * letter &&
        std::min(distance(ring->centre, leader.from), distance(ring->centre, leader.to)) <= marks.touch)
      marks.lines[i].attached = true;
  }
}

void findAround(const Figure& figure, double letter, Marks& marks) {
  const Figure cluster = clustersOf(marks, figure.lines).front();
  const double slack = std::max(marks.touch, tolerances::largestSlip * cluster.box.diagonal() / 2);
  std::vector<Stroke> strokes;
  for (const size_t i : cluster.lines) {
    if (marks.lines[i].kind == LineKind::Solid) strokes.push_back({marks.lines[i].curve});
  }
  strokes = withoutLooseLines(std::move(strokes), slack);
  mergeStrokes(strokes, {marks.touch, marks.touch, marks.touch});
  const Patch body = bodyAmong(patchesOf(strokes, slack), marks, letter);
  // Where most would go, or a long curve, the true outline has a gap and what is closed is only a hole in it.
  if (body.box.diagonal() < 0.3 * cluster.box.diagonal()) return;
  const std::vector<size_t> beyond = linesBeyond(body, marks, cluster, slack);
  const auto isLongCurve = [&](size_t i) {
    const Curve& curve = marks.lines[i].curve;
    return !std::holds_alternative<Segment>(curve) && boundsOf(curve).diagonal() > largestSymbol * letter;
  };
  if (std::ranges::any_of(beyond, isLongCurve)) return;
  for (const size_t i : beyond) {
    marks.lines[i].attached = true;
    if (const auto* leader = std::get_if<Segment>(&marks.lines[i].curve)) findDotOf(*leader, figure, letter, marks);
  }
}

}  // namespace

void findAttachments(Marks& marks, const std::vector<size_t>& lines, bool plate) {
  if (marks.labels.empty()) return;
  const double letter = letterHeightOf(marks);
  for (const Figure& figure : findFigures(marks, lines, plate)) findAround(figure, letter, marks);
}

}  // namespace sanmen::sheet
