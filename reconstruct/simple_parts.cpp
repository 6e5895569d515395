// Solves the views that a plate or a turned part explains, with no search.
#include "reconstruct/simple_parts.hpp"

#include "core/compare/against_views.hpp"
#include "core/measures.hpp"
#include "core/proof/bounds.hpp"
#include "core/tolerances.hpp"
#include "reconstruct/swept_parts.hpp"

namespace sanmen {
namespace {

/// Whether the view has circles and nothing else.
bool showsAxisEndOn(const View& view) {
  return std::ranges::all_of(view.strokes,
                             [](const Stroke& stroke) { return std::holds_alternative<Arc>(stroke.curve); });
}

std::vector<TopoDS_Shape> candidatesOf(const Interpretation& reading) {
  const auto& views = reading.views.views;
  const Box3 box = proof::drawnBoundsOf(reading.views);
  double size = 0;
  for (int axis = 0; axis < 3; ++axis) size = std::max(size, box.high[axis] - box.low[axis]);
  const double tolerance = 2 * reading.views.noise + 20 * tolerances::drawnExactly * size;
  if (reading.thickness) return {plateOf(views[0], 0, -*reading.thickness, tolerance)};
  if (reading.axis) return {turnedPartOf(views[0], *reading.axis, 0, tolerance)};
  std::vector<TopoDS_Shape> candidates;
  for (const View& view : views) {
    const ViewFrame frame = frameOf(view.side);
    const auto [far, near] = std::minmax({frame.depth(box.low), frame.depth(box.high)});
    if (!std::isfinite(near - far)) continue;
    if (!view.section) candidates.push_back(plateOf(view, near, far, tolerance));
    for (const View& other : views) {
      const Vec2 half = frame.project(frameOf(other.side).towardViewer * (frameOf(other.side).depth(box.size()) / 2));
      if (half == Vec2{} || !showsAxisEndOn(other)) continue;
      const Vec2 middle = frame.project(box.centre());
      candidates.push_back(turnedPartOf(view, {middle - half, middle + half}, (near + far) / 2, tolerance));
    }
  }
  return candidates;
}

bool survivesWriting(const TopoDS_Shape& solid, const SolveOptions& options) {
  const auto isPlain = [](const auto& kind) {
    return kind.first == "plane" || kind.first == "cylinder" || kind.first == "cone";
  };
  const Topology topology = topologyOf(solid);
  return !options.survivesWriting || (topology.shells == 1 && std::ranges::all_of(topology.surfaces, isPlain)) ||
         options.survivesWriting(solid, options.deadline);
}

}  // namespace

Solution solveSimplePart(const Interpretation& reading, const SolveOptions& options) {
  Solution best;
  for (const TopoDS_Shape& solid : candidatesOf(reading)) {
    if (solid.IsNull()) continue;
    auto mismatches = compareWithViews(solid, reading.views);
    if (best.fit != Fit::Failed && lengthOf(mismatches) >= lengthOf(best.mismatches)) continue;
    if (mismatches.empty() && !survivesWriting(solid, options)) continue;
    best = {mismatches.empty() ? Fit::Verified : Fit::Approximate,
            {solid},
            reading.views.views.size() == 1,
            std::move(mismatches)};
  }
  if (best.fit == Fit::Failed) {
    best.diagnostics.push_back(
        {Severity::Error, "open-outline", "the view has no closed outline that makes a valid solid"});
  }
  return best;
}

}  // namespace sanmen
