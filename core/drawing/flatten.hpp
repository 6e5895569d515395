// Resolves a drawing's inserts, inherited styles and annotations into plain curves, texts and fills on the sheet.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// Where a flattened item came from. The pointers lead into the drawing, which must outlive them.
struct Provenance {
  enum class Role : std::uint8_t { Geometry, Dimension, Leader, HatchLine, HatchOutline, Marker };
  const Entity* entity = nullptr;  ///< For a part of a dimension, leader or hatch, that entity.
  std::int32_t layer = 0;          ///< After inheritance from inserts.
  std::int32_t placement = 0;      ///< Index into `FlatDrawing::placements`.
  Role role = Role::Geometry;
  bool shown = true;  ///< False when it is invisible or its layer is off or frozen.
};

/// A style with nothing left to inherit.
struct Pen {
  Ink colour;
  float width = unstatedWidth;  ///< Millimetres on paper; negative when unstated.
  std::int32_t lineType = 0;    ///< Index into `Drawing::lineTypes`.
  float dashScale = 1;          ///< The type's pattern times this gives dashes in sheet units.
  bool operator==(const Pen&) const = default;
};

struct PlacedCurve {
  Curve curve;
  Pen pen;
  Provenance from;
};

/// One line of text. `text.width` is 0 only where the font decides it; `widthOf` then estimates it.
struct PlacedText {
  Text text;
  Ink colour;
  Provenance from;
};

/// The area of a hatch or of a filled shape: closed loops, filled even-odd.
struct PlacedFill {
  std::vector<std::vector<Curve>> loops;
  bool solid = true;  ///< Otherwise it is not painted: its lines are among the curves.
  Ink colour;
  Provenance from;
};

/// `dimension` is in sheet coordinates; its graphics are among the curves, texts and fills.
struct PlacedDimension {
  Dimension dimension;
  Provenance from;
};

/// One placing of a block. The first is the sheet itself, with no block and no parent.
struct BlockPlacement {
  const Block* block = nullptr;
  std::int32_t parent = -1;
  Affine2 toSheet;
  double drawingScale = 1;  ///< Of the SXF partial drawing that holds it: 0.05 for 1:20.
};

/// In the drawing's units. Paint fills first, then curves, then texts.
struct FlatDrawing {
  std::vector<PlacedCurve> curves;
  std::vector<PlacedText> texts;
  std::vector<PlacedFill> fills;
  std::vector<PlacedDimension> dimensions;
  std::vector<BlockPlacement> placements;
  long crowdedHatches = 0;  ///< Hatches whose lines were too many to draw.
};

struct FlattenOptions {
  bool keepUnshown = false;  ///< Keep what is invisible, off or frozen, marked so.
  bool hatchLines = true;    ///< Draw the lines of hatch patterns.
  bool paperSpace = false;   ///< Take `Drawing::paperSpace` in place of `Drawing::entities`.
};

/// Polylines become segments and arcs, paragraphs single lines. Throws `Error` past the limits on expansion.
FlatDrawing flattenDrawing(const Drawing& drawing, const FlattenOptions& options = {});

/// The corners of a line of text, anticlockwise from the start of its base line.
std::array<Vec2, 4> cornersOf(const Text& text);
/// The box of all curves, texts and fills.
Box2 boundsOf(const FlatDrawing& flat);
/// The colour on white paper, where the foreground is black.
constexpr Ink onPaper(Ink ink) { return ink == Ink{} ? Ink{0, 0, 0} : ink; }

}  // namespace sanmen
