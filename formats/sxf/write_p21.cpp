// Writes a fitted drawing as P21, with the structures that the reference library writes for each feature.
#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "formats/sxf/codes.hpp"
#include "formats/sxf/exchange.hpp"
#include "formats/sxf/p21_output.hpp"
#include "formats/sxf/sxf.hpp"

namespace sanmen::sxf {
namespace {

using step::Id;
using step::stringOf;

std::string nameOf(const Block& block) {
  return std::string(figurePrefixes[static_cast<size_t>(block.kind) - 1]) + block.name;
}

/// The name of a dimension's line, which keeps the extension lines that P21 has no place for.
std::string nameOfLine(const Dimension& dimension) {
  const auto isLost = [](const ExtensionLine& line) {
    return !line.drawn && (line.base != Vec2{} || line.from != Vec2{} || line.to != Vec2{});
  };
  if (std::none_of(dimension.extensions.begin(), dimension.extensions.end(), isLost)) return "' '";
  std::string name(undrawnPrefix);
  for (const ExtensionLine& line : dimension.extensions) {
    for (const Vec2 point : {line.base, line.from, line.to}) name += fmt::format(" {:.6f} {:.6f}", point.x, point.y);
  }
  return stringOf(name);
}

class P21Writer {
 public:
  explicit P21Writer(const Fitted& fitted) : drawing_(fitted.drawing), out_(fitted), layers_(drawing_.layers.size()) {}

  std::string write(const std::string& name) {
    for (const Outline& outline : drawing_.outlines) putOutline(outline);
    for (const Block& block : drawing_.blocks) {
      std::vector<Id> items = itemsOf(block.entities);
      const Id context = out_.context();
      items.push_back(out_.frame({}, 0));
      const Id figure = out_.add("DRAUGHTING_SUBFIGURE_REPRESENTATION({},{},#{})", stringOf(nameOf(block)),
                                 step::list(items), context);
      figures_.push_back(out_.add("SYMBOL_REPRESENTATION_MAP(#{},#{})", items.back(), figure));
    }
    putLayers(putSheet(drawing_.paper.value_or(Paper{})));
    if (!invisible_.empty()) out_.add("INVISIBILITY({})", step::list(invisible_));

    std::string file = headerOf(drawing_, name, "AP202_mode");
    for (const char c : out_.text()) {
      if (c == '\n') file += '\r';
      file += c;
    }
    return std::move(file.append(trailer));
  }

 private:
  void putOutline(const Outline& outline) {
    std::vector<Id> segments;
    segments.reserve(outline.members.size());
    for (const Entity& member : outline.members) {
      segments.push_back(out_.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{})", out_.curve(member)));
    }
    outlines_.push_back(out_.add("COMPOSITE_CURVE(' ',{},.T.)", step::list(segments)));
    const Id occurrence = out_.curveOccurrence(outlines_.back(), outline.style);
    if (outline.style.invisible) invisible_.push_back(occurrence);
  }

  Id putSheet(const Paper& paper) {
    std::vector<Id> items = itemsOf(drawing_.entities);
    const TitleBlock title = drawing_.titleBlock.value_or(TitleBlock{.title = paper.name});
    const Id definition = out_.add("DRAWING_DEFINITION({},{})", stringOf(title.number), stringOf(title.kind));
    const Id revision = out_.add("DRAUGHTING_DRAWING_REVISION('01',#{},{})", definition, stringOf(title.scale));
    out_.add("DRAUGHTING_TITLE((#{}),'JAPANESE',{})", revision, stringOf(title.title));
    // With a title block the sheet's name has no place of its own, so the box carries it.
    items.push_back(out_.add("PLANAR_BOX({},{},{},#{})", stringOf(paper.name), real(paper.size.x), real(paper.size.y),
                             out_.frame({}, 0)));
    const int code = codeOfSheet(paper.size);
    const std::string kind =
        code == freeSheet ? "FREE"
                          : fmt::format("A{}_{}", code, paper.size.x >= paper.size.y ? "horizontal" : "vertical");
    const Id sheet = out_.add("DRAWING_SHEET_REVISION('{}',{},#{},'01')", kind, step::list(items), out_.context());
    out_.add("DRAWING_SHEET_REVISION_USAGE(#{},#{},'01')", sheet, revision);
    out_.add("PRESENTATION_SIZE(#{},#{})", sheet, items.back());
    if (drawing_.titleBlock) putContract(title, revision);
    return sheet;
  }

