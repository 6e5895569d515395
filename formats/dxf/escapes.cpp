// Reads the escapes and format codes of DXF's strings. Each `take` function moves past what it understood.
#include "formats/dxf/escapes.hpp"

#include <array>

#include "core/ascii.hpp"
#include "core/text_decoding.hpp"
#include "core/transcoder.hpp"

namespace sanmen::dxf {
namespace {

/// The four hexadecimal digits after `prefix` and `skip` more characters.
std::optional<char32_t> hexAfter(std::string_view raw, std::string_view prefix, size_t skip = 0) {
  const size_t start = prefix.size() + skip;
  if (raw.size() < start + 4 || !equalIgnoringCase(raw.substr(0, prefix.size()), prefix)) return {};
  unsigned value = 0;
  const char* end = raw.data() + start + 4;
  return std::from_chars(raw.data() + start, end, value, 16).ptr == end ? std::optional<char32_t>(value) : std::nullopt;
}

bool takeEscape(std::string_view& raw, std::string& text) {
  if (raw[0] != '\\') return false;
  if (std::optional<char32_t> code = hexAfter(raw, "\\U+")) {
    raw.remove_prefix(7);
    const char32_t low = hexAfter(raw, "\\U+").value_or(0);
    if (*code >> 10U == 0x36 && low >> 10U == 0x37) {  // A surrogate pair.
      code = 0x10000 + ((*code & 0x3FFU) << 10U) + (low & 0x3FFU);
      raw.remove_prefix(7);
    }
    appendUtf8(text, *code);
    return true;
  }
  const std::optional<char32_t> code = hexAfter(raw, "\\M+", 1);
  if (!code || raw[3] < '1' || raw[3] > '5') return false;
  constexpr std::array<const char*, 5> pages{"CP932", "CP950", "CP949", "JOHAB", "CP936"};
  const std::string bytes{static_cast<char>(*code >> 8U), static_cast<char>(*code)};
  if (!Transcoder(pages[raw[3] - '1'], "UTF-8").append(bytes, text)) appendUtf8(text, U'\uFFFD');
  raw.remove_prefix(8);
  return true;
}

bool takePercentCode(std::string_view& raw, PlainText& plain) {
  if (raw.size() < 3 || !raw.starts_with("%%")) return false;
  const char code = upperCase(raw[2]);
  size_t used = 3;
  if (code == 'C' || code == 'D' || code == 'P' || code == '%') {
    plain.text += code == 'C' ? "⌀" : code == 'D' ? "°" : code == 'P' ? "±" : "%";
  } else if (code == 'U' || code == 'O' || code == 'K') {
    plain.formatted = true;
  } else if (const auto number = numberIn<unsigned>(raw.substr(2, 3)); number && raw.size() >= 5) {
    appendUtf8(plain.text, *number);
    used = 5;
  } else {
    return false;
  }
  raw.remove_prefix(used);
  return true;
}

bool takeCaretCode(std::string_view& raw, std::string& text, char lineEnd) {
  if (raw.size() < 2 || raw[0] != '^' || std::string_view(" IJM").find(raw[1]) == std::string_view::npos) return false;
  if (raw[1] != 'M') text += raw[1] == ' ' ? '^' : raw[1] == 'J' ? lineEnd : ' ';
  raw.remove_prefix(2);
  return true;
}

void takeByte(std::string_view& raw, std::string& text) {
  text += raw[0];
  raw.remove_prefix(1);
}

/// A fraction or a pair of tolerances, set apart from a number before it.
void addStack(std::string_view stack, std::string& text) {
  std::string flat(stack);
  if (const size_t mark = flat.find_first_of("^#"); mark != std::string::npos) {
    const bool oneSided = mark == 0 || withoutBlanks(stack.substr(mark + 1)).empty();
    flat.erase(mark, stack.substr(mark).starts_with("^ ") ? 2 : 1);
    if (!oneSided) flat.insert(mark, 1, '/');
  }
  if (flat.find('/') != std::string::npos && !text.empty() && text.back() != ' ') text += ' ';
  text += plainLine(flat).text;
}

bool takeFormatCode(std::string_view& raw, PlainText& plain) {
  if (raw[0] == '{' || raw[0] == '}') {
    raw.remove_prefix(1);
    return true;
  }
  if (raw[0] != '\\' || raw.size() < 2) return false;
  const char code = raw[1];
  const auto among = [code](std::string_view codes) { return codes.find(code) != std::string_view::npos; };
  size_t used = 2;
  if (among("\\{}")) {
    plain.text += code;
  } else if (among("PXN~")) {
    plain.text += code == '~' ? ' ' : '\n';
  } else if (among("LlOoKk")) {
    plain.formatted = true;
  } else if (among("ACcFfHQSTWp")) {
    const size_t end = std::min(raw.find(';'), raw.size());
    if (code == 'S') addStack(raw.substr(2, end - 2), plain.text);
    plain.formatted = plain.formatted || code != 'A';
    used = std::min(end + 1, raw.size());
  } else {
    return false;
  }
  raw.remove_prefix(used);
  return true;
}

}  // namespace

std::string plainName(std::string_view raw) {
  std::string name;
  while (!raw.empty()) {
    if (!takeEscape(raw, name)) takeByte(raw, name);
  }
  return name;
}

PlainText plainLine(std::string_view raw) {
  PlainText plain;
  while (!raw.empty()) {
    if (!takeEscape(raw, plain.text) && !takePercentCode(raw, plain) && !takeCaretCode(raw, plain.text, ' ')) {
      takeByte(raw, plain.text);
    }
  }
  std::replace(plain.text.begin(), plain.text.end(), '\n', ' ');
  return plain;
}

PlainText plainParagraph(std::string_view raw) {
  PlainText plain;
  while (!raw.empty()) {
    if (!takeEscape(raw, plain.text) && !takeFormatCode(raw, plain) && !takePercentCode(raw, plain) &&
        !takeCaretCode(raw, plain.text, '\n')) {
      takeByte(raw, plain.text);
    }
  }
  return plain;
}

}  // namespace sanmen::dxf
