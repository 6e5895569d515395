// Gives polylines and splines their simplest form: a line, an arc, an ellipse, or at last a smooth spline.
#include "core/spline.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"
#include "reconstruct/sheet/plane/fitting.hpp"

namespace sanmen::sheet {
namespace {

using Points = std::span<const Vec2>;

constexpr double sharpestPolylineTurn = toRadians(35);
constexpr double sharpestLooseTurn = toRadians(16);
constexpr size_t fewestPolylineSides = 4, fewestLooseSides = 6;

double turnAt(Vec2 before, Vec2 corner, Vec2 after) {
  return std::abs(std::atan2(cross(corner - before, after - corner), dot(corner - before, after - corner)));
}

/// The direction at `end` of the circle through it and the next two points.
Vec2 tangentAt(Vec2 end, Vec2 next, Vec2 third) {
  return normalized(normalized(next - end) * distance(third, end) - normalized(third - end) * distance(next, end));
}

bool isPolyline(const Curve& curve) {
  const auto* spline = std::get_if<Spline>(&curve);
  return spline != nullptr && spline->degree == 1;
}

/// Where the lines of each draft that run along an axis stand, for each axis of the model, sorted.
std::vector<std::array<std::vector<double>, 3>> lineLevels(const std::vector<Draft>& drafts, double slack) {
  std::vector<std::array<std::vector<double>, 3>> levels(drafts.size());
  for (size_t d = 0; d < drafts.size(); ++d) {
    const auto add = [&](const Segment& line) {
      const int along = axisAlong(line, std::min(slack, 0.01 * lengthOf(line)));
      if (along >= 0) levels[d][drafts[d].axes[1 - along]].push_back(line.from[1 - along]);
    };
    for (const Stroke& stroke : drafts[d].strokes) {
      if (const auto* line = std::get_if<Segment>(&stroke.curve)) add(*line);
      if (!isPolyline(stroke.curve)) continue;
      const auto& corners = std::get<Spline>(stroke.curve).poles;
      for (size_t i = 1; i < corners.size(); ++i) add({corners[i - 1], corners[i]});
    }
    for (auto& values : levels[d]) std::ranges::sort(values);
  }
  return levels;
}

class Refitter {
 public:
  /// `levels` are those of the other views' lines along this view's two coordinates, sorted.
  Refitter(std::array<std::vector<double>, 2> levels, double exact, double resolution, double slack)
      : levels_(std::move(levels)), exact_(exact), resolution_(resolution), slack_(slack) {}

  std::vector<Stroke> refit(const std::vector<Stroke>& strokes) {
    std::vector<Stroke> loose;
    for (const Stroke& stroke : strokes) {
      hidden_ = stroke.hidden;
      if (std::holds_alternative<Segment>(stroke.curve)) {
        loose.push_back(stroke);
      } else if (isPolyline(stroke.curve)) {
        addPolyline(std::get<Spline>(stroke.curve).poles);
      } else {
        add(simplest(stroke.curve));
      }
    }
    addLoose(loose);
    return std::move(out_);
  }

  double doubt() const { return doubt_; }

 private:
  double tolerance() const { return std::max(exact_, resolution_); }
  void add(Curve curve) { out_.push_back({std::move(curve), hidden_}); }
  void addSides(Points points) {
    for (size_t i = 1; i < points.size(); ++i) add(Segment{points[i - 1], points[i]});
  }

