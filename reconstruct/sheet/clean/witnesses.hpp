// The coordinates that each view draws, by which one view can vouch for another.
#pragma once

#include "reconstruct/sheet/clean/clean.hpp"

namespace sanmen::sheet {

/// The point of the arc's circle that is farthest along `axis`, in the direction of `sign`.
Vec2 extremeOf(const Arc& arc, int axis, double sign);

class Witnesses {
 public:
  /// There are none unless the drawing is `mostlyExact`: in a rough one, numbers agree by chance.
  Witnesses(const std::vector<Draft>& drafts, const Roughness& roughness);

  /// Whether another view draws what is at `value` along the draft's own `axis`.
  bool confirm(size_t draft, int axis, double value) const;
  /// Whether other views fix the arc's radius and its centre along `axis`: by both its ends, or where it turns back.
  bool confirmArc(size_t draft, int axis, const Arc& arc) const;

 private:
  struct Drawn {
    std::array<int, 2> axes;
    std::array<std::vector<double>, 2> values;  ///< Sorted.
  };

  std::vector<Drawn> drawn_;
  double exact_;
};

}  // namespace sanmen::sheet
