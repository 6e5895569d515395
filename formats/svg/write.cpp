// Writes a flattened drawing as SVG paths and texts.
#include "formats/svg/write.hpp"

#include <fmt/core.h>

#include "core/drawing/extents.hpp"
#include "core/drawing/flatten.hpp"
#include "core/spline.hpp"
#include "core/text_decoding.hpp"
#include "core/tolerances.hpp"
#include "formats/drawing_writing.hpp"

namespace sanmen {
namespace {

// In millimetres on the page.
constexpr double usualWidth = 0.25;
constexpr double largestPage = 5000;  ///< A drawing larger than this is scaled down by a power of ten.
constexpr double usualPage = 1189;    ///< On a larger page, lines are widened in step so that they can be seen.
// In ems.
constexpr double capitalHeight = 0.73, descent = 0.12;

std::string escaped(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) {
    const char32_t c = takeCharacter(utf8);
    if (c == U'<' || c == U'>' || c == U'&' || c == U'"') {
      text += c == U'<' ? "&lt;" : c == U'>' ? "&gt;" : c == U'&' ? "&amp;" : "&quot;";
    } else {
      appendUtf8(text, c < U' ' || c == 0xFFFE || c == 0xFFFF ? U' ' : c);  // XML cannot hold these at all.
    }
  }
  return text;
}

std::string colourOf(Ink ink) {
  const Ink printed = onPaper(ink);
  return fmt::format("#{:02x}{:02x}{:02x}", printed.red, printed.green, printed.blue);
}

/// The items of one placing of a block on one layer.
struct Group {
  std::vector<const PlacedFill*> fills;
  std::vector<const PlacedCurve*> curves;
  std::vector<const PlacedText*> texts;
};

using Groups = std::map<int, Group>;

class SvgWriter {
 public:
  SvgWriter(const Drawing& drawing, Losses& losses)
      : drawing_(drawing), losses_(losses), flat_(flattenDrawing(drawing, {.keepUnshown = true})) {}

  std::string write() {
    std::vector<Groups> layers(drawing_.layers.size());
    const auto groupOf = [&](const Provenance& from) -> Group* {
      const Layer& layer = drawing_.layers[from.layer];
      if (from.shown || layer.off || layer.frozen) return &layers[from.layer][from.placement];
      losses_.drop("invisible line or text");
      return nullptr;
    };
    for (const PlacedFill& fill : flat_.fills) {
      if (Group* group = fill.solid ? groupOf(fill.from) : nullptr) group->fills.push_back(&fill);
    }
    // Layers with fills go first, so that those cover no other layer's lines.
    std::vector<bool> filled(layers.size());
    for (size_t i = 0; i < layers.size(); ++i) filled[i] = !layers[i].empty();
    for (const PlacedCurve& curve : flat_.curves) {
      if (Group* group = groupOf(curve.from)) group->curves.push_back(&curve);
    }
    for (const PlacedText& text : flat_.texts) {
      if (Group* group = groupOf(text.from)) group->texts.push_back(&text);
    }
    countLosses();
    beginPage();
    for (const bool first : {true, false}) {
      for (size_t i = 0; i < layers.size(); ++i) {
        if (filled[i] == first && !layers[i].empty()) putLayer(drawing_.layers[i], layers[i]);
      }
    }
    return std::move(svg_.append("</svg>\n"));
  }

 private:
  void countLosses() {
    dropSxfExtras(drawing_, losses_);
    losses_.drop("entity in paper space", std::ssize(drawing_.paperSpace));
    losses_.drop("hatch with too many lines", flat_.crowdedHatches);
    losses_.approximate("placed block", "group", 0, std::ssize(flat_.placements) - 1);
    for (const auto& [kind, count] : countEntities(drawing_)) {
      if (kind.ends_with("dimension")) losses_.approximate("dimension", "its lines and text", 0, count);
      if (kind == "leader" || kind == "balloon") losses_.approximate("leader", "its lines and text", 0, count);
      if (kind == "marker") losses_.approximate(kind, "its lines", 0, count);
      if (kind == "symbol") losses_.approximate(kind, "cross", 0, count);
      if (kind == "clothoid") losses_.approximate(kind, "spline", 0, count);
    }
    for (const PlacedFill& fill : flat_.fills) {
      const auto* hatch = fill.from.entity->as<Hatch>();
      if (hatch == nullptr || fill.solid || hatch->name == "Area_control") continue;
      if (hatch->kind == Hatch::Kind::Lines) {
        losses_.approximate("hatch", "its lines");
      } else {
        losses_.drop("fill whose pattern is not in the file");
      }
    }
  }

