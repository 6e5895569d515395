// Resolves a drawing's layer styles and dimensions in place.
#include "core/drafting/plain_forms.hpp"

#include <utility>

#include "core/drawing/graphics.hpp"

namespace sanmen::drafting {

void giveEntitiesTheirPens(Drawing& drawing) {
  for (Entity& entity : drawing.entities) {
    Style& style = entity.style;
    const Layer& layer = drawing.layers[style.layer];
    if (style.colour.source == Ink::Source::Layer) style.colour = layer.colour;
    if (style.lineType == byLayer) style.lineType = layer.lineType;
    if (style.width == byLayer) style.width = layer.width;
  }
  for (Layer& layer : drawing.layers) layer = {layer.name};
}

void explodeDimensions(Drawing& drawing) {
  for (Entity& entity : std::exchange(drawing.entities, {})) {
    const auto* dimension = entity.as<Dimension>();
    if (dimension == nullptr) {
      drawing.entities.push_back(std::move(entity));
      continue;
    }
    for (Entity& part : graphicsOf(*dimension)) drawing.entities.push_back({std::move(part.shape), entity.style});
  }
}

}  // namespace sanmen::drafting
