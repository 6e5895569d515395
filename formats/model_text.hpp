// Decodes the text of model formats, in which only names and comments are ever more than ASCII.
#pragma once

#include "core/text_decoding.hpp"
#include "formats/context.hpp"

namespace sanmen {

/// A comment in an unknown code page is no reason to refuse the geometry, so such text is taken as Latin-1.
inline std::string decodeModelText(std::string_view bytes, const ReadOptions& options) {
  try {
    return decodeText(bytes, {.encoding = options.encoding});
  } catch (const Error&) {
    if (!options.encoding.empty()) throw;
    return decodeText(bytes, {.encoding = "ISO-8859-1"});
  }
}

}  // namespace sanmen
