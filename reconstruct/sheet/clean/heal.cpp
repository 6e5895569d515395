// Recovers exact geometry. Every coordinate, radius and slope is a measurement; those that agree within their errors
// become one unknown, in all views at once; what touches is then made to touch exactly, and the strokes are redrawn.
#include <set>

#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/clean/junctions.hpp"
#include "reconstruct/sheet/clean/unknowns.hpp"
#include "reconstruct/sheet/clean/witnesses.hpp"

namespace sanmen::sheet {
namespace {

using Kind = Condition::Kind;
using Point = std::array<size_t, 2>;  ///< The measurements of its coordinates.

/// A stroke as measurements.
struct Measured {
  std::array<Point, 2> ends{};  ///< Unless it is whole.
  Point centre{};
  size_t size = Unknowns::none;  ///< An arc's radius, or a slanted line's slope: its angle is `turn` + `sign` slope.
  double sign = 1, turn = 0;
  int along = -1;  ///< The axis that a line follows.
};

class Healer {
 public:
  Healer(std::vector<Draft>& drafts, const Roughness& roughness)
      : drafts_(drafts), roughness_(roughness), witnesses_(drafts, roughness) {}

  Healing heal() {
    std::vector<BoxIndex> indices;
    for (size_t d = 0; d < drafts_.size(); ++d) {
      indices.push_back(indexOf(drafts_[d].strokes));
      measured_.emplace_back();
      for (size_t i = 0; i < drafts_[d].strokes.size(); ++i) measured_[d].push_back(measure(d, i, indices[d]));
    }
    for (const double degrees : {15, 30, 45}) unknowns_.add({Family::Slope, toRadians(degrees), 0, 1e20});
    unknowns_.cluster(roughness_.exact);
    Healing healing;
    if (roughness_.rough()) {
      for (size_t d = 0; d < drafts_.size(); ++d) {
        relateEnds(d, indices[d]);
        for (size_t i = 0; i < measured_[d].size(); ++i) relateAlong(d, i, indices[d]);
      }
      unknowns_.preferRoundNumbers(roughness_.exact, roughness_.slips);
      healing.residue = unknowns_.satisfy(std::move(conditions_), roughness_.exact, 2 * roughness_.along);
    }
    for (size_t d = 0; d < drafts_.size(); ++d) {
      for (size_t i = 0; i < measured_[d].size(); ++i) redraw(d, i, healing);
    }
    return healing;
  }

 private:
  Family familyOf(size_t d, int axis) const { return static_cast<Family>(drafts_[d].axes[axis]); }
  Vec2 at(Point point) const { return {unknowns_[point[0]], unknowns_[point[1]]}; }
  double touching() const { return (roughness_.slips ? 1 : 2) * roughness_.across; }

  /// What is likely to be exact even in a rough drawing is `trusted`: it draws the rest to itself.
  Measurement measurement(Family family, double value, double spread, bool trusted) const {
    return {family, value, spread, (trusted && !roughness_.slips ? 1e3 : 1) / (spread * spread)};
  }
  Measurement coordinate(size_t d, int axis, double value, double spread, bool trusted) const {
    Measurement made = measurement(familyOf(d, axis), value, spread, trusted);
    made.confirmed = witnesses_.confirm(d, axis, value);
    return made;
  }
  Point addPoint(size_t d, Vec2 point, Vec2 spread, bool trusted, bool kept) {
    Point added{};
    for (int axis = 0; axis < 2; ++axis) {
      Measurement made = coordinate(d, axis, point[axis], spread[axis], trusted);
      made.confirmed = made.confirmed || kept;
      added[axis] = unknowns_.add(made);
    }
    return added;
  }

  Measured measure(size_t d, size_t i, const BoxIndex& index) {
    const Curve& curve = drafts_[d].strokes[i].curve;
    const double across = roughness_.across;
    const bool trusted = roughness_.along > 2 * across;
    Measured result;
    const auto* line = std::get_if<Segment>(&curve);
    const auto* arc = std::get_if<Arc>(&curve);
    // Moving the end of a free-form curve bends it, and nothing would show by how much that is wrong.
    const bool kept = roughness_.mostlyExact && line == nullptr && arc == nullptr;
    for (int end = 0; end < 2 && !isWhole(curve); ++end) {
      Junction junction{endOf(curve, end), {across, across}};
      if (roughness_.rough() && (line != nullptr || arc != nullptr)) {
        junction = junctionOf(drafts_[d].strokes, index, i, end, roughness_);
      }
      // A sound end must not follow a line that has slipped.
      for (int axis = 0; axis < 2; ++axis) {
        if (const double drawn = endOf(curve, end)[axis]; witnesses_.confirm(d, axis, drawn))
          junction.point[axis] = drawn;
      }
      // In an exact drawing, the ends of lines along the axes speak first: they are the likeliest to be round.
      if (line == nullptr) junction.spread = junction.spread * 1.01;
      result.ends[end] = addPoint(d, junction.point, junction.spread * 1.01, line == nullptr && trusted, kept);
    }
    if (line != nullptr) {
      measureLine(d, *line, trusted, result);
    } else if (arc != nullptr) {
      measureArc(d, *arc, trusted, result);
    } else if (const auto* ellipse = std::get_if<EllipseArc>(&curve)) {
      result.centre = addPoint(d, ellipse->centre, Vec2{across, across} * 1.02, trusted, kept);
    }
    return result;
  }

