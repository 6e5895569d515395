// Makes vertices, edges with their curves on each face, faces and shells, each with the tolerance that it needs.
#include "reconstruct/solver/solid/build.hpp"

#include <BRepLib_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>

#include <Standard_Failure.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <map>

#include "core/plane_curves.hpp"
#include "core/shapes.hpp"
#include "reconstruct/solver/faces/outline.hpp"
#include "reconstruct/solver/solid/kernel_geometry.hpp"
#include "reconstruct/solver/solid/validity.hpp"

namespace sanmen::solver {
namespace {

constexpr double kernelPrecision = 1e-7;

/// A tolerance that covers a gap measured only at samples.
double toleranceFor(double gap) { return std::max(kernelPrecision, 1.5 * gap); }
Vec3 raised(Vec2 p) { return {p.x, p.y, 0}; }
Vec2 lowered(Vec3 p) { return {p.x, p.y}; }

/// A track that slants by rounding alone is set straight: the kernel's mesher can fail on points so nearly in line.
SpaceCurve straightTrack(double from, Vec2 start, double to, Vec2 end) {
  constexpr double rounding = 1e-11;
  if (std::abs(end.x - start.x) < rounding) end.x = start.x;
  if (std::abs(end.y - start.y) < rounding) end.y = start.y;
  const Vec3 slope = raised(end - start) / (to - from);
  return SpaceCurve::spline({{from, raised(start), slope}, {to, raised(end), slope}});
}

class SolidBuilder {
 public:
  SolidBuilder(const Boundary& boundary, const Complex& complex, const Precision& precision)
      : boundary_(boundary),
        complex_(complex),
        precision_(precision),
        poleTolerance_(2 * vertexReach * precision.point) {
    for (const Boundary::WholeEdge& edge : boundary.edges) {
      edges_.push_back(edgeBetween(edge.vertices[0], edge.vertices[1]));
      builder_.UpdateEdge(edges_.back(), kernelCurve(edge.curve), kernelPrecision);
      builder_.Range(edges_.back(), edge.curve.from, edge.curve.to);
      reach(edge.vertices[0], edge.curve.start());
      reach(edge.vertices[1], edge.curve.end());
    }
  }

  TopoDS_Solid solid() {
    TopoDS_Solid solid;
    builder_.MakeSolid(solid);
    for (const std::vector<Boundary::Face>& faces : boundary_.shells) {
      TopoDS_Shell shell;
      builder_.MakeShell(shell);
      for (const Boundary::Face& face : faces)
        builder_.Add(shell, faceOf(face).Oriented(face.flipped ? TopAbs_REVERSED : TopAbs_FORWARD));
      shell.Closed(true);
      builder_.Add(solid, shell);
    }
    const auto isSpline = [](const Boundary::WholeEdge& edge) { return edge.curve.kind == SpaceCurve::Kind::Spline; };
    if (std::ranges::any_of(boundary_.edges, isSpline)) keepSplinesOnPlanes(solid);
    return solid;
  }

 private:
  const TopoDS_Vertex& vertex(int index) {
    const auto [entry, isNew] = vertices_.try_emplace(index);
    if (isNew) builder_.MakeVertex(entry->second, toKernel(complex_.wires.vertices[index]), kernelPrecision);
    return entry->second;
  }

  /// Widens the vertex's tolerance to hold a point at which a curve ends.
  void reach(int index, Vec3 point, double extra = 0) {
    builder_.UpdateVertex(vertex(index), toleranceFor(distance(complex_.wires.vertices[index], point)) + extra);
  }

  TopoDS_Edge edgeBetween(int from, int to) {
    TopoDS_Edge edge;
    builder_.MakeEdge(edge);
    builder_.Add(edge, vertex(from).Oriented(TopAbs_FORWARD));
    builder_.Add(edge, vertex(to).Oriented(TopAbs_REVERSED));
    return edge;
  }

  /// The edge's course in the surface's parameters, with the edge's own parameter.
  SpaceCurve trackOf(const Boundary::Use& use, const Surface& surface) const {
    const SpaceCurve& curve = boundary_.edges[use.edge].curve;
    const std::vector<double> steps =
        curve.isLine() ? std::vector{curve.from, curve.parameterAt(0.5), curve.to} : curve.steps(4 * precision_.point);
    std::vector<Vec3> points;
    for (const double t : steps) points.push_back(curve.at(t));
    std::vector<Vec2> path = parametersAlong(surface, points, poleTolerance_);
    const Vec2 shift = shiftTowards(surface, use.reversed ? path.back() : path.front(), use.nearStart);
    for (Vec2& place : path) place = place + shift;
    SpaceCurve straight = straightTrack(curve.from, path.front(), curve.to, path.back());
    const auto isOnStraight = [&](size_t i) {
      return distance(surface.at(lowered(straight.at(steps[i]))), surface.at(path[i])) < precision_.point;
    };
    size_t followed = 0;
    while (followed < steps.size() && isOnStraight(followed)) ++followed;
    if (followed == steps.size()) return straight;
    std::vector<SplineNode> nodes;
    for (size_t i = 0; i < steps.size(); ++i) {
      const size_t beside = i + 1 < steps.size() ? i + 1 : i - 1;
      const double small = (steps[beside] - steps[i]) * (surface.isPole(points[i], poleTolerance_) ? 0.5 : 1e-4);
      const Vec2 next = surface.parametersOf(curve.at(steps[i] + small));
      nodes.push_back(
          {steps[i], raised(path[i]), raised(next + shiftTowards(surface, next, path[i]) - path[i]) / small});
    }
    return SpaceCurve::spline(std::move(nodes));
  }

