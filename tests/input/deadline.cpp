// The solver's time limit.
#include "reconstruct/solver/deadline.hpp"

#include <catch2/catch.hpp>

namespace sanmen::solver {
namespace {

TEST_CASE("no portion of unlimited time has passed") {
  // Which way the rounding goes depends on the clock.
  int passed = 0;
  for (int i = 0; i < 10'000; ++i) passed += Deadline{}.portion(i % 2 == 0 ? 1 : 0.5).passed() ? 1 : 0;
  CHECK(passed == 0);
}

}  // namespace
}  // namespace sanmen::solver
