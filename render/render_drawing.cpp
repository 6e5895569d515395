// The picture of a drawing: its size and framing, highlights and faults.
#include <fmt/core.h>

#include "core/losses.hpp"
#include "core/tolerances.hpp"
#include "render/paint/lettering.hpp"
#include "render/paint/painter.hpp"
#include "render/palette.hpp"
#include "render/picture_size.hpp"
#include "render/render.hpp"

namespace sanmen {
namespace rendering {
namespace {

constexpr double marginShare = 0.03;  ///< Of the picture's shorter side.

/// Text counts by the outlines that are drawn, which only the font knows.
Box2 extentOf(FlatDrawing& flat, Typeface& typeface) {
  std::vector<PlacedText> texts = std::exchange(flat.texts, {});
  Box2 box = boundsOf(flat);
  for (const PlacedText& text : texts) {
    for (const Outlines& glyph : setText(text.text, typeface)) {
      for (const Path& outline : glyph) std::ranges::for_each(outline, [&](Vec2 point) { box.add(point); });
    }
  }
  flat.texts = std::move(texts);
  return box;
}

/// Of the drawing's own shape, and large enough for most of its text to be read.
Vec2 usualSizeOf(const FlatDrawing& flat, Vec2 extent) {
  constexpr double smallest = 1200;
  constexpr double largest = 3600;
  constexpr double textPixels = 12;
  constexpr double slimmest = 0.25;
  const double longer = std::max(extent.x, extent.y);
  std::vector<double> heights;
  heights.reserve(flat.texts.size());
  for (const PlacedText& text : flat.texts) heights.push_back(text.text.height);
  std::ranges::sort(heights);
  const double wanted =
      heights.empty() ? 0 : textPixels * longer / std::max(heights[heights.size() / 2], longer / largest);
  return Vec2{std::max(extent.x / longer, slimmest), std::max(extent.y / longer, slimmest)} *
         std::clamp(wanted, smallest, largest);
}

/// What lies on a layer or in a block of one of the names turns orange, and the rest grey.
void highlight(const Drawing& drawing, FlatDrawing& flat, const std::vector<std::string>& names,
               Diagnostics& diagnostics) {
  std::set<std::string> found;
  const auto matches = [&](const std::string& name) {
    const bool wanted = std::ranges::find(names, name) != names.end();
    if (wanted) found.insert(name);
    return wanted;
  };
  std::vector<std::pair<Ink*, bool>> choices;
  const auto choose = [&](Ink& ink, const Provenance& from) {
    bool chosen = matches(drawing.layers[static_cast<size_t>(from.layer)].name);
    for (const auto* at = &flat.placements[static_cast<size_t>(from.placement)]; at->block != nullptr;
         at = &flat.placements[static_cast<size_t>(at->parent)]) {
      chosen = matches(at->block->name) || chosen;
    }
    choices.emplace_back(&ink, chosen);
  };
  for (PlacedCurve& curve : flat.curves) choose(curve.pen.colour, curve.from);
  for (PlacedText& text : flat.texts) choose(text.colour, text.from);
  for (PlacedFill& fill : flat.fills) choose(fill.colour, fill.from);
  for (const std::string& name : names) {
    if (found.contains(name)) continue;
    diagnostics.push_back(
        {Severity::Warning, "unknown-name", fmt::format("no visible layer or block is called \"{}\"", name), {}});
  }
  if (found.empty()) return;
  for (const auto& [ink, chosen] : choices) *ink = inkOf(chosen ? highlightColour : guideColour);
}

SheetPlacement placementOf(const Drawing& drawing, const Box2& extent, const RenderOptions& options) {
  const Vec2 size{static_cast<double>(options.width), static_cast<double>(options.height)};
  const Vec2 room = size - Box2::filled(2 * marginShare * std::min(size.x, size.y));
  const double fitted = std::min(room.x / extent.size().x, room.y / extent.size().y);
  const double scale = fitted * options.camera.zoom;
  const Vec2 centre =
      options.camera.target ? Vec2{options.camera.target->x, options.camera.target->y} : extent.centre();
  // Widths are true on a sheet of paper. Any other drawing is taken to be printed on about A4, or A2 if it is crowded.
  constexpr double mostPerMillimetre = 5;
  const double usual = std::min(pixelsPerMillimetreOf(options) * 0.75, mostPerMillimetre);
  const double onPaper = std::min(scale, pixelsPerMillimetreOf(options) * options.camera.zoom);
  return {scale, size / 2 - centre * scale, drawing.paper ? onPaper : usual};
}

/// The points of a fault are joined by a line, and each end is ringed.
void markFaults(const SheetPlacement& placement, const RenderOptions& options, Image& image) {
  constexpr double chordDeviation = 0.05;
  const double millimetre = pixelsPerMillimetreOf(options);
  Canvas canvas(image, options.antialiasing > 1);
  for (const Diagnostic& fault : options.faults) {
    if (fault.place.sheet.empty()) continue;
    Outlines paths{fault.place.sheet};
    transformOutlines(paths, placement.map());
    for (const Vec2 end : {paths[0].front(), paths[0].back()}) {
      paths.push_back(flatten(Arc{end, faultRingRadius * millimetre}, chordDeviation));
    }
    for (const Path& path : paths) canvas.stroke(path, faultLineWidth * millimetre, {}, pixelOf(faultColour));
  }
}

}  // namespace
}  // namespace rendering

Image render(const Drawing& drawing, const RenderOptions& options, Diagnostics& diagnostics) {
  using namespace rendering;
  FlatDrawing flat = flattenDrawing(drawing);
  Typeface typeface(options.font);
  Box2 extent = extentOf(flat, typeface);
  if (extent.empty()) {
    diagnostics.push_back({Severity::Warning, "empty-picture", "the drawing has nothing visible to draw", {}});
    extent.add(Vec2{});
  }
  if (!std::isfinite(extent.diagonal())) throw Error("over-limit", "the drawing is too large to be framed");
  if (extent.diagonal() < tolerances::smallestPicture) extent = extent.grown(1);
  Losses losses;
  losses.drop("hatch with too many lines", flat.crowdedHatches);
  for (const PlacedFill& fill : flat.fills) {
    const auto* hatch = fill.from.entity->as<Hatch>();
    if (hatch == nullptr || fill.solid || hatch->kind == Hatch::Kind::Lines || hatch->name == "Area_control") continue;
    losses.drop("fill whose pattern is not in the file");
  }
  std::ranges::move(losses.warnings(), std::back_inserter(diagnostics));
  if (!options.highlight.empty()) highlight(drawing, flat, options.highlight, diagnostics);

  const RenderOptions sized = checked(options, usualSizeOf(flat, extent.size()));
  const SheetPlacement placement = placementOf(drawing, extent, sized);
  Image image(sized.width, sized.height, sized.background);
  paintDrawing(drawing, flat, placement, sized, typeface, image);
  markFaults(placement, sized, image);
  typeface.report(diagnostics);
  return image;
}

}  // namespace sanmen
