// Removes things from a document's tree by their addresses. `membersOf` gives the list inside a group.
#pragma once

#include <span>

#include "core/edit/selection.hpp"

namespace sanmen {

/// Keeps only the things at `addresses`, which are in the document's order, and the groups that lead to them; or with
/// `keep` false, removes just those things. `addresses` are left leading to what was kept.
template <class Item, class MembersOf>
void sift(std::vector<Item>& items, std::span<Address> addresses, bool keep, const MembersOf& membersOf,
          size_t depth = 0) {
  std::vector<Item> left;
  for (size_t i = 0; i < items.size(); ++i) {
    const auto end = std::ranges::find_if(addresses, [&](const Address& address) { return address[depth] != i; });
    const std::span<Address> within(addresses.begin(), end);
    addresses = addresses.subspan(within.size());
    const bool partly = !within.empty() && within[0].size() > depth + 1;
    if (partly) sift(membersOf(items[i]), within, keep, membersOf, depth + 1);
    if (partly ? membersOf(items[i]).empty() : within.empty() == keep) continue;
    for (Address& address : within) address[depth] = left.size();
    left.push_back(std::move(items[i]));
  }
  items = std::move(left);
}

/// The address of the innermost group that holds all of them; empty for the top.
inline Address commonGroupOf(const std::vector<Address>& addresses) {
  Address common(addresses.at(0).begin(), addresses[0].end() - 1);
  for (const Address& address : addresses) {
    common.erase(std::mismatch(common.begin(), common.end(), address.begin(), address.end() - 1).first, common.end());
  }
  return common;
}

}  // namespace sanmen
