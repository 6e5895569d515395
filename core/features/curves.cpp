// Builds the wires of curve features, and the faces of Bézier and NURBS surfaces.
#include <fmt/core.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/diagnostics.hpp"
#include "core/drawing.hpp"
#include "core/features/frame.hpp"
#include "core/features/geometry.hpp"
#include "core/limits.hpp"
#include "core/modelling/kernel_splines.hpp"
#include "core/spline.hpp"
#include "core/tolerances.hpp"

namespace sanmen::features {
namespace {

using enum FeatureKind;
using Piece = Handle(Geom_BoundedCurve);
using Pieces = std::vector<Piece>;

bool meet(const gp_Pnt& a, const gp_Pnt& b) { return a.Distance(b) <= tolerances::featureJoint; }

/// Adds nothing if the ends meet.
void addSegment(Pieces& pieces, const gp_Pnt& from, const gp_Pnt& to) {
  if (meet(from, to)) return;
  pieces.emplace_back(new Geom_TrimmedCurve(new Geom_Line(from, gp_Vec(from, to)), 0, from.Distance(to)));
}

void close(Pieces& pieces) {
  if (!pieces.empty()) addSegment(pieces, pieces.back()->EndPoint(), pieces.front()->StartPoint());
}

Pieces polyline(const std::vector<Vec3>& points) {
  Pieces pieces;
  for (size_t i = 1; i < points.size(); ++i) {
    addSegment(pieces, pieces.empty() ? toKernel(points[0]) : pieces.back()->EndPoint(), toKernel(points[i]));
  }
  return pieces;
}

Piece conic(const Feature& feature) {
  const bool round = feature.has("radius");
  double major = positive(feature, round ? "radius" : "x-radius");
  double minor = positive(feature, round ? "radius" : "y-radius");
  const bool whole = !feature.has("start-angle");
  double start = whole ? 0 : toRadians(std::fmod(feature.number("start-angle"), 360));
  const double sweep = whole ? fullTurn : sweepOf(feature);
  Affine3 frame = frameOf(feature);
  if (sweep < 0) {
    frame.y = -frame.y;
    start = -start;
  }
  // The kernel wants the longer axis first.
  if (minor > major) {
    std::swap(major, minor);
    frame = {frame.y, -frame.x, frame.z, frame.origin};
    start -= pi / 2;
  }
  const gp_Ax2 axes(toKernel(frame.origin), toKernel(cross(frame.x, frame.y)).XYZ(), toKernel(frame.x).XYZ());
  const Handle(Geom_Curve) curve =
      major == minor ? Handle(Geom_Curve)(new Geom_Circle(axes, major)) : new Geom_Ellipse(axes, major, minor);
  return new Geom_TrimmedCurve(curve, start, start + std::abs(sweep));
}

int degreeOf(const Feature& feature, std::string_view order) {
  const double value = feature.number(order);
  if (value < 2 || value > maxSplineDegree + 1) {
    refuse(feature, fmt::format("its {} is {}, and must be from 2 to {}", order, value, maxSplineDegree + 1),
           "bad-knots");
  }
  return feature.code(order) - 1;
}

std::vector<double> bezierKnots(const Feature& feature, int degree, size_t poles) {
  const auto step = static_cast<size_t>(degree);
  if (poles <= step || (poles - 1) % step != 0) {
    refuse(feature, fmt::format("{} points make no whole number of spans of order {}", poles, degree + 1),
           "count-mismatch");
  }
  std::vector<double> knots{0};
  for (size_t span = 0; span <= (poles - 1) / step; ++span) knots.insert(knots.end(), step, static_cast<double>(span));
  knots.push_back(knots.back());
  return knots;
}

Knots checkedKnots(const Feature& feature, int degree, size_t poles, const std::vector<double>& knots) {
  const std::string fault = faultOf({degree, std::vector<Vec2>(poles), knots, {}});
  if (!fault.empty()) refuse(feature, fault, "bad-knots");
  Knots result(knots);
  for (int i = 1; i <= result.counts.Upper(); ++i) {
    const bool end = i == 1 || i == result.counts.Upper();
    if (result.counts(i) > degree + (end ? 1 : 0)) {
      refuse(feature, fmt::format("the knot {} is repeated too often for order {}", result.values(i), degree + 1),
             "bad-knots");
    }
  }
  return result;
}

std::vector<double> weightsOf(const Feature& feature, size_t poles) {
  std::vector<double> weights = feature.has("weights") ? feature.numbers("weights") : std::vector<double>();
  if (weights.empty()) weights.assign(poles, 1);
  if (weights.size() != poles) {
    refuse(feature, fmt::format("it has {} weights for {} points", weights.size(), poles), "count-mismatch");
  }
  if (std::ranges::any_of(weights, [](double w) { return w <= 0; }))
    refuse(feature, "a weight is not above zero", "bad-knots");
  return weights;
}

Handle(Geom_BSplineCurve) splineCurve(const Feature& feature, int degree, const std::vector<Vec3>& points,
                                      const std::vector<double>& allKnots) {
  const Knots knots = checkedKnots(feature, degree, points.size(), allKnots);
  const std::vector<double> weights = weightsOf(feature, points.size());
  TColgp_Array1OfPnt poles(1, static_cast<int>(points.size()));
  for (int i = 1; i <= poles.Upper(); ++i) poles(i) = toKernel(points[i - 1]);
  return new Geom_BSplineCurve(poles, TColStd_Array1OfReal(weights.front(), 1, poles.Upper()), knots.values,
                               knots.counts, degree);
}

/// One piece for each stretch between knots at which the curve may have a corner.
Pieces splinePieces(const Feature& feature) {
  const int degree = degreeOf(feature, "order");
  const auto step = static_cast<size_t>(degree);
  const bool closed = feature.code("open") == 0;
  std::vector<Vec3> points = feature.points("points");
  if (feature.kind == BezierCurve && closed && degree > 1 && !points.empty() && points.size() % step == 0) {
    points.push_back(points.front());
  }
  const auto knots =
      feature.kind == BezierCurve ? bezierKnots(feature, degree, points.size()) : feature.numbers("knots");
  const Handle(Geom_BSplineCurve) whole = splineCurve(feature, degree, points, knots);
  whole->Segment(whole->FirstParameter(), whole->LastParameter());  // Clamps the ends.
  Pieces pieces;
  int firstKnot = 1;
  int firstPole = 1;
  int lastPole = 1;
  for (int knot = 2; knot <= whole->NbKnots(); ++knot) {
    lastPole += std::min(whole->Multiplicity(knot), degree);
    if (whole->Multiplicity(knot) < degree) continue;
    TColStd_Array1OfInteger counts(firstKnot, knot);
    for (int i = firstKnot; i <= knot; ++i)
      counts(i) = i == firstKnot || i == knot ? degree + 1 : whole->Multiplicity(i);
    const TColgp_Array1OfPnt poles(whole->Pole(firstPole), firstPole, lastPole);
    TColStd_Array1OfReal weights(firstPole, lastPole);
    for (int i = firstPole; i <= lastPole; ++i) weights(i) = whole->Weight(i);
    if (!std::all_of(poles.begin(), poles.end(), [&](const gp_Pnt& pole) { return meet(pole, poles.First()); })) {
      pieces.emplace_back(new Geom_BSplineCurve(
          poles, weights, TColStd_Array1OfReal(whole->Knots()(firstKnot), firstKnot, knot), counts, degree));
    }
    firstKnot = knot;
    firstPole = lastPole;
  }
  if (closed) close(pieces);
  return pieces;
}

Piece clothoid(const Feature& feature) {
  const sanmen::Clothoid flat{{},
                              positive(feature, "parameter"),
                              0,
                              feature.number("start-length"),
                              feature.number("end-length"),
                              feature.code("clockwise") != 0};
  if (std::abs(flat.endLength - flat.startLength) <= tolerances::featureJoint) refuse(feature, "it has no length");
  const double reach = std::max(std::abs(flat.startLength), std::abs(flat.endLength)) / flat.parameter;
  if (reach * reach / 2 > limits::clothoidTurns * fullTurn) {
    refuse(feature, fmt::format("it winds more than the limit of {} turns", limits::clothoidTurns), "over-limit");
  }
  const Spline spline = splineOf(flat, tolerances::splineFit);
  const Affine3 frame = frameOf(feature);
  std::vector<Vec3> points;
  points.reserve(spline.poles.size());
  for (const Vec2 pole : spline.poles) points.push_back(frame({pole.x, pole.y, 0}));
  return splineCurve(feature, spline.degree, points, spline.knots);
}

void reverse(Pieces& pieces) {
  std::ranges::reverse(pieces);
  for (const Piece& piece : pieces) piece->Reverse();
}

Pieces piecesOf(const Feature& feature, bool isPath);

/// A member is turned round where only that makes it meet its neighbour.
Pieces composite(const Feature& feature, bool isPath) {
  Pieces chain;
  for (size_t i = 0; i < feature.operands.size(); ++i) {
    Pieces next = piecesOf(*feature.operands[i].feature, true);
    const auto joins = [&](const gp_Pnt& p) {
      return meet(p, next.front()->StartPoint()) || meet(p, next.back()->EndPoint());
    };
    if (i == 1 && !joins(chain.back()->EndPoint()) && meet(chain.front()->StartPoint(), next.front()->StartPoint())) {
      reverse(chain);
    }
    if (i > 0) {
      const gp_Pnt end = chain.back()->EndPoint();
      if (joins(end) && !meet(end, next.front()->StartPoint())) reverse(next);
      addSegment(chain, end, next.front()->StartPoint());
    }
    chain.insert(chain.end(), next.begin(), next.end());
  }
  if (!isPath) close(chain);
  return chain;
}

Pieces piecesOf(const Feature& feature, bool isPath) {
  Pieces pieces;
  switch (feature.kind) {
    case Line:
      pieces = polyline({feature.vector("start"), feature.vector("end")});
      break;
    case FeatureKind::Polyline:
      pieces = polyline(feature.points("points"));
      break;
    case Circle:
    case FeatureKind::Arc:
    case Ellipse:
    case FeatureKind::EllipseArc:
      return {conic(feature)};
    case FeatureKind::Clothoid:
      return {clothoid(feature)};
    case BezierCurve:
    case NurbsCurve:
      pieces = splinePieces(feature);
      break;
    case CompositeCurve:
      pieces = composite(feature, isPath);
      break;
    default:
      refuse(feature, "a curve is needed here", "bad-operand");
  }
  if (pieces.empty()) refuse(feature, "it has no length");
  return pieces;
}

}  // namespace

void refuse(const Feature& feature, const std::string& why, const char* code) {
  throw Error(code, fmt::format("the {} cannot be built: {}", nameOf(feature.kind), why));
}

double positive(const Feature& feature, std::string_view name) {
  const double value = feature.number(name);
  if (!(value > tolerances::featureJoint))
    refuse(feature, fmt::format("its {} is {}, and must be above zero", name, value));
  return value;
}

bool isCurve(FeatureKind kind) { return (kind >= Line && kind <= NurbsCurve) || kind == CompositeCurve; }

double sweepOf(const Feature& arc) {
  const double sense = arc.has("clockwise") && arc.code("clockwise") != 0 ? -1 : 1;
  const double degrees = std::fmod(sense * (arc.number("end-angle") - arc.number("start-angle")), 360);
  return sense * toRadians(degrees > 0 ? degrees : degrees + 360);
}

TopoDS_Wire wireOf(const Feature& feature, bool isPath) {
  const Pieces pieces = piecesOf(feature, isPath);
  const BRep_Builder builder;
  const auto vertexAt = [&](const gp_Pnt& point) {
    TopoDS_Vertex vertex;
    builder.MakeVertex(vertex, point, Precision::Confusion());
    return vertex;
  };
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  wire.Closed(meet(pieces.front()->StartPoint(), pieces.back()->EndPoint()));
  const TopoDS_Vertex first = vertexAt(pieces.front()->StartPoint());
  TopoDS_Vertex from = first;
  for (size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    const bool closes = i + 1 == pieces.size() && wire.Closed();
    const TopoDS_Vertex to = closes ? first : vertexAt(piece->EndPoint());
    if (closes || i + 1 < pieces.size()) {
      builder.UpdateVertex(to, 2 * piece->EndPoint().Distance(pieces[closes ? 0 : i + 1]->StartPoint()));
    }
    const auto trimmedCurve = Handle(Geom_TrimmedCurve)::DownCast(piece);
    TopoDS_Edge edge;
    builder.MakeEdge(edge, trimmedCurve.IsNull() ? Handle(Geom_Curve)(piece) : trimmedCurve->BasisCurve(),
                     Precision::Confusion());
    builder.Add(edge, from.Oriented(TopAbs_FORWARD));
    builder.Add(edge, to.Oriented(TopAbs_REVERSED));
    builder.Range(edge, piece->FirstParameter(), piece->LastParameter());
    builder.Add(wire, edge);
    from = to;
  }
  return wire;
}

TopoDS_Shape surfaceOf(const Feature& feature) {
  const int uDegree = degreeOf(feature, "u-order");
  const int vDegree = degreeOf(feature, "v-order");
  const std::vector<Vec3>& points = feature.points("points");
  const bool bezier = feature.kind == BezierSurface;
  const long columns = bezier ? uDegree + 1 : std::ssize(feature.numbers("u-knots")) - uDegree - 1;
  if (columns < 2 || std::ssize(points) % columns != 0) {
    refuse(feature, fmt::format("{} points make no whole number of rows of {}", points.size(), columns),
           bezier ? "count-mismatch" : "bad-knots");
  }
  const long rows = std::ssize(points) / columns;
  const Knots u = checkedKnots(feature, uDegree, columns,
                               bezier ? bezierKnots(feature, uDegree, columns) : feature.numbers("u-knots"));
  const Knots v =
      checkedKnots(feature, vDegree, rows, bezier ? bezierKnots(feature, vDegree, rows) : feature.numbers("v-knots"));
  const std::vector<double> allWeights = weightsOf(feature, points.size());
  TColgp_Array2OfPnt poles(1, static_cast<int>(columns), 1, static_cast<int>(rows));
  TColStd_Array2OfReal weights(1, static_cast<int>(columns), 1, static_cast<int>(rows));
  Vec3 along;
  bool hasArea = false;
  for (int i = 0; i < std::ssize(points); ++i) {
    const int column = i % poles.UpperRow() + 1;
    const int row = i / poles.UpperRow() + 1;
    poles(column, row) = toKernel(points[i]);
    weights(column, row) = allWeights[i];
    if (along == Vec3{}) along = normalized(points[i] - points[0]);
    hasArea = hasArea || length(cross(along, points[i] - points[0])) > tolerances::featureJoint;
  }
  if (!hasArea) refuse(feature, "its points lie in a line");
  const Handle(Geom_Surface) surface =
      new Geom_BSplineSurface(poles, weights, u.values, v.values, u.counts, v.counts, uDegree, vDegree);
  return BRepBuilderAPI_MakeFace(surface, Precision::Confusion()).Shape();
}

}  // namespace sanmen::features
