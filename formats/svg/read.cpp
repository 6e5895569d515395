// Reads SVG as a drawing in millimetres on paper, with Y up.
#include "formats/svg/read.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/svg/paint.hpp"
#include "formats/svg/path_data.hpp"

namespace sanmen {
namespace svg {
namespace {

constexpr double pixel = 25.4 / 96;

std::string_view localName(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

double lengthAt(pugi::xml_node element, const char* name) {
  return lengthOf(element.attribute(name).value()).value_or(0);
}
Vec2 pointAt(pugi::xml_node element, const char* x, const char* y) {
  return {lengthAt(element, x), lengthAt(element, y)};
}

std::vector<Subpath> rectangleOf(pugi::xml_node element) {
  const Vec2 at = pointAt(element, "x", "y");
  const Vec2 size = pointAt(element, "width", "height");
  if (size.x <= 0 || size.y <= 0) return {};
  const Vec2 given = pointAt(element, "rx", "ry");
  const double rx = std::clamp(given.x > 0 ? given.x : given.y, 0.0, size.x / 2);
  const double ry = std::clamp(given.y > 0 ? given.y : given.x, 0.0, size.y / 2);
  return subpathsOf(
      fmt::format("M{0} {1}h{2}a{4} {5} 0 0 1 {4} {5}v{3}a{4} {5} 0 0 1 -{4} {5}h-{2}a{4} {5} 0 0 1 -{4} -{5}V{6}A{4} "
                  "{5} 0 0 1 {0} {1}z",
                  at.x + rx, at.y, size.x - 2 * rx, size.y - 2 * ry, std::abs(rx), std::abs(ry), at.y + ry));
}

std::vector<Subpath> shapeOf(pugi::xml_node element) {
  const std::string_view name = localName(element);
  if (name == "path") return subpathsOf(element.attribute("d").value());
  if (name == "rect") return rectangleOf(element);
  if (name == "line") return {{{Segment{pointAt(element, "x1", "y1"), pointAt(element, "x2", "y2")}}}};
  if (name == "circle" || name == "ellipse") {
    const Vec2 radii = name == "circle" ? pointAt(element, "r", "r") : pointAt(element, "rx", "ry");
    if (std::min(radii.x, radii.y) <= 1e-9 * std::max({radii.x, radii.y, 1.0})) return {};
    return {{{transformed(Arc{{}, 1}, {{radii.x, 0}, {0, radii.y}, pointAt(element, "cx", "cy")})}, true}};
  }
  const std::string points(withoutBlanks(element.attribute("points").value()));
  return points.empty() ? std::vector<Subpath>{} : subpathsOf("M" + points + (name == "polygon" ? "z" : ""));
}

/// From the units inside an element with a view box to those outside, keeping proportions.
Affine2 viewportOf(pugi::xml_node element, Vec2& size) {
  const auto box = numbersOf(element.attribute("viewBox").value());
  size = pointAt(element, "width", "height");
  if (box.size() != 4 || box[2] <= 0 || box[3] <= 0) return {};
  double scale = std::min(size.x > 0 ? size.x / box[2] : infinity, size.y > 0 ? size.y / box[3] : infinity);
  if (scale == infinity) scale = 1;
  size = Vec2{box[2], box[3]} * scale;
  return {{scale, 0}, {0, scale}, Vec2{box[0], box[1]} * -scale};
}

class SvgReader {
 public:
  explicit SvgReader(const Reading& reading)
      : reading_(reading), text_(decodeText(reading.bytes, {reading.options.encoding, declaredEncoding()})) {}

  Drawing read() {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed)
      throw Error("bad-syntax", fmt::format("the XML is broken: {}", parsed.description()), placeOf(parsed.offset));
    const pugi::xml_node root = document_.document_element();
    if (localName(root) != "svg")
      throw Error("bad-syntax", "the outermost element is not <svg>", placeOf(root.offset_debug()));
    root.find_node([&](pugi::xml_node node) {
      if (const pugi::xml_attribute id = node.attribute("id")) named_.emplace(id.value(), node);
      if (localName(node) == "style") styles_.add(node.text().get());
      return false;
    });
    try {
      current_ = root;
      Vec2 size;
      const Affine2 viewport = viewportOf(root, size);
      if (size.x > 0 && size.y > 0) drawing_.paper = {"", size * pixel};
      addChildren(root, {Affine2{{pixel, 0}, {0, -pixel}, {0, size.y * pixel}} * viewport, styles_.paintOf(root, {})});
    } catch (const Error& error) {
      throw Error(error.diagnostic().code, error.what(), placeOf(current_.offset_debug()));
    }
    return finish();
  }

 private:
  struct State {
    Affine2 map;
    Paint paint;
    std::int32_t layer = 0;
    size_t depth = 0;
    bool reused = false;  ///< Reached through <use>.
  };

  std::string declaredEncoding() const {
    const std::string head = asciiHead(reading_.bytes, 100);
    const size_t at = head.find("encoding=");
    if (at == std::string::npos || at + 10 > head.size()) return {};
    return head.substr(at + 10, head.find_first_of("\"'", at + 10) - at - 10);
  }

  Place placeOf(std::ptrdiff_t offset) const {
    return {.line = 1 + std::count(text_.begin(),
                                   text_.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_)), '\n')};
  }

