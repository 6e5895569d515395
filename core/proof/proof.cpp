// Compares the lines of a projected solid with those of a drawing, view by view and both ways.
#include "core/proof.hpp"

#include "core/projection/lines.hpp"
#include "core/projection/merge.hpp"
#include "core/proof/bounds.hpp"
#include "core/proof/coverage.hpp"
#include "core/proof/section.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

using projection::Body;
using projection::Span;
using proof::Among;
using proof::Coverage;
using proof::FlatStroke;

/// The diagonal of the part's box, along the axes that the views show.
double diagonalOf(const Views& views) {
  const Box3 box = proof::drawnBoundsOf(views);
  Vec3 size;
  for (int axis = 0; axis < 3; ++axis) size[axis] = std::max(0.0, box.high[axis] - box.low[axis]);
  return length(size);
}

std::vector<Span> wholeOf(const FlatStroke& stroke) { return {{0, static_cast<double>(stroke.points.size() - 1)}}; }

class Comparison {
 public:
  explicit Comparison(const Views& views, double diagonal)
      : nearness_{tolerances::proofExact * diagonal + 2 * views.noise,
                  tolerances::proofApproximated * diagonal + 2 * views.noise},
        deviation_(tolerances::proofChord * diagonal),
        diagonal_(diagonal) {}

  void compare(const TopoDS_Shape& solid, const Body& whole, const View& view, size_t index) {
    view_ = index;
    if (index == 0) reportLooseEdges(whole, view);
    if (!view.section) return compareLines(whole, view);
    // A cut that fails leaves an empty body, which explains none of the view's lines.
    const Body cut = projection::bodyOf(proof::cutOpen(solid, view, whole));
    compareLines(cut, view);
    const double margin = tolerances::proofHatching * diagonal_ + nearness_.exact;
    for (std::vector<Vec2>& run : proof::wrongMaterial(view, whole, cut, margin)) {
      mismatches_.push_back({Mismatch::Kind::WrongMaterial, view_, std::move(run)});
    }
  }

  std::vector<Mismatch> take() { return std::move(mismatches_); }

 private:
  std::vector<FlatStroke> flattened(const std::vector<Stroke>& strokes) const {
    std::vector<FlatStroke> flat;
    flat.reserve(strokes.size());
    for (const Stroke& stroke : strokes) flat.push_back(proof::flatStrokeOf(stroke, deviation_));
    return flat;
  }

  /// The kernel calls a solid valid however far its edges are from its faces, if their tolerances say so. Such edges
  /// could match the drawing while the faces do not.
  void reportLooseEdges(const Body& body, const View& view) {
    for (const projection::Edge& edge : body.edges) {
      if (edge.gap <= nearness_.approximated) continue;
      Mismatch loose{Mismatch::Kind::Missing, view_, {}};
      for (const Vec3 point : edge.curve.samples.points) loose.points.push_back(frameOf(view.side).project(point));
      mismatches_.push_back(std::move(loose));
    }
  }

  /// Where a half section ends, drafters put a centre line instead of the edge that the cut makes.
  std::vector<Stroke> rimOf(const View& view, const Coverage& made) const {
    std::vector<Stroke> rim;
    if (!view.section) return rim;
    Box2 around;
    for (const FlatStroke& stroke : made.strokes()) {
      for (const Vec2 point : stroke.points) around.add(point);
    }
    for (const int axis : {0, 1}) {
      for (const double at : {view.section->window.low[axis], view.section->window.high[axis]}) {
        if (!(at > around.low[axis] + nearness_.exact && at < around.high[axis] - nearness_.exact)) continue;
        Segment line{around.low, around.high};
        line.from[axis] = line.to[axis] = at;
        rim.push_back({line});
      }
    }
    return rim;
  }

