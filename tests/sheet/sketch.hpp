// Draws sheets for tests, a line at a time.
#pragma once

#include <algorithm>

#include "core/diagnostics.hpp"
#include "core/drawing.hpp"

namespace sanmen::test {

/// Line types are told only by their patterns, and everything is on layer 0.
struct Sketch {
  static constexpr int solid = 0, dashed = 1, chain = 2;
  Drawing drawing;

  Sketch() { drawing.lineTypes.insert(drawing.lineTypes.end(), {{"1", "", {2, 1}}, {"2", "", {8, 1, 1, 1}}}); }

  void add(const Curve& curve, int type = solid) { drawing.entities.push_back({curve, {.lineType = type}}); }
  void path(const std::vector<Vec2>& points, int type = solid) {
    for (size_t i = 1; i < points.size(); ++i) add(Segment{points[i - 1], points[i]}, type);
  }
  void box(Vec2 low, Vec2 high) { path({low, {high.x, low.y}, high, {low.x, high.y}, low}); }
  void text(const std::string& words, Vec2 at, double angle = 0) {
    drawing.entities.push_back(
        {Text{.string = words, .position = at, .height = 3, .angle = angle, .anchor = Anchor::BottomCentre}, {}});
  }

  /// An exploded dimension with open arrows, whose extension lines touch what they measure.
  void dimension(Vec2 from, Vec2 to, Vec2 away, const std::string& words) {
    const Vec2 along = normalized(to - from);
    path({from + away, to + away});
    for (const auto& [end, back] : {std::pair(from, along * 2.5), std::pair(to, along * -2.5)}) {
      path({end, end + away + normalized(away) * 1.5});
      path({end + away + back + perpendicular(back) / 4, end + away, end + away + back - perpendicular(back) / 4});
    }
    text(words, (from + to) / 2 + away + perpendicular(along) * 0.5, angleOf(along));
  }

  void frame(const std::string& scale) {
    box({-60, -80}, {220, 120});
    box({120, -80}, {220, -56});
    path({{120, -68}, {220, -68}});
    path({{150, -80}, {150, -56}});
    text("図名", {135, -65});
    text("ブラケット", {180, -65});
    text("尺度", {135, -77});
    text(scale, {165, -77});
  }

  /// A 60 x 30 x 40 block with a step and a hole of diameter 10 along Y, in third angle.
  void steppedBlock(bool hiddenLines = true) {
    path({{0, 0}, {60, 0}, {60, 20}, {30, 20}, {30, 40}, {0, 40}, {0, 0}});
    add(Arc{{45, 10}, 5});
    box({0, 60}, {60, 90});
    path({{30, 60}, {30, 90}});
    box({80, 0}, {110, 40});
    path({{80, 20}, {110, 20}});
    if (!hiddenLines) return;
    for (const double x : {40, 50}) path({{x, 60}, {x, 90}}, dashed);
    for (const double y : {5, 15}) path({{80, y}, {110, y}}, dashed);
  }
  static constexpr double steppedVolume = (60 * 40 - 30 * 20 - 25 * pi) * 30;
};

inline bool reports(const Diagnostics& diagnostics, std::string_view code) {
  return std::ranges::count(diagnostics, code, &Diagnostic::code) > 0;
}

}  // namespace sanmen::test
