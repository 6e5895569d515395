// Whether points are inside solids.
#pragma once

#include <memory>
#include <vector>

#include "core/vector.hpp"

class TopoDS_Shape;

namespace sanmen {

/// Ordered so that the greatest of several is the answer for their union.
enum class Whereabouts { Outside, OnSurface, Inside };

/// Classifies any number of points against the solids of one shape.
class Containment {
 public:
  explicit Containment(const TopoDS_Shape& shape);
  Containment(const Containment&) = delete;
  Containment& operator=(const Containment&) = delete;
  Containment(Containment&&) = delete;
  Containment& operator=(Containment&&) = delete;
  ~Containment();

  Whereabouts of(Vec3 point);
  const Box3& bounds() const { return bounds_; }  ///< Empty if there is no solid.

 private:
  struct Solid;
  std::vector<Solid> solids_;
  Box3 bounds_;
};

}  // namespace sanmen
