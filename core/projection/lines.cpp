// Gathers the edges and silhouettes of a view, and takes from each what the faces in front of it hide.
#include "core/projection/lines.hpp"

#include <deque>
#include <memory>

#include "core/projection/occluder.hpp"
#include "core/projection/silhouettes.hpp"
#include "core/tolerances.hpp"

namespace sanmen::projection {
namespace {

class Scene {
 public:
  Scene(const Body& body, const ViewFrame& frame)
      : body_(body), frame_(frame), contours_(body.faces.size()), occluders_(body.faces.size()) {
    const std::vector<std::optional<Arc>> circles = circlesOfEdges();
    std::vector<const Trace*> edgeTraces(body.edges.size());
    for (size_t i = 0; i < body.edges.size(); ++i) {
      const Edge& edge = body.edges[i];
      if (edge.curve.samples.points.empty()) continue;
      const double fit = std::clamp(edge.tolerance, tolerances::projectionFit * body.size, body.deviation);
      edgeTraces[i] = add({Trace(edge.curve, frame, fit, circles[i]), creaseAsSeen(edge), edge.solid});
    }
    boxes_.resize(body.faces.size());
    for (size_t i = 0; i < body.faces.size(); ++i) {
      const Face& face = body.faces[i];
      if (isEdgeOn(face, frame.towardViewer)) continue;
      for (const size_t edge : face.edges) contours_[i].push_back(edgeTraces[edge]);
      for (SpaceCurve& curve : silhouettesOf(face, frame.towardViewer, body.deviation)) {
        silhouettes_.push_back(std::move(curve));
        Trace trace(silhouettes_.back(), frame, tolerances::projectionFit * body.size, std::nullopt);
        contours_[i].push_back(add({std::move(trace), Crease::Sharp, face.solid}));
      }
      boxes_[i] = boxOf(i);
    }
    faces_ = BoxTree3(boxes_);
  }

  std::vector<Line> lines() {
    std::vector<Line> found;
    for (const Candidate& candidate : candidates_) {
      const Trace& trace = candidate.trace;
      const Vec3 size = trace.bounds().size();
      if (candidate.crease == Crease::Seam || length(Vec2{size.x, size.y}) <= body_.resolution) continue;
      const std::vector<Span> visible = visibleSpans(candidate);
      const auto emit = [&](const std::vector<Span>& spans, bool hidden) {
        for (const Span span : spans) {
          for (Curve& curve : trace.curvesOver(span, tolerances::projectionFit * body_.size)) {
            found.push_back({{std::move(curve), hidden}, candidate.crease});
          }
        }
      };
      emit(visible, false);
      std::vector<Span> hidden = without({{trace.curve().first(), trace.curve().last()}}, visible);
      std::erase_if(hidden, [&](Span span) { return isSliver(trace, span); });
      emit(hidden, true);
    }
    return found;
  }

 private:
  struct Candidate {
    Trace trace;
    Crease crease;
    int solid;
  };

  const Trace* add(Candidate candidate) { return &candidates_.emplace_back(std::move(candidate)).trace; }

  /// Every edge of a cylinder that is seen end on lies on its circle, however roughly the edge itself is known.
  std::vector<std::optional<Arc>> circlesOfEdges() const {
    std::vector<std::optional<Arc>> circles(body_.edges.size());
    for (const Face& face : body_.faces) {
      if (face.surface.kind != Surface::Kind::Cone || !isEdgeOn(face, frame_.towardViewer)) continue;
      const Vec2 middle = face.region.bounds().centre();
      const Vec3 centre = face.surface.origin + face.surface.z * (middle.y / face.surface.scale.y);
      for (const size_t edge : face.edges) circles[edge] = Arc{frame_.project(centre), face.surface.radius};
    }
    return circles;
  }

