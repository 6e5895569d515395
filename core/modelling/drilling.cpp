// A short cut for the commonest difference: straight holes that enter and leave through flat faces.
#include "core/modelling/drilling.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_QuasiUniformDeflection.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_DataMapOfShapeListOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Wire.hxx>
#include <map>
#include <optional>
#include <utility>

#include "core/modelling/directions.hpp"
#include "core/modelling/subshapes.hpp"
#include "core/projection/polylines.hpp"
#include "core/shapes.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

using Polylines = std::vector<std::vector<Vec3>>;

/// The face's edges, each in its direction, within `tolerances::holeClearance` / 4.
Polylines edgesOf(const TopoDS_Shape& face) {
  Polylines lines;
  for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge.Current()));
    const GCPnts_QuasiUniformDeflection points(curve, tolerances::holeClearance / 4);
    auto& line = lines.emplace_back();
    for (int i = 1; i <= points.NbPoints(); ++i) line.push_back(toVec3(points.Value(i)));
    if (edge.Current().Orientation() == TopAbs_REVERSED) std::ranges::reverse(line);
  }
  return lines;
}

bool areParallel(Vec3 a, Vec3 b) { return length(cross(a, b)) < tolerances::exactAngle; }

/// What matters of a face here: a plane's outward normal and a point on it, or a cylinder's axis.
struct Facing {
  GeomAbs_SurfaceType type = GeomAbs_OtherSurface;
  Vec3 point, direction;

  explicit Facing(const TopoDS_Shape& face) {
    const BRepAdaptor_Surface surface(TopoDS::Face(face), false);
    type = surface.GetType();
    if (type == GeomAbs_Cylinder) direction = toVec3(surface.Cylinder().Axis().Direction());
    if (type != GeomAbs_Plane) return;
    const gp_Ax3 plane = surface.Plane().Position();
    point = toVec3(plane.Location());
    direction = toVec3(plane.Direction()) * (plane.Direct() == (face.Orientation() == TopAbs_FORWARD) ? 1 : -1);
  }
  bool liesAcross(Vec3 axis) const { return type == GeomAbs_Plane && areParallel(direction, axis); }
  bool liesAlong(Vec3 axis) const {
    return type == GeomAbs_Plane ? std::abs(dot(direction, axis)) < tolerances::exactAngle
                                 : type == GeomAbs_Cylinder && areParallel(direction, axis);
  }
};

/// A right prism: `base` swept along `axis` by `height`, within `radius` of the line through `centre`.
struct Punch {
  TopoDS_Shape base;  ///< It, and its axis, stay in the tool's own frame.
  Vec3 ownAxis;
  Vec3 centre, axis;
  double height = 0, radius = 0;

