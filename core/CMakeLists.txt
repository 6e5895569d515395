sanmen_layer(core)
target_include_directories(sanmen_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(sanmen_core SYSTEM PUBLIC ${OCCT_INCLUDE})
target_link_libraries(sanmen_core PUBLIC fmt::fmt Eigen3::Eigen Threads::Threads
  TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKGeomAlgo TKTopAlgo TKPrim TKShHealing TKBO TKBool TKMesh)
