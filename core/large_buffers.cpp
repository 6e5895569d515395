// Asks Linux for transparent huge pages.
#include "core/large_buffers.hpp"

#include <sys/mman.h>

#include <memory>

namespace sanmen {

void preferHugePages(void* start, size_t bytes) {
  constexpr size_t hugePage = size_t{2} << 20U;
  if (std::align(hugePage, hugePage, start, bytes) != nullptr) madvise(start, bytes - bytes % hugePage, MADV_HUGEPAGE);
}

}  // namespace sanmen
