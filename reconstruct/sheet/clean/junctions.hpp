// Where the loose end of a roughly drawn line was meant to be.
#pragma once

#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"

namespace sanmen::sheet {

struct Junction {
  Vec2 point;
  Vec2 spread;  ///< How far off each coordinate may be.
};

/// The nearest place, within reach of that end of stroke `i`, where its line meets another stroke; failing that, the
/// end itself, with the full doubt of a loose end. The stroke must be a line or an arc.
Junction junctionOf(const std::vector<Stroke>& strokes, const BoxIndex& index, size_t i, int end,
                    const Roughness& roughness);

/// Whether the line or arc goes through `point`, allowing for its errors sideways and at its ends.
bool passes(const Curve& curve, Vec2 point, const Roughness& roughness);

/// Where a line or arc crosses `level` on `axis` steeply enough for the place to be well told.
std::vector<Vec2> crossingsAtLevel(const Curve& curve, int axis, double level);

}  // namespace sanmen::sheet
