hp9k_library(peripherals USES disks m)

find_path(X11_MISC_FONTS 9x15.pcf.gz PATHS /usr/share/fonts/X11/misc /usr/share/X11/fonts/misc
          /usr/share/fonts/misc DOC "The folder of Debian's xfonts-base" REQUIRED)
add_custom_command(OUTPUT "${HP9K_GENERATED}/fonts.c"
                   COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/display/make_fonts.py"
                           "${X11_MISC_FONTS}" "${HP9K_GENERATED}/fonts.c"
                   DEPENDS display/make_fonts.py)
target_sources(peripherals PRIVATE "${HP9K_GENERATED}/fonts.c")
