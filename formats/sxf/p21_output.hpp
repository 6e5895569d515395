// Writes the geometry, styles and occurrences of a P21 file, from which its features are built.
#pragma once

#include "formats/step/part21.hpp"
#include "formats/sxf/fit.hpp"

namespace sanmen::sxf {

/// As `step::real`, but throws `Error` past SXF's limit.
std::string real(double value);

/// Each function returns the instance that it wrote. None is referred to before it is written.
class P21Output : public step::Instances {
 public:
  using Id = step::Id;

  /// Declares the colours, line types, widths and fonts.
  explicit P21Output(const Fitted& fitted);

  Id colour(Ink ink) const { return colours_.at(codeIn(fitted_.colours, ink)); }
  Id source() const { return source_; }
  Id point(Vec2 p) { return add("CARTESIAN_POINT(' ',({},{}))", real(p.x), real(p.y)); }
  Id context();
  Id frame(Vec2 origin, double angle);
  Id vector(double magnitude, double angle);
  Id target(Vec2 origin, double angle, Vec2 scale);
  /// A line through `base`, trimmed to the segment. `name` is quoted already.
  Id line(const Segment& segment, Vec2 base, std::string_view name = "' '");
  Id trimmed(Id basis, double from, double to, bool forward, std::string_view name = "' '");
  Id circle(const Arc& arc) { return add("CIRCLE(' ',#{},{})", frame(arc.centre, 0), real(arc.radius)); }
  /// Of a curve, polyline or clothoid.
  Id curve(const Entity& entity);

  Id curveStyle(const Style& style);
  Id assignment(Id style) { return add("PRESENTATION_STYLE_ASSIGNMENT((#{}))", style); }
  Id nullAssignment() { return add("PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)))"); }
  /// A complex instance of these parts, which are put in the order that the standard demands.
  Id complex(std::vector<std::string> parts);
  Id occurrence(std::vector<std::string> parts, Id styles, Id item, std::string_view name = " ");
  Id curveOccurrence(Id item, const Style& style, std::string_view role = "", std::string_view name = " ");
  Id textOccurrence(const Text& text, Ink ink, std::string_view name = " ");
  Id symbolOccurrence(Id definition, Id placed, std::optional<Ink> ink, std::vector<std::string> parts = {},
                      std::string_view name = " ");

 private:
  std::string points(const std::vector<Vec2>& all);
  Id plainCurve(const Curve& shape);

  const Fitted& fitted_;
  Id millimetre_, source_;
  std::map<int, Id> colours_, widths_, lineTypes_, fonts_;  ///< By code.
};

}  // namespace sanmen::sxf
