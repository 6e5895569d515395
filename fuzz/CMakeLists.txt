# One libFuzzer program, fuzz_<extension>, for each parser of ours. scripts/fuzz builds and runs them.
set(extensions
  dxf
  obj
  p21
  sf3
  sfc
  sfz
  sol
  stl
  svg
  views
)

foreach(name ${extensions})
  add_executable(fuzz_${name} read_format.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE SANMEN_FUZZ_EXTENSION="${name}")
  target_link_libraries(fuzz_${name} PRIVATE sanmen_formats -fsanitize=fuzzer)
endforeach()
