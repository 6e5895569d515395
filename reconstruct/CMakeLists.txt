sanmen_layer(reconstruct)
find_library(CADICAL_LIBRARY cadical REQUIRED)
target_link_libraries(sanmen_reconstruct PUBLIC sanmen_core ${CADICAL_LIBRARY})
