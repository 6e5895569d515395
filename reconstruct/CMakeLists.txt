sanmen_layer(reconstruct)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_link_libraries(sanmen_reconstruct PUBLIC sanmen_core ${CADICAL_LIBRARY})
# The solver spends its time in small functions of geometry, which this lets the compiler inline.
target_compile_options(sanmen_reconstruct PRIVATE $<$<CXX_COMPILER_ID:GNU>:-O3 -fno-math-errno>)
