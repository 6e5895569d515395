// Edits a drawing.
#include <fmt/core.h>

#include "core/dimension_value.hpp"
#include "core/drawing/codes.hpp"
#include "core/drawing/flatten.hpp"
#include "core/drawing/nesting.hpp"
#include "core/drawing/transform.hpp"
#include "core/edit/addresses.hpp"
#include "core/edit/drawing_tables.hpp"
#include "core/edit/editor.hpp"
#include "core/model.hpp"
#include "core/tolerances.hpp"

namespace sanmen {
namespace {

Vec2 inPlane(Vec3 point) { return {point.x, point.y}; }

bool isSimilarity(const Affine2& map) {
  const Vec2 square = perpendicular(map.x) * std::copysign(1.0, map.determinant());
  return distance(square, map.y) <= tolerances::rigidMap * length(map.x);
}

/// Each of these returns false if the shape has no such parameter.
bool setParameter(Segment& line, const Setting& setting) {
  if (setting.key == "start" || setting.key == "end")
    (setting.key == "start" ? line.from : line.to) = inPlane(setting.point());
  return setting.key == "start" || setting.key == "end";
}

bool setParameter(Arc& arc, const Setting& setting) {
  if (setting.key == "centre") {
    arc.centre = inPlane(setting.point());
  } else if (setting.key == "radius") {
    arc.radius = setting.positiveNumber();
  } else if (setting.key == "start-angle" || setting.key == "end-angle") {
    const double end = setting.key == "end-angle" ? toRadians(setting.number()) : arc.start + arc.sweep;
    if (setting.key == "start-angle") arc.start = toRadians(setting.number());
    arc.sweep = arc.sweep > 0 ? sweepBetween(arc.start, end) : -sweepBetween(end, arc.start);
  } else {
    return false;
  }
  return true;
}

bool setParameter(Text& text, const Setting& setting) {
  Text natural = text;
  natural.width = 0;
  const double before = widthOf(natural);
  if (setting.key == "text") {
    natural.string = text.string = setting.value;
  } else if (setting.key == "text-height") {
    natural.height = text.height = setting.positiveNumber();
  } else {
    return false;
  }
  text.width = before > 0 ? text.width * widthOf(natural) / before : 0;
  return true;
}

void setParameter(Entity& entity, const Setting& setting) {
  bool known = false;
  change<Curve>(entity, [&](Curve& curve) {
    if (auto* line = std::get_if<Segment>(&curve)) known = setParameter(*line, setting);
    if (auto* arc = std::get_if<Arc>(&curve)) known = setParameter(*arc, setting);
  });
  change<Text>(entity, [&](Text& text) { known = setParameter(text, setting); });
  change<Leader>(entity, [&](Leader& leader) { known = leader.text && setParameter(*leader.text, setting); });
  change<Dimension>(entity, [&](Dimension& dimension) {
    known = dimension.text && setParameter(*dimension.text, setting);
    if (setting.key == "text") dimension.textPattern = setting.value;
    dimension.picture = -1;
  });
  if (known) return;
  throw Error(
      "unknown-parameter",
      fmt::format("a {} has no '{}'. Anything has colour, line-type, width and layer; a line has start and end; a "
                  "circle or arc centre, radius, start-angle and end-angle; a text, dimension or leader text and "
                  "text-height; an insert name",
                  kindOf(entity), setting.key),
      {.line = entity.line});
}

class DrawingEditor : public Editor {
 public:
  DrawingEditor(Drawing& drawing, Diagnostics& diagnostics)
      : drawing_(drawing),
        diagnostics_(diagnostics),
        chosen_(select(drawing, {}, diagnostics)),
        spare_(blocksInUse(drawing)) {
    spare_.flip();
  }

  void choose(const Selection& selection) override { chosen_ = select(drawing_, selection, diagnostics_); }
  size_t chosen() const override { return chosen_.size(); }

