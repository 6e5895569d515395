// Tells a text file's encoding from its bytes, and brings its characters and line ends into one form.
#include "core/text_decoding.hpp"

#include <cstdint>
#include <cstring>

#include "core/ascii.hpp"
#include "core/diagnostics.hpp"
#include "core/large_buffers.hpp"
#include "core/transcoder.hpp"

namespace sanmen {
namespace {

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";
constexpr const char* shiftJis = "CP932";

unsigned byteAt(std::string_view bytes, size_t i) {
  return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
}

/// The first byte from `at` on that is not ASCII, or the end.
size_t skipAscii(std::string_view bytes, size_t at) {
  for (std::uint64_t word = 0; at + sizeof word <= bytes.size(); at += sizeof word) {
    std::memcpy(&word, bytes.data() + at, sizeof word);
    if ((word & 0x8080808080808080U) != 0) break;
  }
  while (at < bytes.size() && byteAt(bytes, at) < 0x80) ++at;
  return at;
}

size_t sequenceLength(unsigned lead) { return lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4; }

size_t validUtf8Length(std::string_view bytes) {
  size_t at = skipAscii(bytes, 0);
  while (at < bytes.size()) {
    const unsigned lead = byteAt(bytes, at);
    const unsigned second = byteAt(bytes, at + 1);
    if (lead < 0xC2 || lead > 0xF4 || (lead == 0xE0 && second < 0xA0) || (lead == 0xED && second > 0x9F) ||
        (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second > 0x8F)) {
      return at;
    }
    for (size_t i = 1; i < sequenceLength(lead); ++i) {
      if ((byteAt(bytes, at + i) & 0xC0U) != 0x80) return at;
    }
    at = skipAscii(bytes, at + sequenceLength(lead));
  }
  return at;
}

/// ASCII or its full-width form, each of which has a byte that UTF-8 and Shift_JIS text never holds.
bool isPlainInUtf16(unsigned high, unsigned low) {
  return (high == 0 && low != 0) || (high == 0xFF && low != 0 && low < 0x5F);
}

/// By the byte-order mark, or by the plain characters; empty if it is not UTF-16.
std::string utf16Kind(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const size_t pairs = std::min<size_t>(bytes.size() / 2, 256);
  if (bytes.substr(0, 2 * pairs).find('\0') == std::string_view::npos) return "";
  size_t little = 0;
  size_t big = 0;
  for (size_t i = 0; i < pairs; ++i) {
    const unsigned first = byteAt(bytes, 2 * i);
    const unsigned second = byteAt(bytes, 2 * i + 1);
    // The other way round, a full-width space is the digit 0.
    if (first + second == '0' && first * second == 0) continue;
    little += isPlainInUtf16(second, first) ? 1 : 0;
    big += isPlainInUtf16(first, second) ? 1 : 0;
  }
  if (little * 4 > pairs && big * 8 < little) return "UTF-16LE";
  return big * 4 > pairs && little * 8 < big ? "UTF-16BE" : "";
}

/// What the bytes beyond ASCII say of a text's language.
struct Evidence {
  size_t characters = 0;  ///< Taken as Shift_JIS.
  size_t japanese = 0;    ///< Kana and common kanji start with 81 to 9F, which elsewhere are little but punctuation.
  size_t halfWidthKana = 0;
  size_t inRuns = 0;  ///< Bytes that follow two others. Western languages have hardly any.

