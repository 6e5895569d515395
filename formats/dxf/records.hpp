// Splits a DXF file, text or binary, into records: a group 0 and the groups that follow it.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/text_decoding.hpp"
#include "core/vector.hpp"

namespace sanmen::dxf {

inline constexpr std::string_view binarySentinel = "AutoCAD Binary DXF";

struct Group {
  int code = 0;
  std::uint32_t line = 0;  ///< Of the value; 0 in a binary file.
  std::string_view text;   ///< UTF-8. Null for a number of a binary file.
  double binaryValue = 0;

  /// Both throw `Error` unless the value is a finite number within the limits.
  double number() const;
  int integer() const;
};

struct Record {
  std::string type;  ///< Upper case.
  std::uint32_t line = 0;
  std::vector<Group> groups;

  /// Each takes the first group with that code.
  const Group* find(int code) const {
    for (const Group& group : groups) {
      if (group.code == code) return &group;
    }
    return nullptr;
  }
  double number(int code, double otherwise = 0) const;
  int integer(int code, int otherwise = 0) const;
  double angle(int code) const { return toRadians(number(code)); }
  /// X has the code, Y that plus 10.
  Vec2 point(int code) const { return {number(code), number(code + 10)}; }
  std::string_view text(int code) const;
};

class RecordReader {
 public:
  /// `bytes` must outlive the reader, and the reader its records.
  RecordReader(std::string_view bytes, const std::string& encoding);

  /// Throws `Error` where the file is broken or ends before its EOF record.
  void next(Record& record);
  /// The share of the file that has been read.
  double progress() const { return static_cast<double>(at_) / static_cast<double>(data_.size()); }

 private:
  void advance() { binary_ ? advanceBinary() : advanceText(); }
  void advanceText();
  void advanceBinary();
  std::string_view takeLine();
  std::string_view takeBytes(size_t count);
  template <class Number>
  Number take();
  [[noreturn]] void refuseEnd() const;

  DecodeOptions decoding_;
  std::string storage_;
  std::deque<std::string> strings_;  ///< Those of a binary file that needed decoding.
  std::string_view data_;
  size_t at_ = 0;
  std::uint32_t line_ = 0;
  bool binary_ = false, narrowCodes_ = false, doubleSpaced_ = false;
  Group ahead_;
};

}  // namespace sanmen::dxf
