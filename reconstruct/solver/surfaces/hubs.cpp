// Groups the arcs of each view by their centres.
#include "reconstruct/solver/surfaces/hubs.hpp"

namespace sanmen::solver {

std::vector<Hub> hubsOf(const Evidence& evidence) {
  std::vector<Hub> hubs;
  for (const Sight& sight : evidence.sights) {
    std::vector<const Mark*> arcs;
    std::vector<Box3> centres;
    for (const Mark& mark : sight.marks) {
      if (mark.curve.isCircle()) arcs.push_back(&mark);
    }
    std::stable_sort(arcs.begin(), arcs.end(),
                     [](const Mark* a, const Mark* b) { return a->box.diagonal() > b->box.diagonal(); });
    for (const Mark* arc : arcs) centres.push_back(boxAround(arc->curve.origin, evidence.precision.point));
    const BoxTree3 index(centres);
    std::vector<bool> taken(arcs.size());
    for (size_t i = 0; i < arcs.size(); ++i) {
      if (taken[i]) continue;
      hubs.push_back({&sight, arcs[i]->curve.origin, {}});
      index.forEach(centres[i], [&](int other) {
        if (!taken[other]) hubs.back().arcs.push_back(arcs[other]);
        taken[other] = true;
      });
    }
  }
  return hubs;
}

}  // namespace sanmen::solver
