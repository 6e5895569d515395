// Finds an entry point in one of our modules.
#pragma once

namespace sanmen {

/// Loads the module along the program's run path, once, and keeps it. Throws Error if it is not installed.
void* entryPoint(const char* module, const char* name);

}  // namespace sanmen

/// The function `name` of modules.hpp, with its type.
#define SANMEN_ENTRY_POINT(module, name) reinterpret_cast<decltype(&(name))>(entryPoint(module, #name))
