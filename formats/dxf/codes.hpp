// What DXF's numbers and names stand for: colours, units, line weights, dashes and arrow heads.
#pragma once

#include "core/drawing.hpp"

namespace sanmen::dxf {

inline constexpr int colourByBlock = 0, colourByLayer = 256;

Ink inkOfIndex(int index);
/// The nearest of AutoCAD's 255 colours. Black is nearest to the foreground colour, 7.
int indexOfInk(Ink ink);

/// Millimetres for a value of $INSUNITS, and back; 0 for none.
double millimetresOfUnit(int code);
int unitOfMillimetres(double millimetres);

/// The nearest line weight that DXF allows, in hundredths of a millimetre.
int weightOfWidth(float width);

/// From DXF's elements, where a gap is negative, to dashes and gaps in turn.
std::vector<double> dashesOf(const std::vector<double>& elements);

/// By the name of the block that draws the arrow head, and back. The filled arrow has the empty name.
ArrowShape arrowOfName(std::string_view name);
std::string_view nameOfArrow(ArrowShape shape);

/// DXF has one kind of block, so the others are told by a block's description.
Block::Kind kindOfDescription(std::string_view description);
std::string_view descriptionOfKind(Block::Kind kind);

}  // namespace sanmen::dxf
