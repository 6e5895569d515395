// Projects annotations. Their lines stand in space, while their letters, arrow heads and rings lie in the picture.
#include "render/lines/notes.hpp"

#include "core/drawing/codes.hpp"
#include "core/drawing/flatten.hpp"
#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "render/lines/visibility.hpp"
#include "render/paint/painter.hpp"
#include "render/palette.hpp"

namespace sanmen::rendering {
namespace {

/// A direction that is foreshortened to less than this shows no way in the picture.
constexpr double endOn = 0.1;

template <class Enum>
Enum coded(int code, Enum first, Enum last) {
  return static_cast<Enum>(std::clamp(code, static_cast<int>(first), static_cast<int>(last)));
}

/// The text about the origin, in millimetres. That of a dimension or leader turns with its line, without ever being
/// upside down, and stays on its own side of it; any other is level.
Text facing(const Annotation3::Text& text, const Annotation3& annotation, Vec2 right, Vec2 up) {
  Text flat{.string = text.text,
            .height = text.height,
            .width = text.width,
            .spacing = text.spacing,
            .slant = toRadians(text.slant),
            .anchor = coded(text.anchor, Anchor::BottomLeft, Anchor::TopRight),
            .vertical = text.vertical};
  if (annotation.lines.empty() || !annotation.rings.empty() || length(right) < endOn) return flat;
  Vec2 anchor = fractionOf(flat.anchor) * 2;
  constexpr double upright = 1e-6;
  if (right.x < -upright || (right.x < upright && right.y < 0)) {
    right = -right;
    anchor.x = 2 - anchor.x;
  }
  if (cross(right, up) < -upright) anchor.y = 2 - anchor.y;
  flat.angle = angleOf(right);
  flat.anchor = static_cast<Anchor>(std::lround(1 + anchor.x + 3 * anchor.y));
  return flat;
}

Stretch insideOf(const Arc& ring, Vec2 from, Vec2 to) {
  const Vec2 run = to - from;
  const double middle = dot(ring.centre - from, run) / dot(run, run);
  const double miss = distance(from + run * middle, ring.centre);
  if (miss >= ring.radius) return {0, 0};
  const double half = std::sqrt(ring.radius * ring.radius - miss * miss) / length(run);
  return {std::max(middle - half, 0.0), std::min(middle + half, 1.0)};
}

class NoteSketcher {
 public:
  NoteSketcher(const Note& note, const Viewport& view, Sketch& sketch)
      : annotation_(note.annotation),
        view_(view),
        sketch_(sketch),
        style_(sketch.annotationStyleOf(note.look)),
        solid_(style_) {
    solid_.lineType = 0;
  }

  void draw() {
    for (const auto& ring : annotation_.rings) {
      if (!inSight(ring.centre)) continue;
      sketch_.add({Curve{blanks_.emplace_back(Arc{pixelAt(ring.centre), ring.radius * scaleAt(ring.centre)})}, style_});
    }
    for (const auto& arrow : annotation_.arrows) drawArrow(arrow);
    for (const auto& line : annotation_.lines) drawLine(line);
    for (const auto& marker : annotation_.markers) {
      if (!inSight(marker.at)) continue;
      const MarkerShape shape = coded(marker.code, MarkerShape::Asterisk, MarkerShape::Cross);
      sketch_.add({Marker{pixelAt(marker.at), shape, 0, marker.scale}, solid_});
    }
    for (const auto& text : annotation_.texts) {
      if (!inSight(text.at)) continue;
      const double scale = scaleAt(text.at);
      const Text flat = facing(text, annotation_, directionAt(text.at, text.right), directionAt(text.at, text.up));
      sketch_.add({transformed(flat, {{scale, 0}, {0, scale}, pixelAt(text.at)}), solid_});
    }
  }

