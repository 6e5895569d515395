// Measures how exactly a drawing was made, and aligns its views to that exactness.
#include <span>

#include "core/tolerances.hpp"
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {
namespace {

double sizeOf(const std::vector<Draft>& drafts) {
  Box3 box;
  for (const Draft& draft : drafts) {
    const Box2 bounds = boundsOf(draft);
    for (int i = 0; i < 2; ++i) {
      box.low[draft.axes[i]] = std::min(box.low[draft.axes[i]], bounds.low[i]);
      box.high[draft.axes[i]] = std::max(box.high[draft.axes[i]], bounds.high[i]);
    }
  }
  Vec3 size;
  for (int i = 0; i < 3; ++i) size[i] = std::max(0.0, box.high[i] - box.low[i]);
  return length(size);
}

/// For each end of a line that comes within `reach` of another line or arc, by how much it misses the nearest.
/// Collinear lines do not count unless `collinearToo`, for a doubled line would hide every miss.
std::vector<double> missesOf(const Draft& draft, double exact, double reach, bool collinearToo) {
  const BoxIndex index = indexOf(draft.strokes);
  std::vector<double> misses;
  for (size_t i = 0; i < draft.strokes.size(); ++i) {
    const auto* line = std::get_if<Segment>(&draft.strokes[i].curve);
    if (line == nullptr) continue;
    for (const Vec2 end : {line->from, line->to}) {
      double miss = infinity;
      for (const size_t j : index.near(end, reach)) {
        const Curve& other = draft.strokes[j].curve;
        if (j == i || miss <= exact) continue;
        const auto* otherLine = std::get_if<Segment>(&other);
        if (otherLine == nullptr && !std::holds_alternative<Arc>(other)) {
          // Free-form curves are themselves approximations, so missing one shows nothing.
          if (distanceFrom(other, end) <= reach) miss = 0;
        } else if (collinearToo || otherLine == nullptr ||
                   std::abs(cross(directionOf(*line), directionOf(*otherLine))) > 0.02) {
          miss = std::min(miss, distanceFrom(other, end));
        }
      }
      if (miss <= reach) misses.push_back(miss);
    }
  }
  return misses;
}

/// The usual size of the errors above `exact`, if they are common; otherwise 0.
double commonError(std::vector<double> errors, double exact) {
  const size_t all = errors.size();
  std::erase_if(errors, [&](double error) { return error <= exact / 2; });
  return errors.size() >= 3 && 4 * errors.size() >= all ? quantile(errors, 0.85) : 0;
}

struct Level {
  double value = 0, weight = 0;
};

/// The coordinates that other views are likely to share, sorted, and weighted by how sure they are.
std::vector<Level> levelsOf(const Draft& draft, int axis, const Roughness& roughness) {
  constexpr double sure = 1e4;
  std::vector<Level> levels;
  for (const Stroke& stroke : draft.strokes) {
    if (const auto* line = std::get_if<Segment>(&stroke.curve)) {
      if (axisAlong(stroke.curve, 2 * roughness.across) == 1 - axis) {
        levels.push_back({middleOf(*line)[axis], line->from[axis] == line->to[axis] ? sure : 1});
      } else {
        levels.insert(levels.end(), {{line->from[axis], 0.02}, {line->to[axis], 0.02}});
      }
    } else {
      const Box2 box = boundsOf(stroke.curve);
      const double weight = std::holds_alternative<Arc>(stroke.curve) ? sure : 0.01;
      levels.insert(levels.end(), {{box.low[axis], weight}, {box.high[axis], weight}});
    }
  }
  std::ranges::sort(levels, {}, &Level::value);
  return levels;
}

/// The shift, at most `window`, that brings the most of `levels` to within `tolerance` of `fixed` ones.
double bestShift(const std::vector<Level>& fixed, const std::vector<Level>& levels, double window, double tolerance) {
  std::vector<Level> shifts;
  for (const Level& level : levels) {
    const size_t first = shifts.size();
    for (auto other = std::ranges::lower_bound(fixed, level.value - window, {}, &Level::value);
         other != fixed.end() && other->value <= level.value + window && shifts.size() < first + 8;
         other = std::ranges::upper_bound(fixed, other->value + tolerance / 8, {}, &Level::value)) {
      shifts.push_back({other->value - level.value, 1 / (1 / level.weight + 1 / other->weight)});
    }
  }
  std::ranges::sort(shifts, {}, &Level::value);
  std::span<const Level> best;
  double bestVotes = 0;
  double votes = 0;
  for (size_t from = 0, to = 0; to < shifts.size(); ++to) {
    votes += std::min(1.0, shifts[to].weight);
    for (; shifts[to].value - shifts[from].value > tolerance; ++from) votes -= std::min(1.0, shifts[from].weight);
    if (votes > bestVotes) {
      bestVotes = votes;
      best = std::span(shifts).subspan(from, to - from + 1);
    }
  }
  double half = 0;
  for (const Level& shift : best) half += shift.weight / 2;
  for (const Level& shift : best) {
    half -= shift.weight;
    if (half <= 0) return shift.value;
  }
  return 0;
}

/// Whether two views end near each other along a shared axis, but not together.
bool missesPartner(const Draft& draft, const Draft& other, double exact, double largest) {
  const Roughness none{exact, exact, exact};
  for (int axis = 0; axis < 2; ++axis) {
    for (int otherAxis = 0; otherAxis < 2; ++otherAxis) {
      if (draft.axes[axis] != other.axes[otherAxis]) continue;
      const auto levels = levelsOf(draft, axis, none);
      const auto partners = levelsOf(other, otherAxis, none);
      if (levels.empty() || partners.empty()) continue;
      for (const double miss :
           {levels.front().value - partners.front().value, levels.back().value - partners.back().value}) {
        if (std::abs(miss) > largest / 20 && std::abs(miss) <= largest) return true;
      }
    }
  }
  return false;
}

}  // namespace

Box2 boundsOf(const Draft& draft) {
  Box2 box;
  for (const Stroke& stroke : draft.strokes) box.add(boundsOf(stroke.curve));
  return box;
}

void shift(Draft& draft, Vec2 by) {
  if (by == Vec2{}) return;
  for (Stroke& stroke : draft.strokes) stroke.curve = transformed(stroke.curve, Affine2{.origin = by});
  draft.toSheet = draft.toSheet * Affine2{.origin = -by};
}

Roughness measureRoughness(const std::vector<Draft>& drafts, double exact) {
  const double reach = tolerances::roughestEnd * sizeOf(drafts);
  std::vector<double> tilts;
  std::vector<double> misses;
  for (const Draft& draft : drafts) {
    for (const Stroke& stroke : draft.strokes) {
      const int along = axisAlong(stroke.curve, reach / 2);
      if (along < 0) continue;
      const auto& line = std::get<Segment>(stroke.curve);
      const double tilt = std::abs(line.from[1 - along] - line.to[1 - along]);
      if (lengthOf(line) > 20 * reach) tilts.push_back(tilt);
    }
    const auto more = missesOf(draft, exact, reach, false);
    misses.insert(misses.end(), more.begin(), more.end());
  }
  const double tilt = commonError(tilts, exact);
  const double miss = commonError(misses, exact);
  if (tilt == 0 && miss == 0) return {exact, exact, exact};
  const double across = std::max(exact, tilt > 0 ? 1.3 * tilt : miss / 8);
  return {exact, across, std::max(2 * across, 2 * miss)};
}

bool hasSlips(const std::vector<Draft>& drafts, double exact, double largest) {
  for (const Draft& draft : drafts) {
    const auto misses = missesOf(draft, exact, largest, true);
    if (std::ranges::any_of(misses, [&](double miss) { return miss > 10 * exact; })) return true;
    if (&draft != drafts.data() && missesPartner(draft, drafts.front(), exact, largest)) return true;
  }
  return false;
}

void alignDrafts(std::vector<Draft>& drafts, const Roughness& roughness) {
  const double size = sizeOf(drafts);
  std::array<std::vector<Level>, 3> fixed;
  for (Draft& draft : drafts) {
    Vec2 by;
    for (int axis = 0; axis < 2; ++axis) {
      auto levels = levelsOf(draft, axis, roughness);
      auto& known = fixed[draft.axes[axis]];
      if (known.empty() || levels.empty()) {
        if (known.empty()) known = std::move(levels);
        continue;
      }
      const double window =
          std::abs(known.front().value - levels.front().value) + std::abs(known.back().value - levels.back().value);
      by[axis] = bestShift(known, levels, std::min(window, 0.02 * size) + tolerances::roughestEnd * size,
                           2 * (roughness.slips ? roughness.exact : roughness.across));
    }
    shift(draft, by);
  }
}

}  // namespace sanmen::sheet
