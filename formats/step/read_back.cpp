// Writes a solid as STEP in memory, reads it with the kernel's reader and looks it over.
#include "formats/step/read_back.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <future>
#include <mutex>

#include "core/measures.hpp"
#include "core/plane_curves.hpp"
#include "core/shapes.hpp"
#include "formats/step/step.hpp"

namespace sanmen {
namespace {

TopoDS_Shape throughStep(const TopoDS_Shape& solid) {
  static std::mutex reader;  // The kernel's reader has global state.
  Findings findings;
  const WriteOptions writeOptions;
  Writing writing{"-", writeOptions, findings};
  const std::string bytes = writeStep(modelOf(solid), writing);
  const std::scoped_lock lock(reader);
  return shapeOf(readStep({bytes, "-", ReadOptions{.unaided = true}, findings}));
}

/// Of the faces on surfaces that close. There a valid solid may yet have the other side of a loop for its face.
double roundAreaOf(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Shape> round;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    if (BRep_Tool::Surface(TopoDS::Face(faces.Current()))->IsUClosed()) round.push_back(faces.Current());
  }
  return measure(gathered(round)).area;
}

}  // namespace

bool survivesStep(const TopoDS_Shape& solid, std::chrono::steady_clock::time_point deadline) {
  constexpr double drift = 1e-4;
  const TopoDS_Shape read = throughStep(solid);
  if (read.IsNull() || topologyOf(read).faces != topologyOf(solid).faces) return false;
  keepSplinesOnPlanes(read);
  // The kernel writes into the shape that it meshes, so that thread has a copy.
  auto meshes = std::async(std::launch::async, [deadline, own = BRepBuilderAPI_Copy(read).Shape()] {
    return tessellate(own, {.deadline = deadline}).failedFaces == 0;
  });
  if (!BRepCheck_Analyzer(read).IsValid()) return false;
  const double before = roundAreaOf(solid);
  return std::abs(roundAreaOf(read) - before) <= drift * before && meshes.get();
}

}  // namespace sanmen
