// Finds the outermost points of a view, and sets a dimension between them as ISO 129 has it.
#include "core/drafting/dimensions.hpp"

#include <fmt/core.h>

#include "core/tolerances.hpp"

namespace sanmen::drafting {
namespace {

// Millimetres on paper.
constexpr double lineOffset = 10;
constexpr double extensionGap = 1;
constexpr double extensionOvershoot = 2;
constexpr double textHeight = 3.5;
constexpr double textGap = 1;
constexpr double arrowSize = 3;

/// To a thousandth of a millimetre or five figures, whichever is finer, without trailing zeros.
std::string valueText(double value) {
  const int decimals = std::clamp(4 - static_cast<int>(std::floor(std::log10(value))), 3, 12);
  std::string text = fmt::format("{:.{}f}", value, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

/// Of the points where `outline` reaches `extreme` along `axis`, the one nearest to the dimension line.
Vec2 measuredPoint(const std::vector<Curve>& outline, const Box2& box, int axis, double extreme) {
  const double slack = tolerances::projectionResolution * box.diagonal();
  Vec2 best = box.high;
  best[axis] = extreme;
  Vec2 farAway = box.centre();
  farAway[axis] += (extreme - farAway[axis]) * 1e6;
  for (const Curve& curve : outline) {
    const Box2 bounds = boundsOf(curve).grown(slack);
    if (extreme < bounds.low[axis] || extreme > bounds.high[axis]) continue;
    for (const double t : {0.0, 1.0, nearestParameter(curve, farAway)}) {
      const Vec2 point = pointAt(curve, t);
      if (std::abs(point[axis] - extreme) <= slack) best[1 - axis] = std::min(best[1 - axis], point[1 - axis]);
    }
  }
  return best;
}

}  // namespace

std::optional<Dimension> overallDimension(const std::vector<Curve>& outline, int axis, double scale) {
  Box2 box;
  for (const Curve& curve : outline) box.add(boundsOf(curve));
  const double extent = box.size()[axis];
  if (extent <= tolerances::projectionResolution * box.diagonal()) return std::nullopt;
  const Vec2 along = axis == 0 ? Vec2{1, 0} : Vec2{0, 1};
  const Vec2 outwards = axis == 0 ? Vec2{0, -1} : Vec2{-1, 0};
  const Vec2 start = box.low + outwards * lineOffset;
  Dimension dimension{.line = {start, start + along * extent}, .lengthFactor = 1 / scale};
  const bool arrowsFit = extent >= 2.5 * arrowSize;
  for (const size_t end : {0, 1}) {
    const Vec2 tip = end == 0 ? dimension.line.from : dimension.line.to;
    const Vec2 base = measuredPoint(outline, box, axis, tip[axis]);
    dimension.extensions[end] = {true, base, base + outwards * extensionGap, tip + outwards * extensionOvershoot};
    dimension.arrows[end] = {ArrowShape::FilledArrow, arrowsFit ? Arrow::Side::Outward : Arrow::Side::Inward, tip,
                             arrowSize};
  }
  Text text{.string = valueText(extent / scale),
            .height = textHeight,
            .angle = angleOf(along),
            .anchor = Anchor::BottomCentre};
  // A value with no room between the extension lines stands before the first of them.
  const double halfWidth = 0.75 * widthOf(text) + textGap;
  text.position = start + along * (2 * halfWidth <= extent ? extent / 2 : -halfWidth) + perpendicular(along) * textGap;
  dimension.text = std::move(text);
  return dimension;
}

}  // namespace sanmen::drafting
