// A hash of text that is the same on every machine and in every version, unlike std::hash.
#pragma once

#include <cstdint>
#include <string_view>

namespace sanmen::cli {

/// FNV-1a, with its well-mixed high half folded onto the low half, which a remainder uses.
constexpr uint64_t stableHash(std::string_view text) {
  uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return hash ^ (hash >> 32U);
}

}  // namespace sanmen::cli
