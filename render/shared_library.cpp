// Opens shared libraries and finds their functions.
#include "render/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "core/diagnostics.hpp"

namespace sanmen::rendering {

SharedLibrary::SharedLibrary(const char* file, const char* package)
    : file_(file), handle_(dlopen(file, RTLD_LAZY | RTLD_LOCAL)) {
  if (handle_ == nullptr) {
    throw Error("missing-library", fmt::format("cannot load {}; install the package {}", dlerror(), package));
  }
}

void* SharedLibrary::address(const char* name) const {
  void* found = dlsym(handle_, name);
  if (found == nullptr) throw Error("missing-library", fmt::format("{} has no function {}", file_, name));
  return found;
}

}  // namespace sanmen::rendering
