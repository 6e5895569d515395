// Finds a file's format in the table and calls its reader or writer.
#include "formats/formats.hpp"

#include <fmt/core.h>

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_Failure.hxx>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "formats/files.hpp"
#include "formats/foreign.hpp"

namespace sanmen {
namespace {

constexpr size_t headLength = 65536;

bool reads(const Format& format) { return format.readDrawing != nullptr || format.readModel != nullptr; }

std::string extensionsWhere(bool (*wanted)(const Format&)) {
  std::string list;
  for (const Format& format : allFormats()) {
    if (!wanted(format)) continue;
    list += fmt::format("{}.{}", list.empty() ? "" : ", ", format.extensions.substr(0, format.extensions.find(' ')));
  }
  return list;
}

std::string headOf(std::string_view bytes) {
  const bool wide = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
                    (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) && (bytes[0] == 0) == (bytes[2] == 0) &&
                     (bytes[1] == 0) == (bytes[3] == 0));
  if (wide) return asciiHead(bytes, headLength);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return std::string(bytes.substr(0, headLength));
}

/// As a typed file is read. Empty if the bytes are no text in an encoding that is known or was named.
std::string decodedHeadOf(std::string_view bytes, const std::string& encoding) {
  constexpr size_t longestCharacter = 4;
  for (size_t cut = 0; cut < longestCharacter; ++cut) {
    try {
      return decodeText(bytes.substr(0, headLength - cut), {.encoding = encoding, .typed = true});
    } catch (const Error&) {
      // The head may end inside a character.
    }
  }
  return {};
}

const Format* formatRecognising(std::string_view head, size_t fileSize) {
  for (const Format& format : allFormats()) {
    if (format.recognises != nullptr && format.recognises(head, fileSize)) return &format;
  }
  return nullptr;
}

const Format& formatOf(std::string_view bytes, const std::filesystem::path& path, const std::string& encoding) {
  if (bytes.empty()) throw Error("empty-input", "the file is empty");
  if (const auto advice = adviceOnForeignFile(bytes)) throw Error("unsupported-format", std::string(*advice));
  if (const Format* format = formatRecognising(headOf(bytes), bytes.size())) return *format;
  const std::string text = decodedHeadOf(bytes, encoding);
  if (const Format* format = formatRecognising(text, bytes.size())) return *format;
  const Format* named = formatForExtension(path.extension().string());
  if (named != nullptr && reads(*named)) return *named;
  const bool isAscii = !text.empty() && std::ranges::all_of(text, [](unsigned char c) { return c > 0 && c < 0x80; });
  const std::string cause = named != nullptr ? fmt::format("{} files are written but not read", named->name)
                            : isAscii        ? "the content is of no known format"
                                             : "the content is of no known format, or is text that needs --encoding";
  throw Error("unsupported-format", fmt::format("{}; these are read: {}", cause, extensionsWhere(reads)));
}

/// Runs a reader or writer with the kernel silent, and turns what the kernel throws into an Error.
template <class Work>
auto guarded(const char* code, std::string_view what, const Work& work) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw Error(code, fmt::format("the geometry kernel failed on {}: {} {}", what, failure.DynamicType()->Name(),
                                  failure.GetMessageString()));
  }
}

const Format& formatToWrite(const std::filesystem::path& path, std::string_view extension, bool forDrawing) {
  const std::string wanted = extension.empty() ? path.extension().string() : std::string(extension);
  const Format* format = formatForExtension(wanted);
  const auto writes = [](const Format& f) { return f.writeDrawing != nullptr || f.writeModel != nullptr; };
  if (format != nullptr && writes(*format)) {
    if (forDrawing ? format->writeDrawing != nullptr : format->writeModel != nullptr) return *format;
    throw Error(
        "wrong-kind",
        fmt::format("{} holds {}", format->name,
                    forDrawing ? "3D models and this is a drawing; `sanmen reconstruct` makes a solid from its views"
                               : "drawings and this is a 3D model; `sanmen project` makes a drawing of it"));
  }
  throw Error("unsupported-format",
              fmt::format("{}; these are written: {}",
                          wanted.empty() ? "the output has no extension, so name its format with --to"
                                         : fmt::format("cannot write \"{}\" files", wanted),
                          extensionsWhere(writes)),
              {.file = path});
}

/// Companions go first, so that a file under the output's own name means that all is there.
std::vector<std::filesystem::path> store(std::string_view bytes, const Writing& writing) {
  std::vector<std::filesystem::path> written{writing.path};
  for (const Companion& companion : writing.companions) {
    const std::filesystem::path name = std::filesystem::path(companion.name).filename();
    if (writing.path == "-" || name.empty() || name == "." || name == ".." || name == writing.path.filename()) {
      writing.findings.losses.drop("companion file");
      continue;
    }
    writeFile(written.emplace_back(writing.path.parent_path() / name), companion.bytes);
  }
  writeFile(writing.path, bytes);
  return written;
}

}  // namespace

const Format* formatForExtension(std::string_view extension) {
  const std::string word = fmt::format(" {} ", upperCase(extension.substr(extension.starts_with('.') ? 1 : 0)));
  for (const Format& format : allFormats()) {
    if (fmt::format(" {} ", upperCase(format.extensions)).find(word) != std::string::npos) return &format;
  }
  return nullptr;
}

const Format& formatOfContent(std::string_view bytes, const std::filesystem::path& path) {
  return formatOf(bytes, path, "");
}

Document readDocument(const Reading& reading) {
  const Format& format = formatOf(reading.bytes, reading.path, reading.options.encoding);
  return guarded("bad-geometry", fmt::format("this {} file", format.name), [&]() -> Document {
    if (format.readDrawing != nullptr) return format.readDrawing(reading);
    return format.readModel(reading);
  });
}

Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Findings& findings) {
  const std::string bytes = readFile(path);
  return readDocument({bytes, path, options, findings});
}

Drawing readDrawing(const std::filesystem::path& path, const ReadOptions& options, Findings& findings) {
  Document document = readDocument(path, options, findings);
  if (auto* drawing = std::get_if<Drawing>(&document)) return std::move(*drawing);
  throw Error("wrong-kind", "this is a 3D model, not a drawing; `sanmen project` makes a drawing of it",
              {.file = path});
}

Model readModel(const std::filesystem::path& path, const ReadOptions& options, Findings& findings) {
  Document document = readDocument(path, options, findings);
  if (auto* model = std::get_if<Model>(&document)) return std::move(*model);
  throw Error("wrong-kind", "this is a drawing, not a 3D model; `sanmen reconstruct` makes a solid of it",
              {.file = path});
}

void requireWritable(const Document& document, const std::filesystem::path& path, std::string_view extension) {
  formatToWrite(path, extension, std::holds_alternative<Drawing>(document));
}

std::vector<std::filesystem::path> writeDocument(const Drawing& drawing, const std::filesystem::path& path,
                                                 std::string_view extension, const WriteOptions& options,
                                                 Findings& findings) {
  const Format& format = formatToWrite(path, extension, true);
  Writing writing{path, options, findings, {}};
  return store(format.writeDrawing(drawing, writing), writing);
}

std::vector<std::filesystem::path> writeDocument(const Model& model, const std::filesystem::path& path,
                                                 std::string_view extension, const WriteOptions& options,
                                                 Findings& findings) {
  const Format& format = formatToWrite(path, extension, false);
  Writing writing{path, options, findings, {}};
  const auto write = [&] { return format.writeModel(model, writing); };
  return store(guarded("cannot-write", fmt::format("writing {}", format.name), write), writing);
}

}  // namespace sanmen
