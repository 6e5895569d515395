cmake_minimum_required(VERSION 3.25)
project(sanmen VERSION 0.1.0 LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
option(SANMEN_WERROR "Treat warnings as errors" OFF)
option(SANMEN_TESTS "Build the tests" ON)
option(SANMEN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SANMEN_FUZZ "Build the libFuzzer targets, with both sanitizers; needs clang" OFF)

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()
# Every shared library costs start-up time, so only those in use are loaded.
add_link_options(-Wl,--as-needed)
# Where dlopen finds our modules. Unlike a RUNPATH, an RPATH also holds when a sanitizer makes the call.
set(CMAKE_BUILD_RPATH ${PROJECT_BINARY_DIR}/modules)
set(CMAKE_INSTALL_RPATH $ORIGIN/../lib/sanmen)
add_link_options(-Wl,--disable-new-dtags)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers $<$<BOOL:${SANMEN_WERROR}>:-Werror>)
if(SANMEN_SANITIZE OR SANMEN_FUZZ)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS")
  # The kernel's handles cast between unrelated types on purpose, which the vptr check would stop at.
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize=vptr -fno-sanitize-recover=all
    $<$<BOOL:${SANMEN_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(-fsanitize=address,undefined)
endif()

find_package(fmt REQUIRED)
if(SANMEN_FUZZ)
  # Clang 14 mangles the name of fmt's vformat_to otherwise than the GCC that built the library.
  add_compile_definitions(FMT_HEADER_ONLY)
endif()
find_package(Threads REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_path(OCCT_INCLUDE Standard.hxx PATH_SUFFIXES opencascade REQUIRED)

# A layer is a static library of every source file below its folder.
function(sanmen_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(sanmen_${name} STATIC ${sources})
endfunction()

foreach(layer core formats render reconstruct cli)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()

include(cmake/install.cmake)

if(SANMEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SANMEN_FUZZ)
  add_subdirectory(fuzz)
endif()