  bool isJapanese() const { return japanese > 0 && japanese * 9 >= characters; }
  bool isWestern() const { return inRuns * 5 < characters; }
};

Evidence evidenceOf(std::string_view bytes) {
  constexpr size_t enough = 10'000;
  Evidence seen;
  size_t previousEnd = 0;
  size_t run = 0;
  for (size_t at = skipAscii(bytes, 0); at < bytes.size() && seen.characters < enough; at = skipAscii(bytes, at)) {
    const unsigned lead = byteAt(bytes, at);
    const auto next = static_cast<char>(byteAt(bytes, at + 1));
    const size_t size = lead <= 0x9F || lead >= 0xE0 ? 2 : 1;
    const bool inWord = at != previousEnd && upperCase(next) != next && byteAt(bytes, at + 2) < 0x80;
    const bool punctuation = lead == 0x80 || (inWord && lead != 0x81 && lead != 0x83);
    run = (at == previousEnd ? run : 0) + (size == 2 && byteAt(bytes, at + 1) >= 0x80 ? 2 : 1);
    ++seen.characters;
    seen.japanese += lead <= 0x9F && !punctuation ? 1 : 0;
    seen.halfWidthKana += size == 1 ? 1 : 0;
    seen.inRuns += run > 2 ? 1 : 0;
    previousEnd = std::min(at + size, bytes.size());
    at = previousEnd;
  }
  return seen;
}

/// EUC-JP, GBK and EUC-KR are mostly valid as Shift_JIS too, but then give pairs of half-width kana that no one writes.
/// Returns where the first such word starts, or the end.
size_t firstForeignPairs(std::string_view bytes) {
  const auto takesVoicing = [](unsigned c) {
    return c == 0xB3 || (c >= 0xB6 && c <= 0xC4) || (c >= 0xCA && c <= 0xCE);
  };
  size_t found = bytes.size();
  for (size_t at = skipAscii(bytes, 0); at < bytes.size(); at = skipAscii(bytes, at)) {
    const size_t start = at;
    bool unwritten = byteAt(bytes, at) <= 0xB0;  // A sign, a small kana or the mark of a long vowel.
    for (; byteAt(bytes, at) >= 0xA1; ++at) {
      unwritten = unwritten || (byteAt(bytes, at) >= 0xDE && !takesVoicing(byteAt(bytes, at - 1)));
    }
    if (at == start || (at - start) % 2 == 1) return bytes.size();
    if (unwritten && at - start > 2 && byteAt(bytes, start) != 0xA2) found = std::min(found, start);  // A2 is ｢.
  }
  return found;
}

/// For encodings in which every line starts afresh as ASCII: only the lines that need it go through iconv.
bool transcodeLines(std::string_view bytes, const std::string& encoding, std::string& text) {
  Transcoder transcoder(encoding, "UTF-8");
  text.clear();
  reserveLarge(text, bytes.size() + bytes.size() / 4);
  for (size_t at = 0; at < bytes.size();) {
    const size_t first = skipAscii(bytes, at);
    size_t end = first;
    while (end < bytes.size() && byteAt(bytes, end) >= '0') ++end;  // No character's second byte is lower.
    text.append(bytes, at, first - at);
    if (!transcoder.append(bytes.substr(first, end - first), text)) return false;
    at = end;
  }
  return true;
}

/// CRLF, a lone CR, and the CR CR LF left by converting twice, all become LF.
void unifyLineEnds(std::string& text) {
  size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (size_t at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (text[at + 1] != '\n' && !(text[at + 1] == '\r' && text[at + 2] == '\n')) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

[[noreturn]] void refuse(std::string_view decodedSoFar, const std::string& expected) {
  std::string text(decodedSoFar);
  unifyLineEnds(text);
  throw Error("bad-encoding",
              "this line is not valid " + expected + "; if the file is in another encoding, name it with --encoding",
              {.line = 1 + std::count(text.begin(), text.end(), '\n')});
}

std::string iconvName(const std::string& encoding) {
  std::string name;
  for (const char c : upperCase(encoding)) {
    if (c != '-' && c != '_') name += c;
  }
  // Windows' superset is what every "Shift_JIS" file holds, and in it 5C is a backslash.
  if (name == "SHIFTJIS" || name == "SJIS" || name == "MS932" || name == "WINDOWS31J") return shiftJis;
  return name == "UTF8" ? "UTF-8" : encoding;
}

std::string_view toUtf8(std::string_view bytes, const DecodeOptions& options, std::string& storage) {
  std::string known = iconvName(options.encoding);
  if (known.empty() || equalIgnoringCase(known, "UTF-16")) {
    if (std::string kind = utf16Kind(bytes); !kind.empty()) known = std::move(kind);
  }
  if (!known.empty() && known != "UTF-8") {
    if (known.starts_with("UTF-16") && bytes.size() % 2 == 1 && bytes.back() == '\x1A') bytes.remove_suffix(1);
    if (!Transcoder(known, "UTF-8").append(bytes, storage)) refuse(storage, known);
    bytes = storage;
    known = "UTF-8";
  }
  while (bytes.starts_with(utf8Mark)) bytes.remove_prefix(utf8Mark.size());
  const size_t valid = validUtf8Length(bytes);
  if (valid == bytes.size()) return bytes;
  if (!known.empty()) refuse(bytes.substr(0, valid), known);

  // A long run of good UTF-8 means damage, not a code page.
  const auto isHigh = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  if (std::count_if(bytes.begin(), bytes.begin() + static_cast<long>(valid), isHigh) >= 12) {
    refuse(bytes.substr(0, valid), "UTF-8");
  }
  const std::string declared = options.declared.empty() ? shiftJis : iconvName(options.declared);
  const Evidence seen = evidenceOf(bytes);
  // CP1252 is what programs claim when they do not know.
  const bool disproved = declared == "CP1252" && !seen.isWestern();
  const bool japanese = seen.isJapanese() || (disproved && seen.halfWidthKana == seen.characters);
  if (const size_t foreign = firstForeignPairs(bytes); foreign < bytes.size() && (japanese || declared == shiftJis)) {
    refuse(bytes.substr(0, foreign), "UTF-8 or Shift_JIS");
  }
  if (japanese && declared != shiftJis && transcodeLines(bytes, shiftJis, storage)) return storage;
  if (disproved) refuse(japanese ? storage : bytes.substr(0, valid), "UTF-8, Shift_JIS or Western text");
  if (transcodeLines(bytes, declared, storage)) return storage;
  refuse(storage, declared == shiftJis ? "UTF-8 or Shift_JIS" : "UTF-8, Shift_JIS or " + declared);
}

std::string_view withoutEndMark(std::string_view text) {
  const size_t last = text.find_last_not_of(std::string_view("\x1A\r\n\0", 4));
  const size_t mark = text.find_first_of(std::string_view("\x1A\0", 2), last + 1);
  return text.substr(0, mark);
}

std::string foldFullWidth(std::string_view text) {
  std::string folded;
  folded.reserve(text.size());
  char32_t quote = 0;
  bool escaped = false;
  while (!text.empty()) {
    char32_t c = takeCharacter(text);
    if (quote == 0) {
      c = halfWidthOf(c);
      if (c == U'"' || c == U'\'') quote = c;
    } else if (c == U'\n' || (c == quote && !(escaped && c == U'"'))) {
      quote = 0;
    }
    escaped = !escaped && c == U'\\';
    appendUtf8(folded, c);
  }
  return folded;
}

}  // namespace

char32_t halfWidthOf(char32_t character) {
  if (character >= U'！' && character <= U'～') return character - (U'！' - U'!');
  if (character == U'\u3000' || character == U'\u00A0') return U' ';
  return character == U'−' ? U'-' : character;
}

std::string decodeText(std::string_view bytes, const DecodeOptions& options) {
  std::string storage;
  std::string text(withoutEndMark(toUtf8(bytes, options, storage)));
  unifyLineEnds(text);
  if (options.typed && skipAscii(text, 0) < text.size()) return foldFullWidth(text);
  return text;
}

std::string_view decodeLargeText(std::string_view bytes, const DecodeOptions& options, std::string& storage) {
  const std::string_view text = withoutEndMark(toUtf8(bytes, options, storage));
  const size_t firstEnd = text.find_first_of("\r\n");
  if (byteAt(text, firstEnd) != '\r' || byteAt(text, firstEnd + 1) == '\n') return text;
  storage = std::string(text);
  unifyLineEnds(storage);
  return storage;
}

std::string asciiHead(std::string_view bytes, size_t maxLength) {
  const std::string kind = utf16Kind(bytes);
  const size_t step = kind.empty() ? 1 : 2;
  if (bytes.starts_with(utf8Mark)) bytes.remove_prefix(utf8Mark.size());
  std::string head;
  for (size_t at = 0; at + step <= bytes.size() && head.size() < maxLength; at += step) {
    const unsigned first = byteAt(bytes, at);
    const unsigned second = byteAt(bytes, at + 1);
    const unsigned c = kind.empty() ? first : kind == "UTF-16LE" ? second << 8U | first : first << 8U | second;
    if (c != 0xFEFF) head += c < 0x80 ? static_cast<char>(c) : '?';
  }
  unifyLineEnds(head);
  return head;
}

char32_t takeCharacter(std::string_view& utf8) {
  const size_t size = std::min(sequenceLength(byteAt(utf8, 0)), utf8.size());
  char32_t character = size == 1 ? byteAt(utf8, 0) : byteAt(utf8, 0) & (0x7FU >> size);
  for (size_t i = 1; i < size; ++i) character = character << 6U | (byteAt(utf8, i) & 0x3FU);
  utf8.remove_prefix(size);
  return character;
}

void appendUtf8(std::string& text, char32_t character) {
  if (character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF)) character = U'\uFFFD';
  const unsigned more = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? character : 0xFF80U >> more | character >> 6 * more);
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | (character >> 6 * i & 0x3FU));
}

}  // namespace sanmen
