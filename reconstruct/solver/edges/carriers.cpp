// Intersects the surfaces that come near each other, and keeps what the drawing allows.
#include "reconstruct/solver/edges/carriers.hpp"

#include "reconstruct/solver/edges/intersections.hpp"

namespace sanmen::solver {
namespace {

constexpr size_t mostCarriers = 500'000;

/// A few points of the curve; of an endless line, the one nearest to the box.
std::vector<Vec3> samplesOf(const SpaceCurve& curve, const Box3& box) {
  if (curve.isLine()) return {curve.at(std::max(curve.foot(box.centre()), curve.from + box.diagonal() / 10))};
  return {curve.atShare(0.13), curve.atShare(0.46), curve.atShare(0.81)};
}

/// A sharp edge shows in every view; a tangent one only where a face of it is seen edge-on.
ViewSet viewsShowing(const SpaceCurve& curve, const Surface& a, const Surface& b, const Box3& box,
                     const Evidence& evidence) {
  int tangent = 0;
  const std::vector<Vec3> samples = samplesOf(curve, box);
  for (const Vec3 p : samples) tangent += length(cross(a.normal(p), b.normal(p))) < tangentAngle ? 1 : 0;
  if (2 * tangent < std::ssize(samples)) return evidence.all;
  ViewSet showing = 0;
  for (size_t i = 0; i < evidence.sights.size(); ++i) {
    const Vec3 view = evidence.sights[i].frame.towardViewer;
    if (a.isEdgeOn(view) || b.isEdgeOn(view)) showing |= 1U << i;
  }
  return showing == 0 && a.isPlane() && b.isPlane() ? evidence.all : showing;
}

/// Silhouettes and seams cut a curved surface into patches that each face one way and do not wrap round.
void addDividers(int index, const Surface& surface, const Evidence& evidence, std::vector<Carrier>& carriers) {
  std::vector<Carrier> dividers;
  const auto add = [&](const SpaceCurve& curve, ViewSet showing) {
    const std::vector<Vec3> samples = samplesOf(curve, surface.box);
    for (Carrier& known : dividers) {
      const auto isOn = [&](Vec3 p) { return known.curve.distanceTo(p) < evidence.precision.point; };
      if (!std::all_of(samples.begin(), samples.end(), isOn)) continue;
      known.showing |= showing;
      return;
    }
    dividers.push_back({curve, {index, index}, showing});
  };
  ViewSet edgeOn = 0;
  for (size_t i = 0; i < evidence.sights.size(); ++i) {
    const Vec3 view = evidence.sights[i].frame.towardViewer;
    if (surface.isEdgeOn(view)) edgeOn |= 1U << i;
    for (const SpaceCurve& curve : silhouettesOf(surface, view)) add(curve, 1U << i);
  }
  for (const SpaceCurve& curve : seamsOf(surface)) add(curve, 0);
  for (const Carrier& divider : dividers) {
    const ViewSet showing = divider.showing | edgeOn;
    for (const SpaceCurve& stretch : evidence.drawnStretches(divider.curve, surface.box, showing)) {
      carriers.push_back({stretch, divider.surfaces, showing});
    }
  }
}

}  // namespace

std::vector<Carrier> findCarriers(const std::vector<Surface>& surfaces, const Evidence& evidence,
                                  const Deadline& deadline) {
  std::vector<Box3> boxes;
  for (const Surface& surface : surfaces) boxes.push_back(surface.box);
  const BoxTree3 index(boxes);
  std::vector<Carrier> carriers;
  std::set<std::pair<int, int>> unsolved;
  for (int i = 0; i < std::ssize(surfaces); ++i) {
    deadline.check();
    if (carriers.size() > mostCarriers) throw OutOfBudget{};
    index.forEach(boxes[i], [&](int j) {
      if (j <= i) return;
      const Intersection meeting = intersect(surfaces[i], surfaces[j], evidence.precision.point);
      if (!meeting.complete) unsolved.emplace(i, j);
      const Box3 box = common(boxes[i], boxes[j]);
      for (const SpaceCurve& curve : meeting.curves) {
        const ViewSet showing = viewsShowing(curve, surfaces[i], surfaces[j], box, evidence);
        for (const SpaceCurve& stretch : evidence.drawnStretches(curve, box, showing))
          carriers.push_back({stretch, {i, j}, showing});
      }
    });
  }
  // A surface that nothing meets can only be a whole ball or ring.
  std::vector<bool> met(surfaces.size());
  for (Carrier& carrier : traceCarriers(surfaces, unsolved, evidence, deadline)) carriers.push_back(std::move(carrier));
  for (const Carrier& carrier : carriers) met[carrier.surfaces[0]] = met[carrier.surfaces[1]] = true;
  for (int i = 0; i < std::ssize(surfaces); ++i) {
    if (met[i] || surfaces[i].kind > Surface::Kind::Cone) addDividers(i, surfaces[i], evidence, carriers);
  }
  // Where carriers coincide, the edge takes the simplest.
  std::stable_sort(carriers.begin(), carriers.end(),
                   [](const Carrier& a, const Carrier& b) { return a.curve.kind < b.curve.kind; });
  return carriers;
}

}  // namespace sanmen::solver
