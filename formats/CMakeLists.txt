sanmen_layer(formats)
target_link_libraries(sanmen_formats PUBLIC sanmen_core PRIVATE ${CMAKE_DL_LIBS})
# Linked statically, since loading even a small library costs every run some start-up time.
find_library(PUGIXML_LIBRARY NAMES libpugixml.a pugixml REQUIRED)
target_link_libraries(sanmen_formats PRIVATE ${PUGIXML_LIBRARY})

# The little of core that modules use, compiled again as they need it.
add_library(sanmen_module_core OBJECT ../core/losses.cpp ../core/plane_curves.cpp ../core/seams.cpp ../core/shapes.cpp)
set_target_properties(sanmen_module_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(sanmen_module_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(sanmen_module_core SYSTEM PUBLIC ${OCCT_INCLUDE})
target_link_libraries(sanmen_module_core PUBLIC fmt::fmt TKernel TKMath TKG2d TKG3d TKBRep TKTopAlgo TKShHealing TKXSBase)

# A folder below modules/ is built apart and loaded on first use, with the kernel's libraries that only it needs.
function(sanmen_module name)
  file(GLOB sources CONFIGURE_DEPENDS modules/${name}/*.cpp)
  get_target_property(others sanmen_formats SOURCES)
  list(REMOVE_ITEM others ${sources})
  set_target_properties(sanmen_formats PROPERTIES SOURCES "${others}")
  add_library(sanmen_${name} MODULE ${sources})
  set_target_properties(sanmen_${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BUILD_RPATH})
  target_link_libraries(sanmen_${name} PRIVATE sanmen_module_core ${ARGN})
  add_dependencies(sanmen_formats sanmen_${name})
  install(TARGETS sanmen_${name} LIBRARY DESTINATION lib/sanmen)
endfunction()

sanmen_module(step TKSTEP TKSTEPBase)
sanmen_module(zip zip)
sanmen_module(iges TKIGES)
