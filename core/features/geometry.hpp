// The exact geometry of features. Each function throws Error, with no place, if the parameters describe none.
#pragma once

#include <TopoDS_Wire.hxx>

#include "core/model.hpp"

namespace sanmen::features {

[[noreturn]] void refuse(const Feature& feature, const std::string& why, const char* code = "degenerate-geometry");
/// The parameter, which must be above zero.
double positive(const Feature& feature, std::string_view name);

bool isCurve(FeatureKind kind);
/// The signed turn of an arc from its start angle, in radians; equal angles make a full turn.
double sweepOf(const Feature& arc);
/// A cone's height and top radius, cut short at its apex.
std::pair<double, double> topOfCone(const Feature& cone);

/// A curve feature's edges, head to tail. A composite curve is closed unless it `isPath`.
TopoDS_Wire wireOf(const Feature& feature, bool isPath = false);
/// A Bézier or NURBS surface.
TopoDS_Shape surfaceOf(const Feature& feature);
/// Any feature but an annotation or figure.
TopoDS_Shape shapeOf(const Feature& feature);

}  // namespace sanmen::features
