// Resolves what a style leaves to its layer or block.
#pragma once

#include "core/drawing/flatten.hpp"

namespace sanmen {

/// The factor on a line type's pattern for a line of this width.
inline float dashFactorOf(const LineType& type, float width) {
  constexpr float nominalWidth = 0.5F;
  return type.scalesWithWidth && width > 0 ? width / nominalWidth : 1;
}

/// `layerIndex` is the layer after inheritance, and `ofBlock` the pen of the insert.
inline Pen penOf(const Drawing& drawing, const Style& style, int layerIndex, const Pen& ofBlock) {
  const Layer& layer = drawing.layers[layerIndex];
  Pen pen{style.colour, style.width, style.lineType, static_cast<float>(style.dashScale * drawing.dashScale)};
  if (style.colour.source != Ink::Source::Own) {
    pen.colour = style.colour.source == Ink::Source::Layer ? layer.colour : ofBlock.colour;
  }
  if (style.width == byLayer) pen.width = layer.width;
  if (style.width == byBlock) pen.width = ofBlock.width;
  if (style.lineType < 0) pen.lineType = style.lineType == byLayer ? layer.lineType : ofBlock.lineType;
  pen.dashScale *= dashFactorOf(drawing.lineTypes[pen.lineType], pen.width);
  return pen;
}

}  // namespace sanmen
