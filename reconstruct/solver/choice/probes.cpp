// Places probes on the drawing and finds what each meets.
#include "reconstruct/solver/choice/probes.hpp"

#include "core/polygon.hpp"

namespace sanmen::solver {
namespace {

/// The largest sine between a mark and an edge that it draws.
constexpr double alongSine = 0.15;

/// What the view draws at the probe. A line of the other kind close by leaves the visibility open.
void readMarks(Probe& probe, const Sight& sight, Vec3 seen, Vec3 direction, const Precision& precision) {
  bool visible = false, hidden = false;
  double least = infinity;
  sight.forEachNear(boxAround(seen, precision.curve), [&](int index) {
    const Mark& mark = sight.marks[index];
    const double t = mark.curve.nearest(seen), gap = distance(mark.curve.at(t), seen);
    if (mark.guessed || gap > 1.5 * precision.curve) return;
    (mark.hidden ? hidden : visible) = true;
    if (gap < std::min(least, sight.toleranceOf(mark)) && length(cross(mark.curve.tangent(t), direction)) < alongSine) {
      least = gap;
      probe.mark = index;
    }
  });
  if (visible || hidden)
    probe.shown = !visible                   ? Probe::Shown::Hidden
                  : hidden || probe.mark < 0 ? Probe::Shown::Either
                                             : Probe::Shown::Visible;
}

void applySection(Probe& probe, const Sight& sight, Vec3 seen, const Complex& complex, const Precision& precision) {
  const std::optional<Section>& section = sight.view->section;
  if (!section || !section->window.grown(precision.curve).contains(sight.frame.project(seen))) return;
  if (!section->window.grown(-precision.curve).contains(sight.frame.project(seen))) {
    probe = {probe.view, -1, Probe::Shown::Either};  // The border of a half section is no line of the part.
    return;
  }
  if (!section->material.empty()) {
    const auto isHatched = [&](Vec2 point) {
      return std::ranges::count_if(section->material, [&](const auto& outline) { return encloses(outline, point); }) %
                 2 ==
             1;
    };
    int votes = 0;
    for (const Vec2 aside : {Vec2{1, 1}, Vec2{-1, 1}, Vec2{-1, -1}, Vec2{1, -1}}) {
      votes += isHatched(sight.frame.project(seen) + aside * (8 * precision.curve)) ? 1 : 0;
    }
    if (votes % 4 == 0) probe.hatched = votes > 0;
  }
  const auto inFront = [&](const Encounter& e) { return e.depth > section->depth + precision.curve; };
  std::copy_if(probe.encounters.begin(), probe.encounters.end(), std::back_inserter(probe.cutAway), inFront);
  std::erase_if(probe.encounters, inFront);
  const Vec3 cut = sight.frame.lift(sight.frame.project(seen), section->depth);
  complex.patchIndex.forEach({cut, cut}, [&](int patch) {
    const Surface& surface = complex.surfaceOf(patch);
    if (!surface.holds(cut, precision.curve) || std::abs(surface.normal(cut)[sight.axis]) > 1 - 1e-6) return;
    const Vec3 behind = cut - sight.frame.towardViewer * (2 * precision.curve);
    if (complex.patches[patch].contains(surface, cut) || complex.patches[patch].contains(surface, behind)) {
      probe.encounters.push_back({Encounter::Kind::CutPatch, patch, infinity});
    }
  });
}

void addMarkProbes(size_t view, const Complex& complex, const Evidence& evidence, const Deadline& deadline,
                   std::vector<Probe>& probes) {
  const Sight& sight = evidence.sights[view];
  std::vector<bool> done(complex.wires.vertices.size());
  std::vector<std::vector<double>> cuts(sight.marks.size());
  for (const int edge : complex.liveEdges) {
    for (const int vertex : complex.wires.edges[edge].vertices) {
      if (done[vertex]) continue;
      done[vertex] = true;
      const Vec3 seen = sight.flat(complex.wires.vertices[vertex]);
      sight.forEachNear({seen, seen}, [&](int index) {
        const SpaceCurve& mark = sight.marks[index].curve;
        const double t = mark.nearest(seen);
        if (distance(mark.at(t), seen) < evidence.precision.curve) cuts[index].push_back(t);
      });
    }
  }
  for (size_t index = 0; index < cuts.size(); ++index) {
    const Mark& mark = sight.marks[index];
    if (mark.guessed) continue;
    deadline.check();
    std::vector<double>& places = cuts[index];
    places.insert(places.end(), {mark.curve.from, mark.curve.to});
    std::sort(places.begin(), places.end());
    for (size_t i = 1; i < places.size(); ++i) {
      const double t = std::lerp(places[i - 1], places[i], 0.4637);
      const Vec3 slope = mark.curve.derivative(t);
      if ((places[i] - places[i - 1]) * length(slope) < 2.5 * evidence.precision.curve) continue;
      probes.push_back(probeAt(view, mark.curve.at(t), normalized(slope), complex, evidence));
      for (const double side : {-1.0, 1.0}) {
        const Vec3 aside = cross(normalized(slope), sight.frame.towardViewer) * (side * 23 * evidence.precision.curve);
        if (sight.view->section)
          probes.push_back(probeAt(view, mark.curve.at(t) + aside, normalized(slope), complex, evidence));
      }
    }
  }
}

}  // namespace

Probe probeAt(size_t view, Vec3 point, Vec3 direction, const Complex& complex, const Evidence& evidence) {
  const Sight& sight = evidence.sights[view];
  const Precision& precision = evidence.precision;
  const Vec3 seen = sight.flat(point);
  const SpaceCurve ray = evidence.rayThrough(seen, sight);
  Probe probe{view};
  readMarks(probe, sight, seen, direction, precision);
  const double onMark = probe.mark < 0 ? precision.line : sight.toleranceOf(sight.marks[probe.mark]);
  std::vector<int> bordered;
  complex.edgeIndex.forEach(ray.bounds(), [&](int live) {
    const int index = complex.liveEdges[live];
    const Edge& edge = complex.wires.edges[index];
    const double t = nearestSeen(edge, sight, seen), gap = distance(sight.flat(edge.curve.at(t)), seen);
    if (gap > precision.curve) return;
    const Vec3 slope = sight.flat(edge.curve.tangent(t));
    const bool along = gap <= (isDrawnExactly(edge.curve) ? onMark : precision.curve) &&
                       length(slope) > sameDirection && length(cross(slope, direction)) < alongSine * length(slope);
    probe.encounters.push_back(
        {along ? Encounter::Kind::Edge : Encounter::Kind::NearEdge, index, sight.frame.depth(edge.curve.at(t))});
    for (const int joint : complex.jointsAt[index]) {
      for (const Border& border : complex.joints[joint].borders) bordered.push_back(border.patch);
    }
  });
  std::sort(bordered.begin(), bordered.end());
  complex.patchIndex.forEach(ray.bounds(), [&](int index) {
    const Patch& patch = complex.patches[index];
    if (patch.facing[sight.axis] == 0 || std::binary_search(bordered.begin(), bordered.end(), index)) return;
    for (const double t : complex.surfaceOf(index).hits(ray)) {
      if (patch.box.contains(ray.at(t)) && patch.contains(complex.surfaceOf(index), ray.at(t))) {
        probe.encounters.push_back({Encounter::Kind::Patch, index, sight.frame.depth(ray.at(t))});
      }
    }
  });
  applySection(probe, sight, seen, complex, precision);
  std::stable_sort(probe.encounters.begin(), probe.encounters.end(),
                   [](const Encounter& a, const Encounter& b) { return a.depth > b.depth; });
  return probe;
}

std::vector<Probe> placeProbes(const Complex& complex, const Evidence& evidence, const Deadline& deadline) {
  std::vector<Probe> probes;
  for (size_t view = 0; view < evidence.sights.size(); ++view) {
    addMarkProbes(view, complex, evidence, deadline, probes);
    const Sight& sight = evidence.sights[view];
    if (sight.showsAll) continue;
    for (const int index : complex.liveEdges) {
      const Edge& edge = complex.wires.edges[index];
      const double t = edge.curve.parameterAt(0.4637);
      const Vec3 slope = sight.flat(edge.curve.tangent(t));
      if (has(edge.drawn, view) || length(slope) < sameDirection) continue;
      deadline.check();
      probes.push_back(probeAt(view, edge.curve.at(t), normalized(slope), complex, evidence));
    }
  }
  return probes;
}

}  // namespace sanmen::solver