  void beginPage() {
    Box2 box = extentsOf(drawing_);
    if (box.empty()) box = boundsOf(flat_);
    const Box2 paper{{}, drawing_.paper ? drawing_.paper->size : Vec2{}};
    constexpr double marginShare = 0.02;
    if (!drawing_.paper || !paper.contains(box.low) || !paper.contains(box.high)) {
      box = box.grown(box.diagonal() > 0 ? box.diagonal() * marginShare : 1);
    }
    if (drawing_.paper || box.empty()) box.add(drawing_.paper ? paper : Box2{{}, {1, 1}});
    scale_ = millimetresOf(drawing_);
    double reduction = 1;
    while (std::max(box.size().x, box.size().y) * scale_ / reduction > largestPage && reduction < infinity)
      reduction *= 10;
    if (reduction > 1) losses_.approximate("true size", fmt::format("the scale 1:{}", reduction));
    scale_ /= reduction;
    toPage_ = {{scale_, 0}, {0, -scale_}, Vec2{-box.low.x, box.high.y} * scale_};
    const Vec2 size = box.size() * scale_;
    penScale_ = drawing_.paper ? 1 : std::max(1.0, std::max(size.x, size.y) / usualPage);
    constexpr double widthsAcross = 400;
    unstatedWidth_ = std::min(usualWidth * penScale_, length(size) / widthsAcross);

    svg_ =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" "
        "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"";
    put(" width=\"", size.x).put("mm\" height=\"", size.y).put("mm\" viewBox=\"0 0 ", size);
    svg_ +=
        "\" style=\"background:white\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" "
        "font-family=\"IPAexGothic, sans-serif\" xml:space=\"preserve\">\n";
  }

  SvgWriter& put(std::string_view before, double value) {
    appendNumber(svg_.append(before), value, 6);
    svg_.erase(svg_.find_last_not_of('0') + 1);
    if (svg_.back() == '.') svg_.pop_back();
    return *this;
  }
  SvgWriter& put(std::string_view before, Vec2 point) { return put(before, point.x).put(" ", point.y); }

  void putLayer(const Layer& layer, const Groups& groups) {
    svg_ += fmt::format("<g inkscape:groupmode=\"layer\" inkscape:label=\"{}\"{}>\n", escaped(layer.name),
                        layer.off || layer.frozen ? " style=\"display:none\"" : "");
    for (const auto& [placement, group] : groups) {
      const Block* block = flat_.placements[placement].block;
      if (block != nullptr) svg_ += fmt::format("<g inkscape:label=\"{}\">\n", escaped(block->name));
      for (const PlacedFill* fill : group.fills) putFill(*fill);
      putCurves(group.curves);
      for (const PlacedText* text : group.texts) putText(*text);
      if (block != nullptr) svg_ += "</g>\n";
    }
    svg_ += "</g>\n";
  }

  /// Goes on from the current point, which must be the curve's start.
  void putPathOf(const Curve& curve) {
    if (const auto* line = std::get_if<Segment>(&curve)) {
      put("L", line->to);
    } else if (const auto* spline = std::get_if<Spline>(&curve)) {
      if (!isPiecewiseCubic(*spline)) {
        losses_.approximate("rational or high-degree spline", "cubic spline", tolerances::writtenCurve);
      }
      const std::vector<Vec2> poles = cubicBezierPoles(*spline, tolerances::writtenCurve);
      for (size_t i = 1; i < poles.size(); ++i) put(i % 3 == 1 ? "C" : " ", poles[i]);
    } else {
      const auto* arc = std::get_if<Arc>(&curve);
      const EllipseArc oval = arc != nullptr ? EllipseArc{arc->centre, {arc->radius, 0}, 1, arc->start, arc->sweep}
                                             : std::get<EllipseArc>(curve);
      // SVG finds the centre from the ends, which goes badly near a half turn.
      const int pieces = std::abs(oval.sweep) > 4.2 ? 4 : std::abs(oval.sweep) > 2.1 ? 2 : 1;
      for (int i = 1; i <= pieces; ++i) {
        put("A", Vec2{1, oval.ratio} * length(oval.major)).put(" ", toDegrees(angleOf(oval.major)));
        put(oval.sweep > 0 ? " 0 1 " : " 0 0 ", pointAt(curve, 1.0 * i / pieces));
      }
    }
  }

