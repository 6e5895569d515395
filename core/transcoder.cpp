// Converts text between two encodings, through iconv.
#include "core/transcoder.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>

#include "core/diagnostics.hpp"
#include "core/text_decoding.hpp"

namespace sanmen {

Transcoder::Transcoder(const std::string& from, const std::string& to)
    : descriptor_(iconv_open(to.c_str(), from.c_str())) {
  if (reinterpret_cast<std::intptr_t>(descriptor_) == -1) {
    throw Error("bad-encoding", "unknown encoding '" + from + "'; usual ones are utf-8, shift_jis and cp1252");
  }
}

Transcoder::~Transcoder() { iconv_close(descriptor_); }

bool Transcoder::append(std::string_view input, std::string& output) {
  char* next = const_cast<char*>(input.data());
  size_t left = input.size();
  std::array<char, 1024> buffer{};
  while (left > 0) {
    char* end = buffer.data();
    size_t room = buffer.size();
    const bool stuck = iconv(descriptor_, &next, &left, &end, &room) == static_cast<size_t>(-1) && errno != E2BIG;
    output.append(buffer.data(), end);
    if (stuck) return false;
  }
  // Some code pages hold a letter back until they know that no accent follows.
  char* end = buffer.data();
  size_t room = buffer.size();
  iconv(descriptor_, nullptr, nullptr, &end, &room);
  output.append(buffer.data(), end);
  return true;
}

bool ShiftJisEncoder::append(char32_t character, std::string& output) {
  std::string original;
  std::string encoded;
  std::string decoded;
  appendUtf8(original, character);
  if (!encoder_.append(original, encoded) || !decoder_.append(encoded, decoded) || decoded != original) return false;
  output += encoded;
  return true;
}

}  // namespace sanmen
