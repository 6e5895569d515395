// From a shape to a drawing of it: views in their standard places, and on request a whole dimensioned sheet.
#pragma once

#include "core/diagnostics.hpp"
#include "core/drawing.hpp"
#include "core/projection/projection.hpp"

namespace sanmen {

/// From the front, the right and above.
inline ViewFrame isometricFrame() {
  return {normalized(Vec3{1, 1, 0}), normalized(Vec3{-1, 1, 2}), normalized(Vec3{1, -1, 1})};
}

struct DraftingOptions {
  bool firstAngle = false;
  std::vector<Side> sides{Side::Front, Side::Top, Side::Right};
  bool isometric = false;  ///< Adds a pictorial view, in a corner that the others leave free.
  ProjectionOptions lines;
  bool centreLines = true;
  std::optional<Paper> paper;   ///< Adds a frame, a title block and overall dimensions.
  std::optional<double> scale;  ///< Drawn over true size. By default 1, or on paper the largest standard one that fits.
  std::string title;
};

struct Draft {
  Drawing drawing;
  double scale = 1;
};

/// A0 to A4, lying on their long side; none for any other name.
std::optional<Paper> standardPaper(std::string_view name);

/// Such as "2:1" or "1:5".
std::string scaleText(double scale);

/// The drawing is in millimetres. Throws Error if the shape has no edges, or does not fit the paper at a given scale.
Draft draftOf(const TopoDS_Shape& shape, const DraftingOptions& options);

}  // namespace sanmen
