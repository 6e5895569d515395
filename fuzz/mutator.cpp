// Mutates numbers and lines as wholes. libFuzzer's changes of bytes alone mostly end at the first syntax error.
#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <string>

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t maxSize);

namespace {

using Random = std::minstd_rand;

struct Span {
  size_t start = 0, size = 0;
};

Span someNumber(const std::string& text, Random& random) {
  const size_t digit = text.find_first_of("0123456789", random() % text.size());
  if (digit == std::string::npos) return {};
  const size_t start = text.find_last_not_of("0123456789.-", digit) + 1;
  return {start, std::min(text.find_first_not_of("0123456789.", digit), text.size()) - start};
}

/// One to four of them, since a DXF value takes two and an SFC feature three or four.
Span someLines(const std::string& text, Random& random) {
  const size_t start = text.rfind('\n', random() % text.size()) + 1;
  size_t end = start;
  for (size_t count = 1 + random() % 4; count > 0; --count) end = std::min(text.find('\n', end), text.size() - 1) + 1;
  return {start, end - start};
}

void mutate(std::string& text, Random& random) {
  constexpr std::array extremes{"0",
                                "1",
                                "-1",
                                "2",
                                "3",
                                "360",
                                "1e-9",
                                "1e-30",
                                "1e9",
                                "1e14",
                                "-1e14",
                                "1e308",
                                "1e999",
                                "nan",
                                "inf",
                                "2147483647",
                                "-2147483648",
                                "4294967296",
                                "0.001",
                                "65536",
                                "1e-320",
                                "99999999",
                                "9223372036854775807"};
  const size_t kind = random() % 6;
  const auto some = kind < 4 ? someNumber : someLines;
  const Span target = some(text, random);
  const Span other = some(text, random);
  const std::string copy = text.substr(other.start, other.size);
  if (kind < 3) text.replace(target.start, target.size, extremes[random() % extremes.size()]);
  if (kind == 3) text.replace(target.start, target.size, copy);
  if (kind == 4) text.erase(target.start, target.size);
  if (kind == 5) text.insert(target.start, copy);
}

}  // namespace

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t maxSize, unsigned seed) {
  Random random(seed);
  if (size == 0 || random() % 3 == 0) return LLVMFuzzerMutate(data, size, maxSize);
  std::string text(reinterpret_cast<const char*>(data), size);
  mutate(text, random);
  if (text.empty() || text.size() > maxSize) return LLVMFuzzerMutate(data, size, maxSize);
  std::ranges::copy(text, data);
  return text.size();
}