 private:
  Vec2 pixelAt(Vec3 point) const { return inPlane(view_.project(point)); }
  double scaleAt(Vec3 point) const { return view_.scale * view_.magnification(point); }
  bool inSight(Vec3 point) const { return view_.shows(point) && view_.window.contains(pixelAt(point)); }
  /// The image of a unit vector, which is shorter where it is foreshortened.
  Vec2 directionAt(Vec3 point, Vec3 direction) const {
    const double step = 1 / scaleAt(point);
    return pixelAt(point + direction * step) - pixelAt(point);
  }

  void drawLine(const std::vector<Vec3>& points) {
    Path path;
    for (const Vec3 point : points) {
      if (view_.shows(point)) path.push_back(pixelAt(point));
    }
    const Cover inBlanks = [&](size_t i) {
      std::vector<Stretch> inside;
      for (const Arc& blank : blanks_) inside.push_back(insideOf(blank, path[i], path[i + 1]));
      std::erase_if(inside, [](const Stretch& stretch) { return stretch.empty(); });
      return inside;
    };
    for (const Path& piece : split(path, inBlanks).clear) sketch_.add(piece, style_, view_.window);
  }

  void drawArrow(const Annotation3::Arrow& arrow) {
    if (!inSight(arrow.tip)) return;
    const Vec2 pointing = directionAt(arrow.tip, arrow.direction);
    if (length(pointing) < endOn) return;
    std::vector<Entity> graphics;
    const ArrowShape shape = coded(arrow.code, ArrowShape::None, ArrowShape::UnfilledArrow);
    const double size = arrow.scale * standardArrowSize * sketch_.pixelsPerMillimetre();
    addArrowHead(graphics, shape, pixelAt(arrow.tip), normalized(pointing), size);
    const double blank = blankedLength(shape, size);
    if (blank > 0) blanks_.push_back({pixelAt(arrow.tip) - normalized(pointing) * (blank / 2), blank / 2});
    sketch_.add(std::move(graphics), solid_);
  }

  const Annotation3& annotation_;
  const Viewport& view_;
  Sketch& sketch_;
  Style style_, solid_;
  std::vector<Arc> blanks_;  ///< Balloons and blanked arrow heads, inside which no line is drawn.
};

}  // namespace

void sketchNote(const Note& note, const Viewport& view, Sketch& sketch) { NoteSketcher(note, view, sketch).draw(); }

void sketchFaults(const Diagnostics& faults, const Viewport& view, Sketch& sketch) {
  for (const Diagnostic& fault : faults) {
    if (!fault.place.point || !view.shows(*fault.place.point)) continue;
    const Vec2 pixel = inPlane(view.project(*fault.place.point));
    if (!view.window.contains(pixel)) continue;
    // A pale edging shows the ring against a face that is red too.
    for (const auto& [colour, width] :
         {std::pair{Colour{250, 250, 250}, 2 * faultLineWidth}, {faultColour, faultLineWidth}}) {
      Style style = sketch.annotationStyleOf({});
      style.colour = inkOf(colour);
      style.width = width;
      sketch.add({Curve{Arc{pixel, faultRingRadius * sketch.pixelsPerMillimetre()}}, style});
    }
  }
}

void addExtremesOf(const Note& note, const ViewFrame& frame, std::vector<Vec3>& points) {
  const Annotation3& annotation = note.annotation;
  forEachPoint(annotation, [&](Vec3 point) { points.push_back(point); });
  for (const auto& [centre, radius] : annotation.rings) {
    for (const Vec3 way : {frame.right, -frame.right, frame.up, -frame.up}) points.push_back(centre + way * radius);
  }
  for (const auto& text : annotation.texts) {
    Text flat = facing(text, annotation, frame.project(text.right), frame.project(text.up));
    // Without a stated width the font decides, and its letters are up to half as wide again as the estimate.
    const double width = flat.width > 0 ? flat.width : 1.5 * widthOf(flat);
    flat.width = flat.vertical ? std::min(width, text.height) : width;
    flat.height = flat.vertical ? std::max(width, text.height) : text.height;
    for (const Vec2 corner : cornersOf(flat)) points.push_back(text.at + frame.lift(corner));
  }
}

}  // namespace sanmen::rendering
