// Writes the groups of a DXF file, and keeps the names and handles that its parts share.
#pragma once

#include "core/limits.hpp"
#include "core/transcoder.hpp"
#include "formats/drawing_writing.hpp"

namespace sanmen::dxf {

enum class Version : std::uint8_t { R12, R2000, R2013 };

using Handle = std::uint32_t;

/// A stretch of a file. Strings must be encoded already.
class Groups {
 public:
  explicit Groups(Version version) : modern_(version != Version::R12) {}

  Groups& text(int code, std::string_view value);
  Groups& integer(int code, long value);
  Groups& number(int code, double value);
  Groups& angle(int code, double radians);
  Groups& point(int code, Vec2 value) { return number(code, value.x).number(code + 10, value.y); }
  /// With a Z of 0.
  Groups& point3(int code, Vec2 value) { return point(code, value).text(code + 20, "0.0"); }
  /// R12 has only a record's own handle, and no subclasses: the rest is left out.
  Groups& handle(int code, Handle value);
  Groups& subclass(std::string_view name) { return modern_ ? text(100, name) : *this; }
  /// A dash pattern's elements, each as group 49, followed by group 74 where `withShapeFlags`.
  Groups& dashes(const std::vector<double>& pattern, bool withShapeFlags);

  std::string bytes;

 private:
  void begin(int code);
  bool modern_;
};

struct BlockRecord {
  std::string name;
  Handle handle = 0;
};

/// What the parts of a file being written share.
class Output {
 public:
  enum class Escaping : std::uint8_t { Name, Line, Paragraph };

  Output(const Drawing& source, Version target, Losses& lost);

  bool modern() const { return version != Version::R12; }
  Handle newHandle() { return ++lastHandle_; }
  /// In the file's encoding, with whatever DXF would take for a code escaped.
  std::string encoded(std::string_view utf8, Escaping escaping);
  /// Groups 62 and 420.
  void putColour(Groups& groups, Ink ink, bool off = false);
  int weightOf(float width);
  /// A block that the drawing itself does not have.
  BlockRecord addBlockRecord(std::string_view name);
  const BlockRecord* findBlockRecord(std::string_view name) const;
  /// Between these two go the block's entities.
  void beginBlock(Groups& groups, const BlockRecord& record, const Block& block);
  void endBlock(Groups& groups, const BlockRecord& record);

  const Drawing& drawing;
  const Version version;
  Losses& losses;
  /// Valid, unique and encoded, in the drawing's order. Empty for a layer that repeats layer 0.
  std::vector<std::string> layerNames, lineTypeNames, fontNames;
  std::vector<BlockRecord> blockRecords;  ///< The drawing's blocks come first.
  Groups madeBlocks;                      ///< Pictures of dimensions, and arrow heads.
  std::array<BlockRecord, 12> arrowBlocks;
  double hatchBudget = limits::hatchCrossingsInAll;

 private:
  std::string claimName(UniqueNames& names, std::string_view wanted);

  std::optional<ShiftJisEncoder> shiftJis_;
  UniqueNames blockNames_;
  long anonymousBlocks_ = 0;
  Handle lastHandle_ = 0;
  std::pair<Ink, int> lastColour_{Ink{}, 7};
};

}  // namespace sanmen::dxf
