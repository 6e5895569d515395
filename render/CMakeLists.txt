sanmen_layer(render)
find_package(ZLIB REQUIRED)
# OSMesa and FreeType are opened when a picture is asked for, so only their headers are used here.
find_package(Freetype REQUIRED)
find_path(OSMESA_INCLUDE GL/osmesa.h REQUIRED)
target_include_directories(sanmen_render SYSTEM PRIVATE ${FREETYPE_INCLUDE_DIRS} ${OSMESA_INCLUDE})
target_link_libraries(sanmen_render PUBLIC sanmen_core PRIVATE ZLIB::ZLIB ${CMAKE_DL_LIBS})
