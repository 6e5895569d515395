// Cuts a solid open, and compares the faces that the cut makes with a view's hatching.
#include "core/proof/section.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>

namespace sanmen::proof {
namespace {

using projection::Body;
using projection::Chord;
using Outlines = std::vector<std::vector<Vec2>>;

/// An area of the view, filled even-odd.
class Area {
 public:
  explicit Area(Outlines outlines) : outlines_(std::move(outlines)), index_({outlines_.begin(), outlines_.end()}) {}
  const Outlines& outlines() const { return outlines_; }
  bool holds(Vec2 point) const { return index_.encloses(point); }
  bool borders(Vec2 point, double margin) const {
    return index_.anyIn(Box2{point, point}.grown(margin), [&](const Chord& chord) {
      return projection::distanceToChord(chord.from, chord.to, point) < margin;
    });
  }

 private:
  Outlines outlines_;
  projection::ChordIndex index_;
};

/// The faces of `body` that lie in the cutting plane.
Outlines facesInPlane(const Body& body, const View& view, double depth) {
  const ViewFrame frame = frameOf(view.side);
  Outlines outlines;
  for (const projection::Face& face : body.faces) {
    const auto inPlane = [&](size_t edge) {
      const std::vector<Vec3>& points = body.edges[edge].curve.samples.points;
      return std::all_of(points.begin(), points.end(), [&](Vec3 point) {
        return std::abs(frame.depth(point) - depth) <= body.resolution + face.tolerance;
      });
    };
    if (face.surface.kind != projection::Surface::Kind::Plane) continue;
    if (!std::all_of(face.edges.begin(), face.edges.end(), inPlane)) continue;
    for (const projection::Border& border : face.region.borders()) {
      std::vector<Vec2>& outline = outlines.emplace_back();
      for (const Vec2 uv : border.samples.points) outline.push_back(frame.project(face.surface.at(uv).point));
    }
  }
  return outlines;
}

Outlines closed(Outlines outlines) {
  for (std::vector<Vec2>& outline : outlines) {
    if (!outline.empty()) outline.push_back(outline.front());
  }
  return outlines;
}

/// Adds the runs of points at `offset` beside `outline`, about `spacing` apart, at which `isWrong` holds.
template <class Test>
void addWrongRuns(const std::vector<Vec2>& outline, double offset, double spacing, const Test& isWrong,
                  Outlines& runs) {
  bool running = false;
  for (size_t i = 0; i + 1 < outline.size(); ++i) {
    const Vec2 step = outline[i + 1] - outline[i];
    const int count = static_cast<int>(std::min(std::ceil(length(step) / spacing), 1000.0));
    for (int k = 0; k < count; ++k) {
      const Vec2 point = outline[i] + step * ((k + 0.5) / count) + perpendicular(normalized(step)) * offset;
      const bool wrong = isWrong(point);
      if (wrong && !running) runs.push_back({point});
      if (wrong) runs.back().push_back(point);
      running = wrong;
    }
  }
}

}  // namespace

TopoDS_Shape cutOpen(const TopoDS_Shape& solid, const View& view, const Body& whole) {
  if (!view.section) return solid;
  const ViewFrame frame = frameOf(view.side);
  Box3 around;
  for (const projection::Edge& edge : whole.edges) {
    for (const Vec3 point : edge.curve.samples.points) around.add(point);
  }
  around = around.grown(2 * whole.size);
  Box2 window = projection::boxAround(frame.project(around.low), frame.project(around.high));
  for (const int axis : {0, 1}) {
    window.low[axis] = std::max(window.low[axis], view.section->window.low[axis]);
    window.high[axis] = std::min(window.high[axis], view.section->window.high[axis]);
    if (window.high[axis] - window.low[axis] <= whole.resolution) return solid;
  }
  const double nearest = std::max(frame.depth(around.low), frame.depth(around.high));
  if (view.section->depth >= nearest - whole.resolution) return solid;
  const Vec3 a = frame.lift(window.low, view.section->depth);
  const Vec3 b = frame.lift(window.high, nearest);
  try {
    TopTools_ListOfShape arguments;
    TopTools_ListOfShape tools;
    arguments.Append(solid);
    tools.Append(BRepPrimAPI_MakeBox(gp_Pnt(a.x, a.y, a.z), gp_Pnt(b.x, b.y, b.z)).Shape());
    BRepAlgoAPI_Cut cut;
    cut.SetArguments(arguments);
    cut.SetTools(tools);
    cut.SetNonDestructive(true);
    cut.Build();
    return cut.HasErrors() ? TopoDS_Shape() : cut.Shape();
  } catch (const Standard_Failure&) {
    return {};
  }
}

Outlines wrongMaterial(const View& view, const Body& whole, const Body& cut, double margin) {
  Outlines runs;
  if (!view.section || view.section->material.empty()) return runs;
  const Section& section = *view.section;
  const Area hatched(closed(section.material));
  const Area cutFaces(facesInPlane(cut, view, section.depth));
  // Where the plane runs along a face of the solid itself, it may be taken to pass on either side.
  const Area ownFaces(facesInPlane(whole, view, section.depth));
  const auto isWrong = [&](Vec2 point) {
    return section.window.grown(-margin).contains(point) && hatched.holds(point) != cutFaces.holds(point) &&
           !hatched.borders(point, margin) && !cutFaces.borders(point, margin) && !ownFaces.holds(point);
  };
  // Any place of disagreement is bounded by the outline of one of the two.
  for (const Area* area : {&cutFaces, &hatched}) {
    for (const std::vector<Vec2>& outline : area->outlines()) {
      for (const double offset : {-1.5 * margin, 1.5 * margin})
        addWrongRuns(outline, offset, 4 * margin, isWrong, runs);
    }
    if (!runs.empty()) break;
  }
  return runs;
}

}  // namespace sanmen::proof
