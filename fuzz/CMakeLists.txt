# The libFuzzer programs, which scripts/fuzz builds and runs.
add_library(fuzz_mutator OBJECT mutator.cpp)
foreach(name format script words)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_mutator sanmen_formats -fsanitize=fuzzer)
endforeach()
target_link_libraries(fuzz_words PRIVATE sanmen_cli)
