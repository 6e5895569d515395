// Real parts have slivers and near-tangencies at every scale, so no one precision suits them all; and every family of
// surfaces brings false ones that can crowd out the true. So the solver tries several mixes, and the proof judges.
#include "reconstruct/solver/plans.hpp"

#include "core/tolerances.hpp"
#include "reconstruct/solver/choice/chooser.hpp"
#include "reconstruct/solver/edges/carriers.hpp"

namespace sanmen::solver {
namespace {

bool hasFreeCurves(const Views& views) {
  return std::any_of(views.views.begin(), views.views.end(), [](const View& view) {
    return std::any_of(view.strokes.begin(), view.strokes.end(), [](const Stroke& stroke) {
      return std::holds_alternative<EllipseArc>(stroke.curve) || std::holds_alternative<Spline>(stroke.curve);
    });
  });
}

std::vector<Families> familiesFor(const Views& views) {
  using enum Families::FreeForms;
  std::vector<Families> all{{},
                            {true},
                            {false, true},
                            {false, false, Unexplained},
                            {true, false, Unexplained},
                            {true, true},
                            {true, true, Unexplained},
                            {false, false, All},
                            {false, true, Unexplained}};
  if (!hasFreeCurves(views)) std::erase_if(all, [](const Families& families) { return families.freeForms != None; });
  return all;
}

}  // namespace

Precision precisionOf(const Views& views, size_t step) {
  const auto [pointShare, lineShare, rarity] = tolerances::solverPrecisions[step];
  const double size = extentOf(views).diagonal(), point = std::max(pointShare * size, views.noise);
  const double line = std::max(lineShare * size, 2 * point);
  // An arc that is drawn a little off its tangent may stand for a smooth joint, in a drawing that is that rough.
  const bool rough = views.noise > 0 || pointShare > tolerances::projectionResolution;
  return {point, line, std::max(tolerances::solverCurve * size, 2 * line),
          rough ? tangentAngle : tolerances::sharpFold};
}

std::vector<Plan> exactPlans(const Views& views) {
  const std::vector<Families> all = familiesFor(views);
  std::vector<Plan> plans;
  std::vector<std::pair<size_t, Plan>> byBoldness;
  // Without hidden lines little is pruned, and each plan costs many times more.
  const size_t boldest =
      std::ranges::all_of(views.views, &View::allHiddenLinesDrawn) ? std::numeric_limits<size_t>::max() : 5;
  // As a product, so that the cheap families get through every precision before the dear mixes get far.
  for (size_t step = 0; step < std::size(tolerances::solverPrecisions); ++step) {
    const Precision precision = precisionOf(views, step);
    const auto isSame = [&](const auto& known) {
      return known.second.precision.point == precision.point && known.second.precision.line == precision.line;
    };
    if (std::any_of(byBoldness.begin(), byBoldness.end(), isSame)) continue;
    const size_t rarity = tolerances::solverPrecisions[step].rarity;
    for (size_t i = 0; i < all.size() && (i + 1) * rarity <= boldest; ++i)
      byBoldness.push_back({(i + 1) * rarity, {all[i], precision}});
  }
  std::stable_sort(byBoldness.begin(), byBoldness.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  for (const auto& entry : byBoldness) plans.push_back(entry.second);
  return plans;
}

std::vector<Plan> lenientPlans(const Views& views) {
  constexpr size_t few = Chooser::mostCountedFaults, any = std::numeric_limits<size_t>::max();
  const ViewSet all = (1U << views.views.size()) - 1;
  std::vector<Plan> plans;
  const auto add = [&](const Families& families, size_t step, size_t mostFaults) {
    plans.push_back({families, precisionOf(views, step), mostFaults, 0});
    for (size_t view = 0; view < views.views.size(); ++view)
      plans.push_back({families, precisionOf(views, step), mostFaults, 1U << view});
  };
  add({}, 0, 2);
  for (const Families& families : familiesFor(views)) {
    const int count = (families.blends ? 1 : 0) + (families.tilted ? 1 : 0) + static_cast<int>(families.freeForms);
    if (count == 1) add(families, 0, 2);
  }
  // Curves sketched by eye miss their true course by far more than the proof allows, but still tell which it is.
  const double size = extentOf(views).diagonal();
  const Precision sketchy{precisionOf(views, 1).point, tolerances::solverSketch * size / 2,
                          tolerances::solverSketch * size, tangentAngle};
  if (hasFreeCurves(views)) {
    for (const ViewSet doubted : {ViewSet{0}, all}) plans.push_back({{.tilted = true}, sketchy, few, doubted});
  }
  add({}, 1, few);
  plans.push_back({{}, precisionOf(views, 1), few, all});
  plans.push_back({{.blends = true, .tilted = true}, precisionOf(views, 1), few, 0});
  plans.push_back({{}, precisionOf(views, 1), any, 0});
  plans.push_back({{}, precisionOf(views, 1), any, all});
  return plans;
}

}  // namespace sanmen::solver
