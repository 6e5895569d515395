// One small case for each kind of fault that the fuzzers have found.
#include <catch2/catch.hpp>

#include "tests/input/samples.hpp"
#include "tests/support/program.hpp"

namespace sanmen::test {
namespace {

TEST_CASE("a number in a report that fits no integer is not cast to one") {
  const std::string line = R"({"input":"a","status":"error","exit":4e18,"outputs":[],"seconds":0,"diagnostics":[)"
                           R"({"severity":"error","code":"b","message":"c","place":{"line":1e30,"face":-1e30}}]})";
  const Run run = runSanmen({"report", "-"}, {.input = line});
  CHECK(run.status == 2);
  CHECK_THAT(run.out, Catch::StartsWith("a: error [b]"));
}

}  // namespace
}  // namespace sanmen::test
