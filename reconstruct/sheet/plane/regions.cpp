// The regions into which curves cut the plane: split the curves where they meet, then walk round each face.
#include "reconstruct/sheet/plane/regions.hpp"

#include "core/polygon.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

struct Chord {
  size_t stroke = 0;
  double from = 0, to = 0;
  Curve curve;
};

/// Newton's method, from where two chords cross to where their curves do.
std::optional<Vec2> crossingNear(const Curve& a, const Curve& b, Vec2 parameters, double tolerance) {
  for (int i = 0; i < 8; ++i) {
    const Vec2 gap = pointAt(b, parameters.y) - pointAt(a, parameters.x);
    const Vec2 alongA = derivativeAt(a, parameters.x);
    const Vec2 alongB = derivativeAt(b, parameters.y);
    // Curves that only touch do so at an end of one, which is found apart.
    if (std::abs(cross(normalized(alongA), normalized(alongB))) < 0.02) return {};
    if (length(gap) < tolerance / 100) return parameters;
    parameters = parameters + Vec2{cross(gap, alongB), cross(gap, alongA)} / cross(alongA, alongB);
    parameters = {std::clamp(parameters.x, 0.0, 1.0), std::clamp(parameters.y, 0.0, 1.0)};
  }
  return {};
}

void addCrossings(const std::vector<Vec2>& polygon, double y, std::vector<double>& xs) {
  for (size_t i = 0; i < polygon.size(); ++i) {
    const Vec2 a = polygon[i];
    const Vec2 b = polygon[(i + 1) % polygon.size()];
    if ((a.y > y) != (b.y > y)) xs.push_back(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
  }
}

Vec2 pointInside(const Region& region) {
  const Box2 box = boundsOf(region.outer);
  Vec2 best = box.centre();
  double widest = 0;
  for (const double share : {0.4871, 0.2713, 0.7219}) {
    const double y = box.low.y + share * box.size().y;
    std::vector<double> xs;
    addCrossings(region.outer.points, y, xs);
    for (const Loop& hole : region.holes) addCrossings(hole.points, y, xs);
    std::ranges::sort(xs);
    for (size_t i = 0; i + 1 < xs.size(); i += 2) {
      if (xs[i + 1] - xs[i] <= widest) continue;
      widest = xs[i + 1] - xs[i];
      best = {(xs[i] + xs[i + 1]) / 2, y};
    }
  }
  return best;
}

/// Half-edges are numbered 2 × piece + the end that they leave from.
class Graph {
 public:
  Graph(std::vector<Stroke> pieces, double tolerance) : pieces_(std::move(pieces)), dead_(pieces_.size()) {
    std::vector<Box2> ends;
    for (const Stroke& piece : pieces_) {
      for (int end = 0; end < 2; ++end) ends.push_back({endOf(piece.curve, end), endOf(piece.curve, end)});
    }
    const BoxIndex index(ends);
    Partition nodes(ends.size());
    for (size_t i = 0; i < ends.size(); ++i) {
      for (const size_t j : index.near(ends[i].low, tolerance)) nodes.join(i, j);
    }
    fans_ = nodes.sets();
    for (auto& fan : fans_) sortFan(fan);
  }

  /// Each face lies to the left of its half-edges: regions run anticlockwise, outlines clockwise.
  std::vector<std::pair<Loop, double>> loops() {
    // A piece with one face on both sides bounds nothing.
    for (const auto& cycle : cycles()) {
      auto sorted = cycle;
      std::ranges::sort(sorted);
      for (size_t i = 1; i < sorted.size(); ++i)
        dead_[sorted[i] / 2] = dead_[sorted[i] / 2] || sorted[i] / 2 == sorted[i - 1] / 2;
    }
    std::vector<std::pair<Loop, double>> result;
    for (const auto& cycle : cycles()) {
      Loop loop;
      for (const size_t half : cycle) {
        const Stroke& piece = loop.pieces.emplace_back(pieces_[half / 2]);
        loop.backwards.push_back(half % 2 == 1);
        auto points = flatten(piece.curve, tolerances::roughestEnd * boundsOf(piece.curve).diagonal());
        if (half % 2 == 1) std::ranges::reverse(points);
        loop.points.insert(loop.points.end(), points.begin(), points.end() - 1);
      }
      const double area = signedArea(loop.points);
      loop.area = std::abs(area);
      result.emplace_back(std::move(loop), area);
    }
    return result;
  }

 private:
  /// By the direction to a point a little way along, which also orders curves that leave together.
  void sortFan(std::vector<size_t>& fan) const {
    if (fan.size() < 3) return;
    double step = infinity;
    for (const size_t half : fan) step = std::min(step, lengthOf(pieces_[half / 2].curve) / 20);
    std::ranges::sort(fan, {}, [&](size_t half) {
      const Curve& curve = pieces_[half / 2].curve;
      const double t = step / lengthOf(curve);
      return angleOf(pointAt(curve, half % 2 == 0 ? t : 1 - t) - endOf(curve, static_cast<int>(half % 2)));
    });
  }

  std::vector<std::vector<size_t>> cycles() const {
    std::vector<size_t> next(2 * pieces_.size());
    for (auto fan : fans_) {
      std::erase_if(fan, [&](size_t half) { return dead_[half / 2]; });
      for (size_t i = 0; i < fan.size(); ++i) next[fan[(i + 1) % fan.size()] ^ 1] = fan[i];
    }
    std::vector<std::vector<size_t>> result;
    std::vector<bool> seen(next.size());
    for (size_t start = 0; start < next.size(); ++start) {
      if (seen[start] || dead_[start / 2]) continue;
      auto& cycle = result.emplace_back();
      for (size_t half = start; !seen[half]; half = next[half]) {
        seen[half] = true;
        cycle.push_back(half);
      }
    }
    return result;
  }

  std::vector<Stroke> pieces_;
  std::vector<bool> dead_;
  std::vector<std::vector<size_t>> fans_;  ///< The half-edges that leave each node, anticlockwise.
};

std::vector<std::vector<double>> crossingParameters(const std::vector<Stroke>& strokes, double tolerance) {
  std::vector<Chord> chords;
  for (size_t i = 0; i < strokes.size(); ++i) {
    const Curve& curve = strokes[i].curve;
    const auto steps = flatteningParameters(curve, 1e-3 * boundsOf(curve).diagonal());
    for (size_t k = 1; k < steps.size(); ++k) {
      chords.push_back({i, steps[k - 1], steps[k], Segment{pointAt(curve, steps[k - 1]), pointAt(curve, steps[k])}});
    }
  }
  std::vector<std::vector<double>> cuts(strokes.size());
  const BoxIndex index = indexOf(chords);
  for (size_t i = 0; i < chords.size(); ++i) {
    for (const size_t j : index.overlapping(index.box(i))) {
      const Chord& a = chords[i];
      const Chord& b = chords[j];
      if (a.stroke >= b.stroke) continue;
      const auto& [p, q] = std::get<Segment>(a.curve);
      const auto& [r, s] = std::get<Segment>(b.curve);
      const Vec2 shares = Vec2{cross(r - p, s - r), cross(r - p, q - p)} / cross(q - p, s - r);
      if (!(std::abs(shares.x - 0.5) <= 0.51 && std::abs(shares.y - 0.5) <= 0.51)) continue;
      const Vec2 guess{std::clamp(std::lerp(a.from, a.to, shares.x), 0.0, 1.0),
                       std::clamp(std::lerp(b.from, b.to, shares.y), 0.0, 1.0)};
      if (const auto found = crossingNear(strokes[a.stroke].curve, strokes[b.stroke].curve, guess, tolerance)) {
        cuts[a.stroke].push_back(found->x);
        cuts[b.stroke].push_back(found->y);
      }
    }
  }
  return cuts;
}

}  // namespace

