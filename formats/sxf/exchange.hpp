// The syntax of ISO 10303-21, which P21 files and the headers of SFC files are written in.
#pragma once

#include <unordered_map>

#include "core/drawing.hpp"
#include "formats/context.hpp"

namespace sanmen::sxf {

/// A parameter, or a whole instance. Whatever is asked of the wrong kind of value throws `Error`.
struct Value {
  enum class Kind : std::uint8_t { Word, String, Reference, List, Typed };
  Kind kind = Kind::Word;    ///< A word is a number, an enumeration, $ or *.
  std::string_view text;     ///< As written, without quotes or #; the name of a typed value.
  std::vector<Value> items;  ///< Of a list or typed value. An instance is a list of typed values, one unless complex.
  long line = 0, entity = 0;

  const Value& operator[](size_t index) const;
  /// These two look inside a typed value, such as LENGTH_MEASURE(1.).
  double number() const;
  std::string string() const;
  bool is(std::string_view word) const;
  /// The typed item with this name; null, or an error, where there is none.
  const Value* find(std::string_view type) const;
  const Value& as(std::string_view type) const;
  Place place() const { return {.line = line, .entity = entity}; }
  [[noreturn]] void refuse(const std::string& message) const;
};

/// The instances of a data section, each parsed when it is asked for.
class Instances {
 public:
  struct Entry {
    long id = 0, line = 0;
    std::string_view type;  ///< Empty for a complex instance.
    std::string_view body;
  };

  Instances(std::string_view text, size_t dataStart);

  const std::vector<Entry>& all() const { return entries_; }
  Value parse(const Entry& entry);
  Value follow(const Value& reference);
  /// The parameters of the instance referred to, which must have this type.
  Value follow(const Value& reference, std::string_view type);
  static long idOf(const Value& reference);

 private:
  std::vector<Entry> entries_;
  std::unordered_map<long, size_t> positions_;
  size_t bytesLeft_;  ///< To parse: a file cannot make much work by referring to one long instance over and over.
};

/// Takes the author and organisation from the header, and returns where the data section's contents start.
size_t readHeader(std::string_view text, Drawing& drawing, const Reading& reading);
/// Up to and with "DATA;". `mode` is "feature_mode" or "AP202_mode".
std::string headerOf(const Drawing& drawing, const std::string& name, std::string_view mode);
inline constexpr std::string_view trailer = "ENDSEC;\r\nEND-ISO-10303-21;\r\n";

}  // namespace sanmen::sxf
