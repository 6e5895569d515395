// Writes a solid as STEP in memory, reads it with the kernel's reader and looks it over.
#include "formats/step/read_back.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <future>
#include <mutex>

#include "core/measures.hpp"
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
  return shapeOf(readStep({bytes, "-", ReadOptions{}, findings}));
}

}  // namespace

bool survivesStep(const TopoDS_Shape& solid, std::chrono::steady_clock::time_point deadline) {
  constexpr double drift = 1e-4;
  // Each thread has a copy of its own, since the kernel writes into the shapes that it meshes.
  auto sizeBefore = std::async(std::launch::async, [own = BRepBuilderAPI_Copy(solid).Shape()] { return measure(own); });
  const TopoDS_Shape read = throughStep(solid);
  if (read.IsNull() || topologyOf(read).faces != topologyOf(solid).faces) return false;
  auto meshes = std::async(std::launch::async, [deadline, own = BRepBuilderAPI_Copy(read).Shape()] {
    return tessellate(own, {.deadline = deadline}).failedFaces == 0;
  });
  if (!BRepCheck_Analyzer(read).IsValid()) return false;
  // A valid solid may yet have the other side of a loop for its face.
  const Measures after = measure(read), before = sizeBefore.get();
  return std::abs(after.volume - before.volume) <= drift * before.volume &&
         std::abs(after.area - before.area) <= drift * before.area && meshes.get();
}

}  // namespace sanmen