  void measureLine(size_t d, const Segment& line, bool trusted, Measured& result) {
    const double across = roughness_.across;
    result.along = axisAlong(line, roughness_.slips ? std::min(across, 0.02 * lengthOf(line)) : 1.5 * across);
    if (result.along >= 0) {
      const int axis = 1 - result.along;
      const bool level = std::abs(line.from[axis] - line.to[axis]) <= roughness_.exact / 100;
      const bool fromSound = witnesses_.confirm(d, axis, line.from[axis]);
      const bool toSound = witnesses_.confirm(d, axis, line.to[axis]);
      const Vec2 soundest = fromSound == toSound ? middleOf(line) : (fromSound ? line.from : line.to);
      Measurement place = coordinate(d, axis, soundest[axis], across, level && trusted);
      if (level && roughness_.slips) place.firmIn = static_cast<int>(d);
      if (level) place.spread *= 0.99;
      result.ends[0][axis] = result.ends[1][axis] = unknowns_.add(place);
    } else if (roughness_.rough()) {
      const double angle = angleOf(line.to - line.from);
      const double slope = std::remainder(angle, pi / 2);
      result.turn = angle - slope;
      result.sign = slope < 0 ? -1 : 1;
      const double spread = (roughness_.slips ? roughness_.exact : 1.5 * across) / lengthOf(line);
      Measurement measured{Family::Slope, std::abs(slope), spread, std::pow(lengthOf(line) / across, 2)};
      result.size = unknowns_.add(measured);
    }
  }

  void measureArc(size_t d, const Arc& arc, bool trusted, Measured& result) {
    const double across = roughness_.across;
    // The centre of a short arc that was fitted to rounded points is poorly known.
    const double doubt = trusted || roughness_.slips || !roughness_.rough()
                             ? across
                             : across / std::clamp(1 - std::cos(arc.sweep / 2), 0.1, 1.0);
    // It is free to move, but that is no reason to take it for another number.
    const double spread = std::min(doubt, 1.5 * across);
    Measurement radius = measurement(Family::Radius, arc.radius, doubt, trusted);
    for (int axis = 0; axis < 2; ++axis) {
      Measurement centre = coordinate(d, axis, arc.centre[axis], doubt, trusted);
      centre.spread = spread;
      if (witnesses_.confirmArc(d, axis, arc)) centre.confirmed = radius.confirmed = true;
      result.centre[axis] = unknowns_.add(centre);
    }
    radius.spread = spread;
    if (roughness_.slips && isWhole(arc)) radius.firmIn = static_cast<int>(d);
    result.size = unknowns_.add(radius);
    if (roughness_.rough()) measureExtremes(d, arc, trusted, result);
  }

  /// Where an arc turns back, other views draw its silhouette.
  void measureExtremes(size_t d, const Arc& arc, bool trusted, const Measured& measured) {
    for (int axis = 0; axis < 2; ++axis) {
      for (const double sign : {-1.0, 1.0}) {
        const Vec2 extreme = extremeOf(arc, axis, sign);
        if (distanceFrom(arc, extreme) > roughness_.along) continue;
        Measurement level = coordinate(d, axis, extreme[axis], roughness_.across, trusted);
        level.confirmed = level.confirmed || witnesses_.confirmArc(d, axis, arc);
        conditions_.push_back({Kind::Extreme, {unknowns_.add(level), measured.centre[axis], measured.size}, sign});
      }
    }
  }

  void putOn(Point point, const Measured& stroke, bool arc) {
    const Point base = arc ? stroke.centre : stroke.ends[0];
    conditions_.push_back({arc ? Kind::OnCircle : Kind::OnLine,
                           {point[0], point[1], base[0], base[1], stroke.size},
                           stroke.sign,
                           stroke.turn});
  }

  /// Each end lies on its own stroke and on those that pass it, and arcs that nearly touch there do touch.
  void relateEnds(size_t d, const BoxIndex& index) {
    const auto& strokes = drafts_[d].strokes;
    std::set<std::array<size_t, 3>> done;
    for (size_t i = 0; i < strokes.size(); ++i) {
      if (isWhole(strokes[i].curve)) continue;
      for (const Point end : measured_[d][i].ends) {
        for (const size_t j : index.near(at(end), 2 * roughness_.along)) {
          const Curve& other = strokes[j].curve;
          if (measured_[d][j].size == Unknowns::none || (j != i && !passes(other, at(end), roughness_))) continue;
          const bool arc = std::holds_alternative<Arc>(other);
          if (done.insert({unknowns_.unknownOf(end[0]), unknowns_.unknownOf(end[1]), j}).second) {
            putOn(end, measured_[d][j], arc);
          }
          if (j != i && measured_[d][i].size != Unknowns::none) relateTangent(d, end, arc ? j : i, arc ? i : j);
        }
      }
    }
  }