  Curve simplest(const Curve& curve) const {
    if (std::holds_alternative<Arc>(curve)) return curve;
    constexpr int steps = 24;
    std::vector<Vec2> points;
    for (int i = 0; i <= steps; ++i) points.push_back(pointAt(curve, static_cast<double>(i) / steps));
    const auto* ellipse = std::get_if<EllipseArc>(&curve);
    if (ellipse != nullptr && std::abs(1 - ellipse->ratio) * length(ellipse->major) <= exact_) {
      return Arc{ellipse->centre, length(ellipse->major), ellipse->start + angleOf(ellipse->major), ellipse->sweep};
    }
    if (fitSegment(points, exact_)) return fitSegment(flatten(curve, exact_), infinity).value_or(Segment{});
    if (ellipse != nullptr) return curve;
    // Pages have no arcs, only Béziers that come close to them.
    const double allowed = tolerance() + (resolution_ > 0 ? tolerances::bezierArc * boundsOf(curve).diagonal() : 0);
    if (const auto arc = fitArc(points, allowed); arc && (resolution_ > 0 || std::abs(arc->sweep) > toRadians(4)))
      return *arc;
    if (const auto fitted = wellToldEllipse(points, allowed)) return *fitted;
    return curve;
  }

  /// Some ellipse fits any short, smooth stretch, so only one that turns well is believed.
  static std::optional<EllipseArc> wellToldEllipse(Points points, double allowed) {
    const auto ellipse = points.size() >= 8 ? fitEllipse(points, allowed) : std::nullopt;
    if (!ellipse) return {};
    return std::abs(ellipse->sweep) > toRadians(60) ||
                   (std::abs(ellipse->sweep) > toRadians(10) && fitEllipse(points, allowed / 20))
               ? ellipse
               : std::nullopt;
  }

  /// Whether other views draw edges from the corners, as they do for the facets of a true polygon.
  bool isFaceted(Points points) const {
    for (int axis = 0; axis < 2; ++axis) {
      std::vector<double> partners;
      for (const Vec2 corner : points.subspan(1, points.size() - 2)) {
        const auto level = std::ranges::lower_bound(levels_[axis], corner[axis] - slack_);
        if (level != levels_[axis].end() && *level <= corner[axis] + slack_) partners.push_back(*level);
      }
      // Corners that crowd at one level, as they do where a curve turns back, are no evidence. A facet's corner shares
      // its level with one other at most.
      const size_t matched = partners.size();
      std::ranges::sort(partners);
      const auto distinct = static_cast<size_t>(std::unique(partners.begin(), partners.end()) - partners.begin());
      if (5 * matched >= 4 * (points.size() - 2) && 3 * distinct >= matched) return true;
    }
    return false;
  }

  bool addConic(Points points) {
    // A circle fits any stretch that is nearly straight, and its centre would mean nothing.
    if (const auto arc = fitArc(points, tolerance()); arc && std::abs(arc->sweep) > toRadians(4)) {
      add(*arc);
    } else if (const auto ellipse = wellToldEllipse(points, tolerance())) {
      add(*ellipse);
    } else {
      return false;
    }
    return true;
  }

  /// Adds the run as several arcs, if each of them turns well.
  bool addArcs(Points points) {
    std::vector<Arc> arcs;
    while (points.size() > 1) {
      size_t good = 2;
      for (size_t bad = points.size() + 1; bad - good > 1;) {
        const size_t count = (good + bad) / 2;
        (fitArc(points.first(count), tolerance()) ? good : bad) = count;
      }
      const auto arc = good > fewestPolylineSides ? fitArc(points.first(good), tolerance()) : std::nullopt;
      if (!arc || std::abs(arc->sweep) < toRadians(25) || arcs.size() == 8) return false;
      arcs.push_back(*arc);
      points = points.subspan(good - 1);
    }
    for (const Arc& arc : arcs) add(arc);
    return true;
  }

  void addRun(Points points, size_t fewestSides) {
    if (points.size() <= fewestSides || fitSegment(points, exact_) || isFaceted(points)) {
      addSides(points);
    } else if (!addConic(points) && !addArcs(points)) {
      addSpline(points);
    }
  }

  void addSpline(Points points) {
    const size_t last = points.size() - 1;
    Vec2 start = tangentAt(points[0], points[1], points[2]);
    Vec2 end = -tangentAt(points[last], points[last - 1], points[last - 2]);
    if (distance(points[0], points[last]) <= exact_ &&
        turnAt(points[last - 1], points[0], points[1]) <= sharpestPolylineTurn) {
      start = end = normalized(start + end);
    }
    add(splineThrough({points.begin(), points.end()}, start, end));
    for (size_t i = 1; i < last; ++i) {
      // The error of a cubic grows with the cube of the angle between its points.
      const double turn = turnAt(points[i - 1], points[i], points[i + 1]);
      doubt_ = std::max(doubt_, distance(points[i], points[i + 1]) * turn * turn * turn / 4);
    }
  }

