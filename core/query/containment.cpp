// Whether points are inside solids.
#include "core/query/containment.hpp"

#include <BRepClass3d_SolidClassifier.hxx>

#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {

struct Containment::Solid {
  TopoDS_Shape shape;
  Box3 box;
  std::unique_ptr<BRepClass3d_SolidClassifier> classifier;  ///< Costly, so made when a point first comes near.
};

Containment::Containment(const TopoDS_Shape& shape) {
  for (const TopoDS_Shape& solid : subshapesOf(shape, TopAbs_SOLID)) {
    solids_.push_back({solid, looseBoundsOf(solid).grown(tolerances::touching), nullptr});
    bounds_.add(solids_.back().box);
  }
}

Containment::~Containment() = default;

Whereabouts Containment::of(Vec3 point) {
  Whereabouts found = Whereabouts::Outside;
  for (Solid& solid : solids_) {
    if (!solid.box.contains(point)) continue;
    if (!solid.classifier) solid.classifier = std::make_unique<BRepClass3d_SolidClassifier>(solid.shape);
    solid.classifier->Perform(toKernel(point), tolerances::touching);
    if (solid.classifier->State() == TopAbs_IN) return Whereabouts::Inside;
    if (solid.classifier->State() == TopAbs_ON) found = Whereabouts::OnSurface;
  }
  return found;
}

}  // namespace sanmen
