// Curves in space, and the solids and surfaces that they sweep out. Each throws Error, with no place, if there is none.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/vector.hpp"

namespace sanmen::primitive {

/// These two are closed if the last point is the first.
TopoDS_Shape polyline(const std::vector<Vec3>& points);
TopoDS_Shape splineThrough(std::vector<Vec3> points);
/// About the origin on z = 0; with facets, a regular polygon.
TopoDS_Shape circle(int facets, double radius);
TopoDS_Shape arcThrough(Vec3 from, Vec3 through, Vec3 to);
/// Curves that meet end to end, as one.
TopoDS_Shape joined(const std::vector<TopoDS_Shape>& curves);

/// In these two a closed profile, which must be flat, gives a solid, and an open one a surface.
TopoDS_Shape extruded(const TopoDS_Shape& profile, Vec3 along);
/// With `fromOrigin` the profile is first carried from the origin and z = 0 to stand squarely on the path's start.
TopoDS_Shape swept(const TopoDS_Shape& profile, const TopoDS_Shape& path, bool fromOrigin);

}  // namespace sanmen::primitive
