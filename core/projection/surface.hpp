// The surface under a face: its points and normals, by scaled parameters.
#pragma once

#include <functional>
#include <vector>

#include "core/vector.hpp"

namespace sanmen::projection {

struct SurfacePoint {
  Vec3 point, alongU, alongV;
  Vec3 normal() const { return normalized(cross(alongU, alongV)); }
};

/// Points and normals at even steps of both parameters, over a face's range. Row by row, u running fastest.
struct Grid {
  Box2 range;
  size_t columns = 0, rows = 0;
  std::vector<Vec3> points, normals;
  double sag = 0;  ///< No point of a cell is further than this from the box of its corners.

  Vec2 step() const {
    return {range.size().x / static_cast<double>(columns - 1), range.size().y / static_cast<double>(rows - 1)};
  }
  Vec2 parametersOf(size_t node) const {
    const size_t row = node / columns;
    return range.low + Vec2{step().x * static_cast<double>(node % columns), step().y * static_cast<double>(row)};
  }
};

struct Surface {
  enum class Kind {
    Plane,   ///< origin + u x + v y
    Cone,    ///< origin + (radius + v sin tilt) (x cos u + y sin u) + z v cos tilt; a cylinder has no tilt.
    Sphere,  ///< origin + radius ((x cos u + y sin u) cos v + z sin v)
    Torus,   ///< Around `z`, with a tube of radius `tube`.
    Free,
  };
  Kind kind = Kind::Free;
  Vec3 origin, x, y, z;
  double radius = 0, tilt = 0, tube = 0;
  Vec2 scale{1, 1};  ///< The parameters above are multiplied by this wherever they are passed or stored.
  std::function<SurfacePoint(Vec2)> evaluate;  ///< By unscaled parameters; empty for a plane.
  Grid grid;                                   ///< Empty for planes and cones.

  Vec2 scaled(Vec2 uv) const { return {uv.x * scale.x, uv.y * scale.y}; }
  SurfacePoint at(Vec2 uv) const;
  /// The unit normal, taken just inside the grid's range where the surface has a pole.
  Vec3 normalAt(Vec2 uv) const;
  /// Sets `scale` for the unscaled parameters in `range`.
  void fitScale(const Box2& range);
  void fillGrid(const Box2& range, size_t columns, size_t rows);
};

/// Whether two surfaces that touch along an edge are one and the same. Free surfaces are never found to be.
bool continues(const Surface& a, const Surface& b, double tolerance);

}  // namespace sanmen::projection
