// Walks a loop through its surface's parameters, putting each edge where the last one ended.
#include "formats/modules/step/poles.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Line.hxx>
#include <ShapeAnalysis_Edge.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <ShapeFix_Edge.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <algorithm>
#include <optional>
#include <vector>

#include "core/seams.hpp"
#include "formats/modules/step/wires.hpp"

namespace sanmen::step {
namespace {

/// One passage of a loop along an edge. `from` and `to` are the curve's parameters, in the order of that passage.
struct Use {
  TopoDS_Edge edge;
  Handle(Geom2d_Curve) curve;
  double from = 0, to = 0;
  std::optional<size_t> twin;  ///< The other passage, of a seam.

  gp_Pnt2d at(double share) const { return curve->Value(from + (to - from) * share); }
  void shift(const gp_Vec2d& step) { curve = Handle(Geom2d_Curve)::DownCast(curve->Translated(step)); }
};

class Loop {
 public:
  Loop(const std::vector<TopoDS_Edge>& edges, const TopoDS_Face& face, double precision)
      : face_(face), surface_(new ShapeAnalysis_Surface(BRep_Tool::Surface(face))), precision_(precision) {
    for (const TopoDS_Edge& edge : edges) uses_.push_back({edge});
  }

  /// False, and nothing is to be stored, if the loop is broken or does not close in parameters.
  bool layOut() {
    if (!findCurves()) return false;
    // An edge well inside the surface has only one place there, so the walk starts from it.
    size_t start = 0;
    for (size_t i = 0; i < uses_.size(); ++i) {
      if (depthOf(uses_[i]) > depthOf(uses_[start])) start = i;
    }
    if (uses_[start].twin) return false;
    for (size_t step = 0; step < uses_.size(); ++step) {
      const size_t i = (start + step) % uses_.size();
      Use& use = uses_[i];
      const Use& last = before(i);
      if (period_.X() > period_.Y()) bringNear(use, step > 0 ? last.at(1).Y() : 0);
      if (step > 0 && !startsAtPole(use)) {
        use.shift(period_ * std::round(periodsBetween(use.at(0), last.at(1))));
      } else if (!use.twin) {
        use.shift(period_ * -std::floor(periodsBetween(side_, use.at(0.5))));
      } else {
        // Back along the other side, or else along the one that has the face on its left.
        const bool upper = last.twin == i ? periodsBetween(side_, last.at(1)) < 0.5
                                          : gp_Vec2d(use.at(0), use.at(1)).Crossed(period_) < 0;
        use.shift(period_ * std::round(periodsBetween(use.at(0), side_) + (upper ? 1 : 0)));
      }
    }
    for (size_t i = 0; i < uses_.size(); ++i) {
      const Use& use = uses_[i];
      if (!startsAtPole(use) && std::abs(periodsBetween(use.at(0), before(i).at(1))) > 0.5) return false;
      if (use.twin && std::abs(periodsBetween(use.at(0.5), uses_[*use.twin].at(0.5))) < 0.5) return false;
    }
    return true;
  }

  void storeIn(const TopoDS_Shape& wire) const {
    const BRep_Builder builder;
    std::vector<TopoDS_Edge> edges;
    for (size_t i = 0; i < uses_.size(); ++i) {
      const Use& use = uses_[i];
      if (startsAtPole(use) && use.at(0).Distance(before(i).at(1)) > Precision::Confusion())
        edges.push_back(poleBefore(use, before(i).at(1)));
      edges.push_back(use.edge);
      if (!use.twin) {
        builder.UpdateEdge(use.edge, use.curve, face_, 0);
      } else if (use.edge.Orientation() == TopAbs_FORWARD) {
        builder.UpdateEdge(use.edge, straightenedSeam(use.curve), straightenedSeam(uses_[*use.twin].curve), face_, 0);
      }
      builder.Range(use.edge, face_, std::min(use.from, use.to), std::max(use.from, use.to));
    }
    setEdges(wire, edges);
  }

 private:
  const Use& before(size_t i) const { return uses_[(i + uses_.size() - 1) % uses_.size()]; }

  double periodsBetween(const gp_Pnt2d& a, const gp_Pnt2d& b) const {
    return gp_Vec2d(a, b).Dot(period_) / period_.SquareMagnitude();
  }

  double depthOf(const Use& use) const {
    return use.twin ? -1 : std::abs(std::remainder(periodsBetween(side_, use.at(0.5)), 1));
  }

  bool startsAtPole(const Use& use) const {
    const double reach = 2 * std::max(precision_, BRep_Tool::Tolerance(TopExp::FirstVertex(use.edge, true)));
    return surface_->Value(use.at(0)).Distance(surface_->Value(use.at(0).Translated(period_ / 2))) < reach;
  }

  /// On a ball, or a closed curve revolved, the way from pole to pole also comes round.
  void bringNear(Use& use, double v) const {
    const GeomAdaptor_Surface& surface = *surface_->Adaptor3d();
    if (!surface.IsVPeriodic() && surface.GetType() != GeomAbs_Sphere) return;
    const double period = surface.IsVPeriodic() ? surface.VPeriod() : 2 * M_PI;
    use.shift({0, period * std::round((v - use.at(0).Y()) / period)});
  }