  void putFill(const PlacedFill& fill) {
    svg_ += "<path d=\"";
    for (const std::vector<Curve>& loop : fill.loops) {
      for (const Curve& curve : loop) {
        put(&curve == loop.data() ? "M" : "L", toPage_(pointAt(curve, 0)));
        putPathOf(transformed(curve, toPage_));
      }
      svg_ += 'Z';
    }
    svg_ += fmt::format("\" fill=\"{}\" fill-rule=\"evenodd\"/>\n", colourOf(fill.colour));
  }

  /// The curves of one entity share a path, so that dashes run on round its corners.
  void putCurves(const std::vector<const PlacedCurve*>& curves) {
    for (size_t i = 0; i < curves.size();) {
      const PlacedCurve& first = *curves[i];
      svg_ += "<path d=\"";
      Vec2 end{infinity, infinity};
      do {
        const Curve curve = transformed(curves[i]->curve, toPage_);
        if (distance(pointAt(curve, 0), end) > tolerances::sxfResolution) put("M", pointAt(curve, 0));
        putPathOf(curve);
        end = pointAt(curve, 1);
      } while (++i < curves.size() && curves[i]->from.entity == first.from.entity && curves[i]->pen == first.pen);
      putPen(first.pen);
    }
  }

  void putPen(const Pen& pen) {
    svg_.append("\" stroke=\"").append(colourOf(pen.colour));
    put("\" stroke-width=\"", pen.width > 0 ? pen.width * penScale_ : unstatedWidth_);
    const std::vector<double>& pattern = drawing_.lineTypes[pen.lineType].pattern;
    for (size_t i = 0; i < pattern.size(); ++i) {
      put(i == 0 ? "\" stroke-dasharray=\"" : " ", pattern[i] * pen.dashScale * scale_);
    }
    svg_ += "\"/>\n";
  }

  void putText(const PlacedText& placed) {
    const Text& text = placed.text;
    const bool boxed = text.width > 0;
    // A stated box holds the whole square of each character; otherwise the height is that of capitals.
    const bool bySquare = boxed || text.vertical || widthOf({.string = text.string}) * 2 > countOf(text.string);
    const Vec2 box = Vec2{text.width, text.height} * scale_;
    const double em = text.vertical && boxed ? std::min(box.x, box.y) : bySquare ? box.y : box.y / capitalHeight;
    const Vec2 along = unitAt(-text.angle);
    const Vec2 down = perpendicular(along) * (text.mirrored ? -1 : 1);
    const Vec2 anchor = fractionOf(text.anchor);
    const Vec2 shift =
        text.vertical ? along * ((0.5 - anchor.x) * em) : down * (anchor.y * box.y - (bySquare ? descent * em : 0));
    put("<text transform=\"matrix(", along * (boxed ? 1 : text.widthFactor))
        .put(" ", down - along * std::tan(text.slant));
    put(" ", toPage_(text.position) + shift).put(")\" font-size=\"", em);
    if (boxed)
      put("\" lengthAdjust=\"spacingAndGlyphs\" textLength=\"", text.vertical ? std::max(box.x, box.y) : box.x);
    if (text.spacing != 0) put("\" letter-spacing=\"", text.spacing * scale_);
    if (text.vertical) svg_ += R"(" writing-mode="tb)";
    if (const double at = text.vertical ? 1 - anchor.y : anchor.x; at > 0) {
      svg_.append(R"(" text-anchor=")").append(at < 1 ? "middle" : "end");
    }
    if (const Font& font = drawing_.fonts[text.font]; text.font != 0 && font.file.empty()) {
      std::string family = font.name;
      std::erase_if(family, [](char c) { return c == '\'' || c == '\\'; });
      svg_ += fmt::format("\" font-family=\"'{}', IPAexGothic, sans-serif", escaped(family));
    }
    svg_ += fmt::format("\" fill=\"{}\">{}</text>\n", colourOf(placed.colour), escaped(text.string));
  }

  static double countOf(std::string_view utf8) {
    double count = 0;
    for (; !utf8.empty(); takeCharacter(utf8)) ++count;
    return count;
  }

  const Drawing& drawing_;
  Losses& losses_;
  FlatDrawing flat_;
  Affine2 toPage_;
  double scale_ = 1, penScale_ = 1, unstatedWidth_ = usualWidth;
  std::string svg_;
};

}  // namespace

std::string writeSvg(const Drawing& drawing, Writing& writing) {
  return SvgWriter(drawing, writing.findings.losses).write();
}

}  // namespace sanmen
