// Builds random parts, projects them and reconstructs them: from their own views, and with one line at fault.
#include <catch2/catch.hpp>

#include "core/compare/deviation.hpp"
#include "core/projection/projection.hpp"
#include "reconstruct/solve.hpp"
#include "tests/projection/parts.hpp"

using namespace sanmen;
using namespace sanmen::test;

namespace {

bool isSamePart(const TopoDS_Shape& a, const TopoDS_Shape& b) {
  const ModelComparison comparison = compareModels(modelOf(a), modelOf(b), 0.04);
  return comparison.ofFirst.empty() && comparison.ofSecond.empty();
}

Solution solved(const Views& views) {
  constexpr std::chrono::minutes patience(2);
  return solve(views, {.deadline = std::chrono::steady_clock::now() + patience, .mostSolids = 10});
}

bool names(const Mismatch& mismatch, size_t view, const Curve& line) {
  return mismatch.view == view && std::ranges::all_of(mismatch.points, [&](Vec2 point) {
           return distance(point, pointAt(line, nearestParameter(line, point))) < 0.1;
         });
}

/// Whether the part was found. It may be refused, but an answer that claims to fit must hold it.
bool comesBack(unsigned seed) {
  CAPTURE(seed);
  const TopoDS_Shape part = randomPart(seed);
  const TangentEdges tangentEdges = seed % 2 == 0 ? TangentEdges::None : TangentEdges::All;
  const Side side = seed % 3 == 0 ? Side::Left : Side::Right;
  const Solution solution = solved(viewsOf(part, {Side::Front, Side::Top, side}, {tangentEdges}));
  if (solution.fit != Fit::Verified && solution.fit != Fit::Ambiguous) return false;
  CHECK((solution.fit == Fit::Verified) == (solution.solids.size() == 1));
  CHECK(std::ranges::any_of(solution.solids, [&](const TopoDS_Shape& solid) { return isSamePart(solid, part); }));
  return true;
}

/// Whether the part was found in spite of one wrong line, which must then be the only one named.
bool comesBackFromFault(unsigned seed) {
  CAPTURE(seed);
  const TopoDS_Shape part = randomPart(seed);
  Views views = viewsOf(part);
  Dice dice(seed);
  const auto view = static_cast<size_t>(dice.whole(0, 2));
  std::vector<Stroke>& strokes = views.views[view].strokes;
  const auto chosen = strokes.begin() + dice.whole(0, static_cast<int>(strokes.size()) - 1);
  const bool deleted = seed % 2 == 0;
  const Curve line =
      deleted ? chosen->curve : Segment{{dice.real(1, 12), dice.real(1, 23)}, {dice.real(17, 29), dice.real(1, 23)}};
  if (deleted) {
    strokes.erase(chosen);
  } else {
    strokes.push_back({line, chosen->hidden});
  }
  const Solution solution = solved(views);
  if (solution.solids.empty() || !isSamePart(solution.solids.front(), part)) return false;
  CHECK(solution.fit == Fit::Approximate);
  CHECK(!solution.mismatches.empty());
  for (const Mismatch& mismatch : solution.mismatches) {
    CHECK(mismatch.kind == (deleted ? Mismatch::Kind::Missing : Mismatch::Kind::Unexplained));
    CHECK(names(mismatch, view, line));
  }
  return true;
}

/// The seeds from 1 to `count` for which `succeeds` is false.
std::vector<unsigned> failuresOf(bool (*succeeds)(unsigned), unsigned count) {
  std::vector<unsigned> failures;
  for (unsigned seed = 1; seed <= count; ++seed) {
    if (!succeeds(seed)) failures.push_back(seed);
  }
  return failures;
}

}  // namespace

TEST_CASE("95% of random parts come back from their three views, and none comes back wrong") {
  const std::vector<unsigned> failures = failuresOf(comesBack, 40);
  CAPTURE(failures);
  CHECK(failures.size() <= 2);
}

TEST_CASE("with one line deleted or added 80% still come back, and the line is named") {
  const std::vector<unsigned> failures = failuresOf(comesBackFromFault, 10);
  CAPTURE(failures);
  CHECK(failures.size() <= 2);
}
