// A lost line that runs along an axis leaves its surface in another view. A slanting line or an arc takes its surface
// with it, and is guessed from the loose ends that it leaves, or from the lines that have lost their partner.
#include "reconstruct/solver/lost_lines.hpp"

#include "core/box_tree.hpp"

namespace sanmen::solver {
namespace {

/// With more clues than this, the drawing has more wrong with it than a lost line or two.
constexpr size_t mostClues = 12;

struct LooseEnd {
  Vec2 point, heading;
};

/// The ends at which no other line goes on. A visible line cannot go on as a hidden one alone.
std::vector<LooseEnd> looseEndsOf(const View& view, double tolerance) {
  std::vector<Box2> boxes;
  for (const Stroke& stroke : view.strokes) boxes.push_back(boundsOf(stroke.curve).grown(tolerance));
  const BoxTree2 index(boxes);
  std::vector<LooseEnd> ends;
  for (int i = 0; i < std::ssize(view.strokes); ++i) {
    const Curve& curve = view.strokes[i].curve;
    if (distance(pointAt(curve, 0), pointAt(curve, 1)) < tolerance) continue;
    for (const double t : {0.0, 1.0}) {
      const Vec2 end = pointAt(curve, t);
      const auto goesOn = [&](int other) {
        const Stroke& next = view.strokes[other];
        if (other == i || (next.hidden && !view.strokes[i].hidden)) return false;
        return distance(pointAt(next.curve, nearestParameter(next.curve, end)), end) < tolerance;
      };
      if (!index.any({end, end}, goesOn)) ends.push_back({end, normalized(derivativeAt(curve, t)) * (2 * t - 1)});
    }
  }
  return ends;
}

/// The arc that leaves `from` as its line does, and reaches `to`.
void addTangentArc(const LooseEnd& from, Vec2 to, std::vector<Curve>& guesses) {
  const Vec2 chord = to - from.point;
  const double halfTurn = std::atan2(cross(from.heading, chord), dot(from.heading, chord));
  if (std::abs(halfTurn) < 0.02 || std::abs(halfTurn) > 2.5) return;
  const double radius = length(chord) / (2 * std::sin(halfTurn));
  const Vec2 centre = from.point + perpendicular(from.heading) * radius;
  guesses.emplace_back(Arc{centre, std::abs(radius), angleOf(from.point - centre), 2 * halfTurn});
}

void addBridges(const View& view, double tolerance, std::vector<Curve>& guesses) {
  const std::vector<LooseEnd> ends = looseEndsOf(view, tolerance);
  if (ends.size() > mostClues) return;
  for (size_t i = 0; i < ends.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const Vec2 chord = ends[j].point - ends[i].point;
      guesses.emplace_back(Segment{ends[i].point, ends[j].point});
      const bool mirrored = std::abs(dot(ends[i].heading + ends[j].heading, normalized(chord))) < 1e-4;
      addTangentArc(ends[i], ends[j].point, guesses);
      if (!mirrored) addTangentArc(ends[j], ends[i].point, guesses);
    }
  }
  // The other end may have left no trace: a chamfer or a fillet that ran into a line that goes on.
  for (size_t i = 0; i < ends.size() && ends.size() <= 2; ++i) {
    std::vector<Vec2> corners;
    for (const Stroke& stroke : view.strokes)
      corners.insert(corners.end(), {pointAt(stroke.curve, 0), pointAt(stroke.curve, 1)});
    std::erase_if(corners, [&](Vec2 p) {
      return std::min(std::abs(p.x - ends[i].point.x), std::abs(p.y - ends[i].point.y)) < tolerance;
    });
    std::sort(corners.begin(), corners.end(),
              [&](Vec2 a, Vec2 b) { return distance(a, ends[i].point) < distance(b, ends[i].point); });
    corners.resize(std::min(corners.size(), mostClues));
    for (const Vec2 corner : corners) {
      guesses.emplace_back(Segment{ends[i].point, corner});
      addTangentArc(ends[i], corner, guesses);
    }
  }
}

bool isAmong(const std::vector<double>& sorted, double value, double tolerance) {
  const auto next = std::lower_bound(sorted.begin(), sorted.end(), value - tolerance);
  return next != sorted.end() && *next <= value + tolerance;
}

/// Where, along `across`, the other views draw lines that run along `depth`.
std::vector<double> sightLinesOf(const Views& views, Vec3 across, Vec3 depth, double tolerance) {
  std::vector<double> places;
  for (const View& other : views.views) {
    const ViewFrame frame = frameOf(other.side);
    for (const Stroke& stroke : other.strokes) {
      const auto* line = std::get_if<Segment>(&stroke.curve);
      if (line == nullptr || dot(frame.towardViewer, across) != 0 || dot(frame.towardViewer, depth) != 0) continue;
      if (std::abs(dot(frame.lift(line->to - line->from), across)) < tolerance)
        places.push_back(dot(frame.lift(line->from), across));
    }
  }
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end(), [&](double a, double b) { return b - a < tolerance; }),
               places.end());
  return places;
}

/// A lost circle leaves a pair of silhouettes in each other view, and at least one of them with nothing to stand on.
void addCircles(const Views& views, const View& view, double tolerance, std::vector<Curve>& guesses) {
  const ViewFrame frame = frameOf(view.side);
  const std::array lines{sightLinesOf(views, frame.right, frame.towardViewer, tolerance),
                         sightLinesOf(views, frame.up, frame.towardViewer, tolerance)};
  for (int axis = 0; axis < 2; ++axis) {
    std::vector<double> footings, orphans;
    for (const Stroke& stroke : view.strokes) {
      const Box2 box = boundsOf(stroke.curve);
      footings.insert(footings.end(),
                      {box.low[axis], box.high[axis], pointAt(stroke.curve, 0)[axis], pointAt(stroke.curve, 1)[axis]});
    }
    std::sort(footings.begin(), footings.end());
    std::copy_if(lines[axis].begin(), lines[axis].end(), std::back_inserter(orphans),
                 [&](double at) { return !isAmong(footings, at, tolerance); });
    for (size_t i = 0; i < orphans.size() && orphans.size() <= mostClues; ++i) {
      for (const double partner : lines[axis]) {
        const double diameter = std::abs(partner - orphans[i]);
        if (diameter < tolerance ||
            (orphans.size() > 1 && (partner > orphans[i] || !isAmong(orphans, partner, tolerance))))
          continue;
        for (const double start : lines[1 - axis]) {
          if (!isAmong(lines[1 - axis], start + diameter, tolerance)) continue;
          Vec2 centre;
          centre[axis] = (partner + orphans[i]) / 2;
          centre[1 - axis] = start + diameter / 2;
          guesses.emplace_back(Arc{centre, diameter / 2});
        }
      }
    }
  }
}

}  // namespace

std::vector<Curve> lostLines(const Views& views, size_t view, double tolerance) {
  std::vector<Curve> guesses;
  addBridges(views.views[view], tolerance, guesses);
  addCircles(views, views.views[view], tolerance, guesses);
  return guesses;
}

}  // namespace sanmen::solver
