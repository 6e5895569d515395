// Reads the first page of a vector PDF, through poppler's pdftocairo and pdftotext.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesPdf(std::string_view head, size_t fileSize);
/// Throws Error for a scanned page.
Drawing readPdf(const Reading& reading);

}  // namespace sanmen