  /// Where a point lies across the axis.
  Vec2 across(Vec3 point) const {
    const Vec3 right = normalized(cross(axis, std::abs(axis.x) < 0.5 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
    return {dot(point - centre, right), dot(point - centre, cross(axis, right))};
  }
  Box3 box() const {
    const auto reach = [&](double along) { return radius * std::sqrt(std::max(0.0, 1 - along * along)); };
    const Vec3 half{reach(axis.x), reach(axis.y), reach(axis.z)};
    Box3 result{centre - half, centre + half};
    result.add(Box3{centre + axis * height - half, centre + axis * height + half});
    return result.grown(tolerances::holeClearance);
  }
};

/// Each way in which the tool, where it stands unplaced, is a prism: a block is one in three.
std::vector<Punch> analyse(const TopoDS_Shape& tool) {
  if (tool.ShapeType() != TopAbs_SOLID || tool.NbChildren() != 1) return {};
  std::vector<std::pair<TopoDS_Shape, Facing>> faces;
  for (TopExp_Explorer face(tool, TopAbs_FACE); face.More(); face.Next()) {
    faces.emplace_back(face.Current(), Facing(face.Current()));
  }
  std::vector<Punch> punches;
  for (auto base = faces.begin(); base != faces.end(); ++base) {
    if (base->second.type != GeomAbs_Plane || base->first.NbChildren() != 1) continue;
    const Vec3 axis = -base->second.direction;
    const auto isEnd = [&](const auto& face) { return !face.second.liesAlong(axis); };
    if (std::find_if(faces.begin(), base, isEnd) != base) continue;
    const auto top = std::find_if(base + 1, faces.end(), isEnd);
    if (top == faces.end() || !top->second.liesAcross(axis) || std::any_of(top + 1, faces.end(), isEnd)) continue;

    Punch punch{base->first, axis, boundsOf(base->first).centre(), axis,
                dot(top->second.point - base->second.point, axis)};
    punch.centre = punch.centre + axis * dot(base->second.point - punch.centre, axis);
    for (const auto& line : edgesOf(base->first)) {
      for (const Vec3 point : line) punch.radius = std::max(punch.radius, distance(point, punch.centre));
    }
    punches.push_back(punch);
  }
  return punches;
}

/// Analyses each shape once, however often it is placed.
class PunchFinder {
 public:
  std::vector<Punch> find(const TopoDS_Shape& tool) {
    const auto [entry, isNew] = known_.try_emplace(tool.TShape().get());
    if (isNew) entry->second = analyse(tool.Located({}));
    std::vector<Punch> punches = entry->second;
    const Affine3 placement = toAffine(tool.Location().Transformation());
    for (Punch& punch : punches) {
      punch.centre = placement(punch.centre);
      punch.axis = placement.linear(punch.axis);
    }
    return punches;
  }

 private:
  std::map<const void*, std::vector<Punch>> known_;
};

struct BodyFace {
  TopoDS_Shape face, shell;
  Box3 box;
  Facing facing;
  Polylines edges;  ///< Filled when first needed.
};

struct Crossing {
  const BodyFace* face = nullptr;  ///< Null for an end of the punch that lies in the material.
  double height = 0;
  bool enters = false;
};

/// Whether the punch's axis passes inside the face's edges; none if an edge comes near the punch.
std::optional<bool> passesThrough(const Punch& punch, BodyFace& face) {
  if (face.edges.empty()) face.edges = edgesOf(face.face);
  double winding = 0;
  for (const auto& line : face.edges) {
    Vec2 to = punch.across(line.at(0));
    for (size_t i = 1; i < line.size(); ++i) {
      const Vec2 from = std::exchange(to, punch.across(line[i]));
      if (projection::distanceToChord(from, to, {}) < punch.radius + tolerances::holeClearance) return std::nullopt;
      winding += std::atan2(cross(from, to), dot(from, to));
    }
  }
  return std::abs(winding) > pi;
}

/// Where the hole's walls begin and end, in pairs; empty if the short cut does not apply.
std::vector<Crossing> wallEndsOf(const Punch& punch, std::vector<BodyFace>& faces) {
  const Box3 box = punch.box();
  std::vector<Crossing> crossings;
  for (BodyFace& face : faces) {
    if (!face.box.overlaps(box)) continue;
    const bool across = face.facing.liesAcross(punch.axis);
    if (!across && !face.facing.liesAlong(punch.axis)) return {};
    const std::optional<bool> through = passesThrough(punch, face);
    if (!through) return {};
    const double height = dot(face.facing.point - punch.centre, punch.axis);
    if (across && *through && height > -tolerances::kernel && height < punch.height + tolerances::kernel) {
      crossings.push_back({&face, height, dot(face.facing.direction, punch.axis) < 0});
    }
  }
  if (crossings.empty()) return {};
  std::ranges::sort(crossings, {}, &Crossing::height);
  if (!crossings.front().enters) crossings.insert(crossings.begin(), {nullptr, 0, true});
  if (crossings.back().enters) crossings.push_back({nullptr, punch.height, false});
  for (size_t i = 1; i < crossings.size(); ++i) {
    const Crossing& low = crossings[i - 1];
    const Crossing& high = crossings[i];
    if (low.enters == high.enters || high.height - low.height < tolerances::holeClearance) return {};
    if (low.enters && low.face && high.face && !low.face->shell.IsSame(high.face->shell)) return {};
  }
  return crossings;
}

/// The material that a hole takes away: its two ends and its sides, facing out of it.
struct Plug {
  TopoDS_Shape low, high;
  std::vector<TopoDS_Shape> sides;
};

Plug plugOf(const Punch& punch, double from, double to) {
  const TopoDS_Shape start = BRepBuilderAPI_Transform(punch.base, toKernel(translation(punch.ownAxis * from)), true);
  BRepPrimAPI_MakePrism prism(start, toVector(punch.ownAxis * (to - from)), true);
  Plug plug;
  for (TopExp_Explorer face(prism.Shape(), TopAbs_FACE); face.More(); face.Next()) {
    if (face.Current().IsSame(prism.FirstShape())) {
      plug.low = face.Current();
    } else if (face.Current().IsSame(prism.LastShape())) {
      plug.high = face.Current();
    } else {
      plug.sides.push_back(face.Current());
    }
  }
  return plug;
}

/// `shape` with more children for some of the shells and faces in it.
TopoDS_Shape extended(const TopoDS_Shape& shape, const TopTools_DataMapOfShapeListOfShape& additions) {
  if (shape.ShapeType() > TopAbs_SHELL && !additions.IsBound(shape)) return shape;
  TopoDS_Shape copy = shape.EmptyCopied();
  const BRep_Builder builder;
  for (TopoDS_Iterator child(shape); child.More(); child.Next()) builder.Add(copy, extended(child.Value(), additions));
  if (additions.IsBound(shape)) {
    for (const TopoDS_Shape& added : additions(shape)) builder.Add(copy, added);
  }
  copy.Closed(shape.Closed());
  return copy;
}

class Drill {
 public:
  explicit Drill(const TopoDS_Shape& body) : body_(body) {
    for (TopExp_Explorer shell(body, TopAbs_SHELL); shell.More(); shell.Next()) {
      for (TopExp_Explorer face(shell.Current(), TopAbs_FACE); face.More(); face.Next()) {
        faces_.push_back({face.Current(), shell.Current(), looseBoundsOf(face.Current()), Facing(face.Current()), {}});
      }
    }
  }

  bool tryToCut(const TopoDS_Shape& tool) {
    for (const Punch& punch : finder_.find(tool)) {
      const std::vector<Crossing> ends = wallEndsOf(punch, faces_);
      for (size_t i = 0; i < ends.size(); i += 2) addWall(punch, tool, ends[i], ends[i + 1]);
      if (!ends.empty()) return true;
    }
    return false;
  }

  TopoDS_Shape result() const { return additions_.IsEmpty() ? body_ : extended(body_, additions_); }

 private:
  void add(const TopoDS_Shape& parent, const TopoDS_Shape& child) {
    if (!additions_.IsBound(parent)) additions_.Bind(parent, {});
    additions_(parent).Append(child);
  }

  void addWall(const Punch& punch, const TopoDS_Shape& tool, const Crossing& low, const Crossing& high) {
    const TopLoc_Location& location = tool.Location();
    const auto step = [](double height) { return std::round(height / (tolerances::kernel / 100)); };
    const auto [entry, isNew] =
        plugs_.try_emplace({tool.TShape().get(), punch.base.TShape().get(), step(low.height), step(high.height)});
    if (isNew) entry->second = plugOf(punch, low.height, high.height);
    const Plug& plug = entry->second;
    const TopoDS_Shape& shell = (low.face ? low : high).face->shell;
    for (const TopoDS_Shape& side : plug.sides) add(shell, side.Moved(location).Reversed());
    for (const auto& [end, cap] : {std::pair{low.face, plug.low}, std::pair{high.face, plug.high}}) {
      const TopoDS_Shape inward = cap.Moved(location).Reversed();
      if (end) {
        add(end->face, TopoDS_Iterator(inward).Value());
      } else {
        add(shell, inward);
      }
    }
  }

  TopoDS_Shape body_;
  std::vector<BodyFace> faces_;
  PunchFinder finder_;
  std::map<std::tuple<const void*, const void*, double, double>, Plug> plugs_;
  TopTools_DataMapOfShapeListOfShape additions_;
};

}  // namespace

std::vector<TopoDS_Shape> takeLonePunches(std::vector<TopoDS_Shape>& tools) {
  PunchFinder finder;
  std::vector<std::vector<Punch>> punches;
  std::vector<Box3> boxes;
  for (const TopoDS_Shape& tool : tools) {
    const auto& found = punches.emplace_back(finder.find(tool));
    boxes.push_back(found.empty() ? looseBoundsOf(tool) : found[0].box());
  }
  const auto areApart = [&](size_t i, size_t j) {
    if (!boxes[i].overlaps(boxes[j])) return true;
    if (punches[j].empty()) return false;
    const Punch& a = punches[i][0];
    const Punch& b = punches[j][0];
    return areParallel(a.axis, b.axis) && length(a.across(b.centre)) > a.radius + b.radius + tolerances::holeClearance;
  };
  std::vector<TopoDS_Shape> lone;
  std::vector<TopoDS_Shape> others;
  for (size_t i = 0; i < tools.size(); ++i) {
    bool isLone = !punches[i].empty();
    for (size_t j = 0; j < tools.size() && isLone; ++j) isLone = i == j || areApart(i, j);
    (isLone ? lone : others).push_back(tools[i]);
  }
  tools = others;
  return lone;
}

TopoDS_Shape drill(const TopoDS_Shape& body, std::vector<TopoDS_Shape>& punches) {
  if (punches.empty()) return body;
  Drill machine(body);
  std::erase_if(punches, [&](const TopoDS_Shape& tool) { return machine.tryToCut(tool); });
  return machine.result();
}

}  // namespace sanmen
