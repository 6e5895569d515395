// Finds the entities of a drawing that a selection means.
#include <fmt/core.h>

#include <set>

#include "core/drawing/nesting.hpp"
#include "core/edit/addresses.hpp"
#include "core/edit/drawing_tables.hpp"

namespace sanmen {
namespace {

/// How often each block is placed by the entities in use, every cell of an array counted.
std::vector<double> placingsOf(const Drawing& drawing) {
  std::vector<double> placings(drawing.blocks.size());
  const auto count = [&](const std::vector<Entity>& entities) {
    for (const Entity& entity : entities) {
      if (const auto* insert = entity.as<Insert>()) placings[insert->block] += 1.0 * insert->rows * insert->columns;
    }
  };
  count(drawing.entities);
  count(drawing.paperSpace);
  const std::vector<bool> used = blocksInUse(drawing);
  for (size_t i = 0; i < used.size(); ++i) {
    if (used[i]) count(drawing.blocks[i].entities);
  }
  return placings;
}

class Search {
 public:
  Search(const Drawing& drawing, const Selection& selection)
      : matcher(selection), drawing_(drawing), selection_(selection), placings_(placingsOf(drawing)) {}

  /// Whether every one of them is selected.
  bool visit(const std::vector<Entity>& entities, const Traits* parent) {
    bool all = true;
    for (size_t i = 0; i < entities.size(); ++i) {
      const Traits traits = traitsOf(entities[i], parent);
      const auto* insert = entities[i].as<Insert>();
      const bool open = insert != nullptr && placings_[insert->block] == 1;
      here_.push_back(i);
      const size_t before = found.size();
      const bool members = !open || visit(drawing_.blocks[insert->block].entities, &traits);
      const bool matches = matcher.matches(traits);
      if (insert != nullptr && !open && !selection_.empty()) noteDissent(insert->block, traits, matches);
      if (matches && members) {
        found.resize(before);
        found.push_back(here_);
      } else {
        all = false;
      }
      here_.pop_back();
    }
    return all;
  }

  Matcher matcher;
  std::vector<Address> found;
  std::set<std::string> mixedBlocks;  ///< Those taken or left whole, though some of their entities differ.

 private:
  Traits traitsOf(const Entity& entity, const Traits* parent) const {
    Traits traits{.layer = drawing_.layers[entity.style.layer].name,
                  .id = entity.line > 0 ? std::to_string(entity.line) : "",
                  .kinds = {std::string(kindOf(entity))},
                  .parent = parent};
    if (parent != nullptr && entity.style.layer == 0) traits.layer = parent->layer;
    if (entity.as<Dimension>() != nullptr) traits.kinds.emplace_back("dimension");
    if (const auto* text = entity.as<Text>()) traits.name = text->string;
    if (const auto* symbol = entity.as<Symbol>()) traits.name = symbol->name;
    if (const auto* insert = entity.as<Insert>()) {
      traits.name = drawing_.blocks[insert->block].name;
      traits.isGroup = true;
    }
    traits.path = parent != nullptr ? parent->path + "/" + traits.name : traits.name;
    return traits;
  }

  void noteDissent(int block, const Traits& insert, bool matches) {
    if (!examined_.emplace(block, matches).second) return;
    for (const Entity& entity : drawing_.blocks[block].entities) {
      const Traits traits = traitsOf(entity, &insert);
      const bool own = std::ranges::any_of(selection_, [&](const Selector& one) { return one.matches(traits); });
      if (own != matches) mixedBlocks.insert(insert.name);
      if (const auto* inner = entity.as<Insert>()) noteDissent(inner->block, traits, matches);
    }
  }

  const Drawing& drawing_;
  const Selection& selection_;
  std::vector<double> placings_;
  std::set<std::pair<int, bool>> examined_;
  Address here_;
};

}  // namespace

std::vector<Address> select(const Drawing& drawing, const Selection& selection, Diagnostics& diagnostics) {
  Search search(drawing, selection);
  search.visit(drawing.entities, nullptr);
  if (const size_t count = search.mixedBlocks.size(); count > 0) {
    diagnostics.push_back(
        {Severity::Warning, "shared-block",
         fmt::format(
             "the block '{}'{} is placed more than once, so each placing was taken or left whole, though some of "
             "its entities would have been selected differently",
             *search.mixedBlocks.begin(), count > 1 ? fmt::format(", like {} more,", count - 1) : "")});
  }
  search.matcher.requireMatches();
  return search.found;
}

void keepSelected(Drawing& drawing, const Selection& selection, Diagnostics& diagnostics) {
  if (selection.empty()) return;
  std::vector<Address> addresses = select(drawing, selection, diagnostics);
  sift(
      drawing.entities, addresses,
      true, [&](Entity & insert) -> auto& { return drawing.blocks[blockOf(insert)].entities; });
  drawing.paperSpace.clear();
  removeUnused(drawing);
}

}  // namespace sanmen
