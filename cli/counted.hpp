// Puts a count into words.
#pragma once

#include <string>
#include <string_view>

namespace sanmen {

/// "1 file" or "2 files".
inline std::string counted(size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace sanmen
