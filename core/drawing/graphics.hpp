// Draws annotations as plain entities: curves, polylines (filled or not) and single texts, without style.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// In each, `sheetUnit` is the length, in the annotation's coordinates, of one unit of the sheet.
std::vector<Entity> graphicsOf(const Dimension& dimension, double sheetUnit = 1);
std::vector<Entity> graphicsOf(const Leader& leader, double sheetUnit = 1);
/// `millimetre` is the length of one on paper.
std::vector<Entity> graphicsOf(const Marker& marker, double millimetre = 1);
/// `pointing` is the unit vector from the arrow's tail to its tip.
void addArrowHead(std::vector<Entity>& graphics, ArrowShape shape, Vec2 tip, Vec2 pointing, double size);
/// How much of its line, back from the tip, the head blanks out.
double blankedLength(ArrowShape shape, double size);

/// The unit vector in which arrow 0 or 1 of a dimension points when its side is outward.
Vec2 outwardDirection(const Dimension& dimension, size_t arrow);
inline bool liesOnArc(const Dimension& dimension) {
  return dimension.kind == Dimension::Kind::Angular || dimension.kind == Dimension::Kind::ArcLength;
}
inline Curve lineOf(const Dimension& dimension) {
  return liesOnArc(dimension) ? Curve{dimension.arc} : Curve{dimension.line};
}

/// A paragraph as single lines, each with its own position; any other text as it is.
std::vector<Text> linesOf(const Text& text);
/// The members of a hatch's outline, head to tail, clothoids being approximated.
std::vector<Curve> curvesOf(const Outline& outline);
Spline drawnSplineOf(const Clothoid& clothoid);

}  // namespace sanmen