  void addChildren(pugi::xml_node parent, const State& state) {
    for (const pugi::xml_node child : parent.children()) {
      if (child.type() == pugi::node_element) add(child, state);
    }
  }

  void spend(size_t work) {
    reuse_ += work;
    if (reuse_ > limits::svgReuse) throw Error("over-limit", "<use> elements multiply the drawing too many times");
  }

  void add(pugi::xml_node element, State state) {
    current_ = element;
    if (++state.depth > limits::blockNesting)
      throw Error("over-limit", fmt::format("elements are nested more than {} deep", limits::blockNesting));
    if (state.reused) {
      spend(20);
      for (const pugi::xml_attribute attribute : element.attributes())
        spend(1 + std::string_view(attribute.value()).size());
    }
    const std::string_view name = localName(element);
    const auto among = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::count(names, name) > 0;
    };
    state.paint = styles_.paintOf(element, std::move(state.paint));
    state.map = state.map * transformOf(element.attribute("transform").value());
    if (!(std::abs(state.map.determinant()) > 1e-24)) return;
    if (name == "svg") {
      Vec2 size;
      state.map = state.map * Affine2{.origin = pointAt(element, "x", "y")} * viewportOf(element, size);
    }
    if (among({"g", "a", "svg", "switch"}) || (name == "symbol" && state.reused)) {
      if (std::string_view(element.attribute("inkscape:groupmode").value()) == "layer")
        state.layer = layerOf(element, state.paint);
      addChildren(element, state);
    } else if (name == "use") {
      addUse(element, std::move(state));
    } else if (name == "text") {
      addText(element, state, {});
    } else if (name == "image") {
      ++images_;
    } else if (among({"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"})) {
      addShape(element, state);
    }
  }

  std::int32_t layerOf(pugi::xml_node group, const Paint& paint) {
    const std::string name = group.attribute("inkscape:label").as_string(group.attribute("id").as_string("0"));
    const auto [entry, fresh] = layers_.try_emplace(name, drawing_.layers.size());
    if (fresh) drawing_.layers.push_back({.name = name, .off = !paint.shown});
    return entry->second;
  }

  void addUse(pugi::xml_node element, State state) {
    const std::string_view link = element.attribute("xlink:href").as_string(element.attribute("href").value());
    // Cairo draws each letter so. Their outlines are no part of a drawing's geometry.
    if (link.starts_with("#glyph")) return;
    const auto target = link.starts_with('#') ? named_.find(link.substr(1)) : named_.end();
    if (target == named_.end()) {
      ++brokenLinks_;
      return;
    }
    state.map = state.map * Affine2{.origin = pointAt(element, "x", "y")};
    state.reused = true;
    add(target->second, std::move(state));
  }

