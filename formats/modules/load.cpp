// Loads modules with dlopen.
#include "formats/modules/load.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "core/diagnostics.hpp"

namespace sanmen {

void* entryPoint(const char* module, const char* name) {
  void* library = dlopen(module, RTLD_LAZY);
  void* entry = library != nullptr ? dlsym(library, name) : nullptr;
  if (entry == nullptr) {
    throw Error("missing-library", fmt::format("a part of Sanmen cannot be loaded; install it again: {}", dlerror()));
  }
  return entry;
}

}  // namespace sanmen