  void putContract(const TitleBlock& title, Id revision) {
    const Id type = out_.add("CONTRACT_TYPE({})", stringOf(title.contractClass));
    const Id contract = out_.add("CONTRACT({},{},#{})", stringOf(title.works), stringOf(title.project), type);
    out_.add("DRAUGHTING_CONTRACT_ASSIGNMENT(#{},(#{}))", contract, revision);
    const Id approval = out_.add("APPROVAL(#{},' ')", out_.add("APPROVAL_STATUS(' ')"));
    const Id date = out_.add("CALENDAR_DATE({},{},{})", title.year, title.day, title.month);
    out_.add("APPROVAL_DATE_TIME(#{},#{})", date, approval);
    out_.add("DRAUGHTING_APPROVAL_ASSIGNMENT(#{},(#{}))", approval, revision);
    for (const bool creator : {true, false}) {
      const Id role = out_.add("ORGANIZATION_ROLE('{}')", creator ? "creator" : "owner");
      const Id party = out_.add("ORGANIZATION($,{},' ')", stringOf(creator ? title.contractor : title.client));
      out_.add("DRAUGHTING_ORGANIZATION_ASSIGNMENT(#{},#{},(#{}))", party, role, revision);
    }
  }

  void putLayers(Id sheet) {
    for (size_t i = layers_[0].empty() ? 1 : 0; i < layers_.size(); ++i) {
      const std::string name = stringOf(i == 0 ? noLayerName : drawing_.layers[i].name);
      const Id layer = out_.add("PRESENTATION_LAYER_ASSIGNMENT({},' ',{})", name, step::list(layers_[i]));
      out_.add("PRESENTATION_LAYER_USAGE(#{},#{})", layer, sheet);
      if (drawing_.layers[i].off) invisible_.push_back(layer);
    }
  }

  Id onLayer(Id occurrence, const Style& style) { return layers_[style.layer].emplace_back(occurrence); }

  std::vector<Id> itemsOf(const std::vector<Entity>& entities) {
    std::vector<Id> items;
    for (const Entity& entity : entities) {
      entity.visit([&](const auto& shape) {
        if constexpr (requires { this->put(shape, entity.style); }) {
          items.push_back(this->put(shape, entity.style));
        } else {
          items.push_back(onLayer(out_.curveOccurrence(out_.curve(entity), entity.style), entity.style));
        }
      });
    }
    return items;
  }

  Id put(const Text& text, const Style& style) { return onLayer(out_.textOccurrence(text, style.colour), style); }

  Id put(const Marker& marker, const Style& style) {
    const Id placed = out_.target(marker.position, marker.angle, {marker.scale, marker.scale});
    const Id shape =
        out_.add("PRE_DEFINED_POINT_MARKER_SYMBOL('{}')", markerNames[static_cast<size_t>(marker.shape) - 1]);
    return onLayer(out_.symbolOccurrence(shape, placed, style.colour), style);
  }

  Id externalSymbol(const std::string& name, Id placed, std::optional<Ink> ink) {
    const Id shape = out_.add("EXTERNALLY_DEFINED_SYMBOL(IDENTIFIER({}),#{})", stringOf(name), out_.source());
    return out_.symbolOccurrence(shape, placed, ink);
  }

  Id put(const Symbol& symbol, const Style& style) {
    const Id placed = out_.target(symbol.position, symbol.angle, {symbol.scale, symbol.scale});
    return onLayer(externalSymbol(symbol.name, placed, symbol.ownColour ? std::optional(style.colour) : std::nullopt),
                   style);
  }

