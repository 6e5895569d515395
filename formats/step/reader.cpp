// Recognises STEP, prepares its text and hands it to the module.
#include "core/text_decoding.hpp"
#include "formats/modules/load.hpp"
#include "formats/modules/modules.hpp"
#include "formats/step/step.hpp"

namespace sanmen {
namespace {

/// The standard allows only ASCII or UTF-8, but names are often left in a local code page.
std::string decodeStep(const Reading& reading) {
  try {
    return decodeText(reading.bytes, {.encoding = reading.options.encoding});
  } catch (const Error&) {
    if (!reading.options.encoding.empty()) throw;
    return decodeText(reading.bytes, {.encoding = "ISO-8859-1"});
  }
}

}  // namespace

bool recognisesStep(std::string_view head, size_t /*fileSize*/) {
  const auto has = [&](std::string_view word) { return head.find(word) != std::string_view::npos; };
  return has("ISO-10303-21") && has("HEADER") && !has("SCADEC");
}

Model readStep(const Reading& reading) {
  const std::string text = decodeStep(reading);
  if (text.rfind("END-ISO-10303-21") == std::string::npos) {
    throw Error("truncated", "the STEP file ends before END-ISO-10303-21",
                {.line = std::ranges::count(text, '\n') + 1});
  }
  Model model;
  const auto read = reinterpret_cast<decltype(&sanmenReadStep)>(entryPoint("sanmen_step.so", "sanmenReadStep"));
  read({text, reading.path, reading.options, reading.findings}, model);
  return model;
}

}  // namespace sanmen
