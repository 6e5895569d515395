// Gathers the proposed surfaces, and proposes the plainest: each line and arc, swept along its view.
#include "reconstruct/solver/surfaces/proposals.hpp"

#include <utility>

namespace sanmen::solver {
namespace {

constexpr size_t mostSurfaces = 100'000;

bool isSame(const Surface& known, const Surface& fresh, const SpaceCurve& witness, const Box3& box, double tolerance) {
  if (known.kind != fresh.kind) return false;
  for (const double share : {0.0, 0.37, 0.71, 1.0}) {
    if (!known.holds(witness.atShare(share), tolerance)) return false;
  }
  if (known.kind == Surface::Kind::Sphere) return distance(known.frame.origin, fresh.frame.origin) < 4 * tolerance;
  if (!known.isPlane()) {
    return areParallel(known.frame.z, fresh.frame.z) &&
           (!known.isRevolved() || length(known.frame.radial(fresh.frame.origin)) < 4 * tolerance);
  }
  // A short line says little about its plane's direction, so only the drift across the witness counts.
  const Vec3 across = cross(fresh.planeNormal(), witness.a);
  const double width =
      std::abs(across.x) * box.size().x + std::abs(across.y) * box.size().y + std::abs(across.z) * box.size().z;
  return std::abs(dot(known.planeNormal(), across)) * width < 2 * tolerance;
}

/// The part of the box that the view leaves for a plane that it sees edge-on: such a face is drawn from end to end.
Box3 drawnPartOf(const Surface& plane, const Sight& sight, const Precision& precision) {
  Box3 drawn;
  sight.forEachNear(plane.box, [&](int index) {
    const Mark& mark = sight.marks[index];
    if (!plane.holds(mark.curve.start(), precision.line) || !plane.holds(mark.curve.end(), precision.line)) return;
    if (plane.holds(mark.curve.atShare(0.5), precision.line)) drawn.add(mark.box);
  });
  if (drawn.empty()) return drawn;
  drawn.low[sight.axis] = -infinity;
  drawn.high[sight.axis] = infinity;
  return common(plane.box, drawn.grown(2 * precision.curve));
}

/// Shrinks a principal plane to what each of its views draws of it. Leaves an empty box if too few draw it.
void confine(Surface& plane, const Evidence& evidence) {
  const int axis = principalAxisOf(plane.planeNormal());
  for (size_t view = 0; view < evidence.sights.size() && axis >= 0; ++view) {
    const Sight& sight = evidence.sights[view];
    if (sight.axis != axis && sight.showsAll && !has(evidence.doubted, view) && !plane.box.empty()) {
      plane.box = drawnPartOf(plane, sight, evidence.precision);
    }
  }
}

std::vector<Surface> confined(std::vector<Surface> surfaces, const Evidence& evidence) {
  for (Surface& surface : surfaces) {
    if (surface.isPlane()) confine(surface, evidence);
  }
  std::erase_if(surfaces, [](const Surface& surface) { return surface.box.empty(); });
  return surfaces;
}

/// The line itself, or its twin along a principal axis if the two cannot be told apart.
SpaceCurve straightened(const SpaceCurve& line, double tolerance) {
  Vec3 start = line.start(), end = line.end();
  for (int i = 0; i < 3; ++i) {
    if (std::abs(start[i] - end[i]) < std::min(tolerance, 0.1 * line.roughLength()))
      start[i] = end[i] = (start[i] + end[i]) / 2;
  }
  return SpaceCurve::segment(start, end);
}

void proposeExtrusions(const Evidence& evidence, SurfaceSet& set) {
  std::vector<std::pair<const Mark*, int>> marks;
  for (const Sight& sight : evidence.sights) {
    for (const Mark& mark : sight.marks) {
      if (mark.curve.isLine() || mark.curve.isCircle()) marks.emplace_back(&mark, sight.axis);
    }
  }
  // Long marks place their surface best, so they go first and short ones join them.
  std::stable_sort(marks.begin(), marks.end(), [](const auto& a, const auto& b) {
    return a.first->curve.roughLength() > b.first->curve.roughLength();
  });
  for (const auto& [mark, axis] : marks) {
    set.addExtruded(mark->curve.isLine() ? straightened(mark->curve, evidence.precision.point) : mark->curve, axis);
  }
}

}  // namespace

void SurfaceSet::add(Surface surface, const SpaceCurve& witness, const Box3& box) {
  const Box3& part = evidence_.box;
  surface.box = common(box.grown(2 * evidence_.precision.curve), part);
  if (surface.box.empty()) return;
  const Vec3 size = part.size(), landmark = part.low + Vec3{size.x * 0.31, size.y * 0.43, size.z * 0.59};
  const double key = std::abs(surface.offset(landmark));
  const bool smooth = surface.profile.kind != SpaceCurve::Kind::Spline;
  const double doubt = std::min(1.0, 8 * evidence_.precision.point / witness.roughLength());
  const double window = part.diagonal() * (smooth ? doubt : 2);
  for (auto it = byDistance_.lower_bound(key - window); it != byDistance_.end() && it->first <= key + window; ++it) {
    Surface& known = surfaces[it->second];
    if (!isSame(known, surface, witness, surface.box, evidence_.precision.point)) continue;
    known.box.add(surface.box);
    known.landmarks.insert(known.landmarks.end(), surface.landmarks.begin(), surface.landmarks.end());
    return;
  }
  if (surfaces.size() >= mostSurfaces) throw OutOfBudget{};
  byDistance_.emplace(key, static_cast<int>(surfaces.size()));
  surfaces.push_back(std::move(surface));
}

void SurfaceSet::addExtruded(const SpaceCurve& curve, int axis) {
  Box3 box = curve.bounds();
  box.low[axis] = -infinity;
  box.high[axis] = infinity;
  Surface surface = Surface::extruded(curve, unitAlong(axis));
  // Where lines may be missing, a face may reach past the line that suggests it.
  const bool mayBeLonger = evidence_.doubted != 0 || evidence_.showingAll != evidence_.all;
  if (mayBeLonger && surface.isPlane() && principalAxisOf(surface.planeNormal()) >= 0) {
    const int normal = principalAxisOf(surface.planeNormal());
    box = {withCoordinate(evidence_.box.low, normal, box.low[normal]),
           withCoordinate(evidence_.box.high, normal, box.high[normal])};
  } else if (mayBeLonger && curve.isConic()) {
    box.add(curve.whole().bounds());
  }
  add(std::move(surface), curve, box);
}

void SurfaceSet::addRevolved(const SpaceCurve& curve, Vec3 axisPoint, Vec3 axis) {
  const Surface surface = Surface::revolved(curve, axisPoint, axis);
  if (surface.kind == Surface::Kind::Torus && surface.profile.origin.x < 0) return;  // The kernel has no such torus.
  // Other faces may cut the drawn profile short, so the surface is taken to go on well past it.
  const double extra = !curve.isLine() ? 0 : (curve.to - curve.from) * (surface.kind == Surface::Kind::Cone ? 3 : 1);
  const SpaceCurve longer = curve.isConic() ? curve.whole() : curve.over(curve.from - extra, curve.to + extra);
  const Frame frame = Frame::about(axisPoint, axis);
  Box3 box;
  for (const double t : longer.steps(evidence_.precision.curve)) {
    const Vec3 place = frame.around(longer.at(t));
    box.add(SpaceCurve::conic(axisPoint + axis * place.y, frame.x * place.x, frame.y * place.x).bounds());
  }
  add(surface, curve, box);
}

bool canBeProfile(const Mark& mark, bool freeForm) {
  if (mark.curve.isLine()) return principalAxisOf(mark.curve.a) < 0;
  return freeForm || mark.curve.isCircle();
}

std::vector<Vec3> anchorsOf(const Mark& mark, int axis) {
  std::vector<Vec3> anchors;
  if (!mark.curve.isClosed()) anchors = {mark.curve.start(), mark.curve.end()};
  for (const double t : mark.curve.turningPoints(unitAlong(axis))) anchors.push_back(mark.curve.at(t));
  return anchors;
}

std::vector<Surface> proposeSurfaces(const Evidence& evidence, const Families& families, const Unexplained& unexplained,
                                     const Deadline& deadline) {
  SurfaceSet set(evidence);
  proposeExtrusions(evidence, set);
  proposeRevolutions(evidence, {}, set);
  proposeObliquePlanes(evidence, set, deadline);
  size_t known = set.surfaces.size();
  const auto addedNothing = [&] { return std::exchange(known, set.surfaces.size()) == set.surfaces.size(); };
  if (families.blends) {
    proposeRevolutions(evidence, {.blends = true}, set);
    proposeBlends(evidence, set, deadline);
    if (addedNothing()) return {};
  }
  if (families.tilted) {
    proposeTilted(evidence, set, deadline);
    proposeBetweenSilhouettes(evidence, set, deadline);
    if (addedNothing()) return {};
  }
  if (families.freeForms == Families::FreeForms::None) return confined(std::move(set.surfaces), evidence);
  const bool all = families.freeForms == Families::FreeForms::All;
  std::vector<MarkIndex> marks = unexplained(all ? std::vector<Surface>{} : confined(set.surfaces, evidence));
  if (!all) proposeThroughLooseEdges(evidence, marks, set, deadline);
  if (set.surfaces.size() > known) marks = unexplained(confined(set.surfaces, evidence));
  proposeFreeForms(evidence, marks, set);
  proposeRevolutions(evidence, families, set);
  return addedNothing() ? std::vector<Surface>{} : confined(std::move(set.surfaces), evidence);
}

}  // namespace sanmen::solver
