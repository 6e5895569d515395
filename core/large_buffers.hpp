// Makes room in large buffers. For a file of many megabytes, taking its memory page by page costs more than parsing it.
#pragma once

#include <cstddef>

namespace sanmen {

/// Asks the system to back a block with huge pages, if it is large enough for that. Only a hint.
void preferHugePages(void* start, size_t bytes);

template <class Buffer>
void reserveLarge(Buffer& buffer, size_t count) {
  buffer.reserve(count);
  preferHugePages(buffer.data(), buffer.capacity() * sizeof(typename Buffer::value_type));
}

}  // namespace sanmen
