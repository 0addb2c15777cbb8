# What is installed beside the program, and the Debian package.

include(GNUInstallDirs)

set(page "${CMAKE_CURRENT_BINARY_DIR}/hp9k.1")
set(script "${CMAKE_CURRENT_SOURCE_DIR}/manual_page.py")
add_custom_command(OUTPUT "${page}" "${page}.gz"
    COMMAND Python3::Interpreter -B "${script}" $<TARGET_FILE:hp9k> "${page}"
    COMMAND gzip -9nfk "${page}"
    DEPENDS hp9k "${script}" COMMENT "Writing the manual page" VERBATIM)
add_custom_target(manual-page ALL DEPENDS "${page}.gz")

install(FILES "${page}.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash RENAME hp9k
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES hp9k.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
install(FILES hp9k.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
install(FILES ../README.md TYPE DOC)
install(FILES ../LICENSE RENAME copyright TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hp9k authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "HP 9000 Series 200/300 emulator with its own HP BASIC")
set(CPACK_PACKAGE_DESCRIPTION "Runs old HP BASIC programs and LIF discs at their original pace, and
connects them to real instruments and host files. It needs no ROMs.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsdl2-2.0-0, libtirpc3")
include(CPack)