  Vec3 centre() const override {
    Drawing alone = drawing_;
    DrawingEditor editor(alone, diagnostics_);
    editor.chosen_ = chosen_;
    editor.extract();
    const Box2 box = boundsOf(flattenDrawing(alone, {.keepUnshown = true, .hatchLines = false}));
    if (box.empty()) throw Error("usage", "the selection has no extent, so no centre");
    return {box.centre().x, box.centre().y, 0};
  }

  void transform(const Affine3& map) override {
    if (map.x.z != 0 || map.y.z != 0 || map.origin.z != 0) {
      throw Error("usage", "a drawing is flat: it moves along X and Y, and turns about Z");
    }
    const Affine2 onSheet{inPlane(map.x), inPlane(map.y), inPlane(map.origin)};
    for (const Address& address : chosen_) {
      const Affine2 frame = frameAround(address);
      Entity moved = mapped(entityAt(address), inverse(frame) * onSheet * frame);
      entityAt(address) = std::move(moved);
    }
    literalsLeft();
  }

  void set(const Setting& setting) override {
    const std::function<void(Style&)> restyle = styleSetter(setting);
    for (const Address& address : chosen_) {
      if (restyle) {
        Entity changed = restyled(entityAt(address), restyle);
        entityAt(address) = std::move(changed);
      } else if (const auto* insert = entityAt(address).as<Insert>(); insert != nullptr && setting.key == "name") {
        requireFreeName(setting.value, insert->block);
        drawing_.blocks[insert->block].name = setting.value;
      } else {
        setParameter(entityAt(address), setting);
      }
    }
  }

  void remove() override {
    siftChosen(false);
    chosen_.clear();
  }

  void extract() override {
    siftChosen(true);
    drawing_.paperSpace.clear();
    spare_.clear();
  }

  void copy() override {
    for (Address& address : chosen_) {
      Entity twin = duplicated(entityAt(address));
      std::vector<Entity>& siblings = listAround(address);
      address.back() = siblings.size();
      siblings.push_back(std::move(twin));
    }
    std::ranges::sort(chosen_);
  }

  void group(const std::string& name) override {
    requireFreeName(name, -1);
    Address home = commonGroupOf(chosen_);
    home.push_back(0);
    Block block{.name = name};
    for (const Address& address : chosen_) {
      const Entity& entity = entityAt(address);
      block.entities.push_back(
          address.size() == home.size() ? entity : mapped(entity, inverse(frameAround(home)) * frameAround(address)));
    }
    const int index = addBlock(drawing_, std::move(block));
    listAround(home).push_back({Insert{.block = index}});
    siftChosen(false);
    home.back() = listAround(home).size() - 1;
    chosen_ = {home};
  }

  void insert(std::variant<Drawing, Model> document, const std::string& name, Vec3 at) override {
    auto* part = std::get_if<Drawing>(&document);
    if (part == nullptr) throw Error("usage", "a model cannot be inserted into a drawing; project it first");
    const bool unitsKnown = part->millimetresPerUnit > 0 && drawing_.millimetresPerUnit > 0;
    const double scale = unitsKnown ? part->millimetresPerUnit / drawing_.millimetresPerUnit : 1;
    std::erase_if(part->entities, [&](const Entity& entity) {
      return blockOf(entity) >= 0 && isBackground(part->blocks[blockOf(entity)]);
    });
    // A partial drawing may lie only on the sheet itself.
    for (Block& block : part->blocks) {
      if (block.kind == Block::Kind::PartialDrawing) block.kind = Block::Kind::Part;
    }
    std::vector<Entity> entities = adopt(drawing_, std::move(*part));
    if (entities.size() != 1 || entities[0].as<Insert>() == nullptr) {
      entities = {{Insert{.block = addBlock(drawing_, {.name = name, .entities = std::move(entities)})}}};
    }
    chosen_ = {{drawing_.entities.size()}};
    drawing_.entities.push_back(mapped(entities[0], {{scale, 0}, {0, scale}, {}}, false));
    transform(translation(at));
  }

  void finish() override { removeUnused(drawing_, spare_); }

 private:
  std::vector<Entity>& listAround(const Address& address) const {
    std::vector<Entity>* list = &drawing_.entities;
    for (size_t i = 0; i + 1 < address.size(); ++i) list = &drawing_.blocks[blockOf((*list)[address[i]])].entities;
    return *list;
  }
  Entity& entityAt(const Address& address) const { return listAround(address)[address.back()]; }

