// Reads a P21 file: walks from its sheet through figures and occurrences, after one pass for what nothing refers to.
#include <set>

#include "core/drawing/graphics.hpp"
#include "core/drawing/transform.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"
#include "formats/drawing_reading.hpp"
#include "formats/sxf/codes.hpp"
#include "formats/sxf/p21_items.hpp"
#include "formats/sxf/sxf.hpp"

namespace sanmen::sxf {
namespace {

std::string nameOf(const Value& occurrence) { return occurrence.as("REPRESENTATION_ITEM")[0].string(); }

std::optional<Dimension::Kind> kindOfCallout(const Value& callout) {
  constexpr std::array<std::string_view, 5> types{"LINEAR_DIMENSION", "ANGULAR_DIMENSION", "CURVE_DIMENSION",
                                                  "RADIUS_DIMENSION", "DIAMETER_DIMENSION"};
  for (size_t i = 0; i < types.size(); ++i) {
    if (callout.find(types[i]) != nullptr) return static_cast<Dimension::Kind>(i);
  }
  return {};
}

template <class Kind>
std::optional<Kind> curveAs(const std::optional<Entity>& entity) {
  const Curve* curve = entity ? entity->as<Curve>() : nullptr;
  return curve != nullptr && std::holds_alternative<Kind>(*curve) ? std::optional(std::get<Kind>(*curve))
                                                                  : std::nullopt;
}

void readUndrawnExtensions(std::string_view name, Dimension& dimension) {
  if (!name.starts_with(undrawnPrefix)) return;
  name.remove_prefix(undrawnPrefix.size());
  const auto take = [&name] {
    name = withoutBlanks(name);
    const std::string_view word = name.substr(0, name.find(' '));
    name.remove_prefix(word.size());
    const double value = numberIn<double>(word).value_or(0);
    return std::abs(value) < limits::drawingNumber ? value : 0;
  };
  for (ExtensionLine& line : dimension.extensions) line = {false, {take(), take()}, {take(), take()}, {take(), take()}};
}

class P21Reader {
 public:
  P21Reader(const Reading& reading, std::string_view text)
      : reading_(reading),
        instances_(text, readHeader(text, drawing_, reading)),
        items_(instances_, drawing_, reading) {}

  Drawing read() {
    for (const Instances::Entry& entry : instances_.all()) gather(entry);
    if (sheet_ == nullptr) {
      throw Error("missing-sheet", "the file has no DRAWING_SHEET_REVISION, so it holds no SXF drawing");
    }
    for (const auto& [id, layer] : layerAssignments_) drawing_.layers[layer].off = invisible_.contains(id);
    readOutlineStyles();
    for (size_t i = 0; i < figures_.size(); ++i) {
      drawing_.blocks[i].entities = entitiesOf(instances_.parse(*figures_[i])[0][1]);
    }
    drawing_.paper.emplace();
    const Value sheet = instances_.parse(*sheet_)[0];
    drawing_.entities = entitiesOf(sheet[1]);
    if (withoutBlanks(drawing_.paper->name).empty()) drawing_.paper->name = title_.title;
    if (drawing_.paper->size == Vec2{}) sheet.refuse("the sheet has no PLANAR_BOX to give its size");
    if (hasTitleBlock_) drawing_.titleBlock = title_;
    drawing_.millimetresPerUnit = 1;
    requireSoundNesting(drawing_, reading_);
    return std::move(drawing_);
  }

