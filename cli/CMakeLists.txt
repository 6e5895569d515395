find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)

# Everything but main() is a library, so that tests can run the framework on commands of their own.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp)
add_library(sanmen_cli STATIC ${sources})
target_link_libraries(sanmen_cli PUBLIC sanmen_core sanmen_reconstruct sanmen_formats sanmen_render
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json spdlog::spdlog)
set_source_files_properties(usage/version.cpp PROPERTIES COMPILE_DEFINITIONS SANMEN_VERSION="${PROJECT_VERSION}")
# Parsing a command line takes microseconds either way, and CLI11 compiles twice as fast.
set_source_files_properties(usage/parse.cpp PROPERTIES COMPILE_OPTIONS -Og)

add_executable(sanmen main.cpp)
target_link_libraries(sanmen PRIVATE sanmen_cli)
set_target_properties(sanmen PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