  Style styleOf(const State& state, Ink ink) const {
    return {.layer = state.layer,
            .lineType = 0,
            .colour = ink == Ink{0, 0, 0} ? Ink{} : ink,
            .invisible = !state.paint.shown && !drawing_.layers[state.layer].off};
  }

  static void requireInRange(const Box2& box) {
    if (!(length(box.low) + length(box.high) <= limits::drawingNumber))
      throw Error("over-limit", "a coordinate is too large");
  }

  void addText(pugi::xml_node element, const State& state, Vec2 position) {
    position = {lengthOf(element.attribute("x").value()).value_or(position.x),
                lengthOf(element.attribute("y").value()).value_or(position.y)};
    constexpr double capitalHeight = 0.72;
    Text text{.position = state.map(position),
              .height = capitalHeight * state.paint.fontSize * length(state.map.y),
              .angle = angleOf(state.map.x),
              .anchor = state.paint.anchor};
    requireInRange({text.position, {text.height, text.angle}});
    for (const pugi::xml_node child : element.children()) {
      if (child.type() != pugi::node_element) {
        text.string += child.value();
      } else if (localName(child) == "tspan" && (child.attribute("x") || child.attribute("y")) &&
                 state.depth < limits::blockNesting) {
        addText(child, {state.map, styles_.paintOf(child, state.paint), state.layer, state.depth + 1, state.reused},
                position);
      } else if (localName(child) == "tspan") {
        text.string += child.text().get();
      }
      if (state.reused) spend(20 + text.string.size());
    }
    text.string = std::string(withoutBlanks(text.string));
    std::ranges::replace(text.string, '\n', ' ');
    if (text.string.empty() || text.height == 0) return;
    drawing_.entities.push_back({std::move(text), styleOf(state, state.paint.fill.value_or(Ink{}))});
  }

  /// Runs of straight lines become polylines.
  std::vector<Entity> entitiesOf(const Subpath& subpath, const Affine2& map, const Style& style) {
    std::vector<Entity> entities;
    for (const Curve& own : subpath.curves) {
      countEntity(count_, 0);
      Curve curve = transformed(own, map);
      requireInRange(boundsOf(curve));
      const auto* line = std::get_if<Segment>(&curve);
      const auto* last = line == nullptr || entities.empty() ? nullptr : std::get_if<Curve>(&entities.back().shape);
      if (const auto* before = std::get_if<Segment>(last)) entities.back().shape = Polyline{{before->from, before->to}};
      if (auto* run = line == nullptr || entities.empty() ? nullptr : std::get_if<Polyline>(&entities.back().shape)) {
        run->points.push_back(line->to);
      } else {
        entities.push_back({std::move(curve), style});
      }
    }
    return entities;
  }

  void addShape(pugi::xml_node element, const State& state) {
    const std::vector<Subpath> subpaths = shapeOf(element);
    const Paint& paint = state.paint;
    const double scale = std::sqrt(std::abs(state.map.determinant()));
    if (subpaths.empty()) return;
    noteRounding(element, scale);
    // White is the paper showing through.
    if (paint.fill && *paint.fill != Ink{} && localName(element) != "line")
      addFill(subpaths, state, styleOf(state, *paint.fill));
    if (!paint.stroke) return;
    Style style = styleOf(state, *paint.stroke);
    const double penScale = paint.fixedWidth ? pixel : scale;
    style.width = static_cast<float>(std::min(paint.width * penScale, 1e6));
    style.lineType = lineTypeOf(paint.dashes, penScale);
    for (const Subpath& subpath : subpaths)
      std::ranges::move(entitiesOf(subpath, state.map, style), std::back_inserter(drawing_.entities));
    strokes_ += subpaths.size();
    for (int end = 0; end < 2; ++end) {
      if (!paint.arrows[end]) continue;
      // Whatever its shape, a marker at the end of a line is drawn as an arrowhead.
      const Curve curve =
          transformed(end == 0 ? subpaths.front().curves.front() : subpaths.back().curves.back(), state.map);
      const Vec2 tip = sanmen::pointAt(curve, end);
      const Vec2 back = normalized(derivativeAt(curve, end)) * (end == 0 ? 10.0 : -10.0) * style.width;
      const Polyline head{.points = {tip, tip + back + perpendicular(back) / 6, tip + back - perpendicular(back) / 6},
                          .closed = true,
                          .filled = true};
      drawing_.entities.push_back({head, style});
    }
  }

