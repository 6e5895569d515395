// SXF, the Japanese standard for exchanging drawings: SFC and P21 files, and the SFZ and P2Z archives that hold them.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen {

bool recognisesSfc(std::string_view head, size_t fileSize);
bool recognisesP21(std::string_view head, size_t fileSize);
bool recognisesSxfArchive(std::string_view head, size_t fileSize);

/// These two take along the attribute files and images that the drawing names and that lie beside it.
Drawing readSfc(const Reading& reading);
Drawing readP21(const Reading& reading);
Drawing readSxfArchive(const Reading& reading);

std::string writeSfc(const Drawing& drawing, Writing& writing);
std::string writeP21(const Drawing& drawing, Writing& writing);
std::string writeSfz(const Drawing& drawing, Writing& writing);
std::string writeP2z(const Drawing& drawing, Writing& writing);

namespace sxf {

/// The drawing's own file, without what travels with it. `name` goes into the header.
Drawing parseSfc(const Reading& reading);
Drawing parseP21(const Reading& reading);
std::string formatSfc(const Drawing& drawing, const std::string& name, Losses& losses);
std::string formatP21(const Drawing& drawing, const std::string& name, Losses& losses);

}  // namespace sxf
}  // namespace sanmen