  /// From the coordinates of the block that holds the address to the sheet's.
  Affine2 frameAround(Address address) const {
    Affine2 frame;
    for (address.pop_back(); !address.empty(); address.pop_back()) {
      const Insert& insert = *entityAt(address).as<Insert>();
      frame = placementOf(insert, drawing_.blocks[insert.block]) * frame;
    }
    return frame;
  }

  void siftChosen(bool keep) {
    sift(
        drawing_.entities, chosen_,
        keep, [&](Entity & insert) -> auto& { return drawing_.blocks[blockOf(insert)].entities; });
  }

  void requireFreeName(const std::string& name, int owner) const {
    const auto found = std::ranges::find(drawing_.blocks, name, &Block::name);
    if (found != drawing_.blocks.end() && found - drawing_.blocks.begin() != owner) {
      throw Error("usage", fmt::format("the name '{}' is in use already", name));
    }
  }

  /// Changes each entity of a block. Entities are taken by value throughout, as adding a block moves all the others.
  template <class Change>
  void changeBlock(int block, const Change& changed) {
    const size_t count = drawing_.blocks[block].entities.size();
    for (size_t i = 0; i < count; ++i) {
      Entity entity = changed(drawing_.blocks[block].entities[i]);
      drawing_.blocks[block].entities[i] = std::move(entity);
    }
  }

  int duplicatedBlock(int block) {
    const int twin = addBlock(drawing_, drawing_.blocks[block]);
    changeBlock(twin, [&](const Entity& member) { return duplicated(member); });
    return twin;
  }

  /// A copy shares a part's block with its original; a group or partial drawing, being placed only once, gets its own.
  Entity duplicated(Entity entity) {
    entity.line = 0;
    change<Insert>(entity, [&](Insert& insert) {
      if (drawing_.blocks[insert.block].kind != Block::Kind::Part) insert.block = duplicatedBlock(insert.block);
    });
    change<Dimension>(entity, [&](Dimension& dimension) {
      if (dimension.picture >= 0) dimension.picture = duplicatedBlock(dimension.picture);
    });
    return entity;
  }

  void remeasure(Dimension& dimension, double before) {
    const double now = measurementOf(dimension);
    if (dimension.kind == Dimension::Kind::Angular || std::abs(now - before) < tolerances::sxfResolution) return;
    dimension.picture = -1;
    if (!dimension.text) return;
    const bool automatic = dimension.textPattern.find("<>") != std::string::npos;
    if (!automatic && !showsValue(dimension.text->string, before * dimension.lengthFactor)) {
      ++literals_;
      return;
    }
    const std::string shown =
        withValue(dimension.text->string, before * dimension.lengthFactor, now * dimension.lengthFactor);
    setParameter(*dimension.text, {"text", shown});
    if (!automatic) dimension.textPattern = shown;
  }

  void literalsLeft() {
    if (literals_ == 0) return;
    diagnostics_.push_back(
        {Severity::Warning, "dimension-not-updated",
         fmt::format("{} dimensions keep their old text, as it was typed or is in a shared block", literals_)});
    literals_ = 0;
  }

  long dimensionsIn(int block, std::set<int>& seen) const {
    if (!seen.insert(block).second) return 0;
    long count = 0;
    for (const Entity& entity : drawing_.blocks[block].entities) {
      if (entity.as<Dimension>() != nullptr) ++count;
      if (const auto* insert = entity.as<Insert>()) count += dimensionsIn(insert->block, seen);
    }
    return count;
  }

