// Features: shapes and annotations that keep the parameters they were made from, as in the 3D feature file.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/placement.hpp"

namespace sanmen {

struct Node;

// clang-format off
enum class FeatureKind {
  Marker, Line, Polyline, Circle, Arc, Ellipse, EllipseArc, Clothoid, BezierCurve, NurbsCurve,
  Block, Wedge, Sphere, Cone, Cylinder, Torus, BezierSurface, NurbsSurface,
  CompositeCurve, Extrusion, Sweep, Revolution,
  Text, LinearDimension, RadiusDimension, DiameterDimension, AngularDimension, ArcLengthDimension, Leader, Balloon,
  Figure,
};
// clang-format on

/// What a parameter means, which settles its type and what moving or scaling the feature does to it.
enum class Role {
  Code,      ///< double: a whole number, such as a flag, an order or an arrow code.
  Number,    ///< double: has no unit, or is in degrees.
  Length,    ///< double.
  Text,      ///< std::string, in UTF-8.
  Point,     ///< Vec3, in the enclosing frame.
  Vector,    ///< Vec3: a displacement.
  Axis,      ///< Vec3: a direction.
  Numbers,   ///< std::vector<double>: knots or weights.
  Points,    ///< std::vector<Vec3>.
  Rotation,  ///< std::vector<double>: a text's 16 numbers, in OpenGL's order.
};

using ParameterValue = std::variant<double, std::string, Vec3, std::vector<double>, std::vector<Vec3>>;

struct Parameter {
  std::string_view name;  ///< Such as "radius", "origin", "x-axis".
  Role role = Role::Number;
};

/// Lower case with hyphens, such as "block" or "linear-dimension".
std::string_view nameOf(FeatureKind kind);
/// In the order of the file.
std::span<const Parameter> parametersOf(FeatureKind kind);
bool isAnnotation(FeatureKind kind);

struct Feature {
  /// Every parameter is zero or empty, but for the axes and rotations, which are the identity.
  explicit Feature(FeatureKind featureKind);

  FeatureKind kind;
  long id = 0;
  std::vector<ParameterValue> values;  ///< One for each of `parametersOf(kind)`.
  std::vector<Node> operands;          ///< A composite curve's members; a profile, then a sweep's path.

  bool has(std::string_view name) const;
  /// Throws Error, listing the parameters that there are, if the kind has none of that name.
  const ParameterValue& operator[](std::string_view name) const;
  ParameterValue& operator[](std::string_view name);

  double number(std::string_view name) const { return std::get<double>((*this)[name]); }
  int code(std::string_view name) const { return static_cast<int>(number(name)); }
  const std::string& text(std::string_view name) const { return std::get<std::string>((*this)[name]); }
  Vec3 vector(std::string_view name) const { return std::get<Vec3>((*this)[name]); }
  const std::vector<double>& numbers(std::string_view name) const {
    return std::get<std::vector<double>>((*this)[name]);
  }
  const std::vector<Vec3>& points(std::string_view name) const { return std::get<std::vector<Vec3>>((*this)[name]); }
};

}  // namespace sanmen
