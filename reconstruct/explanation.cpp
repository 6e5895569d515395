// A picture of how a sheet was read.
#include "reconstruct/explanation.hpp"

#include "core/drafting/drafting.hpp"
#include "core/drawing/flatten.hpp"
#include "core/projection/projection.hpp"

namespace sanmen {
namespace {

enum ExplainedLayer : std::uint8_t { Aside, Visible, Hidden, Names, Faults, Solid };

class Explainer {
 public:
  explicit Explainer(const Box2& sheet) : sheet_(sheet), letter_(sheet.diagonal() / 70) {
    picture_.layers = {
        {"set aside", {175, 175, 175}, 0, 0.18F}, {"visible", {}, 0, 0.35F},        {"hidden", {}, 1, 0.18F},
        {"views", {0, 90, 220}, 0, 0.13F},        {"faults", {230, 0, 0}, 0, 0.7F}, {"solid", {}, 0, 0.35F}};
    picture_.lineTypes.push_back({"Hidden", "", {letter_ / 3, letter_ / 6}});
  }

  void add(const Curve& curve, ExplainedLayer layer) { picture_.entities.push_back({curve, {.layer = layer}}); }
  void add(Text text, ExplainedLayer layer) {
    text.font = 0;
    text.kind = Text::Kind::Line;
    picture_.entities.push_back({std::move(text), {.layer = layer}});
  }

  void addView(const View& view) {
    Box2 box;
    for (const Stroke& stroke : view.strokes) {
      const Curve curve = transformed(stroke.curve, view.toSheet);
      box.add(boundsOf(curve));
      add(curve, stroke.hidden ? Hidden : Visible);
    }
    addBox(box, std::string(nameOf(view.side)) + (view.section ? " section" : ""), Names);
  }

  void addBox(const Box2& box, const std::string& name, ExplainedLayer layer) {
    if (box.empty()) return;
    const auto [low, high] = box.grown(letter_ / 2);
    picture_.entities.push_back(
        {Polyline{.points = {low, {high.x, low.y}, high, {low.x, high.y}}, .closed = true}, {.layer = layer}});
    add(Text{.string = name, .position = {low.x, high.y + letter_ / 3}, .height = letter_}, layer);
  }

  void addFault(const Mismatch& mismatch, const View& view) {
    Polyline line;
    for (const Vec2 point : mismatch.points) line.points.push_back(view.toSheet(point));
    if (line.points.size() > 1) picture_.entities.push_back({std::move(line), {.layer = Faults}});
  }

  void addSolid(const TopoDS_Shape& solid, const std::string& caption) {
    const auto strokes = Projector(solid).strokes(isometricFrame(), {TangentEdges::Visible, false});
    Box2 box;
    for (const Stroke& stroke : strokes) box.add(boundsOf(stroke.curve));
    if (box.empty()) return;
    const double scale = 0.45 * sheet_.diagonal() / box.diagonal();
    const Vec2 corner{sheet_.high.x + 3 * letter_, sheet_.centre().y - scale * box.size().y / 2};
    for (const Stroke& stroke : strokes)
      add(transformed(stroke.curve, {{scale, 0}, {0, scale}, corner - box.low * scale}), Solid);
    add(Text{.string = caption, .position = corner - Vec2{0, 2 * letter_}, .height = letter_}, Names);
  }

  Drawing take() { return std::move(picture_); }

 private:
  Box2 sheet_;
  double letter_;
  Drawing picture_;
};

}  // namespace

Drawing explanationOf(const Drawing& drawing, const Reconstruction& reconstruction) {
  const auto& reading = reconstruction.interpretation;
  FlatDrawing flat = flattenDrawing(drawing);
  if (flat.curves.empty()) flat = flattenDrawing(drawing, {.keepUnshown = true});
  Explainer explainer(boundsOf(flat));
  for (const PlacedText& text : flat.texts) explainer.add(text.text, Aside);
  for (const PlacedCurve& curve : flat.curves) {
    if (!reading || curve.from.role == Provenance::Role::HatchLine) explainer.add(curve.curve, Aside);
  }
  if (!reading) {
    for (const Diagnostic& reason : reconstruction.diagnostics) {
      Box2 box;
      for (const Vec2 point : reason.place.sheet) box.add(point);
      if (reason.severity == Severity::Error) explainer.addBox(box, reason.code, Faults);
    }
    return explainer.take();
  }
  for (const Curve& curve : reading->setAside) explainer.add(curve, Aside);
  for (const View& view : reading->views.views) explainer.addView(view);
  for (const Mismatch& mismatch : reconstruction.mismatches)
    explainer.addFault(mismatch, reading->views.views[mismatch.view]);
  constexpr std::array captions{"verified", "ambiguous", "approximate", "failed"};
  if (!reconstruction.solids.empty())
    explainer.addSolid(reconstruction.solids[0], captions[static_cast<size_t>(reconstruction.fit)]);
  return explainer.take();
}

}  // namespace sanmen