  /// A smooth edge that the line of sight grazes all along is an outline.
  Crease creaseAsSeen(const Edge& edge) const {
    const auto grazed = [&](Vec3 normal) { return std::abs(frame_.depth(normal)) <= tolerances::grazing; };
    return std::all_of(edge.normals.begin(), edge.normals.end(), grazed) ? Crease::Sharp : edge.crease;
  }

  Box3 boxOf(size_t face) const {
    Box3 box;
    for (const Trace* contour : contours_[face]) box.add(contour->bounds());
    const Surface& surface = body_.faces[face].surface;
    // Only a doubly curved face can bulge further towards the viewer than its contours, or a cone with its tip.
    for (const Vec3 point : surface.grid.points)
      box.high.z = std::max(box.high.z, frame_.depth(point) + surface.grid.sag);
    if (surface.tilt != 0) {
      const Box2 range = body_.faces[face].region.bounds();
      for (const Vec2 uv : {range.low, range.high})
        box.high.z = std::max(box.high.z, frame_.depth(surface.at(uv).point));
    }
    const Vec3 margin{body_.resolution, body_.resolution, surface.kind == Surface::Kind::Plane ? 0 : body_.deviation};
    return box.empty() ? box : Box3{box.low - margin, box.high + margin};
  }

  bool isSliver(const Trace& trace, Span span) const {
    const Vec2 start = trace.at(span.from);
    const auto near = [&](double fraction) {
      return distance(start, trace.at(between(span.from, span.to, fraction))) <= body_.resolution;
    };
    return near(1) && std::all_of(probeFractions.begin(), probeFractions.end(), near);
  }

  void hide(const Candidate& candidate, size_t face, std::vector<Span>& visible) {
    std::unique_ptr<Occluder>& occluder = occluders_[face];
    if (!occluder) occluder = std::make_unique<Occluder>(body_.faces[face], contours_[face], frame_, body_.resolution);
    const bool mayPierce = candidate.solid != body_.faces[face].solid || candidate.solid == 0;
    const std::vector<Span> hidden = occluder->hiddenSpans(candidate.trace, mayPierce);
    if (hidden.empty()) return;
    visible = without(visible, hidden);
    std::erase_if(visible, [&](Span span) { return isSliver(candidate.trace, span); });
    if (visible.empty()) lastScreen_ = face;
  }

  std::vector<Span> visibleSpans(const Candidate& candidate) {
    std::vector<Span> visible{{candidate.trace.curve().first(), candidate.trace.curve().last()}};
    Box3 inFront = candidate.trace.bounds();
    inFront.low.z += body_.resolution;
    inFront.high.z = infinity;
    // Neighbouring edges tend to be behind the same face, which spares the search among all the others.
    const std::optional<size_t> tried = lastScreen_;
    if (tried && boxes_[*tried].overlaps(inFront)) hide(candidate, *tried, visible);
    if (visible.empty()) return visible;
    std::vector<size_t> faces;
    faces_.any(inFront, [&](size_t face) {
      if (face != tried) faces.push_back(face);
      return false;
    });
    std::sort(faces.begin(), faces.end(),
              [&](size_t a, size_t b) { return std::pair(boxes_[a].high.z, a) > std::pair(boxes_[b].high.z, b); });
    for (size_t i = 0; i < faces.size() && !visible.empty(); ++i) hide(candidate, faces[i], visible);
    return visible;
  }

  const Body& body_;
  ViewFrame frame_;
  std::deque<SpaceCurve> silhouettes_;
  std::deque<Candidate> candidates_;
  std::vector<std::vector<const Trace*>> contours_;  // By face, as are the next two.
  std::vector<Box3> boxes_;
  std::vector<std::unique_ptr<Occluder>> occluders_;
  BoxTree3 faces_;
  std::optional<size_t> lastScreen_;
};

}  // namespace

std::vector<Line> linesOf(const Body& body, const ViewFrame& frame) { return Scene(body, frame).lines(); }

}  // namespace sanmen::projection
