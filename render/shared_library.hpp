// Opens a shared library on demand, so that commands which draw nothing never pay for loading it.
#pragma once

#include <string>

namespace sanmen::rendering {

/// The library stays loaded until the process ends.
class SharedLibrary {
 public:
  /// Throws "missing-library", naming the Debian `package` that holds `file`.
  SharedLibrary(const char* file, const char* package);

  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(address(name));
  }

 private:
  void* address(const char* name) const;

  std::string file_;
  void* handle_;
};

}  // namespace sanmen::rendering

/// Declares a member that points to the function `name` of a `SharedLibrary` member called `library`.
// NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is a name, not an expression.
#define SANMEN_IMPORT(name) decltype(&::name) name = library.function<decltype(::name)>(#name)
