// Turns pens into pixel widths, dashes and legible colours.
#include "render/paint/painter.hpp"

#include <numeric>

#include "render/paint/lettering.hpp"
#include "render/palette.hpp"

namespace sanmen::rendering {
namespace {

// Millimetres on paper, where no width is stated: outlines are thick, and all else is thin.
constexpr double thickLine = 0.35;
constexpr double thinLine = 0.2;
constexpr double dotDiameter = 0.8;
constexpr double haloShare = 0.15;  ///< Of the text's height.
// In pixels.
constexpr double chordDeviation = 0.08;
constexpr double thinnestLine = 0.85;
constexpr double narrowestGap = 2.2;  ///< Patterns are enlarged until their gaps can be seen.

/// The foreground is whichever of black and white shows.
Colour colourOn(Pixel background, Ink ink) {
  const Colour colour{ink.red, ink.green, ink.blue};
  if (colour != Colour{} && ink != Ink{}) return colour;
  return isDark(background) ? Colour{255, 255, 255} : Colour{};
}

/// Pure yellow or cyan lines are lost on white, and blue ones on black; a pale grey is pale on purpose.
Pixel lineColourOn(Pixel background, Ink ink) {
  const auto [least, most] = std::minmax({ink.red, ink.green, ink.blue});
  return pixelOf(legible(colourOn(background, ink), background, 0.12 + 0.28 * (most - least) / 255));
}

class Painter {
 public:
  Painter(const Drawing& drawing, const SheetPlacement& placement, const RenderOptions& options, Image& image)
      : drawing_(drawing),
        placement_(placement),
        background_(options.background),
        canvas_(image, options.antialiasing > 1) {}

  void paint(const PlacedFill& fill) {
    if (!fill.solid) return;
    Outlines outlines;
    for (const std::vector<Curve>& loop : fill.loops) {
      outlines.emplace_back();
      for (const Curve& curve : loop) append(curve, outlines.back());
    }
    const bool arrowHead = fill.from.role != Provenance::Role::Geometry;
    canvas_.fill(outlines, FillRule::EvenOdd,
                 arrowHead ? lineColourOn(background_, fill.colour) : pixelOf(colourOn(background_, fill.colour)));
  }

  /// The pieces of a polyline are stroked as one, so that its dashes run on round its corners.
  void paint(const std::vector<PlacedCurve>& curves) {
    std::vector<Vec2> path;
    for (size_t i = 0; i < curves.size(); ++i) {
      const PlacedCurve& curve = curves[i];
      append(curve.curve, path);
      const bool continued = i + 1 < curves.size() && curves[i + 1].from.entity == curve.from.entity &&
                             curves[i + 1].pen == curve.pen && !path.empty() &&
                             distance(placement_.map()(pointAt(curves[i + 1].curve, 0)), path.back()) < chordDeviation;
      if (continued) continue;
      const double width = widthOf(curve);
      canvas_.stroke(path, width, dashesOf(curve, path, width), lineColourOn(background_, curve.pen.colour));
      path.clear();
    }
  }

  void paint(const PlacedText& text, Typeface& typeface) {
    std::vector<Outlines> glyphs = setText(text.text, typeface);
    for (Outlines& glyph : glyphs) {
      transformOutlines(glyph, placement_.map());
      if (!placement_.haloes) continue;
      const double width = haloShare * text.text.height * placement_.scale;
      for (const Path& outline : glyph)
        canvas_.stroke(outline, std::min(width, placement_.pixelsPerMillimetre), {}, background_);
    }
    for (const Outlines& glyph : glyphs) canvas_.fill(glyph, FillRule::NonZero, lineColourOn(background_, text.colour));
  }

 private:
  void append(const Curve& curve, std::vector<Vec2>& path) const {
    for (const Vec2 point : flatten(curve, chordDeviation / placement_.scale)) path.push_back(placement_.map()(point));
  }

  const std::vector<double>& patternOf(const PlacedCurve& curve) const {
    return drawing_.lineTypes[static_cast<size_t>(curve.pen.lineType)].pattern;
  }

  double widthOf(const PlacedCurve& curve) const {
    const bool outline = curve.from.role == Provenance::Role::Geometry && patternOf(curve).empty();
    const double unstated = outline ? thickLine : thinLine;
    const auto* marker = curve.from.entity != nullptr ? curve.from.entity->as<Marker>() : nullptr;
    const bool dot = marker != nullptr && marker->shape == MarkerShape::Dot;
    const double stated = dot ? dotDiameter * marker->scale : curve.pen.width;
    const double millimetres = stated < 0 ? unstated : stated;
    const auto* polyline = curve.from.entity != nullptr ? curve.from.entity->as<Polyline>() : nullptr;
    const double unit = drawing_.millimetresPerUnit > 0 ? drawing_.millimetresPerUnit : 1;
    const bool toScale = polyline != nullptr && polyline->thickness > 0;
    return std::clamp(millimetres * (toScale ? placement_.scale / unit : placement_.pixelsPerMillimetre), thinnestLine,
                      std::max(thinnestLine, canvas_.bounds().diagonal()));
  }

  /// Stretched a little, so that the line starts and ends with a dash, as a drafter draws it.
  std::vector<double> dashesOf(const PlacedCurve& curve, const std::vector<Vec2>& path, double width) const {
    std::vector<double> dashes = patternOf(curve);
    if (dashes.empty()) return {};
    if (dashes.size() % 2 == 1) dashes.push_back(0);
    double widestGap = 0;
    for (size_t i = 1; i < dashes.size(); i += 2) widestGap = std::max(widestGap, dashes[i]);
    if (!(widestGap > 0)) return {};
    const double period = std::accumulate(dashes.begin(), dashes.end(), 0.0);
    const double least = std::max(narrowestGap, width) / widestGap;
    double scale = std::max(std::abs(curve.pen.dashScale) * placement_.scale, least);
    const double total = lengthOf(path);
    const double lastDash = distance(path.front(), path.back()) < chordDeviation ? 0 : dashes[0];
    const double periods = std::round((total / scale - lastDash) / period);
    const double fitted = total / (std::max(periods, 1.0) * period + lastDash);
    if (fitted > least / 2) scale = fitted;
    for (double& dash : dashes) dash *= scale;
    return dashes;
  }

  const Drawing& drawing_;
  const SheetPlacement& placement_;
  Pixel background_;
  Canvas canvas_;
};

}  // namespace

void paintDrawing(const Drawing& drawing, const FlatDrawing& flat, const SheetPlacement& placement,
                  const RenderOptions& options, Typeface& typeface, Image& image) {
  Painter painter(drawing, placement, options, image);
  for (const PlacedFill& fill : flat.fills) painter.paint(fill);
  painter.paint(flat.curves);
  for (const PlacedText& text : flat.texts) painter.paint(text, typeface);
}

}  // namespace sanmen::rendering
