// Reads, writes and compares drawings in memory, for tests.
#pragma once

#include "core/drawing/flatten.hpp"
#include "formats/context.hpp"

namespace sanmen::test {

/// By content. `findings` may be left out.
Drawing readBytes(std::string_view bytes, Findings* findings = nullptr, const ReadOptions& options = {});
/// `format` is an extension, or a DXF version such as "r12".
std::string writeBytes(const Drawing& drawing, const std::string& format, Findings* findings = nullptr);
/// The error with which the bytes are refused; its code is empty if they are not.
Diagnostic refusalOf(std::string_view bytes);
/// The codes that `sanmen check` would report, in order, with spaces between.
std::string faultCodesOf(std::string_view bytes);
long lossesOf(const Findings& findings, std::string_view kind);

/// Groups such as "0 LINE|10 1.5", as the lines of a DXF file.
std::string dxfGroups(std::string_view groups);
std::string dxfFile(const std::string& entities, const std::string& blocks = "", const std::string& tables = "");

/// How far a point of either drawing's lines can be from the other's.
double gapBetween(const FlatDrawing& a, const FlatDrawing& b);
std::string replaced(const std::string& text, std::string_view from, std::string_view to);
std::string encoded(std::string_view utf8, const std::string& encoding);

inline bool near(Vec2 a, Vec2 b, double tolerance = 1e-9) { return distance(a, b) <= tolerance; }

}  // namespace sanmen::test
