// Orthographic views of one part, at true size and in one frame: what reconstruction solves and the proof checks.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "core/curve.hpp"

namespace sanmen {

/// Where the viewer stands. X runs right in the front view, Z up, Y away from its viewer.
enum class Side { Front, Back, Top, Bottom, Right, Left };

/// A parallel projection. Depth grows towards the viewer.
struct ViewFrame {
  Vec3 right, up, towardViewer;
  constexpr Vec2 project(Vec3 p) const { return {dot(p, right), dot(p, up)}; }
  constexpr double depth(Vec3 p) const { return dot(p, towardViewer); }
  constexpr Vec3 lift(Vec2 p, double atDepth = 0) const { return right * p.x + up * p.y + towardViewer * atDepth; }
};

constexpr ViewFrame frameOf(Side side) {
  constexpr std::array<ViewFrame, 6> frames{{{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                             {{-1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
                                             {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
                                             {{1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
                                             {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}},
                                             {{0, -1, 0}, {0, 0, 1}, {-1, 0, 0}}}};
  return frames[static_cast<size_t>(side)];
}

constexpr std::string_view nameOf(Side side) {
  constexpr std::array<std::string_view, 6> names{"front", "back", "top", "bottom", "right", "left"};
  return names[static_cast<size_t>(side)];
}

/// One drawn line of the part, in millimetres, in the coordinates that `frameOf(side).project` gives.
struct Stroke {
  Curve curve;
  bool hidden = false;
};

/// The part is drawn with all that is nearer than `depth` cut away, inside `window`.
struct Section {
  double depth = 0;
  Box2 window{{-infinity, -infinity}, {infinity, infinity}};  ///< Half of the plane for a half section.
  std::vector<std::vector<Vec2>> material;  ///< Hatched outlines, filled even-odd; empty where no hatching is drawn.
};

struct View {
  Side side = Side::Front;
  std::vector<Stroke> strokes;
  bool allHiddenLinesDrawn = true;  ///< Otherwise a hidden edge may be left out; drawn ones still need their edge.
  std::optional<Section> section;
  Affine2 toSheet;  ///< Back to the drawing's own coordinates, for messages.
};

struct Views {
  std::vector<View> views;
  /// How far, in millimetres, lines, arcs and shared coordinates may still be from their true places: 0 for a
  /// drawing that is exact or was healed to be so.
  double noise = 0;
};

}  // namespace sanmen
