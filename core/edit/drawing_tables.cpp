// Keeps a drawing's tables of layers, line types, fonts, blocks and outlines in step with its edited entities.
#include "core/edit/drawing_tables.hpp"

#include <numeric>

#include "core/ascii.hpp"
#include "core/drawing/nesting.hpp"
#include "core/edit/editor.hpp"

namespace sanmen {
namespace {

template <class Entry>
int indexIn(std::vector<Entry>& table, const Entry& entry) {
  const auto found =
      std::ranges::find_if(table, [&](const Entry& known) { return equalIgnoringCase(known.name, entry.name); }) -
      table.begin();
  if (found == std::ssize(table)) table.push_back(entry);
  return static_cast<int>(found);
}

/// For each table, the new index of each old one; an empty list leaves that table's indices alone.
struct Renumbering {
  std::vector<int> layers, lineTypes, fonts, blocks, outlines;

  static void map(const std::vector<int>& table, std::int32_t& index) {
    if (!table.empty() && index >= 0) index = table[index];
  }
  void apply(Style& style) const {
    map(layers, style.layer);
    map(lineTypes, style.lineType);
  }
  void apply(std::optional<Text>& text) const {
    if (text) map(fonts, text->font);
  }
  void apply(std::vector<Entity>& entities) const {
    for (Entity& entity : entities) {
      apply(entity.style);
      if (!fonts.empty()) change<Text>(entity, [&](Text& text) { map(fonts, text.font); });
      change<Leader>(entity, [&](Leader& leader) { apply(leader.text); });
      change<Dimension>(entity, [&](Dimension& dimension) {
        apply(dimension.text);
        map(blocks, dimension.picture);
      });
      change<Hatch>(entity, [&](Hatch& hatch) {
        for (std::int32_t& outline : hatch.outlines) map(outlines, outline);
        for (HatchLines& lines : hatch.lines) apply(lines.style);
      });
      change<Insert>(entity, [&](Insert& insert) {
        map(blocks, insert.block);
        apply(insert.attributes);
      });
    }
  }
  void apply(Drawing& drawing) const {
    apply(drawing.entities);
    apply(drawing.paperSpace);
    for (Block& block : drawing.blocks) apply(block.entities);
    for (Outline& outline : drawing.outlines) {
      apply(outline.style);
      apply(outline.members);
    }
  }
};

void markBlocks(const Drawing& drawing, const std::vector<Entity>& entities, std::vector<bool>& used) {
  for (const Entity& entity : entities) {
    const int block = blockOf(entity);
    if (block < 0 || used[block]) continue;
    used[block] = true;
    markBlocks(drawing, drawing.blocks[block].entities, used);
  }
}

/// Returns the new index of each old one.
template <class Entry>
std::vector<int> keepOnly(std::vector<Entry>& table, const std::vector<bool>& used) {
  std::vector<int> indices;
  std::vector<Entry> kept;
  for (size_t i = 0; i < table.size(); ++i) {
    indices.push_back(static_cast<int>(kept.size()));
    if (used[i]) kept.push_back(std::move(table[i]));
  }
  table = std::move(kept);
  return indices;
}

std::set<std::string> blockNames(const Drawing& drawing, std::string_view prefix = {}) {
  std::set<std::string> names;
  for (const Block& block : drawing.blocks) {
    if (block.name.starts_with(prefix)) names.insert(block.name);
  }
  return names;
}

}  // namespace

int layerIndex(Drawing& drawing, const Layer& layer) { return indexIn(drawing.layers, layer); }

int lineTypeIndex(Drawing& drawing, const LineType& type) { return indexIn(drawing.lineTypes, type); }

int addBlock(Drawing& drawing, Block block) {
  std::set<std::string> names = blockNames(drawing, block.name);
  block.name = takeName(block.name, names);
  drawing.blocks.push_back(std::move(block));
  return static_cast<int>(drawing.blocks.size()) - 1;
}

std::vector<Entity> adopt(Drawing& drawing, Drawing other) {
  other.paperSpace.clear();
  removeUnused(other);
  Renumbering renumbering;
  for (const LineType& type : other.lineTypes) renumbering.lineTypes.push_back(lineTypeIndex(drawing, type));
  for (const Font& font : other.fonts) renumbering.fonts.push_back(indexIn(drawing.fonts, font));
  for (Layer layer : other.layers) {
    Renumbering::map(renumbering.lineTypes, layer.lineType);
    renumbering.layers.push_back(layerIndex(drawing, layer));
  }
  renumbering.blocks.resize(other.blocks.size());
  std::iota(renumbering.blocks.begin(), renumbering.blocks.end(), drawing.blocks.size());
  renumbering.outlines.resize(other.outlines.size());
  std::iota(renumbering.outlines.begin(), renumbering.outlines.end(), drawing.outlines.size());
  renumbering.apply(other);

  std::set<std::string> names = blockNames(drawing);
  for (Block& block : other.blocks) block.name = takeName(block.name, names);
  std::ranges::move(other.blocks, std::back_inserter(drawing.blocks));
  std::ranges::move(other.outlines, std::back_inserter(drawing.outlines));
  return std::move(other.entities);
}

std::vector<bool> blocksInUse(const Drawing& drawing) {
  std::vector<bool> used(drawing.blocks.size());
  markBlocks(drawing, drawing.entities, used);
  markBlocks(drawing, drawing.paperSpace, used);
  return used;
}

void removeUnused(Drawing& drawing, const std::vector<bool>& spare) {
  std::vector<bool> used = blocksInUse(drawing);
  for (size_t i = 0; i < spare.size(); ++i) {
    if (!spare[i]) continue;
    used[i] = true;
    markBlocks(drawing, drawing.blocks[i].entities, used);
  }
  Renumbering renumbering{.blocks = keepOnly(drawing.blocks, used)};
  std::vector<bool> outlines(drawing.outlines.size());
  const auto markOutlines = [&](const std::vector<Entity>& entities) {
    for (const Entity& entity : entities) {
      if (const auto* hatch = entity.as<Hatch>())
        std::ranges::for_each(hatch->outlines, [&](int i) { outlines[i] = true; });
    }
  };
  markOutlines(drawing.entities);
  markOutlines(drawing.paperSpace);
  for (const Block& block : drawing.blocks) markOutlines(block.entities);
  renumbering.outlines = keepOnly(drawing.outlines, outlines);
  renumbering.apply(drawing);
}

}  // namespace sanmen