  /// Cuts at corners, and round sides far longer than their neighbours, which are straight lines between curves.
  void addRuns(Points points, double sharpestTurn, size_t fewestSides) {
    size_t start = 0;
    for (size_t i = 1; i < points.size(); ++i) {
      if (i + 1 < points.size()) {
        const double before = distance(points[i - 1], points[i]);
        const double after = distance(points[i], points[i + 1]);
        // A curve that was trimmed after it was sampled has a short side at its end.
        const bool uneven = (after > 3 * before && i > 1) || (before > 3 * after && i + 2 < points.size());
        if (!uneven && turnAt(points[i - 1], points[i], points[i + 1]) <= sharpestTurn) continue;
      }
      addRun(points.subspan(start, i - start + 1), fewestSides);
      start = i;
    }
  }

  void addPolyline(std::vector<Vec2> points) {
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) return;
    if (const auto segment = fitSegment(points, exact_)) {
      add(*segment);
    } else if (points.size() <= 16 || isFaceted(points) || !addConic(points)) {
      addRuns(points, sharpestPolylineTurn, fewestPolylineSides);
    }
  }

  /// Separate lines may be an exploded polyline.
  void addLoose(const std::vector<Stroke>& lines) {
    const BoxIndex index = indexOf(lines);
    std::vector<bool> used(lines.size());
    const auto extend = [&](std::vector<Vec2>& points) {
      for (bool grew = true; grew;) {
        grew = false;
        const Vec2 tip = points.back();
        for (const size_t next : index.near(tip, exact_)) {
          if (used[next] || lines[next].hidden != hidden_) continue;
          auto [from, to] = std::get<Segment>(lines[next].curve);
          if (distance(to, tip) < distance(from, tip)) std::swap(from, to);
          if (distance(from, tip) > exact_ || distance(to, tip) <= exact_ ||
              turnAt(points[points.size() - 2], tip, to) > sharpestLooseTurn) {
            continue;
          }
          points.push_back(to);
          used[next] = grew = true;
          break;
        }
      }
    };
    for (size_t i = 0; i < lines.size(); ++i) {
      if (used[i]) continue;
      used[i] = true;
      hidden_ = lines[i].hidden;
      std::vector<Vec2> points{endOf(lines[i].curve, 1), endOf(lines[i].curve, 0)};
      extend(points);
      std::ranges::reverse(points);
      extend(points);
      addRuns(points, sharpestLooseTurn, fewestLooseSides);
    }
  }

  std::array<std::vector<double>, 2> levels_;
  double exact_, resolution_, slack_;
  double doubt_ = 0;
  bool hidden_ = false;
  std::vector<Stroke> out_;
};

}  // namespace

double refitCurves(std::vector<Draft>& drafts, double exact, double resolution) {
  const double slack = std::max(resolution, tolerances::roughestEnd * boundsOf(drafts.front()).diagonal() / 4);
  const auto levels = lineLevels(drafts, slack);
  double doubt = 0;
  for (size_t d = 0; d < drafts.size(); ++d) {
    std::array<std::vector<double>, 2> others;
    for (int axis = 0; axis < 2; ++axis) {
      for (size_t other = 0; other < drafts.size(); ++other) {
        const auto& values = levels[other][drafts[d].axes[axis]];
        if (other != d) others[axis].insert(others[axis].end(), values.begin(), values.end());
      }
      std::ranges::sort(others[axis]);
    }
    Refitter refitter(std::move(others), exact, resolution, slack);
    drafts[d].strokes = refitter.refit(drafts[d].strokes);
    doubt = std::max(doubt, refitter.doubt());
  }
  return doubt;
}

}  // namespace sanmen::sheet