  void compareLines(const Body& body, const View& view) {
    std::vector<Stroke> sharp;
    std::vector<Stroke> smooth;
    for (projection::Line& line : projection::linesOf(body, frameOf(view.side))) {
      (line.crease == projection::Crease::Sharp ? sharp : smooth).push_back(std::move(line.stroke));
    }
    const Coverage required(flattened(projection::merged(sharp, body.resolution)), nearness_);
    const Coverage optional(flattened(smooth), nearness_);
    const Coverage drawn(flattened(view.strokes), nearness_);
    const Coverage rim(flattened(rimOf(view, required)), nearness_);
    const size_t first = mismatches_.size();
    for (const FlatStroke& stroke : drawn.strokes()) {
      const Among alike = stroke.hidden ? Among::Hidden : Among::Visible;
      std::vector<Span> wrong = optional.uncovered(stroke, required.uncovered(stroke, wholeOf(stroke), alike), alike);
      if (stroke.hidden) wrong = drawn.uncovered(stroke, wrong, Among::Visible);
      const std::vector<Span> stray =
          optional.uncovered(stroke, required.uncovered(stroke, wrong, Among::All), Among::All);
      report(Mismatch::Kind::Unexplained, stroke, stray, wrong);
    }
    const Coverage reported(reportedSince(first), nearness_);
    for (const FlatStroke& stroke : required.strokes()) {
      if (stroke.hidden && !view.allHiddenLinesDrawn) continue;
      std::vector<Span> wrong = drawn.uncovered(stroke, wholeOf(stroke), stroke.hidden ? Among::All : Among::Visible);
      wrong = reported.uncovered(stroke, rim.uncovered(stroke, wrong, Among::All), Among::All);
      report(Mismatch::Kind::Missing, stroke, drawn.uncovered(stroke, wrong, Among::All), wrong);
    }
  }

  /// The stretches already found to have the wrong visibility, which the other direction would find again.
  std::vector<FlatStroke> reportedSince(size_t first) const {
    std::vector<FlatStroke> strokes;
    for (size_t i = first; i < mismatches_.size(); ++i) {
      if (mismatches_[i].kind == Mismatch::Kind::WrongVisibility) strokes.push_back({mismatches_[i].points});
    }
    return strokes;
  }

  /// Reports the spans that have no partner at all as `kind`, and the rest of the `wrong` ones as wrong visibility.
  void report(Mismatch::Kind kind, const FlatStroke& stroke, const std::vector<Span>& alone,
              const std::vector<Span>& wrong) {
    const std::vector<Span> faults = joined(stroke, alone);
    for (const Span span : faults) mismatches_.push_back({kind, view_, pointsOver(stroke, span), stroke.hidden});
    for (const Span span : joined(stroke, without(wrong, faults))) {
      const auto adjoins = [&](Span fault) { return fault.to == span.from || fault.from == span.to; };
      if (isBrief(stroke, span) && std::any_of(faults.begin(), faults.end(), adjoins)) continue;
      mismatches_.push_back({Mismatch::Kind::WrongVisibility, view_, pointsOver(stroke, span), stroke.hidden});
    }
  }

  /// No longer than the stretch that a line which merely crosses comes near to.
  bool isBrief(const FlatStroke& stroke, Span span) const {
    Box2 box;
    for (const Vec2 point : pointsOver(stroke, span)) box.add(point);
    return box.diagonal() <= 8 * nearness_.approximated;
  }

  /// One wrong line is one fault, however many right ones cross it.
  std::vector<Span> joined(const FlatStroke& stroke, const std::vector<Span>& spans) const {
    std::vector<Span> result;
    for (const Span span : spans) {
      if (result.empty() || !isBrief(stroke, {result.back().to, span.from})) result.push_back(span);
      result.back().to = span.to;
    }
    return result;
  }

  static std::vector<Vec2> pointsOver(const FlatStroke& stroke, Span span) {
    std::vector<Vec2> points{projection::pointAlong(stroke.points, span.from)};
    for (auto i = static_cast<size_t>(span.from) + 1; static_cast<double>(i) < span.to; ++i) {
      points.push_back(stroke.points[i]);
    }
    points.push_back(projection::pointAlong(stroke.points, span.to));
    return points;
  }

  proof::Nearness nearness_;
  double deviation_, diagonal_;
  size_t view_ = 0;
  std::vector<Mismatch> mismatches_;
};

}  // namespace

std::vector<Mismatch> compareWithViews(const TopoDS_Shape& solid, const Views& views) {
  const Body whole = projection::bodyOf(solid);
  const double diagonal = diagonalOf(views);
  Comparison comparison(views, diagonal > 0 ? diagonal : whole.size);
  for (size_t i = 0; i < views.views.size(); ++i) comparison.compare(solid, whole, views.views[i], i);
  return comparison.take();
}

}  // namespace sanmen
