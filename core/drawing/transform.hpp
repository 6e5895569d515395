// Maps the entities of a drawing. Bulges, clothoids and the arcs of annotations are exact only under a similarity.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// The factor by which a map scales lengths, on average.
inline double scaleOf(const Affine2& map) { return std::sqrt(std::abs(map.determinant())); }

inline bool isIdentity(const Affine2& map) {
  return map.x == Vec2{1, 0} && map.y == Vec2{0, 1} && map.origin == Vec2{};
}

Polyline transformed(Polyline polyline, const Affine2& map);
Clothoid transformed(Clothoid clothoid, const Affine2& map);
Marker transformed(Marker marker, const Affine2& map);
Symbol transformed(Symbol symbol, const Affine2& map);
Text transformed(Text text, const Affine2& map);
/// Its picture, being a block, is left as it is.
Dimension transformed(Dimension dimension, const Affine2& map);
Leader transformed(Leader leader, const Affine2& map);
/// Its outlines, which may be shared, are left as they are.
Hatch transformed(Hatch hatch, const Affine2& map);
/// Its attributes are left as they are.
Insert transformed(Insert insert, const Affine2& map);
Entity transformed(const Entity& entity, const Affine2& map);

/// The same points, from the other end where that makes the arc run anticlockwise.
template <class AnyArc>
AnyArc anticlockwise(AnyArc arc) {
  if (arc.sweep < 0) {
    arc.start += arc.sweep;
    arc.sweep = -arc.sweep;
  }
  return arc;
}

/// The same direction, from 0 up to a full turn.
inline double withinTurn(double angle) {
  const double rest = std::fmod(angle, fullTurn);
  return rest < 0 ? std::fmod(rest + fullTurn, fullTurn) : rest + 0.0;
}

/// The anticlockwise sweep from one angle to another: a full turn where they are the same direction.
inline double sweepBetween(double start, double end) {
  constexpr double rounding = 1e-12;
  const double sweep = withinTurn(end - start);
  return sweep < rounding || sweep > fullTurn - rounding ? fullTurn : sweep;
}

}  // namespace sanmen
