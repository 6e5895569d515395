// Turns DXF's strings into plain text.
#pragma once

#include <string>
#include <string_view>

namespace sanmen::dxf {

/// A name: only \U+hhhh and \M+nhhhh stand for other characters.
std::string plainName(std::string_view raw);

struct PlainText {
  std::string text;
  bool formatted = false;  ///< Fonts, sizes, colours, underlining or stacking were left out.
};

/// The string of a TEXT, which also has %% and ^ codes.
PlainText plainLine(std::string_view raw);
/// The string of an MTEXT or a dimension, which also has braces and format codes.
PlainText plainParagraph(std::string_view raw);

}  // namespace sanmen::dxf
