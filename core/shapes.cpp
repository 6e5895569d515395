// Converts points and maps to and from the kernel's, and places shapes.
#include "core/shapes.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_GTransform.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <gp_GTrsf.hxx>

#include "core/tolerances.hpp"

namespace sanmen {

SharedShape share(const TopoDS_Shape& shape) { return std::make_shared<const TopoDS_Shape>(shape); }

std::optional<double> uniformScaleOf(const Affine3& map) {
  const double scale = length(map.x);
  const double error =
      std::max({std::abs(length(map.y) - scale) * scale, std::abs(length(map.z) - scale) * scale,
                std::abs(dot(map.x, map.y)), std::abs(dot(map.y, map.z)), std::abs(dot(map.z, map.x))});
  if (scale > 0 && error <= tolerances::rigidMap * scale * scale) return scale;
  return std::nullopt;
}

bool isRigid(const Affine3& map) {
  return std::abs(uniformScaleOf(map).value_or(0) - 1) <= tolerances::rigidMap && map.determinant() > 0;
}

Vec3 toVec3(const gp_Pnt& point) { return {point.X(), point.Y(), point.Z()}; }

gp_Pnt toKernel(Vec3 point) { return {point.x, point.y, point.z}; }

Affine3 toAffine(const gp_Trsf& map) {
  const auto column = [&](int i) { return Vec3{map.Value(1, i), map.Value(2, i), map.Value(3, i)}; };
  return {column(1), column(2), column(3), column(4)};
}

gp_Trsf toKernel(const Affine3& map) {
  gp_Trsf result;
  result.SetValues(map.x.x, map.y.x, map.z.x, map.origin.x, map.x.y, map.y.y, map.z.y, map.origin.y, map.x.z, map.y.z,
                   map.z.z, map.origin.z);
  // The kernel refuses a location whose scale is not exactly 1.
  if (isRigid(map)) result.SetScaleFactor(1);
  return result;
}

TopoDS_Shape transformed(const TopoDS_Shape& shape, const Affine3& map) {
  if (map == Affine3{}) return shape;
  if (isRigid(map)) return shape.Moved(toKernel(map));
  if (uniformScaleOf(map)) return BRepBuilderAPI_Transform(shape, toKernel(map), true).Shape();
  const gp_GTrsf general(gp_Mat(toKernel(map.x).XYZ(), toKernel(map.y).XYZ(), toKernel(map.z).XYZ()),
                         toKernel(map.origin).XYZ());
  return BRepBuilderAPI_GTransform(BRepBuilderAPI_Copy(shape).Shape(), general, true).Shape();
}

TopoDS_Shape gathered(const std::vector<TopoDS_Shape>& shapes) {
  if (shapes.size() == 1) return shapes.front();
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const TopoDS_Shape& shape : shapes) builder.Add(compound, shape);
  return compound;
}

}  // namespace sanmen