 private:
  void gather(const Instances::Entry& entry) {
    const auto is = [&](std::string_view type) { return equalIgnoringCase(entry.type, type); };
    if (is("DRAWING_SHEET_REVISION")) {
      if (sheet_ != nullptr) reading_.findings.losses.drop("further sheet");
      if (sheet_ == nullptr) sheet_ = &entry;
    } else if (is("DRAUGHTING_SUBFIGURE_REPRESENTATION")) {
      addFigure(entry);
    } else if (is("PRESENTATION_LAYER_ASSIGNMENT")) {
      addLayer(instances_.parse(entry)[0]);
    } else if (is("COMPOSITE_CURVE")) {
      addOutline(instances_.parse(entry)[0]);
    } else if (is("INVISIBILITY")) {
      const Value hidden = instances_.parse(entry);
      for (const Value& reference : hidden[0][0].items) invisible_.insert(Instances::idOf(reference));
    } else if (is("EXTERNALLY_DEFINED_TEXT_FONT")) {
      items_.font(instances_.parse(entry));
    } else if (is("DRAUGHTING_PRE_DEFINED_CURVE_FONT") || is("CURVE_STYLE_FONT")) {
      items_.lineType(instances_.parse(entry));
    } else if (is("DRAUGHTING_DRAWING_REVISION") || is("DRAUGHTING_TITLE") || is("CONTRACT") || is("CALENDAR_DATE") ||
               is("DRAUGHTING_ORGANIZATION_ASSIGNMENT")) {
      addToTitleBlock(instances_.parse(entry)[0]);
    }
  }

  void addToTitleBlock(const Value& part) {
    const auto integer = [&](size_t i) { return static_cast<int>(std::clamp(part[i].number(), 0.0, 9999.0)); };
    if (part.is("DRAUGHTING_TITLE")) {
      title_.title = part[2].string();
    } else if (part.is("DRAUGHTING_DRAWING_REVISION")) {
      const Value definition = instances_.follow(part[1], "DRAWING_DEFINITION");
      title_.number = definition[0].string();
      title_.kind = definition[1].string();
      title_.scale = part[2].string();
    } else if (part.is("CONTRACT")) {
      hasTitleBlock_ = true;
      title_.works = part[0].string();
      title_.project = part[1].string();
      title_.contractClass = instances_.follow(part[2], "CONTRACT_TYPE")[0].string();
    } else if (part.is("CALENDAR_DATE")) {
      title_.year = integer(0);
      title_.day = integer(1);
      title_.month = integer(2);
    } else {
      const bool creator = equalIgnoringCase(instances_.follow(part[1], "ORGANIZATION_ROLE")[0].string(), "creator");
      (creator ? title_.contractor : title_.client) = instances_.follow(part[0], "ORGANIZATION")[1].string();
    }
  }

  void addFigure(const Instances::Entry& entry) {
    Block block{.name = instances_.parse(entry)[0][0].string(), .line = static_cast<std::uint32_t>(entry.line)};
    for (size_t i = 0; i < figurePrefixes.size(); ++i) {
      if (!equalIgnoringCase(block.name.substr(0, figurePrefixes[i].size()), figurePrefixes[i])) continue;
      block.name.erase(0, figurePrefixes[i].size());
      block.kind = static_cast<Block::Kind>(i + 1);
      break;
    }
    blocks_[entry.id] = static_cast<int>(figures_.size());
    figures_.push_back(&entry);
    drawing_.blocks.push_back(std::move(block));
  }

  void addLayer(const Value& assignment) {
    if (equalIgnoringCase(assignment[0].string(), noLayerName)) return;
    const int index = static_cast<int>(drawing_.layers.size());
    drawing_.layers.push_back({assignment[0].string()});
    layerAssignments_.emplace_back(assignment.entity, index);
    for (const Value& reference : assignment[2].items) layers_[Instances::idOf(reference)] = index;
  }

  void addOutline(const Value& composite) {
    Outline outline{.line = static_cast<std::uint32_t>(composite.line)};
    for (const Value& segment : composite[1].items) {
      std::optional<Entity> member = items_.curve(instances_.follow(segment, "COMPOSITE_CURVE_SEGMENT")[2]);
      if (member) outline.members.push_back(std::move(*member));
    }
    outlines_[composite.entity] = static_cast<int>(drawing_.outlines.size());
    drawing_.outlines.push_back(std::move(outline));
  }