  void addFill(const std::vector<Subpath>& subpaths, const State& state, const Style& style) {
    Hatch hatch;
    for (Subpath subpath : subpaths) {
      const Segment gap{sanmen::pointAt(subpath.curves.back(), 1), sanmen::pointAt(subpath.curves.front(), 0)};
      if (subpath.curves.size() == 1 && std::holds_alternative<Segment>(subpath.curves[0])) continue;
      if (!subpath.closed && gap.from != gap.to) subpath.curves.emplace_back(gap);
      hatch.outlines.push_back(static_cast<std::int32_t>(drawing_.outlines.size()));
      drawing_.outlines.push_back({entitiesOf(subpath, state.map, style)});
    }
    if (!hatch.outlines.empty()) drawing_.entities.push_back({std::move(hatch), style});
  }

  std::int32_t lineTypeOf(std::vector<double> dashes, double scale) {
    if (dashes.empty()) return 0;
    for (double& dash : dashes) dash = std::round(dash * scale * 1e3) / 1e3;
    const auto [entry, fresh] = lineTypes_.try_emplace(dashes, drawing_.lineTypes.size());
    if (fresh) drawing_.lineTypes.push_back({fmt::format("Pattern{}", entry->second), "", dashes});
    return entry->second;
  }

  /// Keeps the finest rounding of any shape. Whole numbers were probably meant exactly, and tell nothing.
  void noteRounding(pugi::xml_node element, double scale) {
    int decimals = 0;
    for (const char* name : {"d", "points", "x1", "y1", "x2", "y2", "cx", "cy", "r"})
      decimals = std::max(decimals, decimalsIn(element.attribute(name).value()));
    if (decimals >= 2) rounding_ = std::min(rounding_, std::pow(10.0, -decimals) * scale);
  }

  Drawing finish() {
    if (images_ > 0 && strokes_ + drawing_.outlines.size() < 4) {
      throw Error("scanned-page",
                  "this page is a scan or picture, which holds pixels and no lines; export DXF, SFC or a vector PDF "
                  "from the CAD program that drew it, or trace it in one");
    }
    if (images_ > 0)
      reading_.findings.diagnostics.push_back(
          {Severity::Note, "images-skipped", fmt::format("{} embedded pictures were not read", images_)});
    if (brokenLinks_ > 0)
      reading_.fault("broken-link",
                     fmt::format("{} <use> elements name something that is not in the file", brokenLinks_));
    // A shape for cutting is often only filled: its border is then the drawing.
    if (strokes_ == 0) {
      for (const Outline& outline : drawing_.outlines)
        std::ranges::copy(outline.members, std::back_inserter(drawing_.entities));
    }
    drawing_.millimetresPerUnit = 1;
    drawing_.resolution = rounding_ < infinity ? std::max(rounding_, 1e-9) : 1e-9;
    return std::move(drawing_);
  }

  const Reading& reading_;
  std::string text_;
  pugi::xml_document document_;
  pugi::xml_node current_;
  StyleSheet styles_;
  std::map<std::string_view, pugi::xml_node> named_;
  std::map<std::string, std::int32_t> layers_{{"0", 0}};
  std::map<std::vector<double>, std::int32_t> lineTypes_;
  size_t count_ = 0, reuse_ = 0, strokes_ = 0, images_ = 0, brokenLinks_ = 0;
  double rounding_ = infinity;
  Drawing drawing_;
};

}  // namespace
}  // namespace svg

bool recognisesSvg(std::string_view head, size_t /*fileSize*/) {
  return withoutBlanks(head).starts_with('<') &&
         (head.find("<svg") != std::string_view::npos || head.find(":svg ") != std::string_view::npos);
}

Drawing readSvg(const Reading& reading) { return svg::SvgReader(reading).read(); }

}  // namespace sanmen
