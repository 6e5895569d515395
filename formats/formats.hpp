// Reads and writes every format through one table: inputs are told by content, outputs by extension.
#pragma once

#include <span>
#include <variant>

#include "core/drawing.hpp"
#include "core/model.hpp"
#include "formats/context.hpp"

namespace sanmen {

using Document = std::variant<Drawing, Model>;

/// One row of the table in formats/table.cpp. What a format cannot do is left null.
struct Format {
  std::string_view name;        ///< For messages, such as "STEP".
  std::string_view extensions;  ///< Lower case, no dots, spaces between: "step stp".
  /// `head` is the first 64 KiB, without a byte-order mark, and narrowed to single bytes if the file is UTF-16.
  bool (*recognises)(std::string_view head, size_t fileSize) = nullptr;
  Drawing (*readDrawing)(const Reading&) = nullptr;
  Model (*readModel)(const Reading&) = nullptr;
  std::string (*writeDrawing)(const Drawing&, Writing&) = nullptr;
  std::string (*writeModel)(const Model&, Writing&) = nullptr;
};

/// In the order in which they are tried.
std::span<const Format> allFormats();

/// In any letter case, with or without its dot; null if there is none.
const Format* formatForExtension(std::string_view extension);

/// By content; where that tells nothing, by the extension of `path`. Throws Error, saying what to do instead if it is
/// a format that we know and do not read.
const Format& formatOfContent(std::string_view bytes, const std::filesystem::path& path);

/// All of these throw Error. A path of "-" is standard input.
Document readDocument(const Reading& reading);
Document readDocument(const std::filesystem::path& path, const ReadOptions& options, Findings& findings);
/// These name the command to use if the file is of the other kind.
Drawing readDrawing(const std::filesystem::path& path, const ReadOptions& options, Findings& findings);
Model readModel(const std::filesystem::path& path, const ReadOptions& options, Findings& findings);

/// Throws the Error that `writeDocument` would if that format is not written or is of the other kind.
void requireWritable(const Document& document, const std::filesystem::path& path, std::string_view extension);

/// Writes `path` ("-" is standard output) whole or not at all, in the format that `extension` names, or its own if that
/// is empty. Returns the files written, companions included. Throws Error.
std::vector<std::filesystem::path> writeDocument(const Drawing& drawing, const std::filesystem::path& path,
                                                 std::string_view extension, const WriteOptions& options,
                                                 Findings& findings);
std::vector<std::filesystem::path> writeDocument(const Model& model, const std::filesystem::path& path,
                                                 std::string_view extension, const WriteOptions& options,
                                                 Findings& findings);

}  // namespace sanmen
