// Recognises STEP, prepares its text and hands it to the module.
#include "formats/model_text.hpp"
#include "formats/modules/load.hpp"
#include "formats/modules/modules.hpp"
#include "formats/step/step.hpp"
#include "formats/wild_numbers.hpp"

namespace sanmen {
bool recognisesStep(std::string_view head, size_t /*fileSize*/) {
  const auto has = [&](std::string_view word) { return head.find(word) != std::string_view::npos; };
  return has("ISO-10303-21") && has("HEADER") && !has("SCADEC");
}

Model readStep(const Reading& reading) {
  const std::string text = decodeModelText(reading.bytes, reading.options);
  if (text.rfind("END-ISO-10303-21") == std::string::npos) {
    throw Error("truncated", "the STEP file ends before END-ISO-10303-21",
                {.line = std::ranges::count(text, '\n') + 1});
  }
  refuseWildNumbers(text);
  Model model;
  SANMEN_ENTRY_POINT("sanmen_step.so", sanmenReadStep)({text, reading.path, reading.options, reading.findings}, model);
  return model;
}

}  // namespace sanmen
