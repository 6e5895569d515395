// Turns the panels found on a sheet into clean views, once for each way in which they may need healing.
#include "reconstruct/sheet/views_of_layout.hpp"

#include <fmt/core.h>

#include "core/tolerances.hpp"
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/find/threads.hpp"

namespace sanmen::sheet {
namespace {

int axisOf(Vec3 direction) { return static_cast<int>(std::abs(direction.y) + 2 * std::abs(direction.z)); }

/// From a view's coordinates to its draft's, and back.
Affine2 mirrorOf(Side side) {
  const Vec2 signs = frameOf(side).project({1, 1, 1});
  return {{signs.x, 0}, {0, signs.y}};
}

void transform(View& view, const Affine2& map) {
  for (Stroke& stroke : view.strokes) stroke.curve = transformed(stroke.curve, map);
  view.toSheet = view.toSheet * inverse(map);
}

Spline polylineThrough(std::vector<Vec2> points) {
  Spline spline{1, std::move(points), {0}};
  for (size_t i = 0; i < spline.poles.size(); ++i) spline.knots.push_back(static_cast<double>(i));
  spline.knots.push_back(spline.knots.back());
  return spline;
}

Draft draftOf(const Marks& marks, const Panel& panel, double millimetres) {
  const ViewFrame frame = frameOf(panel.side);
  Affine2 toDraft = mirrorOf(panel.side) * Affine2{{millimetres, 0}, {0, millimetres}};
  Box2 box;
  box.add(toDraft(panel.box.low));
  box.add(toDraft(panel.box.high));
  toDraft.origin = -box.low;
  Draft draft{{axisOf(frame.right), axisOf(frame.up)}, {}, inverse(toDraft)};
  for (size_t i = 0; i < panel.lines.size(); ++i) {
    const Line& line = marks.lines[panel.lines[i]];
    Curve curve = line.curve;
    if (const auto* first = std::get_if<Segment>(&line.curve); first != nullptr && line.entity != nullptr) {
      std::vector<Vec2> points{first->from, first->to};
      for (; i + 1 < panel.lines.size(); ++i) {
        const Line& next = marks.lines[panel.lines[i + 1]];
        const auto* side = std::get_if<Segment>(&next.curve);
        if (next.entity != line.entity || side == nullptr || side->from != points.back()) break;
        points.push_back(side->to);
      }
      if (points.size() > 2) curve = polylineThrough(std::move(points));
    }
    draft.strokes.push_back({transformed(curve, toDraft), line.kind == LineKind::Hidden});
  }
  return draft;
}

size_t strokeCount(const std::vector<Draft>& drafts) {
  size_t count = 0;
  for (const Draft& draft : drafts) count += draft.strokes.size();
  return count;
}

void moveToOrigin(std::vector<Draft>& drafts) {
  Vec3 low = Box3::filled(infinity);
  for (const Draft& draft : drafts) {
    const Box2 box = boundsOf(draft);
    for (int i = 0; i < 2; ++i) low[draft.axes[i]] = std::min(low[draft.axes[i]], box.low[i]);
  }
  for (Draft& draft : drafts) {
    if (!draft.strokes.empty()) shift(draft, {-low[draft.axes[0]], -low[draft.axes[1]]});
  }
}

CleanViews cleaned(std::vector<Draft> drafts, const Marks& marks, const Layout& layout, const Roughness& roughness) {
  CleanViews result;
  const auto placeOf = [&](size_t d, Vec2 point) { return Place{.sheet = {drafts[d].toSheet(point)}}; };
  const size_t drawn = strokeCount(drafts);
  for (Draft& draft : drafts) mergeStrokes(draft.strokes, roughness);
  alignDrafts(drafts, roughness);
  const Healing healing = healDrafts(drafts, roughness);
  for (Draft& draft : drafts) mergeStrokes(draft.strokes, {roughness.exact, roughness.exact, roughness.exact});
  const Place healed = placeOf(healing.draft, healing.place);
  moveToOrigin(drafts);
  if (healing.residue > roughness.exact) result.views.noise = std::min(healing.residue, roughness.across);
  if (roughness.rough() && healing.moved > 0) {
    result.decisions.push_back(
        {roughness.slips ? Severity::Warning : Severity::Note, "healed",
         fmt::format("{} lines were moved to close gaps and agree between views, by at most {:.2g} mm", healing.moved,
                     healing.farthest),
         healed});
  }
  if (strokeCount(drafts) < drawn) {
    result.decisions.push_back(
        {Severity::Note, "merged",
         fmt::format("{} lines that doubled or continued others were merged", drawn - strokeCount(drafts))});
  }
  const bool turned = std::ranges::any_of(marks.measures, &Measure::diameter);
  for (const Thread& thread : takeThreads(drafts, turned ? marks.threadDiameters : std::vector<double>{},
                                          10 * roughness.exact + roughness.across, result.setAside)) {
    result.decisions.push_back({Severity::Note, "thread",
                                fmt::format("a thread of diameter {:.4g} was made a plain {} of diameter {:.4g}",
                                            2 * std::max(thread.kept, thread.dropped),
                                            thread.kept < thread.dropped ? "hole" : "shank", 2 * thread.kept),
                                placeOf(thread.draft, thread.centre)});
  }
  for (size_t d = 0; d < drafts.size(); ++d) {
    View view{.side = layout.panels[d].side, .strokes = std::move(drafts[d].strokes), .toSheet = drafts[d].toSheet};
    if (mirrorOf(view.side).determinant() < 0) transform(view, mirrorOf(view.side));
    result.views.views.push_back(std::move(view));
  }
  return result;
}

}  // namespace

std::vector<CleanViews> viewsOfLayout(const Marks& marks, const Layout& layout, const Cleaning& cleaning) {
  std::vector<Draft> drafts;
  double size = 0;
  for (const Panel& panel : layout.panels) {
    drafts.push_back(draftOf(marks, panel, cleaning.millimetres));
    size = std::max(size, panel.box.diagonal() * cleaning.millimetres);
  }
  const double exact = tolerances::drawnExactly * size + std::min(tolerances::writtenDecimals * cleaning.millimetres,
                                                                  tolerances::drawnExactly * 10 * size);
  const double resolution = cleaning.resolution * cleaning.millimetres;
  const double curveDoubt = std::min(refitCurves(drafts, exact, resolution), tolerances::roughestEnd * size / 2);
  Roughness roughness =
      resolution > exact ? Roughness{exact, resolution, 2 * resolution} : measureRoughness(drafts, exact, false);
  if (cleaning.tolerance) {
    roughness = {exact, std::clamp(*cleaning.tolerance, exact, roughness.across),
                 std::clamp(*cleaning.tolerance, exact, roughness.along)};
  }
  const Roughness usual = roughness;
  std::vector<CleanViews> results{cleaned(drafts, marks, layout, roughness)};
  if (const Roughness rare = measureRoughness(drafts, exact, true);
      rare.rough() && !roughness.rough() && !cleaning.tolerance) {
    roughness = rare;
    roughness.mostlyExact = true;
    results.push_back(cleaned(drafts, marks, layout, roughness));
  }
  // Healing cannot see every relation in space, so the solver may need to be told how rough the drawing was.
  if (const double noise = std::max(2 * roughness.across, curveDoubt); roughness.rough() || noise > 20 * exact) {
    results.push_back(results.back());
    results.back().views.noise = noise;
  }
  // No more is healed than the slips that show call for, lest small true features go with them.
  const double most = tolerances::largestSlip * size;
  const double slip = cleaning.tolerance.value_or(std::min(most, 3 * largestSlip(drafts, usual.across, most)));
  if (slip > 2 * roughness.along)
    results.push_back(cleaned(std::move(drafts), marks, layout, {usual.across, slip, slip, true, true}));
  return results;
}

Views inOtherAngle(Views views) {
  double depth = 0;
  for (const View& view : views.views) {
    for (const Stroke& stroke : view.strokes) {
      const Box2 box = boundsOf(stroke.curve);
      depth = std::max({depth, frameOf(view.side).lift(box.low).y, frameOf(view.side).lift(box.high).y});
    }
  }
  for (View& view : views.views) {
    if (view.side == Side::Front || view.side == Side::Back) continue;
    view.side = static_cast<Side>(static_cast<int>(view.side) ^ 1);
    transform(view, {.origin = frameOf(view.side).project({0, depth, 0})});
  }
  return views;
}

}  // namespace sanmen::sheet