  bool findCurves() {
    for (size_t i = 0; i < uses_.size(); ++i) {
      Use& use = uses_[i];
      const TopoDS_Vertex vertex = TopExp::FirstVertex(use.edge, true);
      if (vertex.IsNull() || !vertex.IsSame(TopExp::LastVertex(before(i).edge, true))) return false;
      const auto twin = std::ranges::find(uses_, use.edge.Reversed(), &Use::edge);
      if (twin != uses_.end()) use.twin = twin - uses_.begin();
      ShapeFix_Edge().FixAddPCurve(use.edge, face_, use.twin.has_value(), surface_, precision_);
      if (!ShapeAnalysis_Edge().PCurve(use.edge, face_, use.curve, use.from, use.to)) return false;
    }
    const auto seam = std::ranges::find_if(uses_, [](const Use& use) { return use.twin.has_value(); });
    if (seam == uses_.end()) return false;
    side_ = seam->at(0.5);
    gp_Pnt2d other = uses_[*seam->twin].at(0.5);
    if (other.X() + other.Y() < side_.X() + side_.Y()) std::swap(side_, other);
    const gp_Vec2d across(side_, other);
    period_ = std::abs(across.X()) > std::abs(across.Y()) ? gp_Vec2d(across.X(), 0) : gp_Vec2d(0, across.Y());
    return period_.Magnitude() > Precision::Confusion();
  }

  TopoDS_Edge poleBefore(const Use& use, const gp_Pnt2d& from) const {
    const BRep_Builder builder;
    const gp_Vec2d across(from, use.at(0));
    TopoDS_Edge pole;
    builder.MakeEdge(pole);
    builder.UpdateEdge(pole, new Geom2d_Line(from, across), face_, Precision::Confusion());
    builder.Range(pole, 0, across.Magnitude());
    builder.Degenerated(pole, true);
    for (const TopAbs_Orientation end : {TopAbs_FORWARD, TopAbs_REVERSED})
      builder.Add(pole, TopExp::FirstVertex(use.edge, true).Oriented(end));
    return pole;
  }

  std::vector<Use> uses_;
  TopoDS_Face face_;
  Handle(ShapeAnalysis_Surface) surface_;
  double precision_;
  gp_Pnt2d side_;    ///< On the seam's lower side.
  gp_Vec2d period_;  ///< From there to its other side.
};

/// The vertices at which the loop goes back the way that it came.
std::vector<TopoDS_Vertex> tipsOf(const std::vector<TopoDS_Edge>& edges) {
  std::vector<TopoDS_Vertex> tips;
  for (size_t i = 0; i < edges.size(); ++i) {
    if (edges[i] == edges[(i + 1) % edges.size()].Reversed()) tips.push_back(TopExp::LastVertex(edges[i], true));
  }
  return tips;
}

bool coversTwice(const TopoDS_Face& face, const gp_Pnt& pole, double reach) {
  const BRepAdaptor_Surface surface(face);
  return surface.GetType() == GeomAbs_SurfaceOfRevolution && surface.IsVClosed() &&
         gp_Lin(surface.AxeOfRevolution()).Distance(pole) < reach;
}

}  // namespace

void restorePoles(const TopoDS_Shape& shape, double precision) {
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face face = TopoDS::Face(faces.Current().Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
      const std::vector<TopoDS_Edge> edges = edgesOf(wires.Current());
      if (tipsOf(edges).empty()) continue;
      Loop loop(edges, face, precision);
      if (loop.layOut()) loop.storeIn(wires.Current());
    }
  }
}

std::vector<Pole> freeFormPolesOf(const TopoDS_Shape& shape) {
  std::vector<Pole> poles;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const TopoDS_Face& face = TopoDS::Face(faces.Current());
    const BRepAdaptor_Surface surface(face, false);
    if (surface.GetType() <= GeomAbs_Torus || !(surface.IsUClosed() || surface.IsVClosed())) continue;
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
      const std::vector<TopoDS_Edge> edges = edgesOf(wires.Current());
      if (edges.size() == 1 && BRep_Tool::Degenerated(edges[0])) poles.push_back({face, TopExp::FirstVertex(edges[0])});
      for (const TopoDS_Vertex& tip : tipsOf(edges)) poles.push_back({face, tip});
    }
  }
  return poles;
}

bool isLost(const Pole& pole, const TopoDS_Shape& healed) {
  if (healed.IsNull()) return true;
  const double reach = BRep_Tool::Tolerance(pole.vertex) + BRep_Tool::MaxTolerance(healed, TopAbs_VERTEX);
  for (TopExp_Explorer faces(healed, TopAbs_FACE); faces.More(); faces.Next()) {
    if (coversTwice(TopoDS::Face(faces.Current()), BRep_Tool::Pnt(pole.vertex), reach)) return true;
  }
  const BRepExtrema_DistShapeShape gap(pole.vertex, healed);
  return gap.IsDone() && gap.Value() > reach;
}

}  // namespace sanmen::step