Box2 boundsOf(const Loop& loop) {
  Box2 box;
  for (const Vec2 point : loop.points) box.add(point);
  return box;
}

bool Region::contains(Vec2 point) const {
  return encloses(outer.points, point) &&
         std::ranges::none_of(holes, [&](const Loop& hole) { return encloses(hole.points, point); });
}

std::vector<Stroke> splitAtCrossings(const std::vector<Stroke>& strokes, double tolerance) {
  auto cuts = crossingParameters(strokes, tolerance);
  const BoxIndex index = indexOf(strokes);
  for (size_t i = 0; i < strokes.size(); ++i) {
    for (int end = 0; end < 2 && !isWhole(strokes[i].curve); ++end) {
      const Vec2 point = endOf(strokes[i].curve, end);
      for (const size_t j : index.near(point, tolerance)) {
        const double t = nearestParameter(strokes[j].curve, point);
        if (j != i && distance(pointAt(strokes[j].curve, t), point) <= tolerance) cuts[j].push_back(t);
      }
    }
  }
  std::vector<Stroke> pieces;
  for (size_t i = 0; i < strokes.size(); ++i) {
    const Curve& curve = strokes[i].curve;
    std::ranges::sort(cuts[i]);
    double from = 0;
    for (const double t : cuts[i]) {
      const Vec2 point = pointAt(curve, t);
      if (distance(point, pointAt(curve, from)) <= tolerance || distance(point, endOf(curve, 1)) <= tolerance) continue;
      pieces.push_back({trimmed(curve, from, t), strokes[i].hidden});
      from = t;
    }
    if (index.box(i).diagonal() > tolerance)
      pieces.push_back({from == 0 ? curve : trimmed(curve, from, 1), strokes[i].hidden});
  }
  return pieces;
}

Subdivision subdivide(const std::vector<Stroke>& strokes, double tolerance) {
  Subdivision result;
  std::vector<Box2> boxes;
  for (auto& [loop, area] : Graph(splitAtCrossings(strokes, tolerance), tolerance).loops()) {
    if (area > 0) {
      boxes.push_back(boundsOf(loop));
      result.regions.push_back({std::move(loop)});
    } else if (area < 0) {
      result.outlines.push_back(std::move(loop));
    }
  }
  std::ranges::stable_sort(result.outlines, std::greater{}, &Loop::area);
  const BoxIndex index(std::move(boxes));
  for (const Loop& outline : result.outlines) {
    Region* home = nullptr;
    for (const size_t i : index.near(outline.points[0], 0)) {
      Region& region = result.regions[i];
      if (region.outer.area > outline.area * (1 + 1e-9) && (home == nullptr || region.outer.area < home->outer.area) &&
          encloses(region.outer.points, outline.points[0])) {
        home = &region;
      }
    }
    if (home != nullptr) home->holes.push_back(outline);
  }
  for (Region& region : result.regions) region.inside = pointInside(region);
  return result;
}

}  // namespace sanmen::sheet
