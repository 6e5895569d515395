// Turns one shape into the features that SXF has for it.
#pragma once

#include "core/limits.hpp"
#include "formats/sxf/fit_styles.hpp"

namespace sanmen::sxf {

/// Where features go, and what they are drawn with.
struct Target {
  std::vector<Entity>* features = nullptr;
  Pen pen;
  int layer = 0;     ///< In the source.
  double scale = 1;  ///< From the figure's millimetres to the sheet's.
};

/// Shapes are given in the figure's own millimetres.
class ShapeFitter {
 public:
  /// `paperUnit` is the length on paper of one unit of the source.
  ShapeFitter(const Drawing& source, Fitted& fitted, StyleFitter& styles, double paperUnit, Losses& losses)
      : source_(source), fitted_(fitted), styles_(styles), paperUnit_(paperUnit), losses_(losses) {}

  void add(const Curve& curve, const Target& target);
  void add(const Polyline& polyline, Target target);
  void add(const Clothoid& clothoid, const Target& target);
  void add(const Marker& marker, const Target& target);
  void add(Symbol symbol, const Target& target);
  void add(const Text& text, const Target& target);
  void add(Dimension dimension, const Target& target);
  void add(Leader leader, const Target& target);
  /// `map` leads from the source's coordinates, in which the hatch and its outlines are given.
  void addHatch(const Hatch& hatch, const Affine2& map, const Target& target);
  /// Returns its index among the fitted outlines, or -1 for an empty one.
  int addOutline(int sourceIndex, const Affine2& map, const Target& target);
  void push(Entity feature, const Target& target);

 private:
  void addGraphics(const std::vector<Entity>& graphics, const Target& target);
  /// Nothing for a curve of no size.
  std::optional<Curve> fittedCurve(const Curve& curve, const Target& target);
  Text fittedText(Text line);
  std::optional<Text> singleLineOf(const std::optional<Text>& text);
  int addLoop(const std::vector<Entity>& members, Style style, const Target& target);
  void addHatchLines(const Hatch& hatch, const Target& target);

  const Drawing& source_;
  Fitted& fitted_;
  StyleFitter& styles_;
  double paperUnit_;
  Losses& losses_;
  std::unordered_map<int, int> unmovedOutlines_;
  double hatchBudget_ = limits::hatchCrossingsInAll;
  size_t count_ = 0;
};

}  // namespace sanmen::sxf
