// Writes a solid as STEP in memory, reads it with the kernel's reader and looks it over.
#include "formats/step/read_back.hpp"

#include <BRepCheck_Analyzer.hxx>
#include <mutex>

#include "core/measures.hpp"
#include "formats/step/step.hpp"

namespace sanmen {

bool survivesStep(const TopoDS_Shape& solid, std::chrono::steady_clock::time_point deadline) {
  constexpr double finerAngle = 12;  // The mesher's failures on a cone come and go with its settings.
  constexpr double drift = 1e-4;
  static std::mutex reader;  // The kernel's reader has global state.
  const std::scoped_lock lock(reader);
  Findings findings;
  const WriteOptions writeOptions;
  Writing writing{"-", writeOptions, findings};
  const std::string bytes = writeStep(modelOf(solid), writing);
  const TopoDS_Shape read = shapeOf(readStep({bytes, "-", ReadOptions{}, findings}));
  if (read.IsNull() || topologyOf(read).faces != topologyOf(solid).faces || !BRepCheck_Analyzer(read).IsValid())
    return false;
  // A valid solid may yet have the other side of a loop for its face.
  const Measures before = measure(solid), after = measure(read);
  return std::abs(after.volume - before.volume) <= drift * before.volume &&
         std::abs(after.area - before.area) <= drift * before.area &&
         tessellate(read, {.deadline = deadline}).failedFaces == 0 &&
         tessellate(read, {.angle = finerAngle, .deadline = deadline}).failedFaces == 0;
}

}  // namespace sanmen
