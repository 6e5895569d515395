// Suggests what a mistyped word was meant to be.
#include "core/spelling.hpp"

#include <algorithm>
#include <numeric>

#include "core/ascii.hpp"

namespace sanmen {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn one into the other.
size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<size_t> above = row;
  std::vector<size_t> twoAbove = row;
  for (size_t i = 1; i <= a.size(); ++i) {
    twoAbove.swap(above);
    above.swap(row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], twoAbove[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string spellingHint(std::string_view word, const std::vector<std::string>& known) {
  const std::string typed = lowerCase(word);
  size_t best = std::min<size_t>((typed.size() + 1) / 3, 3) + 1;
  std::string hint;
  for (const std::string& candidate : known) {
    if (candidate.size() >= typed.size() + best || typed.size() >= candidate.size() + best) continue;
    const size_t edits = editDistance(typed, lowerCase(candidate));
    if (edits < best) {
      best = edits;
      hint = "; did you mean '" + candidate + "'?";
    }
  }
  return hint;
}

}  // namespace sanmen
