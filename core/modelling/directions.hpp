// Converts directions and displacements to and from the kernel's.
#pragma once

#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>
#include <gp_Vec.hxx>

#include "core/shapes.hpp"

namespace sanmen {

inline Vec3 toVec3(const gp_Vec& vector) { return {vector.X(), vector.Y(), vector.Z()}; }
inline gp_Vec toVector(Vec3 vector) { return {vector.x, vector.y, vector.z}; }
inline gp_Dir toDirection(Vec3 vector) { return {vector.x, vector.y, vector.z}; }

}  // namespace sanmen
