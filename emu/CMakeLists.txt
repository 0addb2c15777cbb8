pkg_check_modules(EMU_LIBRARIES REQUIRED IMPORTED_TARGET libpng minizip zlib)
hp9k_library(emu EXCLUDE "^main\\.c$" USES machine disks firmware PkgConfig::EMU_LIBRARIES m)

add_executable(hp9k main.c)
target_compile_options(hp9k PRIVATE ${HP9K_WARNINGS})
target_link_libraries(hp9k PRIVATE emu)
install(TARGETS hp9k)
