// Keeps a drawing's tables of layers, line types, fonts, blocks and outlines in step with its edited entities.
#pragma once

#include "core/drawing.hpp"

namespace sanmen {

/// Changes the boxed or plain shape of an entity, if it is a `T`.
template <class T, class Change>
void change(Entity& entity, const Change& apply) {
  if (const T* shape = entity.as<T>()) {
    T changed = *shape;
    apply(changed);
    entity.shape = std::move(changed);
  }
}

/// The index of the entry of that name, in any letter case; it is added if there is none.
int layerIndex(Drawing& drawing, const Layer& layer);
int lineTypeIndex(Drawing& drawing, const LineType& type);

/// Adds the block under a name that no other has, and returns its index.
int addBlock(Drawing& drawing, Block block);

/// Adds the tables of `other` to those of `drawing`, and returns its entities, renumbered to suit.
std::vector<Entity> adopt(Drawing& drawing, Drawing other);

/// For each block, whether the drawing's entities lead to it.
std::vector<bool> blocksInUse(const Drawing& drawing);
/// Removes the outlines and blocks that nothing leads to, but for the blocks marked in `spare`.
void removeUnused(Drawing& drawing, const std::vector<bool>& spare = {});

}  // namespace sanmen
