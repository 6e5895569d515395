// Parts to project: a few words for building them, and seeded random ones.
#pragma once

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <random>

#include "core/vector.hpp"

namespace sanmen::test {

inline gp_Pnt pointOf(Vec3 p) { return {p.x, p.y, p.z}; }
inline gp_Ax2 axesOf(Vec3 base, Vec3 along) { return {pointOf(base), gp_Dir(along.x, along.y, along.z)}; }

inline TopoDS_Shape box(Vec3 low, Vec3 high) { return BRepPrimAPI_MakeBox(pointOf(low), pointOf(high)).Shape(); }
inline TopoDS_Shape sphere(Vec3 centre, double radius) {
  return BRepPrimAPI_MakeSphere(pointOf(centre), radius).Shape();
}
inline TopoDS_Shape cylinder(Vec3 base, Vec3 along, double radius) {
  return BRepPrimAPI_MakeCylinder(axesOf(base, along), radius, length(along)).Shape();
}
inline TopoDS_Shape cone(Vec3 base, Vec3 along, double baseRadius, double topRadius) {
  return BRepPrimAPI_MakeCone(axesOf(base, along), baseRadius, topRadius, length(along)).Shape();
}
inline TopoDS_Shape torus(Vec3 centre, Vec3 axis, double radius, double tube) {
  return BRepPrimAPI_MakeTorus(axesOf(centre, axis), radius, tube).Shape();
}
inline TopoDS_Shape prism(const std::vector<Vec3>& corners, Vec3 along) {
  BRepBuilderAPI_MakePolygon outline;
  for (const Vec3 corner : corners) outline.Add(pointOf(corner));
  outline.Close();
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(along.x, along.y, along.z))
      .Shape();
}

inline TopoDS_Shape cut(const TopoDS_Shape& from, const TopoDS_Shape& tool) {
  return BRepAlgoAPI_Cut(from, tool).Shape();
}
inline TopoDS_Shape fused(const TopoDS_Shape& a, const TopoDS_Shape& b) { return BRepAlgoAPI_Fuse(a, b).Shape(); }

/// Draws the same numbers from a seed under every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}
  int whole(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }
  double real(double least, double most) { return least + (most - least) * whole(0, 1'000'000) / 1e6; }
  Vec3 direction() { return normalized(Vec3{real(-1, 1), real(-1, 1), real(-1, 1)}); }

 private:
  std::mt19937 engine_;
};

/// One machining step on the face of a block of `size` that a random axis leaves it by.
inline TopoDS_Shape withRandomFeature(const TopoDS_Shape& part, Vec3 size, Dice& dice) {
  const int axis = dice.whole(0, 2);
  const bool flipped = dice.whole(0, 1) == 1;
  const int first = (axis + 1) % 3;
  const int second = (axis + 2) % 3;
  // Across the face twice, then down into the block.
  const auto at = [&](double u, double v, double depth) {
    Vec3 point;
    point[first] = u;
    point[second] = v;
    point[axis] = flipped ? depth : size[axis] - depth;
    return point;
  };
  const auto down = [&](double depth) { return at(0, 0, depth) - at(0, 0, 0); };
  // Sizes are not round, so that features cross each other but do not just touch.
  const double u = dice.real(9, size[first] - 9);
  const double v = dice.real(9, size[second] - 9);
  const double depth = dice.real(3, size[axis] / 3);
  const double radius = dice.real(2, 4.5);
  const TopoDS_Shape bore = cylinder(at(u, v, -1), down(size[axis] + 2), radius);
  switch (dice.whole(0, 8)) {
    case 0:
      return cut(part, bore);
    case 1:  // A counterbore.
      return cut(cut(part, bore), cylinder(at(u, v, -1), down(depth + 1), radius + 2));
    case 2:  // A countersink.
      return cut(cut(part, bore), cone(at(u, v, -1), down(radius + 3), radius + 3, 0));
    case 3:  // A blind hole with a drill's point.
      return cut(cut(part, cylinder(at(u, v, -1), down(depth + 1), radius)),
                 cone(at(u, v, depth), down(0.6 * radius), radius, 0));
    case 4:  // A pocket.
      return cut(part, box(at(u - 6, v - radius, -1), at(u + 6, v + radius, depth)));
    case 5:  // A slot.
      return cut(part, box(at(u - radius, -1, -1), at(u + radius, size[second] + 1, depth)));
    case 6:  // A step.
      return cut(part, box(at(-1, -1, -1), at(2 * radius, v, depth)));
    case 7:  // A chamfer.
      return cut(part, prism({at(0, -1, 0), at(2 * radius, -1, 0), at(0, -1, depth)},
                             at(0, size[second] + 2, 0) - at(0, 0, 0)));
    default:  // A boss.
      return fused(part, cylinder(at(u, v, size[axis] / 2), down(-size[axis] / 2 - depth), radius + 1));
  }
}

/// A block with a few holes, pockets, slots, steps, chamfers and bosses on any of its faces.
inline TopoDS_Shape randomPart(unsigned seed) {
  Dice dice(seed);
  const Vec3 size{1.0 * dice.whole(45, 80), 1.0 * dice.whole(30, 60), 1.0 * dice.whole(24, 40)};
  TopoDS_Shape part = box({}, size);
  for (int left = dice.whole(2, 5); left > 0; --left) part = withRandomFeature(part, size, dice);
  return part;
}

}  // namespace sanmen::test
