// Collects the lines and text of a model's picture as a drawing, which is then painted or written as vectors.
#pragma once

#include "core/drawing.hpp"
#include "render/paint/canvas.hpp"
#include "render/scene/scene.hpp"

namespace sanmen::rendering {

/// Takes picture coordinates; the drawing is in millimetres on a paper of the picture's shape.
class Sketch {
 public:
  explicit Sketch(const RenderOptions& options);

  double pixelsPerMillimetre() const { return pixelsPerMillimetre_; }
  /// The style of a line in sight or, with `hidden`, behind something.
  Style styleOf(Line::Kind kind, const LineLook& look, bool hidden = false);
  Style annotationStyleOf(const LineLook& look);

  void add(const Entity& entity);
  void add(std::vector<Entity> entities, const Style& style);
  /// Leaves out what lies outside `window`.
  void add(const Path& path, const Style& style, const Box2& window);
  /// Hidden lines and guides come first, so that they are painted over.
  Drawing finish() &&;

 private:
  std::int32_t lineTypeOf(int code);

  const RenderOptions& options_;
  double pixelsPerMillimetre_;
  Drawing drawing_;
  std::map<int, std::int32_t> lineTypes_;
};

}  // namespace sanmen::rendering
