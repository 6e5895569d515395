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
double commonError(std::vector<double> errors, double exact, bool evenIfRare) {
  const size_t all = errors.size();
  std::erase_if(errors, [&](double error) { return error <= exact / 2; });
  if (evenIfRare && !errors.empty()) return std::ranges::max(errors);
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
  std::vector<Level> distinct;
  for (const Level& level : levels) {
    if (distinct.empty() || level.value - distinct.back().value > roughness.across / 4) {
      distinct.push_back(level);
    } else if (level.weight > distinct.back().weight) {
      distinct.back() = level;
    }
  }
  return distinct;
}

/// The shift, at most `window`, that brings the most of `levels` to within `tolerance` of `fixed` ones.
double bestShift(const std::vector<Level>& fixed, const std::vector<Level>& levels, double window, double tolerance) {
  std::vector<Level> shifts;
  for (const Level& level : levels) {
    constexpr std::ptrdiff_t nearest = 4;
    const auto above = std::ranges::lower_bound(fixed, level.value, {}, &Level::value) - fixed.begin();
    for (auto i = std::max<std::ptrdiff_t>(0, above - nearest); i < std::min(std::ssize(fixed), above + nearest); ++i) {
      const double shift = fixed[i].value - level.value;
      if (std::abs(shift) <= window) shifts.push_back({shift, 1 / (1 / level.weight + 1 / fixed[i].weight)});
    }
  }
  std::ranges::sort(shifts, {}, &Level::value);
  std::span<const Level> best;
  double bestVotes = 0;
  double votes = 0;
  for (size_t from = 0, to = 0; to < shifts.size(); ++to) {
    votes += std::min(1.0, shifts[to].weight);
    for (; shifts[to].value - shifts[from].value > tolerance; ++from) votes -= std::min(1.0, shifts[from].weight);
    // Of shifts that do equally well, the smallest wins.
    const double worth = votes - 0.01 * std::abs(shifts[to].value) / window;
    if (worth > bestVotes) {
      bestVotes = worth;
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

/// By how much two views just miss ending together along a shared axis; 0 if they do not.
double missOfExtents(const Draft& draft, const Draft& other, double largest) {
  const Box2 box = boundsOf(draft);
  const Box2 otherBox = boundsOf(other);
  double worst = 0;
  for (int axis = 0; axis < 2; ++axis) {
    for (int otherAxis = 0; otherAxis < 2; ++otherAxis) {
      const double miss = std::abs(box.size()[axis] - otherBox.size()[otherAxis]);
      if (draft.axes[axis] == other.axes[otherAxis] && miss > largest / 20 && miss <= largest)
        worst = std::max(worst, miss);
    }
  }
  return worst;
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

Roughness measureRoughness(const std::vector<Draft>& drafts, double exact, bool evenIfRare) {
  const double reach = tolerances::roughestEnd * sizeOf(drafts) / (evenIfRare ? 2 : 1);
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
  const double tilt = commonError(tilts, exact, evenIfRare);
  const double miss = commonError(misses, exact, evenIfRare);
  if (tilt == 0 && (miss == 0 || evenIfRare)) return {exact, exact, exact};
  const double across = std::max(exact, tilt > 0 ? 1.3 * tilt : miss / 8);
  return {exact, across, std::max(2 * across, 2 * miss)};
}

double largestSlip(const std::vector<Draft>& drafts, double exact, double largest) {
  double worst = 0;
  for (const Draft& draft : drafts) {
    for (const double miss : missesOf(draft, exact, largest, true)) {
      if (miss > 10 * exact) worst = std::max(worst, miss);
    }
    worst = std::max(worst, missOfExtents(draft, drafts.front(), largest));
  }
  return worst;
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
      by[axis] = bestShift(known, levels, window + tolerances::roughestEnd * size,
                           2 * (roughness.slips ? roughness.exact : roughness.across));
    }
    shift(draft, by);
  }
}

}  // namespace sanmen::sheet