  /// Widens the edge and its vertices to hold the edge's image on a face.
  template <class Image>
  void cover(int index, Image imageAt) {
    const Boundary::WholeEdge& edge = boundary_.edges[index];
    const int samples = edge.curve.isLine() ? 4 : 46;
    double gap = 0;
    for (int i = 0; i <= samples; ++i) {
      const double t = edge.curve.parameterAt(static_cast<double>(i) / samples);
      gap = std::max(gap, distance(edge.curve.at(t), imageAt(t)));
    }
    builder_.UpdateEdge(edges_[index], toleranceFor(gap));
    reach(edge.vertices[0], edge.curve.start(), toleranceFor(gap));
    reach(edge.vertices[1], edge.curve.end(), toleranceFor(gap));
  }

  /// The kernel wants an edge of no length wherever an outline turns about a pole.
  void addPole(TopoDS_Wire& wire, const TopoDS_Face& face, int corner, Vec2 arrival, Vec2 departure) {
    const double turn = distance(arrival, departure);
    if (turn < 1e-6) return;
    const TopoDS_Edge edge = edgeBetween(corner, corner);
    builder_.UpdateEdge(edge, kernelCurve2d(straightTrack(0, arrival, turn, departure)), face, kernelPrecision);
    builder_.Range(edge, 0, turn);
    builder_.Degenerated(edge, true);
    builder_.Add(wire, edge);
  }

  TopoDS_Face faceOf(const Boundary::Face& whole) {
    const Surface& surface = complex_.surfaces[whole.surface];
    TopoDS_Face face;
    builder_.MakeFace(face, kernelSurface(surface), kernelPrecision);
    std::map<int, std::array<Handle(Geom2d_Curve), 2>> tracksOfEdge;
    for (const std::vector<Boundary::Use>& loop : whole.loops) {
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      std::vector<SpaceCurve> tracks;
      for (size_t i = 0; i < loop.size() && !surface.isPlane(); ++i) tracks.push_back(trackOf(loop[i], surface));
      for (size_t i = 0; i < loop.size(); ++i) {
        const Boundary::Use& use = loop[i];
        const Boundary::WholeEdge& edge = boundary_.edges[use.edge];
        builder_.Add(wire, edges_[use.edge].Oriented(use.reversed ? TopAbs_REVERSED : TopAbs_FORWARD));
        if (surface.isPlane()) {
          cover(use.edge,
                [&](double t) { return edge.curve.at(t) - surface.planeNormal() * surface.offset(edge.curve.at(t)); });
          continue;
        }
        cover(use.edge, [&](double t) { return surface.at(lowered(tracks[i].at(t))); });
        tracksOfEdge[use.edge][use.reversed ? 1 : 0] = kernelCurve2d(tracks[i]);
        const int corner = edge.vertices[use.reversed ? 0 : 1];
        const size_t next = (i + 1) % loop.size();
        if (surface.isPole(complex_.wires.vertices[corner], poleTolerance_)) {
          addPole(wire, face, corner, lowered(tracks[i].atShare(use.reversed ? 0 : 1)),
                  lowered(tracks[next].atShare(loop[next].reversed ? 1 : 0)));
        }
      }
      wire.Closed(true);
      builder_.Add(face, wire);
    }
    for (const auto& [index, tracks] : tracksOfEdge) {
      if (tracks[0].IsNull() || tracks[1].IsNull()) {
        builder_.UpdateEdge(edges_[index], tracks[tracks[0].IsNull() ? 1 : 0], face, kernelPrecision);
      } else {
        builder_.UpdateEdge(edges_[index], tracks[0], tracks[1], face, kernelPrecision);
      }
      builder_.Range(edges_[index], face, boundary_.edges[index].curve.from, boundary_.edges[index].curve.to);
    }
    return face;
  }

  const Boundary& boundary_;
  const Complex& complex_;
  Precision precision_;
  double poleTolerance_;
  BRep_Builder builder_;
  std::map<int, TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;
};

}  // namespace

TopoDS_Shape buildSolid(const Boundary& boundary, const Complex& complex, const Precision& precision) {
  try {
    TopoDS_Solid solid = SolidBuilder(boundary, complex, precision).solid();
    if (isValid(solid)) return solid;
    for (const auto& mended :
         {withCuspsOpened(boundary, precision.point), withSplinesPinned(boundary, complex.wires)}) {
      if (!mended) continue;
      solid = SolidBuilder(*mended, complex, precision).solid();
      if (isValid(solid)) return solid;
    }
  } catch (const Standard_Failure&) {
    // Geometry that the kernel cannot hold is as invalid as geometry that it finds fault with.
  }
  return {};
}

bool isDelicate(const Boundary& boundary, const TopoDS_Shape& solid, const Complex& complex) {
  constexpr double looseCorner = 1e-4;
  const auto isRare = [&](const Boundary::Face& face) {
    const Surface& surface = complex.surfaces[face.surface];
    const bool plain = surface.kind == Surface::Kind::Cylinder || surface.kind == Surface::Kind::Cone;
    return !surface.isPlane() && (!plain || principalAxisOf(surface.frame.z) < 0);
  };
  return boundary.loopsTouch || boundary.shells.size() > 1 || std::ranges::any_of(boundary.shells.front(), isRare) ||
         BRep_Tool::MaxTolerance(solid, TopAbs_VERTEX) > looseCorner || withCuspsOpened(boundary, 0).has_value();
}

TopoDS_Shape buildWires(const std::vector<SpaceCurve>& curves) {
  const BRep_Builder builder;
  TopoDS_Compound wires;
  builder.MakeCompound(wires);
  for (const SpaceCurve& curve : curves) {
    BRepLib_MakeEdge edge(kernelCurve(curve), curve.from, curve.to);
    if (edge.IsDone()) builder.Add(wires, edge.Edge());
  }
  return wires;
}

}  // namespace sanmen::solver
