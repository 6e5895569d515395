// Parses the instances and strings of ISO 10303-21, and reads and writes SXF's header.
#include "formats/sxf/exchange.hpp"

#include <fmt/core.h>

#include "core/ascii.hpp"
#include "core/limits.hpp"
#include "core/text_decoding.hpp"
#include "formats/files.hpp"
#include "formats/step/part21.hpp"

namespace sanmen::sxf {
namespace {

constexpr size_t none = std::string_view::npos;

void skipSpace(std::string_view& rest) {
  while (!rest.empty() && (isBlank(rest[0]) || rest.starts_with("/*"))) {
    rest.remove_prefix(rest[0] == '/' ? std::min(rest.find("*/", 2), rest.size() - 2) + 2 : 1);
  }
}

std::string_view takeWord(std::string_view& rest) {
  const auto ends = [](char c) { return isBlank(c) || c == ',' || c == '(' || c == ')' || c == '=' || c == '/'; };
  const std::string_view word(rest.begin(), std::find_if(rest.begin(), rest.end(), ends));
  rest.remove_prefix(word.size());
  skipSpace(rest);
  return word;
}

/// The position of the semicolon that ends the first statement.
size_t statementEnd(std::string_view rest) {
  for (size_t at = 0; at < rest.size(); ++at) {
    if (rest[at] == ';') return at;
    if (rest[at] == '\'') {
      at = rest.find('\'', at + 1);
    } else if (rest[at] == '/' && rest.substr(at).starts_with("/*")) {
      at = rest.find("*/", at + 2);
    }
    if (at == none) break;
  }
  return none;
}

class Parser {
 public:
  Parser(std::string_view body, long line, long entity) : rest_(body), blank_{.line = line, .entity = entity} {}

  Value instance() {
    Value value = next(0);
    if (!rest_.empty()) blank_.refuse("the instance goes on after its end, with " + excerpt(rest_));
    if (value.kind == Value::Kind::List) return value;
    Value list = blank_;
    list.kind = Value::Kind::List;
    list.items.push_back(std::move(value));
    return list;
  }

 private:
  Value next(int depth) {
    constexpr int deepest = 16;
    skipSpace(rest_);
    if (depth > deepest) blank_.refuse("lists are nested too deep");
    Value value = blank_;
    if (rest_.starts_with('\'')) {
      size_t end = rest_.find('\'', 1);
      while (end != none && rest_.substr(end).starts_with("''")) end = rest_.find('\'', end + 2);
      if (end == none) blank_.refuse("a string is not closed");
      value.kind = Value::Kind::String;
      value.text = rest_.substr(1, end - 1);
      rest_.remove_prefix(end + 1);
      skipSpace(rest_);
      return value;
    }
    value.text = takeWord(rest_);
    if (rest_.starts_with('(')) {
      value.kind = value.text.empty() ? Value::Kind::List : Value::Kind::Typed;
      readItems(value, depth);
    } else if (value.text.starts_with('#')) {
      value.kind = Value::Kind::Reference;
      value.text.remove_prefix(1);
    } else if (value.text.empty()) {
      blank_.refuse(rest_.empty() ? "a bracket is not closed" : "a value is missing before " + excerpt(rest_));
    }
    return value;
  }

  void readItems(Value& value, int depth) {
    rest_.remove_prefix(1);
    skipSpace(rest_);
    while (!rest_.starts_with(')')) {
      value.items.push_back(next(depth + 1));
      if (rest_.starts_with(',')) rest_.remove_prefix(1);
    }
    rest_.remove_prefix(1);
    skipSpace(rest_);
  }