  Id put(const Insert& insert, const Style& style) {
    const Id placed = out_.target(insert.position, insert.angle, insert.scale);
    const Id mapped =
        out_.complex({"ANNOTATION_SYMBOL()", "GEOMETRIC_REPRESENTATION_ITEM()", "REPRESENTATION_ITEM(' ')",
                      fmt::format("MAPPED_ITEM(#{},#{})", figures_[insert.block], placed)});
    return onLayer(out_.occurrence({"ANNOTATION_SUBFIGURE_OCCURRENCE()", "ANNOTATION_SYMBOL_OCCURRENCE()"},
                                   out_.nullAssignment(), mapped, nameOf(drawing_.blocks[insert.block])),
                   style);
  }

  Id terminator(const Arrow& arrow, Vec2 axis, Ink ink, std::string role, Id curve, std::string_view name) {
    const Id placed = out_.target(arrow.tip, angleOf(axis), Vec2{1, 1} * (arrow.size / standardArrowSize));
    const Id shape = out_.add("PRE_DEFINED_TERMINATOR_SYMBOL('{}')", arrowNames[static_cast<size_t>(arrow.shape) - 1]);
    return out_.symbolOccurrence(shape, placed, ink, {std::move(role), fmt::format("TERMINATOR_SYMBOL(#{})", curve)},
                                 name);
  }

  Id callout(const std::vector<Id>& contents, std::vector<std::string> parts) {
    parts.insert(parts.end(), {fmt::format("DRAUGHTING_CALLOUT({})", step::list(contents)), "DRAUGHTING_ELEMENTS()",
                               "GEOMETRIC_REPRESENTATION_ITEM()", "REPRESENTATION_ITEM(' ')"});
    return out_.complex(std::move(parts));
  }

  Id put(const Dimension& dimension, const Style& style) {
    constexpr std::array<const char*, 5> types{"LINEAR_DIMENSION()", "ANGULAR_DIMENSION()", "CURVE_DIMENSION()",
                                               "RADIUS_DIMENSION()", "DIAMETER_DIMENSION()"};
    const Arc& arc = dimension.arc;
    // An arc runs anticlockwise, though the reference library writes, and expects, the other sense.
    const Id path = liesOnArc(dimension) ? out_.trimmed(out_.circle(arc), withinTurn(arc.start),
                                                        withinTurn(arc.start + arc.sweep), false, nameOfLine(dimension))
                                         : out_.line(dimension.line, dimension.line.from, nameOfLine(dimension));
    std::vector<Id> parts{onLayer(out_.curveOccurrence(path, style, "DIMENSION_CURVE()"), style)};
    for (size_t end = 0; end < 2; ++end) {
      const ExtensionLine& line = dimension.extensions[end];
      if (!line.drawn) continue;
      const Id item = out_.line({line.from, line.to}, line.base);
      parts.push_back(out_.curveOccurrence(item, style, "PROJECTION_CURVE()", fmt::format("$$SXF_prj_{}", end + 1)));
    }
    const Id value =
        dimension.text ? onLayer(out_.textOccurrence(*dimension.text, style.colour, "dimension value"), style) : 0;
    if (value != 0) parts.push_back(value);
    for (size_t end = 0; end < 2; ++end) {
      const Arrow& arrow = dimension.arrows[end];
      if (arrow.side == Arrow::Side::None || arrow.shape == ArrowShape::None) continue;
      const Vec2 axis = outwardDirection(dimension, end) * (arrow.side == Arrow::Side::Outward ? 1 : -1);
      parts.push_back(terminator(arrow, axis, style.colour,
                                 fmt::format("DIMENSION_CURVE_TERMINATOR({})", end == 0 ? ".ORIGIN." : ".TARGET."),
                                 parts[0], fmt::format("$$SXF_arw_{}", end + 1)));
    }
    const Id structured = value != 0 ? callout({value}, {"STRUCTURED_DIMENSION_CALLOUT()"}) : 0;
    const Id whole = callout(parts, {"DIMENSION_CURVE_DIRECTED_CALLOUT()", types[static_cast<size_t>(dimension.kind)]});
    if (structured != 0) out_.add("DIMENSION_CALLOUT_RELATIONSHIP('primary',' ',#{},#{})", whole, structured);
    return whole;
  }

