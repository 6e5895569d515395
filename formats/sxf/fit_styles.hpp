// Fills SXF's small tables of codes as a drawing's styles are met, and takes the nearest entry once one is full.
#pragma once

#include "core/drawing/flatten.hpp"
#include "core/transcoder.hpp"
#include "formats/drawing_writing.hpp"
#include "formats/sxf/fit.hpp"

namespace sanmen::sxf {

class StyleFitter {
 public:
  /// `paperUnit` is the length on paper of one unit of the source.
  StyleFitter(const Drawing& source, Fitted& fitted, double paperUnit, bool shiftJisOnly, Losses& losses);

  /// On no layer.
  Style penStyle(const Pen& pen);
  Style lineStyle(const Pen& pen, int sourceLayer);
  /// For what has a colour and no lines.
  Style plainStyle(const Pen& pen, int sourceLayer) { return {layer(sourceLayer), 0, colour(pen.colour)}; }
  int layer(int sourceLayer);
  int font(int sourceFont);
  /// With the characters that the file cannot hold replaced.
  std::string characters(std::string_view utf8);
  /// Likewise, and cut to SXF's limit.
  std::string string(std::string_view utf8);
  std::string uniqueName(UniqueNames& names, std::string_view wanted);
  void finish();

 private:
  Ink colour(Ink ink);
  float width(float wanted);
  int lineType(int sourceType, float dashScale, float lineWidth);
  int newLineType(const LineType& type, double scale, float lineWidth);

  const Drawing& source_;
  Fitted& fitted_;
  double paperUnit_;
  Losses& losses_;
  std::optional<ShiftJisEncoder> shiftJis_;
  std::vector<int> layerCodes_, fontCodes_;  ///< 0 until needed.
  std::map<std::pair<int, float>, int> lineTypeCodes_;
  UniqueNames layerNames_{true}, fontNames_{true}, lineTypeNames_;
  int nextColour_, nextWidth_;
};

/// The start of a string that fits SXF's limit.
std::string_view withinStringLimit(std::string_view utf8);

}  // namespace sanmen::sxf
