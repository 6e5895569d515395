// A local search. Doubts in a drawing are mostly independent, so each is settled alone rather than in all combinations.
#include "reconstruct/solver/choice/search.hpp"

namespace sanmen::solver {
namespace {

constexpr int mostRounds = 200;
constexpr size_t mostRunnersUp = 32;

std::vector<int> chosenAmong(const std::vector<int>& patches, const Skin& skin) {
  std::vector<int> chosen;
  std::copy_if(patches.begin(), patches.end(), std::back_inserter(chosen), [&](int p) { return skin.patches[p]; });
  return chosen;
}

std::vector<int> allPatchesOf(const Complex& complex) {
  std::vector<int> all(complex.patches.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Skin withFewestEdges(Skin skin, Chooser& chooser) {
  while (std::optional<Skin> simpler = chooser.simplerThan(skin)) skin = std::move(*simpler);
  return skin;
}

}  // namespace

void Search::keep(Skin skin, Ranked& best) {
  const auto isSame = [&](const Ranked& known) { return known.skin.patches == skin.patches; };
  if (isSame(best) || std::any_of(runnersUp_.begin(), runnersUp_.end(), isSame)) return;
  const double cost = costOf(skin);
  Ranked ranked{std::move(skin), cost};
  if (cost < best.cost - 1e-9) std::swap(ranked, best);
  const auto place = std::upper_bound(runnersUp_.begin(), runnersUp_.end(), ranked.cost,
                                      [](double value, const Ranked& known) { return value < known.cost; });
  runnersUp_.insert(place, std::move(ranked));
  if (runnersUp_.size() > mostRunnersUp) runnersUp_.pop_back();
}

void Search::learnFrom(const Skin& other, Ranked& best) {
  const std::vector<Change> changes = changesBetween(best.skin, other, complex_, evidence_.precision);
  for (size_t i = 0; i < changes.size() && changes.size() > 1; ++i) {
    std::vector<bool> patches = best.skin.patches;
    for (const int patch : changes[i].patches) patches[patch] = other.patches[patch];
    if (std::optional<Skin> mixed = chooser_.exactly(patches)) keep(std::move(*mixed), best);
  }
  keep(other, best);
}

void Search::learnFromMirrors(Ranked& best) {
  for (int axis = 0; axis < 3; ++axis) {
    const std::optional<std::vector<bool>> patches = mirrorImageOf(best.skin, axis, complex_, evidence_);
    if (!patches || *patches == best.skin.patches) continue;
    const std::optional<Skin> image = chooser_.exactly(*patches);
    if (!image) continue;
    std::array halves{best.skin.patches, best.skin.patches};
    for (const Change& change : changesBetween(best.skin, *image, complex_, evidence_.precision)) {
      const bool low = change.box.centre()[axis] < evidence_.box.centre()[axis];
      for (const int patch : change.patches) halves[low ? 0 : 1][patch] = image->patches[patch];
    }
    for (const std::vector<bool>& mixed : halves) {
      if (std::optional<Skin> symmetric = chooser_.exactly(mixed)) keep(std::move(*symmetric), best);
    }
  }
}

void Search::simplify(Ranked& best) {
  Skin skin = best.skin;
  std::vector<bool> avoided(complex_.surfaces.size());
  // The surfaces that were proposed last are the least likely.
  for (size_t surface = avoided.size(); surface-- > 0;) {
    avoided[surface] = true;
    const auto liesOnIt = [&](int patch) {
      return skin.patches[patch] && complex_.patches[patch].surface == static_cast<int>(surface);
    };
    if (std::ranges::none_of(allPatchesOf(complex_), liesOnIt)) continue;
    std::optional<Skin> without = chooser_.avoiding(avoided);
    avoided[surface] = without.has_value();
    if (without) skin = std::move(*without);
  }
  keep(withFewestEdges(std::move(skin), chooser_), best);
}

Skin Search::handOut(Skin skin) {
  chooser_.exclude(chosenAmong(allPatchesOf(complex_), skin));
  return skin;
}

std::optional<Skin> Search::best() {
  runnersUp_.clear();
  std::optional<Skin> first = chooser_.any();
  if (!first) return {};
  Ranked best{*first, costOf(*first)};
  // Until every patch that can go either way has been seen both ways; and again, for as long as that finds better.
  std::vector<int> unvaried = allPatchesOf(complex_);
  double costBefore = best.cost;
  try {
    const bool allDrawn = evidence_.showingAll == evidence_.all;
    if (!allDrawn) simplify(best);
    for (int round = 0; round < (allDrawn ? mostRounds : mostRounds / 8); ++round) {
      const std::optional<Skin> other = chooser_.differing(first->patches, unvaried);
      if (other) {
        std::erase_if(unvaried, [&](int patch) { return other->patches[patch] != first->patches[patch]; });
        learnFrom(allDrawn ? *other : withFewestEdges(*other, chooser_), best);
        continue;
      }
      if (best.cost == costBefore) break;
      costBefore = best.cost;
      first = best.skin;
      unvaried = allPatchesOf(complex_);
    }
    if (!runnersUp_.empty()) learnFromMirrors(best);
  } catch (const OutOfBudget&) {
    // The best so far is still worth proving. The next call meets the deadline again, and says so.
  }
  return handOut(std::move(best.skin));
}

std::optional<Skin> Search::another(const Skin& first) {
  while (true) {
    std::optional<Skin> other;
    if (runnersUp_.empty()) {
      other = chooser_.any();
    } else {
      other = std::move(runnersUp_.front().skin);
      runnersUp_.erase(runnersUp_.begin());
    }
    if (!other) return {};
    bool noticeable = false;
    for (const Change& change : changesBetween(first, *other, complex_, evidence_.precision)) {
      noticeable = noticeable || change.noticeable;
      const std::vector<int> added = chosenAmong(change.patches, *other);
      if (!change.noticeable && !added.empty()) chooser_.exclude(added);
    }
    Skin skin = handOut(std::move(*other));
    if (noticeable) return skin;
  }
}

}  // namespace sanmen::solver
