// Union, difference and intersection of solids, with the result checked.
#include "core/modelling/boolean.hpp"

#include <fmt/core.h>

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <Standard_Failure.hxx>
#include <array>
#include <deque>

#include "core/diagnostics.hpp"
#include "core/modelling/drilling.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/query/containment.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

using Shapes = std::vector<TopoDS_Shape>;

double roughVolumeOf(const TopoDS_Shape& shape) {
  GProp_GProps properties;
  BRepGProp::VolumeProperties(shape, properties, tolerances::booleanVolume / 100);
  return properties.Mass();
}

bool hasPossibleVolume(Operation operation, const TopoDS_Shape& body, const Shapes& tools, const TopoDS_Shape& result) {
  const double before = roughVolumeOf(body);
  double sum = 0;
  double largest = 0;
  for (const TopoDS_Shape& tool : tools) {
    const double volume = roughVolumeOf(tool);
    sum += volume;
    largest = std::max(largest, volume);
  }
  double least = 0;
  double most = std::min(before, sum);
  if (operation == Operation::Union) std::tie(least, most) = std::pair{std::max(before, largest), before + sum};
  if (operation == Operation::Difference) std::tie(least, most) = std::pair{std::max(0.0, before - sum), before};
  const double after = roughVolumeOf(result);
  const double slack = tolerances::booleanVolume * most;
  return after >= least - slack && after <= most + slack;
}

/// The nth of a sequence of points that fills the box evenly and follows none of its lines of symmetry.
Vec3 samplePoint(const Box3& box, size_t n) {
  constexpr Vec3 steps{0.8191725134, 0.6710436067, 0.5497004779};
  Vec3 point;
  for (int i = 0; i < 3; ++i) {
    point[i] = std::lerp(box.low[i], box.high[i], std::fmod(0.5 + steps[i] * static_cast<double>(n + 1), 1.0));
  }
  return point;
}

/// The kernel's worst failures are valid solids of the wrong pieces, so points are tried where the operands overlap.
bool holdsTheRightPoints(Operation operation, const TopoDS_Shape& body, const Shapes& tools,
                         const TopoDS_Shape& result) {
  constexpr size_t samples = 32;
  Containment inBody(body);
  Containment inResult(result);
  std::deque<Containment> inTools(tools.begin(), tools.end());
  int wrong = 0;
  for (size_t n = 0; n < samples; ++n) {
    Box3 box = inTools[n * tools.size() / samples].bounds();
    if (box.overlaps(inBody.bounds())) {
      for (int i = 0; i < 3; ++i) {
        box.low[i] = std::max(box.low[i], inBody.bounds().low[i]);
        box.high[i] = std::min(box.high[i], inBody.bounds().high[i]);
      }
    }
    const Vec3 point = samplePoint(box, n);
    Whereabouts tool = Whereabouts::Outside;
    for (Containment& inTool : inTools) tool = std::max(tool, inTool.of(point));
    const std::array found{inBody.of(point), tool, inResult.of(point)};
    if (std::ranges::count(found, Whereabouts::OnSurface) > 0) continue;
    const bool a = found[0] == Whereabouts::Inside;
    const bool b = found[1] == Whereabouts::Inside;
    const bool expected = operation == Operation::Union ? a || b : a && (b == (operation == Operation::Intersection));
    if (expected != (found[2] == Whereabouts::Inside)) ++wrong;
  }
  return wrong < 2;  // The classifier itself errs now and then.
}

TopoDS_Shape solidsOf(const TopoDS_Shape& shape) { return gathered(subshapesOf(shape, TopAbs_SOLID)); }

/// Merging is done on a copy, as it alters the edges that it is given and now and then spoils a solid.
TopoDS_Shape withMergedFaces(const TopoDS_Shape& shape) {
  try {
    ShapeUpgrade_UnifySameDomain merger(BRepBuilderAPI_Copy(shape).Shape());
    merger.Build();
    const TopoDS_Shape& merged = merger.Shape();
    if (subshapesOf(merged, TopAbs_EDGE).size() == subshapesOf(shape, TopAbs_EDGE).size()) return shape;
    const double volume = roughVolumeOf(shape);
    const bool same = std::abs(roughVolumeOf(merged) - volume) <= volume * tolerances::booleanVolume;
    return same && BRepCheck_Analyzer(merged).IsValid() ? solidsOf(merged) : shape;
  } catch (const Standard_Failure&) {
    return shape;
  }
}

TopTools_ListOfShape listOf(const Shapes& shapes) {
  TopTools_ListOfShape list;
  for (const TopoDS_Shape& shape : shapes) list.Append(shape);
  return list;
}

/// What is wrong with the kernel's answer, or null.
const char* attempt(Operation operation, const TopoDS_Shape& body, const Shapes& tools, double fuzz,
                    TopoDS_Shape& result) {
  try {
    BRepAlgoAPI_BooleanOperation kernel;
    kernel.SetOperation(std::array{BOPAlgo_FUSE, BOPAlgo_CUT, BOPAlgo_COMMON}[static_cast<size_t>(operation)]);
    kernel.SetArguments(listOf(subshapesOf(body, TopAbs_SOLID)));
    kernel.SetTools(listOf(tools));
    kernel.SetNonDestructive(true);
    kernel.SetToFillHistory(false);
    kernel.SetFuzzyValue(fuzz);
    kernel.Build();
    if (kernel.HasErrors()) return "the kernel could not intersect the solids";
    result = solidsOf(kernel.Shape());
    if (!BRepCheck_Analyzer(result).IsValid()) return "the result is not a valid solid";
    if (!hasPossibleVolume(operation, body, tools, result)) return "the result has an impossible volume";
    if (!holdsTheRightPoints(operation, body, tools, result)) return "the result holds the wrong material";
    return nullptr;
  } catch (const Standard_Failure&) {
    return "the kernel could not intersect the solids";
  }
}

TopoDS_Shape combineInKernel(Operation operation, const TopoDS_Shape& body, const Shapes& tools) {
  if (tools.empty()) return operation == Operation::Intersection ? gathered({}) : body;
  if (subshapesOf(body, TopAbs_SOLID).empty()) {
    if (operation != Operation::Union) return body;
    return combineInKernel(operation, tools[0], {tools.begin() + 1, tools.end()});
  }
  TopoDS_Shape result;
  const char* fault = attempt(operation, body, tools, 0, result);
  if (fault != nullptr && attempt(operation, body, tools, tolerances::smallestFeature, result) != nullptr) {
    const char* name = std::array{"union", "difference", "intersection"}[static_cast<size_t>(operation)];
    throw Error("boolean-failed", fmt::format("the {} failed: {}; where surfaces only just touch, let them overlap a "
                                              "little",
                                              name, fault));
  }
  return withMergedFaces(result);
}

}  // namespace

TopoDS_Shape combine(Operation operation, const TopoDS_Shape& body, std::vector<TopoDS_Shape> tools) {
  tools = subshapesOf(gathered(tools), TopAbs_SOLID);
  if (operation != Operation::Difference) return combineInKernel(operation, body, tools);
  Shapes punches = takeLonePunches(tools);
  const TopoDS_Shape drilled = drill(combineInKernel(operation, body, tools), punches);
  return combineInKernel(operation, drilled, punches);
}

}  // namespace sanmen
