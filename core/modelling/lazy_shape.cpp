// A placed shape whose Booleans wait until it is looked at, so that a run of them is done as one.
#include "core/modelling/lazy_shape.hpp"

#include <span>

#include "core/modelling/polyhedron.hpp"
#include "core/modelling/subshapes.hpp"

namespace sanmen {

/// Either a finished shape, or one operation on the step before. Waiting steps in a row all have the same operation.
struct LazyShape::Step {
  SharedShape result;
  bool isSolid = true;

  std::shared_ptr<Step> previous;
  Operation operation = Operation::Union;
  TopoDS_Shape tool;
  Place place;
  int waiting = 0;  ///< At most how many steps wait, this one included.

  /// Does the steps together or, if that fails, in halves, which either succeeds or finds the one to blame.
  static TopoDS_Shape apply(const TopoDS_Shape& body, std::span<const Step* const> steps) {
    std::vector<TopoDS_Shape> tools;
    for (const Step* step : steps) tools.push_back(step->tool);
    try {
      return combine(steps[0]->operation, body, tools);
    } catch (const Error& error) {
      if (steps.size() == 1) throw Error(error.diagnostic().code, error.what(), steps[0]->place);
    }
    return apply(apply(body, steps.first(steps.size() / 2)), steps.subspan(steps.size() / 2));
  }

  void finish() {
    if (result) return;
    std::vector<const Step*> steps;
    const Step* first = this;
    for (; !first->result; first = first->previous.get()) steps.push_back(first);
    std::ranges::reverse(steps);
    result = share(apply(*first->result, steps));
    previous.reset();
    tool.Nullify();
    waiting = 0;
  }
};

LazyShape::LazyShape(SharedShape shape) : step_(std::make_shared<Step>()) {
  step_->isSolid = subshapesOf(*shape, TopAbs_VERTEX, TopAbs_SOLID).empty();
  step_->result = std::move(shape);
}

LazyShape LazyShape::mapped(const Affine3& map) const {
  if (isRigid(map)) {
    LazyShape moved = *this;
    moved.placement_ = map * placement_;
    return moved;
  }
  const std::optional<TopoDS_Shape> flat = mappedPolyhedron(*unplaced(), map * placement_);
  return LazyShape(share(flat ? *flat : transformed(*unplaced(), map * placement_)));
}

LazyShape LazyShape::combined(Operation operation, const LazyShape& tool, const Place& place) const {
  constexpr int longestRun = 2000;  // Tools are compared in pairs, and a chain of steps is freed recursively.
  if (step_->operation != operation || operation == Operation::Intersection || step_->waiting >= longestRun) {
    step_->finish();
  }
  const TopoDS_Shape placedTool = transformed(*tool.unplaced(), inverse(placement_) * tool.placement_);
  LazyShape next = *this;
  next.step_ = std::make_shared<Step>(Step{{}, true, step_, operation, placedTool, place, step_->waiting + 1});
  return next;
}

bool LazyShape::isSolid() const { return step_->isSolid; }

const SharedShape& LazyShape::unplaced() const {
  step_->finish();
  return step_->result;
}

TopoDS_Shape LazyShape::placed() const { return transformed(*unplaced(), placement_); }

}  // namespace sanmen
