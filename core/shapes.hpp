// Small bridges between our plain data and the kernel's shapes.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/placement.hpp"

class TopoDS_Shape;
class gp_Pnt;
class gp_Trsf;

namespace sanmen {

/// A shape held without the kernel's headers. Instances of one part share the pointer.
using SharedShape = std::shared_ptr<const TopoDS_Shape>;

SharedShape share(const TopoDS_Shape& shape);

/// The factor by which `map` scales every length; none if it shears or stretches.
std::optional<double> uniformScaleOf(const Affine3& map);
/// Whether `map` only turns and moves.
bool isRigid(const Affine3& map);

Vec3 toVec3(const gp_Pnt& point);
gp_Pnt toKernel(Vec3 point);
Affine3 toAffine(const gp_Trsf& map);
/// `map` must have a uniform scale.
gp_Trsf toKernel(const Affine3& map);

/// The exact image. A rigid map shares the geometry; one that shears or stretches gives NURBS.
TopoDS_Shape transformed(const TopoDS_Shape& shape, const Affine3& map);

/// The one shape, or else a compound of them all.
TopoDS_Shape gathered(const std::vector<TopoDS_Shape>& shapes);

/// The tight box.
Box3 boundsOf(const TopoDS_Shape& shape);

}  // namespace sanmen
