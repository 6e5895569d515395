// Plates and turned parts, which one view describes: built by sweeping its outline.
#include "reconstruct/swept_parts.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>
#include <map>

#include "core/modelling/directions.hpp"
#include "core/modelling/kernel_splines.hpp"
#include "core/polygon.hpp"
#include "core/spline.hpp"
#include "reconstruct/sheet/clean/clean.hpp"
#include "reconstruct/sheet/plane/curve_index.hpp"
#include "reconstruct/sheet/plane/regions.hpp"

namespace sanmen {
namespace {

using namespace sheet;

/// Makes faces in the plane of a view, at one depth.
class FaceMaker {
 public:
  FaceMaker(Side side, double depth, double tolerance) : frame_(frameOf(side)), depth_(depth), tolerance_(tolerance) {}

  /// The loops are outlines, which run clockwise.
  TopoDS_Face faceOf(const Loop& outer, const std::vector<Loop>& holes) const {
    TopoDS_Face face;
    builder_.MakeFace(face, new Geom_Plane(pointOf({}), toVector(frame_.towardViewer)), Precision::Confusion());
    builder_.Add(face, wireOf(outer).Reversed());
    for (const Loop& hole : holes) builder_.Add(face, wireOf(hole));
    return face;
  }

 private:
  struct Span {
    Handle(Geom_Curve) curve;
    double from = 0, to = 0;
  };

  gp_Pnt pointOf(Vec2 point) const { return toVector(frame_.lift(point, depth_)).XYZ(); }

  /// Running the same way as `curve`.
  Span spanOf(const Curve& curve) const {
    if (const auto* line = std::get_if<Segment>(&curve)) {
      return {new Geom_Line(pointOf(line->from), toVector(frame_.lift(directionOf(*line)))), 0, lengthOf(*line)};
    }
    const auto place = [&](Vec2 centre, Vec2 major, double sweep) {
      return gp_Ax2(pointOf(centre), toVector(frame_.towardViewer * sweep), toVector(frame_.lift(major)));
    };
    if (const auto* arc = std::get_if<Arc>(&curve)) {
      return {new Geom_Circle(place(arc->centre, unitAt(arc->start), arc->sweep), arc->radius), 0,
              std::abs(arc->sweep)};
    }
    if (const auto* ellipse = std::get_if<EllipseArc>(&curve); ellipse != nullptr && ellipse->ratio <= 1) {
      const double start = ellipse->sweep < 0 ? -ellipse->start : ellipse->start;
      const double major = length(ellipse->major);
      return {new Geom_Ellipse(place(ellipse->centre, ellipse->major, ellipse->sweep), major, major * ellipse->ratio),
              start, start + std::abs(ellipse->sweep)};
    }
    const auto* drawn = std::get_if<Spline>(&curve);
    return spanOfSpline(drawn != nullptr ? *drawn : splineThrough(flatten(curve, tolerance_)));
  }

  Span spanOfSpline(const Spline& spline) const {
    const Handle(Geom_Curve) curve =
        toKernel(spline, {frame_.right, frame_.up, frame_.towardViewer, frame_.lift({}, depth_)});
    return {curve, curve->FirstParameter(), curve->LastParameter()};
  }

  TopoDS_Wire wireOf(const Loop& loop) const {
    const size_t count = loop.pieces.size();
    std::vector<TopoDS_Vertex> corners(count);
    for (size_t i = 0; i < count; ++i) {
      const size_t last = (i + count - 1) % count;
      const Vec2 corner = endOf(loop.pieces[i].curve, loop.backwards[i] ? 1 : 0);
      const double gap = distance(corner, endOf(loop.pieces[last].curve, loop.backwards[last] ? 0 : 1));
      builder_.MakeVertex(corners[i], pointOf(corner), Precision::Confusion() + 1.1 * gap);
    }
    TopoDS_Wire wire;
    builder_.MakeWire(wire);
    for (size_t i = 0; i < count; ++i) {
      const Span span = spanOf(loop.pieces[i].curve);
      const size_t next = (i + 1) % count;
      const bool backwards = loop.backwards[i];
      const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(span.curve, corners[backwards ? next : i],
                                                       corners[backwards ? i : next], span.from, span.to);
      builder_.Add(wire, edge.Oriented(backwards ? TopAbs_REVERSED : TopAbs_FORWARD));
    }
    return wire;
  }