  Id put(const Leader& leader, const Style& style) {
    const Id path = out_.curve({Polyline{leader.points}});
    std::vector<Id> parts{onLayer(out_.curveOccurrence(path, style, "LEADER_CURVE()"), style)};
    if (leader.balloon) parts.push_back(onLayer(out_.curveOccurrence(out_.circle(*leader.balloon), style), style));
    if (leader.text)
      parts.push_back(onLayer(out_.textOccurrence(*leader.text, style.colour, "dimension value"), style));
    if (leader.arrow != ArrowShape::None) {
      parts.push_back(terminator({leader.arrow, Arrow::Side::Outward, leader.points[0], leader.arrowSize},
                                 leader.points[1] - leader.points[0], style.colour, "LEADER_TERMINATOR()", parts[0],
                                 " "));
    }
    return callout(parts, {"LEADER_DIRECTED_CALLOUT()"});
  }

  Id tiles(const Hatch& hatch, Ink ink) {
    const Hatch::Tiling& tiling = hatch.tiling;
    const Id first = out_.vector(tiling.lengths[0], tiling.angles[0]);
    const Id second = out_.vector(tiling.lengths[1], tiling.angles[1]);
    const Id repeat = out_.add("TWO_DIRECTION_REPEAT_FACTOR(' ',#{},#{})", first, second);
    const Id symbol = externalSymbol(hatch.name, out_.target(tiling.origin, tiling.rotation, tiling.scale), ink);
    const Id tile = out_.add("FILL_AREA_STYLE_TILE_SYMBOL_WITH_STYLE(' ',#{})", symbol);
    return out_.add("FILL_AREA_STYLE_TILES(' ',#{},(#{}),1.)", repeat, tile);
  }

  std::vector<Id> fillsOf(const Hatch& hatch, Ink ink) {
    if (hatch.kind == Hatch::Kind::Solid) return {out_.add("FILL_AREA_STYLE_COLOUR(' ',#{})", out_.colour(ink))};
    if (hatch.kind == Hatch::Kind::Tiles) return {tiles(hatch, ink)};
    if (hatch.kind == Hatch::Kind::Named) {
      return {out_.add("EXTERNALLY_DEFINED_HATCH_STYLE(IDENTIFIER({}),#{},' ')", stringOf(hatch.name), out_.source())};
    }
    std::vector<Id> families;
    for (const HatchLines& lines : hatch.lines) {
      const Id origin = out_.point(lines.origin);
      const Id step = out_.vector(std::abs(cross(unitAt(lines.angle), lines.offset)), lines.angle + pi / 2);
      const Id repeat = out_.add("ONE_DIRECTION_REPEAT_FACTOR(' ',#{})", step);
      families.insert(families.begin(),
                      out_.add("FILL_AREA_STYLE_HATCHING(' ',#{},#{},#{},#{},{})", out_.curveStyle(lines.style), repeat,
                               origin, origin, real(withinTurn(lines.angle))));
    }
    return families;
  }

  Id put(const Hatch& hatch, const Style& style) {
    std::vector<Id> boundaries;
    boundaries.reserve(hatch.outlines.size());
    for (const int outline : hatch.outlines) boundaries.push_back(outlines_[outline]);
    const Id area = out_.add("ANNOTATION_FILL_AREA(' ',{})", step::list(boundaries));
    const Id styles = out_.assignment(out_.add("FILL_AREA_STYLE(' ',{})", step::list(fillsOf(hatch, style.colour))));
    const Id origin = out_.point(hatch.lines.empty() ? hatch.tiling.origin : hatch.lines[0].origin);
    return onLayer(out_.occurrence({fmt::format("ANNOTATION_FILL_AREA_OCCURRENCE(#{})", origin)}, styles, area), style);
  }

  const Drawing& drawing_;
  P21Output out_;
  std::vector<std::vector<Id>> layers_;
  std::vector<Id> outlines_, figures_, invisible_;
};

}  // namespace

std::string formatP21(const Drawing& drawing, const std::string& name, Losses& losses) {
  const Fitted fitted = fitToSxf(drawing, false, losses);
  return P21Writer(fitted).write(name);
}

}  // namespace sanmen::sxf
