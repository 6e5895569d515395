// The files that travel with an SXF drawing: its attributes (SAF) and images.
#pragma once

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen::sxf {

/// Adds the files that the drawing names and that lie in its folder, and warns of those that do not.
void gatherAttachments(Drawing& drawing, const Reading& reading);

/// The attachments as they go with a drawing of this file name. An attribute file that is found by the drawing's name
/// takes the new one.
std::vector<Attachment> attachmentsFor(const Drawing& drawing, const std::filesystem::path& name);

/// Only these kinds are read from, or put into, a user's folder: .saf, .dtd, .tif, .tiff, .jpg and .jpeg.
bool isAttachmentName(std::string_view name);

/// In any letter case; `extension` has its dot.
bool hasExtension(std::string_view name, std::string_view extension);

/// Without the folders of a Windows or Unix path.
inline std::string_view baseName(std::string_view path) { return path.substr(path.find_last_of("/\\") + 1); }

}  // namespace sanmen::sxf