  std::string_view rest_;
  Value blank_;
};

/// Reads characters of `digits` hexadecimal digits each, at most `count` of them.
void takeHexCharacters(std::string_view& rest, size_t digits, size_t count, std::string& text) {
  unsigned high = 0;
  for (unsigned code = 0; count > 0 && rest.size() >= digits; --count) {
    if (std::from_chars(rest.data(), rest.data() + digits, code, 16).ptr != rest.data() + digits) break;
    rest.remove_prefix(digits);
    if (code >> 10U == 0x36) {  // The first of a surrogate pair.
      high = code;
    } else {
      appendUtf8(text, code >> 10U == 0x37 && high != 0 ? 0x10000 + ((high & 0x3FFU) << 10U) + (code & 0x3FFU) : code);
    }
  }
}

std::string unescaped(std::string_view written) {
  std::string joined(written);
  std::erase_if(joined, [](char c) { return c == '\r' || c == '\n'; });
  std::string text;
  std::string_view rest = joined;
  const auto take = [&rest](std::string_view mark) {
    const bool found = equalIgnoringCase(rest.substr(0, mark.size()), mark);
    if (found) rest.remove_prefix(mark.size());
    return found;
  };
  while (!rest.empty()) {
    if (take("\\X2\\")) {
      takeHexCharacters(rest, 4, none, text);
    } else if (take("\\X4\\")) {
      takeHexCharacters(rest, 8, none, text);
    } else if (take("\\X\\")) {
      takeHexCharacters(rest, 2, 1, text);
    } else if (rest.size() > 3 && take("\\S\\")) {
      appendUtf8(text, takeCharacter(rest) + 0x80);
    } else if (!take("\\X0\\")) {
      text += rest[0];
      rest.remove_prefix(rest.starts_with("''") || rest.starts_with("\\\\") ? 2 : 1);
    }
  }
  return text;
}

long lineAt(std::string_view text, size_t position) {
  return 1 + std::count(text.begin(), text.begin() + std::min(position, text.size()), '\n');
}

/// Just after the statement "DATA;".
size_t findData(std::string_view text) {
  for (size_t start = 0, end = text.find(';'); end != none; start = end + 1, end = text.find(';', start)) {
    std::string_view statement = text.substr(start, end - start);
    skipSpace(statement);
    if (equalIgnoringCase(withoutBlanks(statement), "DATA")) return end + 1;
  }
  throw Error("truncated", "the file ends before its DATA section", {.line = lineAt(text, text.size())});
}

}  // namespace

void Value::refuse(const std::string& message) const { throw Error("bad-syntax", message, place()); }

const Value& Value::operator[](size_t index) const {
  if (index >= items.size()) {
    refuse(fmt::format("{} has {} values where it needs {} or more", text.empty() ? "a list" : excerpt(text),
                       items.size(), index + 1));
  }
  return items[index];
}

double Value::number() const {
  if (kind == Kind::Typed) return (*this)[0].number();
  const std::optional<double> value = kind == Kind::Word ? numberIn<double>(text) : std::nullopt;
  if (!value || !(std::abs(*value) < limits::drawingNumber)) {
    throw Error("bad-number", "a finite number below 1e15 belongs here, not " + excerpt(text), place());
  }
  return *value;
}

std::string Value::string() const {
  if (kind == Kind::Typed) return (*this)[0].string();
  if (is("$")) return {};
  if (kind != Kind::String) refuse("a string belongs here, not " + excerpt(text));
  return unescaped(text);
}

bool Value::is(std::string_view word) const { return kind != Kind::String && equalIgnoringCase(text, word); }

const Value* Value::find(std::string_view type) const {
  const auto found = std::find_if(items.begin(), items.end(), [&](const Value& item) { return item.is(type); });
  return found != items.end() ? &*found : nullptr;
}

const Value& Value::as(std::string_view type) const {
  const Value* found = find(type);
  if (found == nullptr) refuse(fmt::format("#{} is used as {}, which it is not", entity, type));
  return *found;
}

Instances::Instances(std::string_view text, size_t dataStart) : bytesLeft_(50 * text.size()) {
  std::string_view rest = text.substr(dataStart);
  long line = 1;
  const char* counted = text.data();
  while (true) {
    skipSpace(rest);
    line += std::count(counted, rest.data(), '\n');
    counted = rest.data();
    const size_t end = statementEnd(rest);
    if (end == none) throw Error("truncated", "the file is cut short: END-ISO-10303-21 is missing", {.line = line});
    std::string_view body = rest.substr(0, end);
    rest.remove_prefix(end + 1);
    const std::string_view word = takeWord(body);
    if (equalIgnoringCase(word, "END-ISO-10303-21")) return;
    if (equalIgnoringCase(word, "ENDSEC")) continue;
    const std::optional<long> id = word.starts_with('#') ? numberIn<long>(word.substr(1)) : std::nullopt;
    if (!id || !body.starts_with('=')) {
      throw Error("bad-syntax", "an instance such as #10=... belongs here, not " + excerpt(word), {.line = line});
    }
    if (!positions_.try_emplace(*id, entries_.size()).second) {
      throw Error("bad-syntax", fmt::format("#{} is defined twice", *id), {.line = line, .entity = *id});
    }
    body.remove_prefix(1);
    skipSpace(body);
    std::string_view head = body;
    entries_.push_back({*id, line, takeWord(head), body});
  }
}

Value Instances::parse(const Entry& entry) {
  if (entry.body.size() > bytesLeft_) {
    throw Error("over-limit", "instances are reused so often that the file grows more than 50 times",
                {.line = entry.line, .entity = entry.id});
  }
  bytesLeft_ -= entry.body.size();
  return Parser(entry.body, entry.line, entry.id).instance();
}

long Instances::idOf(const Value& reference) {
  const std::optional<long> id = numberIn<long>(reference.text);
  if (reference.kind != Value::Kind::Reference || !id) {
    reference.refuse("a reference such as #10 belongs here, not " + excerpt(reference.text));
  }
  return *id;
}

Value Instances::follow(const Value& reference) {
  const auto found = positions_.find(idOf(reference));
  if (found == positions_.end()) reference.refuse(fmt::format("#{} is referred to and not defined", reference.text));
  return parse(entries_[found->second]);
}

Value Instances::follow(const Value& reference, std::string_view type) {
  Value instance = follow(reference);
  return std::move(instance.items[&instance.as(type) - instance.items.data()]);
}

size_t readHeader(std::string_view text, Drawing& drawing, const Reading& reading) {
  const size_t dataStart = findData(text);
  const size_t start = upperCase(text.substr(0, dataStart)).find("FILE_NAME");
  if (start == none) return dataStart;
  const std::string_view rest = text.substr(start, dataStart - start);
  try {
    const Value name = Parser(rest.substr(0, statementEnd(rest)), lineAt(text, start), 0).instance()[0];
    if (!name[2].items.empty()) drawing.author = name[2][0].string();
    if (!name[3].items.empty()) drawing.organisation = name[3][0].string();
  } catch (const Error& error) {
    reading.fault("bad-syntax", std::string("FILE_NAME is passed over: ") + error.what(), error.diagnostic().place);
  }
  return dataStart;
}

std::string headerOf(const Drawing& drawing, const std::string& name, std::string_view mode) {
  const std::tm time = outputTime();
  return fmt::format(
      "ISO-10303-21;\r\nHEADER;\r\nFILE_DESCRIPTION(('SCADEC level2 {}'),\r\n        '2;1');\r\n"
      "FILE_NAME({},\r\n        '{}-{}-{}T{}:{}:{}',\r\n        ({}),\r\n        ({}),\r\n        'Sanmen$$3.1',\r\n"
      "        'Sanmen',\r\n        '');\r\nFILE_SCHEMA(('ASSOCIATIVE_DRAUGHTING'));\r\nENDSEC;\r\nDATA;\r\n",
      mode, step::stringOf(name), time.tm_year + 1900, time.tm_mon + 1, time.tm_mday, time.tm_hour, time.tm_min,
      time.tm_sec, step::stringOf(drawing.author), step::stringOf(drawing.organisation));
}

}  // namespace sanmen::sxf
