// The samples: three are typed here, and the others are written from those.
#include "tests/input/samples.hpp"

#include <cstdlib>

#include "core/text_decoding.hpp"
#include "core/transcoder.hpp"
#include "formats/formats.hpp"

namespace sanmen::test {
namespace {

// In Shift_JIS the second byte of 表 and of ソ is a backslash.
constexpr const char* views = R"(正面図 # 表
1: 0 0
2: 60.5 0
3: 60.5 20
4: 0 20
5: 30 10
circle 5 4.25
top
11: 0 60
12: 60.5 60
13: 60.5 90
14: 0 90
15: 25.75 60
16: 25.75 90
17: 34.25 60
18: 34.25 90
visible 11-12-13-14-11
hidden 15-16 17-18
)";

constexpr const char* script = R"(# 表示
幅 = 20.5
Cube 表 幅, 10, 5.25
Move 表 -1.5, 2, 3
)";

constexpr const char* features = R"(#10 = layer_feature("ソ表",1)
#20 = block_feature(1,"表",1,2,1,3,0,-40.5,0,30.25,20,10.5,1,0,0,0,1,0,0,0,1)
#30 = polyline_feature(2,"線",1,1,1,3,3,(20.5,30,30),(0,0,10.5),(0,0,0),1,0,0,0,1,0,0,0,1)
)";

std::string written(const Document& document, const std::string& extension) {
  setenv("SOURCE_DATE_EPOCH", "0", 1);
  const WriteOptions options{.asciiStl = true};
  Findings findings;
  Writing writing{"-", options, findings};
  const Format& format = *formatForExtension(extension);
  const auto* drawing = std::get_if<Drawing>(&document);
  return drawing != nullptr ? format.writeDrawing(*drawing, writing)
                            : format.writeModel(std::get<Model>(document), writing);
}

Document read(std::string_view bytes, const std::string& name) {
  const ReadOptions options;
  Findings findings;
  return readDocument({bytes, name, options, findings});
}

}  // namespace

std::string sampleOf(const std::string& extension) {
  if (extension == "views") return views;
  if (extension == "sol") return script;
  if (extension == "sf3") return features;
  if (formatForExtension(extension)->writeDrawing == nullptr) return written(read(script, "a.sol"), extension);
  auto drawing = std::get<Drawing>(read(views, "a.views"));
  drawing.entities.erase(drawing.entities.begin() + 2, drawing.entities.end() - 1);
  Text text{.string = "ソ表 図面"};
  text.height = 3.5;
  drawing.entities.push_back({text});
  const std::string bytes = written(drawing, extension);
  return extension == "sfz" ? bytes : decodeText(bytes);
}

Outcome outcomeOf(std::string_view bytes, const std::string& name) {
  try {
    const Document document = read(bytes, name);
    return {.contents = written(document, std::holds_alternative<Drawing>(document) ? "dxf" : "sf3")};
  } catch (const Error& error) {
    return {.refusal = error.diagnostic()};
  }
}

std::string replacedAll(std::string text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string inEncoding(std::string_view utf8, const std::string& encoding) {
  std::string bytes;
  if (!Transcoder("UTF-8", encoding).append(utf8, bytes)) throw std::invalid_argument("not all is in " + encoding);
  return bytes;
}

}  // namespace sanmen::test
