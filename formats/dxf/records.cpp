// Tokenises DXF. The text path runs once for every two lines of a file, so it neither allocates nor copies.
#include "formats/dxf/records.hpp"

#include <fmt/core.h>

#include <array>
#include <cstring>

#include "core/ascii.hpp"
#include "core/diagnostics.hpp"
#include "core/limits.hpp"

namespace sanmen::dxf {
namespace {

constexpr size_t binaryHeaderSize = 22;
constexpr int commentCode = 999;
constexpr int highestCode = 1071;

/// The value of $DWGCODEPAGE, such as ANSI_932 or DOS850, as iconv names it.
std::string declaredCodePage(std::string_view bytes) {
  const std::string head = upperCase(asciiHead(bytes));
  const size_t variable = head.find("$DWGCODEPAGE");
  if (variable != std::string::npos) {
    const std::string value = head.substr(variable, 48);
    for (const std::string page : {"932", "936", "949", "950", "874", "437", "850", "852", "866", "1250", "1251",
                                   "1253", "1254", "1255", "1256", "1257", "1258"}) {
      if (value.find("_" + page) != std::string::npos || value.find("DOS" + page) != std::string::npos) {
        return "CP" + page;
      }
    }
  }
  return "CP1252";
}

enum class BinaryType : std::uint8_t { String, Bytes, Double, Int8, Int16, Int32, Int64 };

BinaryType binaryTypeOf(int code) {
  using enum BinaryType;
  struct Range {
    int last;
    BinaryType type;
  };
  constexpr std::array<Range, 24> ranges{{{9, String},   {59, Double},  {89, Int16},    {99, Int32},   {109, String},
                                          {159, Double}, {169, Int64},  {209, Int16},   {269, Double}, {289, Int16},
                                          {299, Int8},   {309, String}, {319, Bytes},   {369, String}, {389, Int16},
                                          {399, String}, {409, Int16},  {419, String},  {429, Int32},  {439, String},
                                          {459, Int32},  {469, Double}, {1003, String}, {1004, Bytes}}};
  for (const Range& range : ranges) {
    if (code <= range.last) return range.type;
  }
  return code < 1010 ? String : code < 1060 ? Double : code < highestCode ? Int16 : Int32;
}

[[noreturn]] void refuseNumber(const Group& group, std::string_view wanted) {
  const std::string shown = group.text.data() != nullptr ? excerpt(group.text) : fmt::format("{}", group.binaryValue);
  throw Error("bad-number", fmt::format("group {} needs {}, not {}", group.code, wanted, shown), {.line = group.line});
}

}  // namespace

double Group::number() const {
  const std::optional<double> value = text.data() == nullptr ? binaryValue : numberIn<double>(text);
  if (!value) refuseNumber(*this, "a number");
  if (!(std::abs(*value) < limits::drawingNumber)) refuseNumber(*this, "a finite number below 1e15");
  return *value;
}

int Group::integer() const {
  if (const std::optional<int> value = numberIn<int>(text)) return *value;
  const double value = number();
  if (std::abs(value) > std::numeric_limits<std::uint32_t>::max()) refuseNumber(*this, "a 32-bit integer");
  return static_cast<int>(static_cast<std::int64_t>(value));
}

double Record::number(int code, double otherwise) const {
  const Group* group = find(code);
  return group != nullptr ? group->number() : otherwise;
}

int Record::integer(int code, int otherwise) const {
  const Group* group = find(code);
  return group != nullptr ? group->integer() : otherwise;
}

std::string_view Record::text(int code) const {
  const Group* group = find(code);
  return group != nullptr ? group->text : std::string_view();
}

RecordReader::RecordReader(std::string_view bytes, const std::string& encoding)
    : decoding_{encoding, declaredCodePage(bytes)}, data_(bytes), binary_(bytes.starts_with(binarySentinel)) {
  if (binary_) {
    takeBytes(binaryHeaderSize);
    // R12 has one byte for a code, so that SECTION follows the first zero at once.
    narrowCodes_ = data_.substr(at_).starts_with(std::string_view("\0S", 2));
  } else {
    data_ = decodeLargeText(bytes, decoding_, storage_);
    while (withoutBlanks(takeLine()).empty()) continue;
    doubleSpaced_ =
        withoutBlanks(takeLine()).empty() && !withoutBlanks(takeLine()).empty() && withoutBlanks(takeLine()).empty();
    at_ = 0;
    line_ = 0;
  }
  do advance();
  while (ahead_.code == commentCode);
  if (ahead_.code != 0) throw Error("bad-syntax", "a DXF file starts with group 0", {.line = ahead_.line});
}

void RecordReader::next(Record& record) {
  record.type = withoutBlanks(ahead_.text);
  for (char& c : record.type) c = upperCase(c);
  record.line = ahead_.line;
  record.groups.clear();
  if (record.type == "EOF") return;
  for (advance(); ahead_.code != 0; advance()) record.groups.push_back(ahead_);
}

void RecordReader::refuseEnd() const {
  const std::string where = binary_ ? fmt::format(" at byte {}", data_.size()) : "";
  throw Error("truncated", "the file is cut short" + where + ": its EOF record is missing", {.line = line_});
}

inline std::string_view RecordReader::takeLine() {
  if (at_ >= data_.size()) refuseEnd();
  const size_t end = std::min(data_.find('\n', at_), data_.size());
  const std::string_view line(data_.data() + at_, end - at_);
  at_ = end + 1;
  ++line_;
  return line;
}

void RecordReader::advanceText() {
  const char* const end = data_.data() + data_.size();
  const char* next = data_.data() + std::min(at_, data_.size());
  for (; next != end && isBlank(*next); ++next) line_ += *next == '\n' ? 1 : 0;
  const char* const start = next;
  int code = 0;
  for (; next != end && *next >= '0' && *next <= '9' && code <= highestCode; ++next) code = code * 10 + (*next - '0');
  while (next != end && *next != '\n' && isBlank(*next)) ++next;
  if (next == end) refuseEnd();
  if (*next != '\n' || code > highestCode) {
    at_ = start - data_.data();
    const std::string_view found = withoutBlanks(takeLine());
    throw Error("bad-syntax", "a group code (a number up to 1071) belongs here, not " + excerpt(found),
                {.line = line_});
  }
  at_ = next + 1 - data_.data();
  ++line_;
  if (doubleSpaced_) takeLine();
  std::string_view value = takeLine();
  // Blanks that end a full piece of a long text lie in its middle.
  constexpr size_t shortestFullPiece = 80;
  if (code == 3 && value.size() >= shortestFullPiece) {
    value.remove_suffix(value.ends_with('\r') ? 1 : 0);
  } else {
    value = withoutTrailingBlanks(value);
  }
  ahead_ = {code, line_, value};
}

std::string_view RecordReader::takeBytes(size_t count) {
  if (count > data_.size() - at_) refuseEnd();
  at_ += count;
  return data_.substr(at_ - count, count);
}

template <class Number>
Number RecordReader::take() {
  Number value{};
  std::memcpy(&value, takeBytes(sizeof value).data(), sizeof value);
  return value;
}

void RecordReader::advanceBinary() {
  int code = narrowCodes_ ? take<std::uint8_t>() : take<std::uint16_t>();
  if (narrowCodes_ && code == 255) code = take<std::uint16_t>();
  if (code > highestCode) throw Error("bad-syntax", fmt::format("no group has the code {}, at byte {}", code, at_ - 2));
  ahead_ = {code};
  switch (binaryTypeOf(code)) {
    case BinaryType::String:
      ahead_.text = takeBytes(data_.find('\0', at_) - at_);
      ++at_;
      if (std::any_of(ahead_.text.begin(), ahead_.text.end(), [](unsigned char c) { return c >= 0x80; })) {
        ahead_.text = strings_.emplace_back(decodeText(ahead_.text, decoding_));
      }
      break;
    case BinaryType::Bytes:
      takeBytes(take<std::uint8_t>());
      break;
    case BinaryType::Double:
      ahead_.binaryValue = take<double>();
      break;
    case BinaryType::Int8:
      ahead_.binaryValue = take<std::uint8_t>();
      break;
    case BinaryType::Int16:
      ahead_.binaryValue = take<std::int16_t>();
      break;
    case BinaryType::Int32:
      ahead_.binaryValue = take<std::int32_t>();
      break;
    case BinaryType::Int64:
      ahead_.binaryValue = static_cast<double>(take<std::int64_t>());
      break;
  }
}

}  // namespace sanmen::dxf
