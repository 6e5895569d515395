# One build under both sanitizers, which serves the tests and the fuzzers alike.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "SANMEN_SANITIZE needs clang, for libFuzzer: use scripts/build --sanitize")
endif()

set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS")
# The kernel's handles cast between unrelated types on purpose, which the vptr check would stop at.
add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize=vptr -fno-sanitize-recover=all)
add_link_options(-fsanitize=address,undefined)
# GCC does not fuse a multiplication with an addition in standard C++, and the results should be the same.
add_compile_options(-ffp-contract=off)

# To be called once the layers exist.
function(sanmen_tune_sanitized_layers)
  target_sources(sanmen_core PRIVATE ${PROJECT_SOURCE_DIR}/cmake/fmt_for_clang.cpp)

  # Coverage slows whatever it counts, so the solver and the renderer, which parse nothing, go without.
  foreach(layer core formats module_core zip cli)
    target_compile_options(sanmen_${layer} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
  file(GLOB_RECURSE notes ${PROJECT_SOURCE_DIR}/reconstruct/*/notes.cpp)
  set_property(SOURCE ${notes} TARGET_DIRECTORY sanmen_reconstruct PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)

  # These two save about half of the build's time.
  target_compile_options(sanmen_cli PRIVATE -O0)
  foreach(layer core formats render reconstruct cli)
    target_precompile_headers(sanmen_${layer} PRIVATE <algorithm> <array> <charconv> <chrono> <cmath> <filesystem>
      <functional> <map> <memory> <optional> <set> <span> <string> <unordered_map> <variant> <vector> <fmt/core.h>)
  endforeach()
  # A file with options of its own cannot use them.
  foreach(layer reconstruct cli)
    get_target_property(sources sanmen_${layer} SOURCES)
    foreach(source ${sources})
      get_source_file_property(options ${source} TARGET_DIRECTORY sanmen_${layer} COMPILE_OPTIONS)
      if(options)
        set_property(SOURCE ${source} TARGET_DIRECTORY sanmen_${layer} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
      endif()
    endforeach()
  endforeach()
endfunction()
