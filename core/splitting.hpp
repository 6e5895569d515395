// Cuts a list of words, numbers or lines into its items.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace sanmen {

/// Empty items are kept, so there is always one more than there are separators.
inline std::vector<std::string_view> splitAt(char separator, std::string_view text) {
  std::vector<std::string_view> items;
  for (size_t start = 0; start <= text.size(); start += items.back().size() + 1) {
    items.push_back(text.substr(start, std::min(text.find(separator, start), text.size()) - start));
  }
  return items;
}

}  // namespace sanmen
