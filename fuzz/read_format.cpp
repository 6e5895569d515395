// A libFuzzer target for the reader of one format. Any bytes must give a document or an Error: nothing else.
#include <cstdint>

#include "formats/formats.hpp"

#ifndef SANMEN_FUZZ_EXTENSION
#define SANMEN_FUZZ_EXTENSION "dxf"
#endif

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace sanmen;
  const Format& format = *formatForExtension(SANMEN_FUZZ_EXTENSION);
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const ReadOptions options{.asWritten = size % 2 == 1};
  Findings findings;
  const Reading reading{bytes, "fuzz." SANMEN_FUZZ_EXTENSION, options, findings};
  try {
    if (format.recognises) format.recognises(bytes, size);
    if (format.readDrawing) {
      format.readDrawing(reading);
    } else {
      format.readModel(reading);
    }
  } catch (const Error&) {
    // A refusal is a right answer to bad input.
  }
  return 0;
}
