// All that is on a sheet, reduced to what finding the part needs. Coordinates are the drawing's own.
#pragma once

#include <array>
#include <string>

#include "core/drawing/flatten.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"
#include "reconstruct/sheet/sheet.hpp"

namespace sanmen::sheet {

/// Chain lines are centre, phantom and cutting-plane lines.
enum class LineKind : std::uint8_t { Solid, Hidden, Chain, Dotted };

/// Why a line may be annotation though nothing proves it. A sheet is read both with and without such lines.
enum class Doubt : std::uint8_t { None, Thin, AnnotationPen, Hatching };

struct Line {
  Curve curve;
  LineKind kind = LineKind::Solid;
  Pen pen;
  std::int32_t layer = 0;
  const Entity* entity = nullptr;  ///< Shared by the sides of a polyline; none for rejoined dashes.
  bool aside = false;
  bool hatching = false;
  bool attached = false;  ///< It reaches beyond the outline of its view.
  Doubt doubt = Doubt::None;
  std::array<bool, 2> loose{};  ///< Which ends touch no other line, as last found by `findLooseEnds`.

  bool mayBePart() const { return !aside && (kind == LineKind::Solid || kind == LineKind::Hidden); }
};

struct Label {
  std::string text;  ///< Trimmed, with full-width letters and digits narrowed.
  Vec2 centre;
  double height = 1, width = 0, angle = 0;
};

/// What a dimension says, and what it spans.
struct Measure {
  Segment span;
  double stated = 0;
  double rounding = 0;  ///< Half a unit of the last digit shown; 0 where the file computes the value.
  bool diameter = false;
  bool sure = true;  ///< Otherwise the text was only found near the line, and may belong to another.
};

struct Arrowhead {
  Vec2 tip, base;
};

using Outlines = std::vector<std::vector<Vec2>>;

struct Marks {
  std::vector<Line> lines;
  std::vector<Label> labels;
  std::vector<Measure> measures;
  std::vector<Arrowhead> arrowheads;
  std::vector<Vec2> dots;
  Outlines filledTriangles;
  std::vector<double> threadDiameters;  ///< In millimetres, from notes such as "4-M6".
  std::vector<Outlines> hatches;
  std::vector<Line> dimensionPens;  ///< One line of each pen that dimensions are drawn with.
  double touch = 0;                 ///< Lines nearer than this meet.
  double partialScale = 1;          ///< Of the SXF partial drawing that holds most lines.
};

/// Tells visible, hidden and chain lines apart, and sets aside what the file itself marks as annotation.
Marks collectMarks(const Drawing& drawing, const SheetOptions& options, Diagnostics& diagnostics);

/// The usual one. There must be a label.
double letterHeightOf(const Marks& marks);

/// Whether `point` touches a line that may be part, other than `except`.
bool touchesOther(const Marks& marks, const BoxIndex& index, Vec2 point, const std::vector<size_t>& except);
void findLooseEnds(Marks& marks);

/// Replaces dashes drawn as separate short lines by one hidden or chain line.
void rejoinDashes(Marks& marks, Diagnostics& diagnostics);

/// Sets aside dimensions and leaders that are drawn as plain lines, and adds what they measure.
void setAsideDimensions(Marks& marks);

/// Sets aside the triangles of datums, finish marks and revision marks.
void setAsideSymbols(Marks& marks);

/// Turns centre marks that are drawn solid or dashed into chain lines. Needs the loose ends.
void findCentreMarks(Marks& marks);

/// Doubts thin lines, and lines in the pens of dimensions.
void doubtPens(Marks& marks);

}  // namespace sanmen::sheet