  /// A boundary's style is on an occurrence of its own, which no figure need list.
  void readOutlineStyles() {
    for (size_t i = 0; i < instances_.all().size() && !outlines_.empty(); ++i) {
      if (!instances_.all()[i].type.empty()) continue;
      const Value occurrence = instances_.parse(instances_.all()[i]);
      if (occurrence.find("ANNOTATION_CURVE_OCCURRENCE") == nullptr) continue;
      const auto outline = outlines_.find(Instances::idOf(P21Items::itemOf(occurrence)));
      if (outline == outlines_.end()) continue;
      Style& style = drawing_.outlines[outline->second].style;
      style = items_.styleOf(occurrence);
      style.invisible = invisible_.contains(occurrence.entity);
    }
  }

  std::vector<Entity> entitiesOf(const Value& list) {
    std::vector<Entity> entities;
    for (const Value& reference : list.items) {
      const Value item = instances_.follow(reference);
      std::optional<Entity> entity = entityOf(item);
      if (!entity) continue;
      countEntity(count_, item.line);
      entity->line = static_cast<std::uint32_t>(item.line);
      entity->style.invisible = invisible_.contains(item.entity);
      entities.push_back(std::move(*entity));
    }
    return entities;
  }

  Style styleOf(const Value& occurrence) {
    Style style = items_.styleOf(occurrence);
    if (const auto layer = layers_.find(occurrence.entity); layer != layers_.end()) style.layer = layer->second;
    return style;
  }

  std::optional<Entity> entityOf(const Value& item) {
    if (item.find("ANNOTATION_CURVE_OCCURRENCE") != nullptr) {
      if (outlines_.contains(Instances::idOf(P21Items::itemOf(item)))) return {};
      std::optional<Entity> entity = items_.curve(P21Items::itemOf(item));
      if (entity) entity->style = styleOf(item);
      return entity;
    }
    if (item.find("ANNOTATION_TEXT_OCCURRENCE") != nullptr) return Entity{items_.textOf(item), styleOf(item)};
    if (item.find("ANNOTATION_SUBFIGURE_OCCURRENCE") != nullptr) return Entity{insertOf(item), styleOf(item)};
    if (item.find("ANNOTATION_SYMBOL_OCCURRENCE") != nullptr) return symbolOf(item);
    if (item.find("ANNOTATION_FILL_AREA_OCCURRENCE") != nullptr) return hatchOf(item);
    if (item.find("LEADER_DIRECTED_CALLOUT") != nullptr) return leaderOf(item);
    if (const std::optional<Dimension::Kind> kind = kindOfCallout(item)) return dimensionOf(item, *kind);
    if (const Value* box = item.find("PLANAR_BOX"); box != nullptr && drawing_.paper) {
      drawing_.paper = {(*box)[0].string(), {std::max((*box)[1].number(), 1.0), std::max((*box)[2].number(), 1.0)}};
    } else if (item.find("AXIS2_PLACEMENT_2D") == nullptr && item.find("STRUCTURED_DIMENSION_CALLOUT") == nullptr) {
      dropUnknownRecord(reading_, "P21", item[0].text);
    }
    return {};
  }

  Insert insertOf(const Value& occurrence) {
    const Value mapped = instances_.follow(P21Items::itemOf(occurrence), "MAPPED_ITEM");
    const Value map = instances_.follow(mapped[0], "SYMBOL_REPRESENTATION_MAP");
    const auto block = blocks_.find(Instances::idOf(map[1]));
    if (block == blocks_.end()) map.refuse("what is placed here is no DRAUGHTING_SUBFIGURE_REPRESENTATION");
    drawing_.blocks[block->second].base = items_.frame(map[0]).origin;
    const P21Items::Frame target = items_.target(mapped[1]);
    return {block->second, target.origin, target.scale, target.angle};
  }

  struct PlacedSymbol {
    std::string name;
    bool external = false;
    P21Items::Frame frame;
  };

  PlacedSymbol placedSymbolOf(const Value& occurrence) {
    const Value symbol = instances_.follow(P21Items::itemOf(occurrence), "DEFINED_SYMBOL");
    const Value definition = instances_.follow(symbol[1]);
    return {definition[0][0].string(), definition[0].is("EXTERNALLY_DEFINED_SYMBOL"), items_.target(symbol[2])};
  }

