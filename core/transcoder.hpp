// Converts text between two encodings, through iconv.
#pragma once

#include <string>
#include <string_view>

namespace sanmen {

class Transcoder {
 public:
  /// Throws `Error` ("bad-encoding") for a name that iconv does not know.
  Transcoder(const std::string& from, const std::string& to);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Appends as much as can be converted, and says whether that was all.
  bool append(std::string_view input, std::string& output);

 private:
  void* descriptor_;
};

/// Writes single characters in Shift_JIS (code page 932).
class ShiftJisEncoder {
 public:
  /// Appends nothing, and returns false, unless the character would be read back as itself.
  bool append(char32_t character, std::string& output);

 private:
  Transcoder encoder_{"UTF-8", "CP932"}, decoder_{"CP932", "UTF-8"};
};

}  // namespace sanmen