  void relateTangent(size_t d, Point point, size_t arcIndex, size_t otherIndex) {
    const auto* arc = std::get_if<Arc>(&drafts_[d].strokes[arcIndex].curve);
    if (arc == nullptr) return;
    const Point centre = measured_[d][arcIndex].centre;
    const Measured& other = measured_[d][otherIndex];
    const Vec2 radial = normalized(at(point) - arc->centre);
    const Curve& curve = drafts_[d].strokes[otherIndex].curve;
    const double shortest = std::min({arc->radius, lengthOf(*arc), lengthOf(curve)});
    const double slack = std::min(0.05, 3 * touching() / shortest);
    if (const auto* line = std::get_if<Segment>(&curve)) {
      if (std::abs(dot(radial, directionOf(*line))) > slack) return;
      conditions_.push_back(
          {Kind::Square, {point[0], point[1], centre[0], centre[1], other.size}, other.sign, other.turn});
    } else if (std::abs(cross(radial, normalized(at(point) - std::get<Arc>(curve).centre))) <= slack) {
      conditions_.push_back(
          {Kind::Collinear, {point[0], point[1], centre[0], centre[1], other.centre[0], other.centre[1]}});
    }
  }

  /// Where a line along an axis crosses a slanted line or an arc at a level that is known, there is a vertex.
  void relateAlong(size_t d, size_t i, const BoxIndex& index) {
    const Measured& stroke = measured_[d][i];
    if (stroke.size == Unknowns::none || roughness_.slips) return;
    const Curve& curve = drafts_[d].strokes[i].curve;
    const auto* arc = std::get_if<Arc>(&curve);
    for (const size_t j : index.overlapping(index.box(i))) {
      const int along = measured_[d][j].along;
      if (along < 0) continue;
      Point point = measured_[d][j].ends[0];
      for (const Vec2 crossing : crossingsAtLevel(curve, 1 - along, unknowns_[point[1 - along]])) {
        if (!index.box(j).grown(touching()).contains(crossing)) continue;
        point[along] = unknowns_.find(familyOf(d, along), crossing[along], roughness_.across);
        if (point[along] != Unknowns::none) putOn(point, stroke, arc != nullptr);
      }
    }
  }

  void redraw(size_t d, size_t i, Healing& healing) {
    Curve& curve = drafts_[d].strokes[i].curve;
    const Measured& measured = measured_[d][i];
    const std::array before{pointAt(curve, 0), pointAt(curve, 0.5), pointAt(curve, 1)};
    if (auto* line = std::get_if<Segment>(&curve)) {
      *line = {at(measured.ends[0]), at(measured.ends[1])};
    } else if (auto* arc = std::get_if<Arc>(&curve)) {
      arc->centre = at(measured.centre);
      arc->radius = unknowns_[measured.size];
      if (!isWhole(curve) && roughness_.rough()) {
        arc->start = angleOf(at(measured.ends[0]) - arc->centre);
        arc->sweep += std::remainder(angleOf(at(measured.ends[1]) - arc->centre) - arc->start - arc->sweep, fullTurn);
        arc->sweep = std::clamp(arc->sweep, -fullTurn, fullTurn);
      }
    } else if (auto* ellipse = std::get_if<EllipseArc>(&curve)) {
      ellipse->centre = at(measured.centre);
    } else if (auto& poles = std::get<Spline>(curve).poles; poles.front() == before[0] && poles.back() == before[2]) {
      poles.front() = at(measured.ends[0]);
      poles.back() = at(measured.ends[1]);
    }
    bool moved = false;
    for (int k = 0; k < 3; ++k) {
      const double move = distance(before[k], pointAt(curve, k / 2.0));
      moved = moved || move > 3 * roughness_.exact;
      if (move <= healing.farthest) continue;
      healing.farthest = move;
      healing.draft = d;
      healing.place = before[k];
    }
    healing.moved += moved ? 1 : 0;
  }

  std::vector<Draft>& drafts_;
  Roughness roughness_;
  Witnesses witnesses_;
  Unknowns unknowns_;
  std::vector<std::vector<Measured>> measured_;
  std::vector<Condition> conditions_;
};

}  // namespace

Healing healDrafts(std::vector<Draft>& drafts, const Roughness& roughness) { return Healer(drafts, roughness).heal(); }

}  // namespace sanmen::sheet