  Entity symbolOf(const Value& occurrence) {
    const auto [name, external, frame] = placedSymbolOf(occurrence);
    if (const int code = external ? 0 : codeOfName(markerNames, name)) {
      return {Marker{frame.origin, static_cast<MarkerShape>(code), frame.angle, frame.scale.x}, styleOf(occurrence)};
    }
    const bool ownColour = !items_.styleInstanceOf(occurrence).items.empty();
    return {Symbol{name, frame.origin, frame.angle, frame.scale.x, ownColour}, styleOf(occurrence)};
  }

  void addFill(const Value& fill, Hatch& hatch, Style& style) {
    if (fill.is("FILL_AREA_STYLE_COLOUR")) {
      style.colour = items_.colour(fill[1]);
    } else if (fill.is("FILL_AREA_STYLE_HATCHING")) {
      const double spacing = items_.vector(instances_.follow(fill[2], "ONE_DIRECTION_REPEAT_FACTOR")[1]).first;
      HatchLines lines{items_.curveStyle(fill[1]), items_.point(fill[3]),
                       perpendicular(unitAt(fill[5].number())) * spacing, fill[5].number()};
      lines.style.layer = style.layer;
      style = lines.style;
      hatch.kind = Hatch::Kind::Lines;
      hatch.lines.push_back(std::move(lines));
    } else if (fill.is("FILL_AREA_STYLE_TILES")) {
      const Value repeat = instances_.follow(fill[1], "TWO_DIRECTION_REPEAT_FACTOR");
      const Value tile = instances_.follow(instances_.follow(fill[2][0], "FILL_AREA_STYLE_TILE_SYMBOL_WITH_STYLE")[1]);
      const auto [name, external, frame] = placedSymbolOf(tile);
      const auto first = items_.vector(repeat[1]);
      const auto second = items_.vector(repeat[2]);
      hatch.kind = Hatch::Kind::Tiles;
      hatch.name = name;
      hatch.tiling = {
          frame.origin, frame.scale, {first.first, second.first}, {first.second, second.second}, frame.angle};
      style.colour = items_.styleOf(tile).colour;
    } else {
      hatch.kind = Hatch::Kind::Named;
      hatch.name = fill[0].string();
    }
  }

  Entity hatchOf(const Value& occurrence) {
    Hatch hatch;
    Style style = styleOf(occurrence);
    const Value area = instances_.follow(P21Items::itemOf(occurrence), "ANNOTATION_FILL_AREA");
    for (const Value& boundary : area[1].items) {
      const auto outline = outlines_.find(Instances::idOf(boundary));
      if (outline == outlines_.end()) area.refuse("a boundary of the fill is no COMPOSITE_CURVE");
      hatch.outlines.push_back(outline->second);
    }
    const Value fills = items_.styleInstanceOf(occurrence);
    if (fills.items.empty()) occurrence.refuse("the fill has no FILL_AREA_STYLE");
    for (const Value& fill : fills.as("FILL_AREA_STYLE")[1].items) addFill(instances_.follow(fill)[0], hatch, style);
    // The reference library lists families the other way round than in SFC.
    std::reverse(hatch.lines.begin(), hatch.lines.end());
    return {std::move(hatch), style};
  }

  Entity leaderOf(const Value& callout) {
    Leader leader{.arrow = ArrowShape::None};
    Style style;
    for (const Value& reference : callout.as("DRAUGHTING_CALLOUT")[0].items) {
      const Value part = instances_.follow(reference);
      if (part.find("ANNOTATION_TEXT_OCCURRENCE") != nullptr) {
        leader.text = items_.textOf(part);
      } else if (part.find("ANNOTATION_SYMBOL_OCCURRENCE") != nullptr) {
        const PlacedSymbol arrow = placedSymbolOf(part);
        leader.arrow = static_cast<ArrowShape>(codeOfName(arrowNames, arrow.name));
        leader.arrowSize = arrow.frame.scale.x * standardArrowSize;
      } else if (const std::optional<Entity> curve = items_.curve(P21Items::itemOf(part))) {
        if (const auto* polyline = curve->as<Polyline>()) leader.points = polyline->points;
        if (const auto line = curveAs<Segment>(curve)) leader.points = {line->from, line->to};
        if (const auto circle = curveAs<Arc>(curve)) leader.balloon = circle;
        if (part.find("LEADER_CURVE") != nullptr) style = styleOf(part);
      }
    }
    return {std::move(leader), style};
  }

