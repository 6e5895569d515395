// A libFuzzer target for the modelling language. Most of each limit is spent beforehand: a script may rightly run for
// minutes, and that would leave the fuzzer no time.
#include <Standard_Failure.hxx>
#include <cstdint>

#include "core/limits.hpp"
#include "formats/script/interpreter.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace sanmen;
  const ReadOptions options;
  Findings findings;
  const Reading reading{{reinterpret_cast<const char*>(data), size}, "-", options, findings};
  ScriptResult result;
  script::Run run{reading, result};
  run.spendSteps(limits::scriptSteps - 3000);
  run.spendThings(limits::scriptThings - 300);
  run.spendFaces(limits::scriptFaces - 200);
  try {
    script::Interpreter(run, {}).include(run.load(reading.path, "", reading.bytes));
  } catch (const Error& error) {
    const script::Source& source = run.scripts.at(reading.path).source;
    const Place& place = error.diagnostic().place;
    if (place.column > 0 && !source.text.empty()) script::excerptOf(source, place);
  } catch (const Standard_Failure&) {
    // The program reports what the kernel throws as an error.
  }
  return 0;
}
