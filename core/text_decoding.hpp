// Text files as people save them, turned into the one form that every parser reads.
#pragma once

#include <string>
#include <string_view>

namespace sanmen {

struct DecodeOptions {
  std::string encoding;  ///< The user's --encoding: any name that iconv knows. It overrides everything.
  std::string declared;  ///< The code page that the file claims. Believed only where the bytes allow it.
  bool typed = false;    ///< Outside quotes, turn full-width digits, letters, signs and spaces into ASCII.
};

/// UTF-8 with '\n' line ends, without byte-order mark or closing Ctrl-Z; line numbers are kept. Tells UTF-8, UTF-16
/// and Shift_JIS apart by content. Throws `Error` ("bad-encoding", with the line) for bytes that fit no encoding.
std::string decodeText(std::string_view bytes, const DecodeOptions& options = {});

/// As `decodeText`, for parsers that skip a '\r' before '\n' themselves: a file that is UTF-8 already is not copied.
/// The result lies in `bytes` or in `storage`. Full-width characters are left as they are.
std::string_view decodeLargeText(std::string_view bytes, const DecodeOptions& options, std::string& storage);

/// The start of a file as plain ASCII, for telling its format: as `decodeText`, but other characters become '?' and
/// nothing is thrown.
std::string asciiHead(std::string_view bytes, size_t maxLength = 4096);

/// The ASCII character for a full-width digit, letter, sign or space; any other as it is.
char32_t halfWidthOf(char32_t character);

/// Takes the first character off valid, non-empty UTF-8.
char32_t takeCharacter(std::string_view& utf8);
void appendUtf8(std::string& text, char32_t character);

}  // namespace sanmen
