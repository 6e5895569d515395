// The table of formats. A new format is a folder, with a row here.
#include "formats/dxf/dxf.hpp"
#include "formats/formats.hpp"
#include "formats/step/step.hpp"

namespace sanmen {

std::span<const Format> allFormats() {
  // Formats with a sure signature come before those told by their look.
  static const std::vector<Format> formats{
      // Drawings
      {.name = "DXF", .extensions = "dxf", .recognises = recognisesDxf, .readDrawing = readDxf},

      // Models
      {.name = "STEP",
       .extensions = "step stp",
       .recognises = recognisesStep,
       .readModel = readStep,
       .writeModel = writeStep},
  };
  return formats;
}

}  // namespace sanmen
