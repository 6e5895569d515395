// The table of formats. A new format is a folder, with a row here.
#include "core/drawing.hpp"
#include "formats/brep/brep.hpp"
#include "formats/dxf/dxf.hpp"
#include "formats/formats.hpp"
#include "formats/iges/iges.hpp"
#include "formats/mesh/mesh_formats.hpp"
#include "formats/pdf/pdf.hpp"
#include "formats/script/script.hpp"
#include "formats/sf3/sf3.hpp"
#include "formats/step/step.hpp"
#include "formats/svg/read.hpp"
#include "formats/svg/write.hpp"
#include "formats/sxf/sxf.hpp"
#include "formats/views/typed_views.hpp"

namespace sanmen {

std::span<const Format> allFormats() {
  // Formats with a sure signature come before those told by their look.
  static const std::vector<Format> formats{
      // Drawings
      {.name = "DXF",
       .extensions = "dxf",
       .recognises = recognisesDxf,
       .readDrawing = readDxf,
       .writeDrawing = writeDxf,
       .writeModel = writeDxfModel},
      {.name = "SFC",
       .extensions = "sfc",
       .recognises = recognisesSfc,
       .readDrawing = readSfc,
       .writeDrawing = writeSfc},
      {.name = "P21",
       .extensions = "p21",
       .recognises = recognisesP21,
       .readDrawing = readP21,
       .writeDrawing = writeP21},
      {.name = "SFZ",
       .extensions = "sfz",
       .recognises = recognisesSxfArchive,
       .readDrawing = readSxfArchive,
       .writeDrawing = writeSfz},
      {.name = "P2Z", .extensions = "p2z", .readDrawing = readSxfArchive, .writeDrawing = writeP2z},
      {.name = "SVG",
       .extensions = "svg",
       .recognises = recognisesSvg,
       .readDrawing = readSvg,
       .writeDrawing = writeSvg},
      {.name = "PDF", .extensions = "pdf", .recognises = recognisesPdf, .readDrawing = readPdf},
      {.name = "typed views", .extensions = "views", .recognises = recognisesTypedViews, .readDrawing = readTypedViews},

      // Models
      {.name = "STEP",
       .extensions = "step stp",
       .recognises = recognisesStep,
       .readModel = readStep,
       .writeModel = writeStep},
      {.name = "IGES",
       .extensions = "iges igs",
       .recognises = recognisesIges,
       .readModel = readIges,
       .writeModel = writeIges},
      {.name = "BREP",
       .extensions = "brep brp",
       .recognises = recognisesBrep,
       .readModel = readBrep,
       .writeModel = writeBrep},
      {.name = "SF3", .extensions = "sf3", .recognises = recognisesSf3, .readModel = readSf3, .writeModel = writeSf3},
      {.name = "STL", .extensions = "stl", .recognises = recognisesStl, .readModel = readStl, .writeModel = writeStl},
      {.name = "OBJ", .extensions = "obj", .recognises = recognisesObj, .readModel = readObj, .writeModel = writeObj},
      {.name = "glTF", .extensions = "gltf", .writeModel = writeGltf},
      {.name = "GLB", .extensions = "glb", .writeModel = writeGlb},
      {.name = "VRML", .extensions = "wrl vrml", .writeModel = writeVrml},

      // Any text may look like a script, so it comes last.
      {.name = "script", .extensions = "sol", .recognises = recognisesScript, .readModel = readScript},
  };
  return formats;
}

}  // namespace sanmen
