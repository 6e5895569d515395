// The named things of a DXF file being read: layers, line types, text and dimension styles, and blocks.
#pragma once

#include <unordered_map>

#include "core/drawing.hpp"
#include "formats/context.hpp"
#include "formats/dxf/records.hpp"

namespace sanmen::dxf {

/// The dimension variables that shape a dimension. The defaults are those of ISO-25.
struct DimensionStyle {
  double scale = 1, arrowSize = 2.5, tickSize = 0, offset = 0.625, overshoot = 1.25, textHeight = 2.5, gap = 0.625;
  double lengthFactor = 1;
  int decimals = 2, angleDecimals = 0;
  bool trailingZeros = false, separateArrows = false, textAbove = true, comma = false;
  std::array<bool, 2> extensions{true, true};
  ArrowShape arrow = ArrowShape::FilledArrow, leaderArrow = ArrowShape::FilledArrow;
  std::array<ArrowShape, 2> arrows{ArrowShape::FilledArrow, ArrowShape::FilledArrow};
  std::string pattern;  ///< Such as "<> mm".
};

/// Finds things by name, in any letter case. A name may be used before, or without, its definition.
class Tables {
 public:
  Tables(Drawing& drawing, const Reading& reading);

  void readHeader(const Record& header);
  void readEntry(const Record& record);
  /// Returns the index of the block that a BLOCK record begins.
  int defineBlock(const Record& record);
  /// Reports the names that were used and never defined.
  void finish();

  int block(const Group& name);
  std::optional<int> definedBlock(std::string_view name) const;
  int font(std::string_view name);
  double widthFactorOf(int font) const;
  Style styleOf(const Record& record);
  /// The record's dimension style, with the overrides in its extended data.
  DimensionStyle dimensionStyleOf(const Record& record) const;

 private:
  struct Entry {
    int index = 0;
    bool defined = false;
    std::uint32_t firstUse = 0;
  };
  struct Names {
    std::unordered_map<std::string, Entry> entries;
    std::string_view lastName;  ///< Runs of entities share a name.
    Entry* last = nullptr;
  };

  template <class Item>
  static Entry& entryOf(Names& names, std::vector<Item>& items, std::string_view name, std::uint32_t line);
  template <class Item>
  Item& define(Names& names, std::vector<Item>& items, const Record& record);
  int lineType(const Group& name);
  void readLayer(const Record& record);
  void readLineType(const Record& record);
  void setVariable(DimensionStyle& style, int code, const Group& value) const;

  Drawing& drawing_;
  const Reading& reading_;
  Names layers_, lineTypes_, fonts_, blocks_;
  bool hasLayerTable_ = false;
  DimensionStyle headerStyle_;
  std::unordered_map<std::string, Record> dimensionStyles_;
  std::unordered_map<std::string, ArrowShape> arrowsByHandle_;
  std::unordered_map<int, double> widthFactors_;
};

}  // namespace sanmen::dxf