  ViewFrame frame_;
  double depth_, tolerance_;
  BRep_Builder builder_;
};

/// The outlines that `pieces` make once those that continue each other are joined, so that faces come out whole.
std::vector<Loop> outlinesOf(std::vector<Stroke> pieces, double tolerance) {
  for (Stroke& piece : pieces) piece.hidden = false;
  mergeStrokes(pieces, {tolerance, tolerance, tolerance});
  return subdivide(pieces, tolerance).outlines;
}

template <class Sweep>
TopoDS_Shape validSweep(const std::vector<Loop>& outlines, const FaceMaker& maker, Sweep sweep) {
  if (outlines.empty()) return {};
  std::vector<Loop> holes;
  std::copy_if(outlines.begin() + 1, outlines.end(), std::back_inserter(holes),
               [&](const Loop& loop) { return encloses(outlines[0].points, loop.points[0]); });
  try {
    const TopoDS_Shape shape = sweep(maker.faceOf(outlines[0], holes));
    if (shape.IsNull() || shape.ShapeType() != TopAbs_SOLID) return {};
    TopoDS_Solid solid = TopoDS::Solid(shape);
    return BRepLib::OrientClosedSolid(solid) && BRepCheck_Analyzer(solid).IsValid() ? solid : TopoDS_Shape{};
  } catch (const Standard_Failure&) {
    return {};
  }
}

std::vector<Stroke> strokesOf(const View& view, bool hidden) {
  std::vector<Stroke> strokes;
  std::ranges::copy_if(view.strokes, std::back_inserter(strokes),
                       [&](const Stroke& stroke) { return stroke.hidden == hidden; });
  return strokes;
}

/// The pieces that only one of the regions has.
std::vector<Stroke> borderOf(const std::vector<Region>& regions) {
  std::map<std::pair<double, double>, Stroke> border;
  const auto add = [&](const Loop& loop) {
    for (const Stroke& piece : loop.pieces) {
      const Vec2 middle = pointAt(piece.curve, 0.5);
      if (border.erase({middle.x, middle.y}) == 0) border.emplace(std::pair(middle.x, middle.y), piece);
    }
  };
  for (const Region& region : regions) {
    add(region.outer);
    std::ranges::for_each(region.holes, add);
  }
  std::vector<Stroke> pieces;
  pieces.reserve(border.size());
  for (auto& entry : border) pieces.push_back(std::move(entry.second));
  return pieces;
}

}  // namespace

TopoDS_Shape plateOf(const View& view, double nearDepth, double farDepth, double tolerance) {
  const Subdivision plane = subdivide(strokesOf(view, false), tolerance);
  // Of outlines inside each other, as a counterbore's are, the innermost goes through.
  std::vector<Box2> starts;
  starts.reserve(plane.outlines.size());
  for (const Loop& outline : plane.outlines) starts.push_back({outline.points[0], outline.points[0]});
  const BoxIndex index(std::move(starts));
  std::vector<Stroke> pieces;
  for (size_t i = 0; i < plane.outlines.size(); ++i) {
    const Loop& outline = plane.outlines[i];
    const auto inside = [&](size_t j) { return j != i && encloses(outline.points, plane.outlines[j].points[0]); };
    if (i > 0 && std::ranges::any_of(index.overlapping(boundsOf(outline)), inside)) continue;
    pieces.insert(pieces.end(), outline.pieces.begin(), outline.pieces.end());
  }
  const gp_Vec through = toVector(frameOf(view.side).towardViewer * (nearDepth - farDepth));
  return validSweep(outlinesOf(std::move(pieces), tolerance), {view.side, farDepth, tolerance},
                    [&](const TopoDS_Face& face) { return BRepPrimAPI_MakePrism(face, through).Shape(); });
}

TopoDS_Shape turnedPartOf(const View& view, const Segment& axis, double depth, double tolerance) {
  const bool hatched = view.section && !view.section->material.empty();
  std::vector<Stroke> strokes = strokesOf(view, false);
  if (!hatched) {
    const auto outlines = subdivide(strokes, tolerance).outlines;
    if (outlines.empty()) return {};
    strokes = strokesOf(view, true);
    strokes.insert(strokes.end(), outlines[0].pieces.begin(), outlines[0].pieces.end());
  }
  const Vec2 along = directionOf(axis);
  strokes.push_back({Segment{axis.from - along, axis.to + along}});
  mergeStrokes(strokes, {tolerance, tolerance, tolerance});
  const auto sideOf = [&](Vec2 point) { return cross(along, point - axis.from); };
  const double side =
      hatched && std::ranges::none_of(view.section->material[0], [&](Vec2 p) { return sideOf(p) > tolerance; }) ? -1
                                                                                                                : 1;
  const auto isMaterial = [&](const Region& region) {
    if (side * sideOf(region.inside) < 0) return false;
    if (hatched)
      return std::ranges::count_if(view.section->material,
                                   [&](const auto& loop) { return encloses(loop, region.inside); }) %
                 2 ==
             1;
    // A bore has only hidden lines round it, apart from the axis and the end faces.
    return std::ranges::any_of(region.outer.pieces, [&](const Stroke& piece) {
      return !piece.hidden && side * sideOf(pointAt(piece.curve, 0.5)) > tolerance &&
             std::abs(dot(endOf(piece.curve, 1) - endOf(piece.curve, 0), along)) > tolerance;
    });
  };
  auto regions = subdivide(strokes, tolerance).regions;
  std::erase_if(regions, [&](const Region& region) { return !isMaterial(region); });
  const ViewFrame frame = frameOf(view.side);
  const gp_Ax1 spindle(toVector(frame.lift(axis.from, depth)).XYZ(), toVector(frame.lift(along)));
  return validSweep(outlinesOf(borderOf(regions), tolerance), {view.side, depth, tolerance},
                    [&](const TopoDS_Face& face) { return BRepPrimAPI_MakeRevol(face, spindle).Shape(); });
}

}  // namespace sanmen
