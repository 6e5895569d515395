# What `cmake --install` puts where, and the Debian package that `cpack` makes of it.
install(TARGETS sanmen RUNTIME DESTINATION bin)

# The program prints its own manual page and completion script, so neither can fall behind its options.
set(pages ${PROJECT_BINARY_DIR}/pages)
install(CODE "
  file(MAKE_DIRECTORY \"${pages}\")
  execute_process(COMMAND \"$<TARGET_FILE:sanmen>\" --manual COMMAND gzip -9n
    OUTPUT_FILE \"${pages}/sanmen.1.gz\" COMMAND_ERROR_IS_FATAL ANY)
  execute_process(COMMAND \"$<TARGET_FILE:sanmen>\" --completion
    OUTPUT_FILE \"${pages}/sanmen\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${pages}/sanmen.1.gz DESTINATION share/man/man1)
install(FILES ${pages}/sanmen DESTINATION share/bash-completion/completions)

file(GLOB readmes README*.md)
install(FILES ${readmes} DESTINATION share/doc/sanmen)
install(DIRECTORY docs DESTINATION share/doc/sanmen)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Sanmen project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "turn engineering drawings into proven 3D solids")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Sanmen reconstructs a solid from the views of a drawing and proves it against them.
It also converts, checks and renders CAD files in batches, with no display.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened or run on first use, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-ipaexfont-gothic, libfreetype6, libosmesa6, poppler-utils")
include(CPack)
