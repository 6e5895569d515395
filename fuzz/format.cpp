// A libFuzzer target for the reader of the format whose extension is in SANMEN_FUZZ_FORMAT. Any bytes must give a
// document or an Error, and a drawing that was read must be fit to check and to write.
#include <Standard_Failure.hxx>
#include <cstdint>
#include <cstdlib>
#include <fstream>

#include "core/drawing/check.hpp"
#include "formats/formats.hpp"

namespace sanmen {
namespace {

const Format& chosenFormat() {
  const char* extension = std::getenv("SANMEN_FUZZ_FORMAT");
  const Format* format = formatForExtension(extension != nullptr ? extension : "");
  if (format == nullptr || (format->readDrawing == nullptr && format->readModel == nullptr)) {
    throw std::invalid_argument("SANMEN_FUZZ_FORMAT must be the extension of a format that is read");
  }
  return *format;
}

/// Each of these costs more than reading, so an input gets one at most.
void use(const Drawing& drawing, size_t choice, Findings& findings) {
  constexpr std::array extensions{"dxf", "sfc", "p21", "svg"};
  choice %= 4 * extensions.size();
  if (choice == extensions.size()) checkDrawing(drawing);
  if (choice >= extensions.size()) return;
  const WriteOptions options;
  Writing writing{"-", options, findings};
  formatForExtension(extensions[choice])->writeDrawing(drawing, writing);
}

void read(std::string_view bytes) {
  static const Format& format = chosenFormat();
  const ReadOptions options{.asWritten = bytes.size() % 2 == 1};
  Findings findings;
  // Two formats have a file beside them, with a parser of its own. The same bytes serve as that.
  if (format.name == "OBJ") std::ofstream("fuzz.mtl") << bytes;
  if (format.name == "SFC" && bytes.find("$$ATRF") != std::string_view::npos) std::ofstream("fuzz.saf") << bytes;
  const Reading reading{bytes, "fuzz", options, findings};
  try {
    if (format.readDrawing != nullptr) {
      use(format.readDrawing(reading), bytes.size() / 2, findings);
    } else {
      format.readModel(reading);
    }
  } catch (const Error&) {
    // A refusal is a right answer to bad input.
  } catch (const Standard_Failure&) {
    // So is the kernel's, which readDocument turns into one of ours.
  }
  try {
    formatOfContent(bytes, "-");
  } catch (const Error&) {
    // It is of no known format.
  }
}

}  // namespace
}  // namespace sanmen

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  sanmen::read({reinterpret_cast<const char*>(data), size});
  return 0;
}
