// Reads the geometry, styles and texts of a P21 file, from which its occurrences are built.
#pragma once

#include "formats/sxf/exchange.hpp"

namespace sanmen::sxf {

/// Each function takes a reference to the instance that it reads.
class P21Items {
 public:
  P21Items(Instances& instances, Drawing& drawing, const Reading& reading)
      : instances_(instances), drawing_(drawing), reading_(reading) {}

  /// An AXIS2_PLACEMENT_2D, or with its scales a SYMBOL_TARGET.
  struct Frame {
    Vec2 origin;
    double angle = 0;
    Vec2 scale{1, 1};
  };

  Vec2 point(const Value& reference);
  Frame frame(const Value& reference);
  Frame target(const Value& reference);
  /// A VECTOR, as its length and angle.
  std::pair<double, double> vector(const Value& reference);
  /// Nothing, and a counted loss, for a kind that SXF does not have.
  std::optional<Entity> curve(const Value& reference);
  Ink colour(const Value& reference);
  Style curveStyle(const Value& reference);
  /// Fonts and line types keep the order of their instances if these are called for each first.
  int font(const Value& instance);
  int lineType(const Value& instance);

  /// These take an occurrence itself.
  Value styleInstanceOf(const Value& occurrence);
  Style styleOf(const Value& occurrence);
  Text textOf(const Value& occurrence);
  static const Value& itemOf(const Value& occurrence) { return occurrence.as("STYLED_ITEM")[1]; }

 private:
  double direction(const Value& reference);
  std::vector<Vec2> points(const Value& list);
  std::optional<Curve> conic(const Value& instance);
  std::optional<Entity> trimmedCurve(const Value& trimmed);

  Instances& instances_;
  Drawing& drawing_;
  const Reading& reading_;
  std::unordered_map<std::string, int> fonts_, lineTypes_;
};

}  // namespace sanmen::sxf
