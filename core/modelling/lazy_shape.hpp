// A placed shape whose Booleans wait until it is looked at, so that a run of them is done as one.
#pragma once

#include <memory>

#include "core/diagnostics.hpp"
#include "core/modelling/boolean.hpp"
#include "core/shapes.hpp"

namespace sanmen {

/// A value: copies are cheap and share their geometry.
class LazyShape {
 public:
  explicit LazyShape(SharedShape shape);

  LazyShape mapped(const Affine3& map) const;
  /// Both must hold only solids. If the operation fails, now or later, the Error is placed at `place`.
  LazyShape combined(Operation operation, const LazyShape& tool, const Place& place) const;

  /// Whether it is made of solids, of which there may be none, and nothing else. This does no waiting work.
  bool isSolid() const;
  const Affine3& placement() const { return placement_; }  ///< Always rigid.
  const SharedShape& unplaced() const;
  TopoDS_Shape placed() const;

 private:
  struct Step;
  std::shared_ptr<Step> step_;
  Affine3 placement_;
};

}  // namespace sanmen
