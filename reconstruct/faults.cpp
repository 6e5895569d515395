// Words for the lines on which a solid and a drawing disagree.
#include "reconstruct/faults.hpp"

#include <fmt/core.h>

namespace sanmen {
namespace {

struct Wording {
  const char* code;
  const char* message;
};

template <class WordingOf>
Diagnostics describe(const std::vector<Mismatch>& mismatches, const Views& views, Severity severity, size_t most,
                     WordingOf wordingOf) {
  Diagnostics diagnostics;
  for (const Mismatch& mismatch : mismatches) {
    if (diagnostics.size() == most) {
      diagnostics.push_back({severity, "more-lines",
                             fmt::format("and {} more such lines{}", mismatches.size() - most,
                                         severity == Severity::Error ? "; --explain draws them" : "")});
      break;
    }
    const View& view = views.views[mismatch.view];
    const auto& points = mismatch.points;
    Place place{.view = std::string(nameOf(view.side))};
    // A few points tell a curve; its ends tell a line.
    const size_t steps = std::min<size_t>(4, points.size() - 1);
    for (size_t i = 0; !points.empty() && i <= steps; ++i) {
      place.sheet.push_back(view.toSheet(points[i * (points.size() - 1) / std::max<size_t>(steps, 1)]));
    }
    const Wording wording = wordingOf(mismatch.kind);
    diagnostics.push_back({severity, wording.code, wording.message, std::move(place)});
  }
  return diagnostics;
}

}  // namespace

Diagnostics describeFaults(const std::vector<Mismatch>& mismatches, const Views& views) {
  constexpr std::array<Wording, 4> wordings{{
      {"unexplained-line", "no edge of the solid explains this line"},
      {"missing-line", "the solid has an edge here that is not drawn"},
      {"wrong-visibility", "this line is drawn visible where it is hidden, or hidden where it is visible"},
      {"wrong-material", "the hatching here disagrees with the cut through the solid"},
  }};
  return describe(mismatches, views, Severity::Error, 200,
                  [&](Mismatch::Kind kind) { return wordings[static_cast<size_t>(kind)]; });
}

Diagnostics describeOmissions(const std::vector<Mismatch>& mismatches, const Views& views) {
  return describe(mismatches, views, Severity::Warning, 8, [](Mismatch::Kind) {
    return Wording{"hidden-line-left-out", "the solid has a hidden edge here that is not drawn"};
  });
}

}  // namespace sanmen
