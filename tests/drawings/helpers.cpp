// Reads, writes and compares drawings in memory, for tests.
#include "tests/drawings/helpers.hpp"

#include "core/drawing/check.hpp"
#include "core/transcoder.hpp"
#include "formats/formats.hpp"

namespace sanmen::test {
namespace {

double gapFrom(const FlatDrawing& from, const FlatDrawing& to) {
  std::vector<Box2> boxes;
  boxes.reserve(to.curves.size());
  for (const PlacedCurve& other : to.curves) boxes.push_back(boundsOf(other.curve));
  double widest = 0;
  for (size_t i = 0; i < from.curves.size(); ++i) {
    for (const double t : {0.0, 0.37, 1.0}) {
      const Vec2 point = pointAt(from.curves[i].curve, t);
      double nearest = infinity;
      for (size_t k = 0; k < boxes.size() && nearest > widest; ++k) {
        const size_t at = (i + k) % boxes.size();
        if (!boxes[at].grown(std::min(nearest, 1.0)).contains(point)) continue;
        const Curve& other = to.curves[at].curve;
        nearest = std::min(nearest, distance(point, pointAt(other, nearestParameter(other, point))));
      }
      widest = std::max(widest, nearest);
    }
  }
  return widest;
}

}  // namespace

Drawing readBytes(std::string_view bytes, Findings* findings, const ReadOptions& options) {
  Findings ignored;
  return formatOfContent(bytes, "-").readDrawing({bytes, "-", options, findings != nullptr ? *findings : ignored});
}

std::string writeBytes(const Drawing& drawing, const std::string& format, Findings* findings) {
  Findings ignored;
  const bool version = format[0] == 'r';
  const WriteOptions options{.dxfVersion = version ? format : ""};
  Writing writing{"-", options, findings != nullptr ? *findings : ignored};
  return formatForExtension(version ? "dxf" : format)->writeDrawing(drawing, writing);
}

Diagnostic refusalOf(std::string_view bytes) {
  try {
    flattenDrawing(readBytes(bytes));
  } catch (const Error& error) {
    return error.diagnostic();
  }
  return {};
}

std::string faultCodesOf(std::string_view bytes) {
  Findings findings;
  for (const Diagnostic& fault : checkDrawing(readBytes(bytes, &findings, {.asWritten = true}))) {
    findings.diagnostics.push_back(fault);
  }
  std::string codes;
  for (const Diagnostic& fault : findings.diagnostics) codes.append(codes.empty() ? "" : " ").append(fault.code);
  return codes;
}

long lossesOf(const Findings& findings, std::string_view kind) {
  long count = 0;
  for (const Loss& loss : findings.losses.all()) count += loss.kind == kind ? loss.count : 0;
  return count;
}

std::string dxfGroups(std::string_view groups) {
  std::string lines;
  bool inCode = true;
  for (const char c : groups) {
    const bool ends = c == '|' || (c == ' ' && inCode);
    inCode = inCode != ends;
    lines += ends ? '\n' : c;
  }
  return groups.empty() ? lines : lines + '\n';
}

std::string dxfFile(const std::string& entities, const std::string& blocks, const std::string& tables) {
  const auto section = [](const std::string& name, const std::string& groups) {
    return groups.empty() ? "" : dxfGroups("0 SECTION|2 " + name) + dxfGroups(groups) + dxfGroups("0 ENDSEC");
  };
  return section("TABLES", tables) + section("BLOCKS", blocks) + section("ENTITIES", entities) + dxfGroups("0 EOF");
}

double gapBetween(const FlatDrawing& a, const FlatDrawing& b) { return std::max(gapFrom(a, b), gapFrom(b, a)); }

std::string replaced(const std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) throw std::logic_error("nothing to replace");
  std::string result;
  size_t start = 0;
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
    result.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  return result.append(text, start);
}

std::string encoded(std::string_view utf8, const std::string& encoding) {
  std::string bytes;
  if (!Transcoder("UTF-8", encoding).append(utf8, bytes)) throw std::logic_error("cannot be encoded");
  return bytes;
}

}  // namespace sanmen::test