  /// With the outlines, pictures, attributes and groups that `transformed` leaves behind.
  Entity mapped(Entity original, const Affine2& map, bool changesSize = true) {
    if (!isSimilarity(map) && original.as<Curve>() == nullptr) {
      throw Error("usage", fmt::format("a {} in an unevenly scaled block cannot be turned", kindOf(original)),
                  {.line = original.line});
    }
    const auto mapMember = [&](const Entity& member) { return mapped(member, map, changesSize); };
    if (const auto* insert = original.as<Insert>();
        insert != nullptr && drawing_.blocks[insert->block].kind == Block::Kind::Group) {
      // An SXF group has no placement of its own.
      const Affine2 frame = placementOf(*insert, drawing_.blocks[insert->block]);
      changeBlock(insert->block,
                  [&](const Entity& member) { return mapped(member, inverse(frame) * map * frame, changesSize); });
      return original;
    }
    Entity entity = transformed(original, map);
    change<Insert>(entity, [&](Insert& insert) {
      std::ranges::transform(insert.attributes, insert.attributes.begin(), mapMember);
      std::set<int> seen;
      const bool resized = changesSize && std::abs(scaleOf(map) - 1) > tolerances::rigidMap;
      if (resized && drawing_.blocks[insert.block].kind == Block::Kind::Part)
        literals_ += dimensionsIn(insert.block, seen);
    });
    change<Hatch>(entity, [&](Hatch& hatch) {
      for (std::int32_t& index : hatch.outlines) {
        Outline outline = drawing_.outlines[index];
        for (Entity& member : outline.members) member = transformed(member, map);
        index = static_cast<std::int32_t>(drawing_.outlines.size());
        drawing_.outlines.push_back(std::move(outline));
      }
    });
    change<Dimension>(entity, [&](Dimension& dimension) {
      if (changesSize) remeasure(dimension, measurementOf(*original.as<Dimension>()));
      if (dimension.picture >= 0) changeBlock(dimension.picture, mapMember);
    });
    return entity;
  }

  std::function<void(Style&)> styleSetter(const Setting& setting) {
    if (setting.key == "colour") {
      return [colour = setting.colour()](Style& style) { style.colour = {colour.red, colour.green, colour.blue}; };
    }
    if (setting.key == "width")
      return [width = setting.positiveNumber()](Style& style) { style.width = static_cast<float>(width); };
    if (setting.key == "layer")
      return [layer = layerIndex(drawing_, {setting.value})](Style& style) { style.layer = layer; };
    if (setting.key != "line-type") return nullptr;
    const auto own = std::ranges::find(drawing_.lineTypes, setting.value, &LineType::name);
    const int index =
        lineTypeIndex(drawing_, own != drawing_.lineTypes.end() ? *own : standardLineType(setting.lineType()));
    return [index](Style& style) { style.lineType = index; };
  }

  bool isShared(int block) const {
    const auto placings = [&](const std::vector<Entity>& entities) {
      return std::ranges::count(entities, block, blockOf);
    };
    auto count = placings(drawing_.entities) + placings(drawing_.paperSpace);
    for (const Block& other : drawing_.blocks) count += placings(other.entities);
    return count > 1;
  }

  /// All that the entity shows takes the style, so an insert of a shared block gets a block of its own.
  Entity restyled(Entity entity, const std::function<void(Style&)>& restyle) {
    restyle(entity.style);
    const auto restyleMember = [&](const Entity& member) { return restyled(member, restyle); };
    change<Hatch>(entity, [&](Hatch& hatch) {
      for (HatchLines& lines : hatch.lines) restyle(lines.style);
    });
    change<Insert>(entity, [&](Insert& insert) {
      if (isShared(insert.block)) insert.block = duplicatedBlock(insert.block);
      std::ranges::transform(insert.attributes, insert.attributes.begin(), restyleMember);
    });
    if (blockOf(entity) >= 0) changeBlock(blockOf(entity), restyleMember);
    return entity;
  }

  Drawing& drawing_;
  Diagnostics& diagnostics_;
  std::vector<Address> chosen_;
  std::vector<bool> spare_;  ///< The blocks that were never placed: a library, which editing leaves alone.
  long literals_ = 0;
};

}  // namespace

std::unique_ptr<Editor> editorOf(Drawing& drawing, Diagnostics& diagnostics) {
  requireBoundedExpansion(drawing);
  return std::make_unique<DrawingEditor>(drawing, diagnostics);
}

}  // namespace sanmen
