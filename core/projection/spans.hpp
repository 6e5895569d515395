// Sets of stretches of one parameter, kept as rising lists of spans that do not overlap.
#pragma once

#include <algorithm>
#include <vector>

namespace sanmen::projection {

struct Span {
  double from, to;
};

/// All that any of `spans` covers, with gaps up to `gap` closed.
inline std::vector<Span> unionOf(std::vector<Span> spans, double gap = 0) {
  std::sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.from < b.from; });
  std::vector<Span> joined;
  for (const Span span : spans) {
    if (joined.empty() || span.from > joined.back().to + gap) joined.push_back(span);
    joined.back().to = std::max(joined.back().to, span.to);
  }
  return joined;
}

/// What `kept` covers and `removed` does not.
inline std::vector<Span> without(const std::vector<Span>& kept, const std::vector<Span>& removed) {
  std::vector<Span> left;
  auto first = removed.begin();
  for (Span span : kept) {
    while (first != removed.end() && first->to <= span.from) ++first;
    for (auto cut = first; cut != removed.end() && cut->from < span.to; ++cut) {
      if (cut->from > span.from) left.push_back({span.from, cut->from});
      span.from = cut->to;
    }
    if (span.from < span.to) left.push_back(span);
  }
  return left;
}

}  // namespace sanmen::projection
