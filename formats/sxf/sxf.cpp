// Tells SXF's files apart, and reads and writes them with what travels along: beside them, or in an archive.
#include "formats/sxf/sxf.hpp"

#include <set>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "formats/files.hpp"
#include "formats/modules/load.hpp"
#include "formats/modules/zip/zip.hpp"
#include "formats/sxf/attachments.hpp"

namespace sanmen {
namespace {

using Formatter = std::string (*)(const Drawing&, const std::string&, Losses&);

/// In upper case; empty unless the file is one of ISO 10303-21.
std::string exchangeHead(std::string_view head) {
  constexpr size_t enough = 4096;
  std::string upper = upperCase(head.substr(0, enough));
  return withoutBlanks(upper).starts_with("ISO-10303-21") ? upper : std::string();
}

bool mentions(const std::string& head, std::string_view word) { return head.find(word) != std::string::npos; }

std::string fileNameFor(const Writing& writing, const char* extension) {
  return (writing.path == "-" ? "drawing" : writing.path.stem().string()) + extension;
}

std::string writeWithCompanions(const Drawing& drawing, Writing& writing, Formatter format, const char* extension) {
  const std::string name = writing.path == "-" ? fileNameFor(writing, extension) : writing.path.filename().string();
  for (Attachment& attachment : sxf::attachmentsFor(drawing, name)) {
    if (sxf::isAttachmentName(attachment.name)) {
      writing.companions.push_back({std::move(attachment.name), std::move(attachment.bytes)});
    } else {
      writing.findings.losses.drop("archived file of another kind");
    }
  }
  return format(drawing, name, writing.findings.losses);
}

std::string writeArchive(const Drawing& drawing, Writing& writing, Formatter format, const char* extension) {
  const std::string name = fileNameFor(writing, extension);
  std::vector<Attachment> entries = sxf::attachmentsFor(drawing, name);
  entries.insert(entries.begin(), {name, format(drawing, name, writing.findings.losses)});
  std::string bytes;
  reinterpret_cast<decltype(&sanmenZip)>(entryPoint("sanmen_zip.so", "sanmenZip"))(entries, outputTime(), bytes);
  return bytes;
}

/// Each under its own name alone, so that none can lead out of a folder.
std::vector<Attachment> entriesOf(const Reading& reading) {
  std::vector<Attachment> entries;
  reinterpret_cast<decltype(&sanmenUnzip)>(entryPoint("sanmen_zip.so", "sanmenUnzip"))(reading.bytes, entries);
  std::vector<Attachment> kept;
  std::set<std::string> names;
  for (Attachment& entry : entries) {
    const std::string path = decodeText(entry.name);
    entry.name = sxf::baseName(path);
    if (entry.name.empty() || path.starts_with("__MACOSX/")) continue;
    if (entry.name == "." || entry.name == ".." || !names.insert(upperCase(entry.name)).second) {
      reading.findings.losses.drop("archived file without a name of its own");
    } else {
      kept.push_back(std::move(entry));
    }
  }
  return kept;
}

}  // namespace

bool recognisesSfc(std::string_view head, size_t /*fileSize*/) {
  const std::string upper = exchangeHead(head);
  return mentions(upper, "FEATURE_MODE") || mentions(upper, "/*SXF");
}

bool recognisesP21(std::string_view head, size_t fileSize) {
  const std::string upper = exchangeHead(head);
  return (mentions(upper, "AP202_MODE") || mentions(upper, "'SCADEC")) && !recognisesSfc(head, fileSize);
}

bool recognisesSxfArchive(std::string_view head, size_t /*fileSize*/) { return head.starts_with("PK\3\4"); }

Drawing readSfc(const Reading& reading) {
  Drawing drawing = sxf::parseSfc(reading);
  sxf::gatherAttachments(drawing, reading);
  return drawing;
}

Drawing readP21(const Reading& reading) {
  Drawing drawing = sxf::parseP21(reading);
  sxf::gatherAttachments(drawing, reading);
  return drawing;
}

Drawing readSxfArchive(const Reading& reading) {
  std::vector<Attachment> entries = entriesOf(reading);
  const auto isDrawing = [](const Attachment& entry) {
    return sxf::hasExtension(entry.name, ".sfc") || sxf::hasExtension(entry.name, ".p21");
  };
  if (const auto count = std::count_if(entries.begin(), entries.end(), isDrawing); count != 1) {
    throw Error("bad-archive", "an SFZ or P2Z archive holds one .sfc or .p21 file, and this ZIP file has " +
                                   std::to_string(count) + "; unpack it, and name the files that you want");
  }
  const auto main = std::find_if(entries.begin(), entries.end(), isDrawing);
  const Reading inner{main->bytes, main->name, reading.options, reading.findings};
  const std::string head = asciiHead(main->bytes);
  const bool features = recognisesSfc(head, 0) || (!recognisesP21(head, 0) && sxf::hasExtension(main->name, ".sfc"));
  Drawing drawing = features ? sxf::parseSfc(inner) : sxf::parseP21(inner);
  entries.erase(main);
  drawing.attachments = std::move(entries);
  return drawing;
}

std::string writeSfc(const Drawing& drawing, Writing& writing) {
  return writeWithCompanions(drawing, writing, sxf::formatSfc, ".sfc");
}

std::string writeP21(const Drawing& drawing, Writing& writing) {
  return writeWithCompanions(drawing, writing, sxf::formatP21, ".p21");
}

std::string writeSfz(const Drawing& drawing, Writing& writing) {
  return writeArchive(drawing, writing, sxf::formatSfc, ".sfc");
}

std::string writeP2z(const Drawing& drawing, Writing& writing) {
  return writeArchive(drawing, writing, sxf::formatP21, ".p21");
}

}  // namespace sanmen
