add_library(test_main STATIC main.cpp support/files.cpp support/program.cpp)
target_include_directories(test_main PUBLIC ${PROJECT_SOURCE_DIR})

# Named by the suites that run the program itself.
add_library(test_program INTERFACE)
add_dependencies(test_program sanmen)

# Each folder is one test program, test_<folder>, linked with the layers that it names.
function(sanmen_tests)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_main ${ARGN})
  target_compile_options(test_${name} PRIVATE -O0)
  target_compile_definitions(test_${name} PRIVATE CATCH_CONFIG_FAST_COMPILE)
  add_test(NAME ${name} COMMAND test_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  if(SANMEN_SANITIZE)
    set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "SANMEN_SANITIZED=1;LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/leaks.txt:print_suppressions=0")
  endif()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
target_compile_options(test_main PRIVATE -O0)