  void readDimensionCurve(const Value& part, Dimension& dimension) {
    const std::optional<Entity> curve = items_.curve(P21Items::itemOf(part));
    const std::optional<Arc> arc = curveAs<Arc>(curve);
    const std::optional<Segment> line = curveAs<Segment>(curve);
    if (arc && liesOnArc(dimension)) {
      // The reference library writes the wrong sense here, and means anticlockwise.
      dimension.arc = {arc->centre, arc->radius, arc->start, sweepBetween(0, arc->sweep)};
    } else if (line && !liesOnArc(dimension)) {
      dimension.line = *line;
    } else {
      part.refuse("the dimension's curve does not suit its kind");
    }
    readUndrawnExtensions(instances_.follow(P21Items::itemOf(part))[0][0].string(), dimension);
  }

  ExtensionLine extensionOf(const Value& part) {
    const std::optional<Segment> line = curveAs<Segment>(items_.curve(P21Items::itemOf(part)));
    if (!line) part.refuse("a projection curve must be a trimmed line");
    const Value basis = instances_.follow(instances_.follow(P21Items::itemOf(part), "TRIMMED_CURVE")[1], "LINE");
    return {true, items_.point(basis[1]), line->from, line->to};
  }

  Entity dimensionOf(const Value& callout, Dimension::Kind kind) {
    Dimension dimension{kind};
    std::vector<Value> parts;
    for (const Value& part : callout.as("DRAUGHTING_CALLOUT")[0].items) parts.push_back(instances_.follow(part));
    const auto main = std::find_if(parts.begin(), parts.end(),
                                   [](const Value& part) { return part.find("DIMENSION_CURVE") != nullptr; });
    if (main == parts.end()) callout.refuse("the dimension has no DIMENSION_CURVE");
    readDimensionCurve(*main, dimension);
    for (const Value& part : parts) {
      const std::string name = nameOf(part);
      if (part.find("ANNOTATION_TEXT_OCCURRENCE") != nullptr) {
        dimension.text = items_.textOf(part);
        dimension.textPattern = dimension.text->string;
      } else if (part.find("PROJECTION_CURVE") != nullptr) {
        const bool second = name.ends_with("_2") || (!name.ends_with("_1") && dimension.extensions[0].drawn);
        dimension.extensions[second ? 1 : 0] = extensionOf(part);
      } else if (const Value* terminator = part.find("DIMENSION_CURVE_TERMINATOR")) {
        const size_t end = kind != Dimension::Kind::Radius && (*terminator)[0].is(".TARGET.") ? 1 : 0;
        const PlacedSymbol arrow = placedSymbolOf(part);
        dimension.arrows[end] = {static_cast<ArrowShape>(codeOfName(arrowNames, arrow.name)), Arrow::Side::Outward,
                                 arrow.frame.origin, arrow.frame.scale.x * standardArrowSize};
        if (dot(unitAt(arrow.frame.angle), outwardDirection(dimension, end)) < 0) {
          dimension.arrows[end].side = Arrow::Side::Inward;
        }
      }
    }
    return {std::move(dimension), styleOf(*main)};
  }

  const Reading& reading_;
  Drawing drawing_;
  Instances instances_;
  P21Items items_;
  const Instances::Entry* sheet_ = nullptr;
  std::vector<const Instances::Entry*> figures_;
  std::unordered_map<long, int> blocks_, outlines_, layers_;  ///< By instance; layers by that of an occurrence.
  std::vector<std::pair<long, int>> layerAssignments_;
  std::set<long> invisible_;
  TitleBlock title_;
  bool hasTitleBlock_ = false;
  size_t count_ = 0;
};

}  // namespace

Drawing parseP21(const Reading& reading) {
  std::string storage;
  return P21Reader(reading, decodeLargeText(reading.bytes, {reading.options.encoding}, storage)).read();
}

}  // namespace sanmen::sxf
